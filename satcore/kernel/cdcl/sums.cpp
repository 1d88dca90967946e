// Cardinality constraints and weighted sums, propagated by counting, with lazy reasons.
//
// Invariant: a sum's `fired` lists its true terms in trail order, and `slack` is its bound less
// their weight. Every term heavier than the slack lies before `scanned` and is assigned. A reason
// is just a length of `fired`, and becomes a clause only if conflict analysis asks for it.
#include <algorithm>
#include <stdexcept>

#include "cdcl/solver.hpp"

namespace satcore {
namespace {

Weight total_of(const std::vector<Term>& terms) {
  Weight total = 0;
  for (const Term& term : terms) {
    const bool fits = term.weight >= -kMaxWeightTotal && term.weight <= kMaxWeightTotal;
    if (fits) total += std::abs(term.weight);
    if (!fits || total > kMaxWeightTotal) throw std::overflow_error("weights total more than 2^61");
  }
  return total;
}

// Beyond this, a bound is either always or never met.
Weight clamped(Weight bound) { return std::clamp(bound, -kMaxWeightTotal - 1, kMaxWeightTotal); }

}  // namespace

// Leaves positive weights on distinct open variables, heaviest first. Returns the constant that
// the old sum exceeds the new one by.
Weight Solver::normalise(std::vector<Term>& terms) const {
  total_of(terms);
  std::sort(terms.begin(), terms.end(), [](Term a, Term b) { return a.lit < b.lit; });
  Weight constant = 0;
  std::size_t kept = 0;
  for (std::size_t index = 0; index < terms.size();) {
    const Lit lit = make_lit(var_of(terms[index].lit));
    Weight if_true = 0;
    Weight if_false = 0;
    for (; index < terms.size() && var_of(terms[index].lit) == var_of(lit); ++index) {
      (terms[index].lit == lit ? if_true : if_false) += terms[index].weight;
    }
    if (value(lit) != kOpen || if_true == if_false) {
      constant += value(lit) == kTrue ? if_true : if_false;
      continue;
    }
    constant += std::min(if_true, if_false);
    terms[kept++] = {if_true > if_false ? lit : negated(lit), std::abs(if_true - if_false)};
  }
  terms.resize(kept);
  std::stable_sort(terms.begin(), terms.end(), [](Term a, Term b) { return a.weight > b.weight; });
  return constant;
}

void Solver::add_sum(std::vector<Term> terms, Weight bound) {
  bound = clamped(bound) - normalise(terms);
  if (bound < 0) refuted_ = true;
  const Weight total = total_of(terms);
  if (refuted_ || total <= bound) return;
  const std::size_t size = terms.size();
  if (total - terms.back().weight <= bound) {
    std::vector<Lit> clause;
    clause.reserve(size);
    for (const Term& term : terms) clause.push_back(negated(term.lit));
    add_clause(clause);
  } else if (terms.front().weight <= bound &&
             terms[size - 1].weight + terms[size - 2].weight > bound) {
    attach_group(terms);
  } else {
    scan_sum(attach_sum(std::move(terms), bound));
    if (!propagate()) refuted_ = true;
  }
}

void Solver::attach_group(const std::vector<Term>& terms) {
  const auto index = static_cast<std::uint32_t>(groups_.size());
  std::vector<Lit>& group = groups_.emplace_back();
  group.reserve(terms.size());
  for (const Term& term : terms) {
    group.push_back(term.lit);
    triggers_[term.lit].groups.push_back(index);
    trigger_kinds_[term.lit] |= kDirect;
  }
}

std::uint32_t Solver::attach_sum(std::vector<Term> terms, Weight bound) {
  const auto index = static_cast<std::uint32_t>(sums_.size());
  for (const Term& term : terms) {
    sum_uses_[term.lit].push_back({index, term.weight});
    trigger_kinds_[term.lit] |= kSums;
  }
  Sum& sum = sums_.emplace_back();
  sum.terms = std::move(terms);
  sum.slack = bound;
  return index;
}

// The new terms count as not fired, and the slack stays as it is.
void Solver::replace_terms(std::uint32_t index, std::vector<Term> terms) {
  Sum& sum = sums_[index];
  for (const Term& term : sum.terms) {
    std::erase_if(sum_uses_[term.lit], [&](const SumUse& use) { return use.sum == index; });
  }
  std::stable_sort(terms.begin(), terms.end(), [](Term a, Term b) { return a.weight > b.weight; });
  for (const Term& term : terms) {
    sum_uses_[term.lit].push_back({index, term.weight});
    trigger_kinds_[term.lit] |= kSums;
  }
  sum = {.terms = std::move(terms), .slack = sum.slack, .learned = sum.learned};
}

void Solver::set_objective(std::vector<Term> terms) {
  if (!objective_.empty() || objective_sum_) throw std::logic_error("the objective is already set");
  total_of(terms);
  objective_ = std::move(terms);
  // Abío's section 7.7.2. A variable that was given a coefficient of its own keeps it.
  const auto coefficient = static_cast<float>(options_.cost_coefficient);
  for (const Term& term : objective_) {
    const Order::Score& score = order_.score(var_of(term.lit));
    if (score.coefficient == 1) set_priority(var_of(term.lit), coefficient, score.tier);
  }
  if (options_.cost_order != 0) order_by_cost();
}

// Poldner's section 6.5.1. No activity gains more than a first bump, so conflicts soon take over.
void Solver::order_by_cost() {
  std::vector<Term> ranked = objective_;
  std::ranges::stable_sort(ranked, {}, &Term::weight);
  if (options_.cost_order >= 2) std::ranges::reverse(ranked);
  double rank = 0;
  for (const Term& term : ranked) {
    Order::Score score = order_.score(var_of(term.lit));
    score.activity += ++rank / static_cast<double>(ranked.size());
    order_.set_score(var_of(term.lit), score);
  }
}

void Solver::limit_objective(Weight limit) {
  limit = clamped(limit);
  if (refuted_) return;
  if (!objective_sum_) {
    std::vector<Term> terms = objective_;
    const Weight constant = normalise(terms);
    objective_sum_ = attach_sum(std::move(terms), limit - constant);
    objective_limit_ = limit;
  }
  Sum& sum = sums_[*objective_sum_];
  sum.slack -= std::max<Weight>(0, objective_limit_ - limit);
  objective_limit_ = std::min(objective_limit_, limit);
  if (sum.slack >= 0) scan_sum(*objective_sum_);
  if (sum.slack < 0 || !propagate()) refuted_ = true;
  if (!refuted_ && options_.objective_bound >= 1) extension_->limit_objective(objective_limit_);
}

Weight Solver::cost() const {
  Weight total = 0;
  for (const Term& term : objective_) {
    const Var var = var_of(term.lit);
    if (var < model_.size() && (model_[var] != 0) != is_negative(term.lit)) total += term.weight;
  }
  return total;
}

bool Solver::propagate_sums(Lit lit) {
  bool consistent = true;
  for (const SumUse& use : sum_uses_[lit]) {
    Sum& sum = sums_[use.sum];
    const auto earlier = static_cast<std::uint32_t>(sum.fired.size());
    sum.fired.push_back(negated(lit));
    sum.firings.push_back({use.weight, sum.scanned});
    sum.slack -= use.weight;
    if (!consistent) continue;
    if (sum.slack >= 0) {
      scan_sum(use.sum);
    } else {
      conflict_ = {negated(lit), {Reason::kSum, {use.sum, earlier}}};
      consistent = false;
    }
  }
  return consistent;
}

void Solver::scan_sum(std::uint32_t index) {
  Sum& sum = sums_[index];
  const Reason reason{Reason::kSum, {index, static_cast<std::uint32_t>(sum.fired.size())}};
  std::uint32_t next = sum.scanned;
  for (; next < sum.terms.size() && sum.terms[next].weight > sum.slack; ++next) {
    if (value(sum.terms[next].lit) == kOpen) assign(negated(sum.terms[next].lit), reason);
  }
  sum.scanned = next;
}

void Solver::unfire(Lit lit) {
  for (const SumUse& use : sum_uses_[lit]) {
    Sum& sum = sums_[use.sum];
    sum.slack += use.weight;
    sum.scanned = sum.firings.back().scanned;
    sum.fired.pop_back();
    sum.firings.pop_back();
  }
}

// The fired terms that forced `lit`, less those that the bound can do without.
std::span<const Lit> Solver::explain_sum(Lit lit, const Reason& reason) {
  const auto [index, count] = reason.data;
  Sum& sum = sums_[index];
  ++sum.uses;
  const bool all_needed = sum.terms.front().weight == sum.terms.back().weight;
  if (all_needed || options_.short_reasons == 0) return {sum.fired.data(), count};
  Weight spare = -sum.slack - 1;
  for (std::size_t later = count; later < sum.fired.size(); ++later) {
    spare -= sum.firings[later].weight;
  }
  for (const SumUse& use : sum_uses_[negated(lit)]) {
    if (use.sum == index) spare += use.weight;
  }
  explanation_.clear();
  for (std::size_t position = count; position-- > 0;) {
    const Lit fired = sum.fired[position];
    const bool comes_free = level_of(fired) == 0 || marks_[var_of(fired)] != kUnmarked;
    if (!comes_free && sum.firings[position].weight <= spare) {
      spare -= sum.firings[position].weight;
    } else {
      explanation_.push_back(fired);
    }
  }
  return explanation_;
}

// At level 0: stop counting for sums that can no longer be broken, such as retired bounds.
void Solver::drop_satisfied_sums() {
  for (std::uint32_t index = 0; index < sums_.size(); ++index) {
    Sum& sum = sums_[index];
    Weight open = 0;
    for (const Term& term : sum.terms) open += value(term.lit) == kOpen ? term.weight : 0;
    if (open > sum.slack || index == objective_sum_ || index == extension_->bound_sum()) continue;
    for (const Term& term : sum.terms) {
      std::erase_if(sum_uses_[term.lit], [&](const SumUse& use) { return use.sum == index; });
    }
    sum = Sum{};
  }
}

}  // namespace satcore
