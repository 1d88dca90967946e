#include "pb/objective_bounds.hpp"

#include <algorithm>

#include "cdcl/solver.hpp"

namespace satcore {

std::vector<Weight> ObjectiveBounds::weights_by_literal() const {
  std::vector<Weight> weights(solver_.values_.size());
  for (const Term& term : costs_) weights[term.lit] = term.weight;
  return weights;
}

// The open part of each unsatisfied clause with at most one free literal; those with none first.
std::vector<std::vector<Lit>> ObjectiveBounds::costly_clauses() const {
  const std::vector<Weight> weights = weights_by_literal();
  std::vector<std::vector<Lit>> clauses;
  const auto free_count = [&](const std::vector<Lit>& lits) {
    return std::ranges::count_if(lits, [&](Lit lit) { return weights[lit] == 0; });
  };
  const auto consider = [&](std::vector<Lit> lits) {
    if (std::ranges::any_of(lits, [&](Lit lit) { return solver_.value(lit) == kTrue; })) return;
    std::erase_if(lits, [&](Lit lit) { return solver_.value(lit) == kFalse; });
    std::sort(lits.begin(), lits.end());
    if (free_count(lits) <= 1) clauses.push_back(std::move(lits));
  };
  for (const Term& term : costs_) {
    const Triggers& triggers = solver_.triggers_[negated(term.lit)];
    for (const Lit other : triggers.implied) consider({term.lit, other});
    for (const auto& [first, second] : triggers.ternaries) consider({term.lit, first, second});
  }
  Arena& arena = solver_.arena_;
  for (ClauseRef ref = 0; ref < arena.end(); ref = arena.after(ref)) {
    if (!arena[ref].has(Clause::kLearned)) consider({arena[ref].begin(), arena[ref].end()});
  }
  std::sort(clauses.begin(), clauses.end());
  clauses.erase(std::unique(clauses.begin(), clauses.end()), clauses.end());
  std::ranges::stable_partition(clauses, [&](const auto& lits) { return free_count(lits) == 0; });
  return clauses;
}

void ObjectiveBounds::attach_static_sum(const std::vector<std::vector<Lit>>& clauses) {
  std::vector<Weight> left = weights_by_literal();
  Weight bound = 0;
  for (const std::vector<Lit>& lits : clauses) {
    const Weight cheapest = left[std::ranges::min(lits, {}, [&](Lit lit) { return left[lit]; })];
    bound += cheapest;
    for (const Lit lit : lits) left[lit] -= cheapest;
  }
  if (bound == 0) return;
  std::vector<Term> terms;
  terms.reserve(costs_.size());
  for (const Term& term : costs_) terms.push_back({term.lit, left[term.lit]});
  bound += solver_.normalise(terms);
  static_sum_ = solver_.attach_sum(std::move(terms), budget_ - bound);
}

// A literal's weight goes to the first cover that can use it, and is free in the later ones.
void ObjectiveBounds::choose_covers(const std::vector<std::vector<Lit>>& clauses) {
  std::vector<Weight> left = weights_by_literal();
  for (const std::vector<Lit>& lits : clauses) {
    const auto free_count = std::ranges::count_if(lits, [&](Lit lit) { return left[lit] == 0; });
    if (free_count > 1 || std::ssize(lits) - free_count < 2) continue;
    Cover& cover = covers_.emplace_back();
    for (const Lit lit : lits) cover.push_back({lit, std::exchange(left[lit], 0)});
    std::ranges::stable_sort(cover, {}, &Term::weight);
  }
}

void ObjectiveBounds::limit(Weight limit) {
  if (!std::exchange(prepared_, true)) {
    costs_ = solver_.objective_;
    constant_ = solver_.normalise(costs_);
    budget_ = limit - constant_;
    const std::vector<std::vector<Lit>> clauses = costly_clauses();
    attach_static_sum(clauses);
    if (solver_.options_.objective_bound >= 2) choose_covers(clauses);
  }
  const Weight drop = budget_ - (limit - constant_);
  budget_ -= drop;
  if (!static_sum_) return;
  Sum& sum = solver_.sums_[*static_sum_];
  sum.slack -= drop;
  if (sum.slack >= 0) solver_.scan_sum(*static_sum_);
  if (sum.slack < 0 || !solver_.propagate()) solver_.refuted_ = true;
}

// What the cover has yet to cost.
Weight ObjectiveBounds::credit(const Cover& cover) const {
  std::optional<Weight> cheapest;
  for (const Term& term : cover) {
    if (solver_.value(term.lit) == kTrue) return 0;
    if (!cheapest && solver_.value(term.lit) == kOpen) cheapest = term.weight;
  }
  return cheapest.value_or(0);
}

// The literals behind the bound, less those that `spare` can pay for: cheap true literals first,
// then the false ones that raised a cover's credit least.
void ObjectiveBounds::collect_reason(Weight spare) {
  reason_.clear();
  for (auto term = costs_.rbegin(); term != costs_.rend(); ++term) {
    if (solver_.value(term->lit) != kTrue || solver_.level_of(term->lit) == 0) continue;
    if (term->weight <= spare) {
      spare -= term->weight;
    } else {
      reason_.push_back(negated(term->lit));
    }
  }
  for (const Cover& cover : covers_) {
    const Weight full = credit(cover);
    Weight claimed = full;
    for (auto term = cover.rbegin(); term != cover.rend(); ++term) {
      if (term->weight >= full || solver_.level_of(term->lit) == 0) continue;
      if (claimed - term->weight <= spare) {
        spare -= claimed - term->weight;
        claimed = term->weight;
      } else {
        reason_.push_back(term->lit);
      }
    }
  }
}

bool ObjectiveBounds::find_conflict() {
  Weight bound = 0;
  for (const Term& term : costs_) bound += solver_.value(term.lit) == kTrue ? term.weight : 0;
  for (const Cover& cover : covers_) bound += credit(cover);
  if (bound <= budget_) return false;
  ++solver_.counters_.bound_conflicts;
  collect_reason(solver_.options_.short_reasons != 0 ? bound - budget_ - 1 : -1);
  if (reason_.empty()) {
    solver_.backtrack(0);
    return true;
  }
  const auto level_of = [&](Lit lit) { return solver_.level_of(lit); };
  std::iter_swap(std::ranges::max_element(reason_, {}, level_of), reason_.end() - 1);
  solver_.conflict_ = {reason_.back(), {Reason::kBound, {}}};
  reason_.pop_back();
  solver_.backtrack(level_of(solver_.conflict_.lit));
  return true;
}

}  // namespace satcore
