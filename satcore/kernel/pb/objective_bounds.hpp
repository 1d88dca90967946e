// Lower bounds for the embedded objective (Poldner, sections 6.3 and 6.4). A cover is a clause of
// costly literals: whichever satisfies it, the cheapest one's weight must be paid.
//
// Invariant: no unit of a literal's weight is credited to two covers. The static bound takes the
// credits once and for all, as a second, implied sum. The dynamic bound follows the assignment: a
// cover's credit rises as its cheap literals become false.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "common/literal.hpp"

namespace satcore {

class Solver;

class ObjectiveBounds {
 public:
  explicit ObjectiveBounds(Solver& solver) : solver_(solver) {}

  // At level 0, whenever the objective's limit is set. The first call looks for covers.
  void limit(Weight limit);
  // After propagation. If the dynamic bound is beyond the limit, goes back to the level at which
  // that became so, and sets the solver's conflict.
  bool exceeded() { return !covers_.empty() && find_conflict(); }

  [[nodiscard]] std::span<const Lit> reason() const { return reason_; }
  [[nodiscard]] std::optional<std::uint32_t> static_sum() const { return static_sum_; }

 private:
  using Cover = std::vector<Term>;  // cheapest first

  [[nodiscard]] std::vector<Weight> weights_by_literal() const;
  [[nodiscard]] std::vector<std::vector<Lit>> costly_clauses() const;
  [[nodiscard]] Weight credit(const Cover& cover) const;
  void attach_static_sum(const std::vector<std::vector<Lit>>& clauses);
  void choose_covers(const std::vector<std::vector<Lit>>& clauses);
  bool find_conflict();
  void collect_reason(Weight spare);

  Solver& solver_;
  bool prepared_ = false;
  std::vector<Term> costs_;  // the objective, normalised: heaviest first, less a constant
  Weight constant_ = 0, budget_ = 0;
  std::optional<std::uint32_t> static_sum_;
  std::vector<Cover> covers_;
  std::vector<Lit> reason_;
};

}  // namespace satcore
