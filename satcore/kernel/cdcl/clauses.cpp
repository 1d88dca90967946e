// Adding variables and clauses. Between calls the solver rests at level 0, fully propagated.
#include <algorithm>

#include "cdcl/solver.hpp"

namespace satcore {

Solver::Solver(const Options& options, Extension::Factory extend)
    : options_(options),
      random_(static_cast<std::uint64_t>(options.seed)),
      extend_(extend),
      extension_(extend(*this)) {
  due_.stable = options.mode == 1;
  due_.rephase = static_cast<std::int64_t>(options.rephase_interval);
  due_.cleanup = static_cast<std::int64_t>(options.reduce_interval);
  due_.mode_switch = static_cast<std::int64_t>(options.mode_interval);
  assigned_.resize(1);
  reserve(0);
}

void Solver::reserve(Var count) {
  const Var known = variables();
  if (count < known) return;
  const std::size_t size = count + 1;
  values_.resize(2 * size);
  trigger_kinds_.resize(2 * size);
  triggers_.resize(2 * size);
  sum_uses_.resize(2 * size);
  phases_.resize(size);
  marks_.resize(size);
  trail_.resize(size);
  level_stamps_.resize(size + 1);
  assigned_.resize(size);
  // Far below one bump, so that the seed only breaks ties.
  for (Var var = known; var < count; ++var) order_.add_variable(random_.fraction() * 1e-6);
}

void Solver::add_clause(std::span<const Lit> lits) {
  if (refuted_) return;
  added_.clear();
  for (const Lit lit : lits) {
    if (value(lit) == kTrue) return;
    if (value(lit) == kOpen) added_.push_back(lit);
  }
  std::sort(added_.begin(), added_.end());
  added_.erase(std::unique(added_.begin(), added_.end()), added_.end());
  for (std::size_t index = 1; index < added_.size(); ++index) {
    if (added_[index] == negated(added_[index - 1])) return;
  }
  switch (added_.size()) {
    case 0: refuted_ = true; break;
    case 1: add_unit(added_[0]); break;
    case 2: attach_binary(added_[0], added_[1]); break;
    case 3: attach_ternary(added_[0], added_[1], added_[2]); break;
    default: watch(arena_.add(added_));
  }
}

void Solver::add_unit(Lit lit) {
  if (!imply(lit, {}) || !propagate()) refuted_ = true;
}

void Solver::attach_binary(Lit first, Lit second) {
  triggers_[negated(first)].implied.push_back(second);
  triggers_[negated(second)].implied.push_back(first);
  trigger_kinds_[negated(first)] |= kDirect;
  trigger_kinds_[negated(second)] |= kDirect;
}

void Solver::attach_ternary(Lit first, Lit second, Lit third) {
  triggers_[negated(first)].ternaries.push_back({second, third});
  triggers_[negated(second)].ternaries.push_back({first, third});
  triggers_[negated(third)].ternaries.push_back({first, second});
  for (const Lit lit : {first, second, third}) trigger_kinds_[negated(lit)] |= kTernaries;
}

void Solver::watch(ClauseRef ref) {
  const Clause clause = arena_[ref];
  for (const std::size_t index : {0U, 1U}) {
    triggers_[negated(clause[index])].watches.push_back({clause[1 - index], ref});
    trigger_kinds_[negated(clause[index])] |= kWatches;
  }
}

// Returns the reason by which the lemma implies its first literal.
Reason Solver::attach_lemma(std::span<const Lit> lits, std::uint32_t glue) {
  if (proof_) proof_->add(lits);
  if (lits.size() == 1) return {};
  if (lits.size() == 2) {
    attach_binary(lits[0], lits[1]);
    return {Reason::kBinary, {lits[1], 0}};
  }
  const ClauseRef ref = arena_.add(lits);
  const Clause clause = arena_[ref];
  clause.mark(Clause::kLearned);
  clause.set_glue(glue);
  clause.set_lives(glue <= options_.tier_glue ? 2 : 0);
  watch(ref);
  return {Reason::kClause, {ref, 0}};
}

}  // namespace satcore
