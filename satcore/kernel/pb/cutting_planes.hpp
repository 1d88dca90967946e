// Pseudo-Boolean learning (Santos, chapters 3 and 4): conflict analysis by adding up inequalities.
//
// Invariant: the derived inequality is implied by the formula, is broken by the part of the trail
// not yet walked back, and has a degree of at most 2^30, so that no product overflows.
#pragma once

#include <optional>
#include <vector>

#include "cdcl/state.hpp"
#include "pb/inequality.hpp"

namespace satcore {

class Solver;

class CuttingPlanes {
 public:
  explicit CuttingPlanes(Solver& solver) : solver_(solver) {}

  // Learns from the conflict and jumps back, given the solver's first-UIP lemma with its level and
  // glue. Returns false, having changed nothing, where that lemma alone should be learned.
  bool learn(std::uint32_t lemma_level, std::uint32_t glue);
  // At level 0.
  void drop_idle_sums();

 private:
  enum Scheme : std::uint8_t { kClauses, kPlanes, kCardinality, kHybrid };

  struct Learned {
    std::uint32_t index, glue;
  };

  // The derived inequality as it stood at the end of a level.
  struct Standing {
    Weight slack = 0, heaviest_open = 0;
  };

  [[nodiscard]] bool is_false(Lit lit) const;
  [[nodiscard]] Standing standing_at(std::uint32_t level) const;
  [[nodiscard]] std::optional<std::uint32_t> first_useful_level() const;
  [[nodiscard]] std::uint32_t heuristic_level() const;
  bool heuristic_due();
  void add_term(Inequality& target, Lit lit, Weight weight) const;
  void load_clause(Inequality& target, Lit lit, const Reason& reason) const;
  void load(Inequality& target, Lit lit, const Reason& reason) const;
  void keep_small();
  void cancel(Lit lit);
  void derive();
  std::uint32_t attach(std::uint32_t glue);

  Solver& solver_;
  Inequality derived_, reason_;
  std::vector<std::uint8_t> walked_;  // by variable
  std::vector<Learned> learned_;
  std::vector<std::uint32_t> free_indices_;
  std::int64_t heuristic_gap_ = 0, next_heuristic_ = 0;  // in conflicts
};

}  // namespace satcore
