// Lazy decomposition (Abío, chapter 5): a sum that takes part in many conflicts turns into clauses,
// part by part, so that lemmas can speak of partial totals.
//
// Invariant: the terms of a decomposed sum form counters. Literal j of a counter is true exactly
// when the inputs behind it weigh at least its first j weights together. Merging two counters
// therefore leaves the sum's value alone. New literals use variables that the caller has lent.
#pragma once

#include <map>
#include <vector>

#include "common/literal.hpp"

namespace satcore {

class Solver;

class Decomposition {
 public:
  explicit Decomposition(Solver& solver) : solver_(solver) {}

  // The variables must appear in no constraint or assumption, now or later.
  void lend(Var var);
  // At level 0.
  void decompose_busy_sums();

 private:
  using Counter = std::vector<Term>;

  [[nodiscard]] std::vector<Counter> open_counters(std::uint32_t index) const;
  [[nodiscard]] double heat(const Counter& counter) const;
  [[nodiscard]] Weight saved_total(const Counter& counter) const;
  Counter merge(const Counter& left, const Counter& right, Weight slack);
  void decompose(std::uint32_t index);

  Solver& solver_;
  std::vector<Var> spare_;
  std::map<std::uint32_t, std::vector<Counter>> counters_;  // by sum
  std::vector<std::vector<Lit>> definitions_;               // clauses waiting to be added
  std::int64_t last_round_ = 0;                             // in conflicts
};

}  // namespace satcore
