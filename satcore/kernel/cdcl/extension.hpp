// Where the search calls on optional reasoning about sums, so that it need not know how that works.
#pragma once

#include <memory>
#include <optional>
#include <span>

#include "common/literal.hpp"

namespace satcore {

class Solver;

class Extension {
 public:
  // A solver makes its own, and so does each smaller solver that it starts.
  using Factory = std::unique_ptr<Extension> (*)(Solver&);

  virtual ~Extension() = default;

  // A variable that appears nowhere else, for the extension to define.
  virtual void lend(Var var) = 0;
  // Given the first-UIP lemma's level and glue: learns something stronger and jumps back, or
  // returns false, having changed nothing.
  virtual bool learn(std::uint32_t lemma_level, std::uint32_t glue) = 0;
  // At level 0, in each cleanup.
  virtual void clean_up() = 0;

  // At level 0, whenever the objective's limit is set.
  virtual void limit_objective(Weight limit) = 0;
  // After propagation. If a lower bound is beyond the limit, sets the solver's conflict.
  virtual bool bound_exceeded() = 0;
  [[nodiscard]] virtual std::span<const Lit> bound_reason() const = 0;
  // A sum that tightens with the limit, and so must stay even while it is satisfied.
  [[nodiscard]] virtual std::optional<std::uint32_t> bound_sum() const = 0;
};

}  // namespace satcore
