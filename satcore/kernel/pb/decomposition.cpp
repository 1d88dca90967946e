#include "pb/decomposition.hpp"

#include <algorithm>
#include <limits>

#include "cdcl/solver.hpp"

namespace satcore {
namespace {

// Weights further apart than this, such as a guard's, would only double a counter.
constexpr Weight kMaxWeightRatio = 4;

// Every total that a counter can show, from 0 up.
std::vector<Weight> totals_of(const std::vector<Term>& counter) {
  std::vector<Weight> totals = {0};
  for (const Term& term : counter) totals.push_back(totals.back() + term.weight);
  return totals;
}

bool comparable(const std::vector<Term>& left, const std::vector<Term>& right) {
  const auto [light, heavy] = std::minmax(left.front().weight, right.front().weight);
  return heavy / kMaxWeightRatio <= light;
}

}  // namespace

void Decomposition::lend(Var var) {
  // Decided last, so that a spare variable costs nothing until a model is complete.
  solver_.set_priority(var, 1, std::numeric_limits<std::int32_t>::max());
  spare_.push_back(var);
}

std::vector<Decomposition::Counter> Decomposition::open_counters(std::uint32_t index) const {
  std::vector<Counter> counters;
  if (const auto known = counters_.find(index); known != counters_.end()) {
    counters = known->second;
  } else {
    for (const Term& term : solver_.sums_[index].terms) counters.push_back({term});
  }
  for (Counter& counter : counters) {
    std::erase_if(counter, [&](Term term) { return solver_.value(term.lit) != kOpen; });
  }
  std::erase_if(counters, [](const Counter& counter) { return counter.empty(); });
  return counters;
}

double Decomposition::heat(const Counter& counter) const {
  double hottest = 0;
  for (const Term& term : counter) {
    hottest = std::max(hottest, solver_.order_.score(var_of(term.lit)).activity);
  }
  return hottest;
}

Weight Decomposition::saved_total(const Counter& counter) const {
  Weight total = 0;
  for (const Term& term : counter) {
    if (solver_.phases_[var_of(term.lit)].saved == sign_of(term.lit)) total += term.weight;
  }
  return total;
}

// Totals beyond the slack get no literal: they are forbidden. Returns nothing if the counter would
// be too wide.
Decomposition::Counter Decomposition::merge(const Counter& left, const Counter& right,
                                            Weight slack) {
  const std::vector<Weight> lefts = totals_of(left);
  const std::vector<Weight> rights = totals_of(right);
  std::vector<Weight> totals;
  for (const Weight first : lefts) {
    for (const Weight second : rights) totals.push_back(first + second);
  }
  std::erase_if(totals, [&](Weight total) { return total > slack; });
  std::sort(totals.begin(), totals.end());
  totals.erase(std::unique(totals.begin(), totals.end()), totals.end());
  const auto widest = static_cast<std::size_t>(solver_.options_.lazy_width);
  if (totals.size() == 1 || totals.size() - 1 > std::min(widest, spare_.size())) return {};

  Counter merged;
  const double activity = std::min(heat(left), heat(right));
  const Weight saved = saved_total(left) + saved_total(right);
  for (std::size_t step = 1; step < totals.size(); ++step) {
    const Var var = spare_.back();
    spare_.pop_back();
    solver_.order_.set_score(var, {.activity = activity});
    solver_.phases_[var] = {.saved = saved >= totals[step] ? kTrue : kFalse};
    if (step > 1) definitions_.push_back({make_lit(var, true), merged.back().lit});
    merged.push_back({make_lit(var), totals[step] - totals[step - 1]});
  }
  for (std::size_t i = 0; i < lefts.size(); ++i) {
    for (std::size_t j = 0; j < rights.size(); ++j) {
      const auto step = static_cast<std::size_t>(
          std::lower_bound(totals.begin(), totals.end(), lefts[i] + rights[j]) - totals.begin());
      if (step > 0) {
        std::vector<Lit>& at_least = definitions_.emplace_back();
        if (i > 0) at_least.push_back(negated(left[i - 1].lit));
        if (j > 0) at_least.push_back(negated(right[j - 1].lit));
        if (step <= merged.size()) at_least.push_back(merged[step - 1].lit);
      }
      if (step < merged.size()) {
        std::vector<Lit>& at_most = definitions_.emplace_back(1, negated(merged[step].lit));
        if (i < left.size()) at_most.push_back(left[i].lit);
        if (j < right.size()) at_most.push_back(right[j].lit);
      }
    }
  }
  ++solver_.counters_.merges;
  return merged;
}

// One step: each counter in the more active half merges with its neighbour.
void Decomposition::decompose(std::uint32_t index) {
  const std::vector<Counter> old = open_counters(index);
  if (old.size() < 2) return;
  std::vector<double> heats;
  heats.reserve(old.size());
  for (const Counter& counter : old) heats.push_back(heat(counter));
  std::sort(heats.begin(), heats.end());
  const double median = heats[heats.size() / 2];

  std::vector<Counter> counters;
  std::vector<Term> terms;
  for (std::size_t next = 0; next < old.size(); ++next) {
    Counter merged;
    if (next + 1 < old.size() && comparable(old[next], old[next + 1]) &&
        std::max(heat(old[next]), heat(old[next + 1])) >= median) {
      merged = merge(old[next], old[next + 1], solver_.sums_[index].slack);
    }
    counters.push_back(merged.empty() ? old[next] : merged);
    terms.insert(terms.end(), counters.back().begin(), counters.back().end());
    if (!merged.empty()) ++next;
  }
  if (counters.size() == old.size()) return;
  counters_[index] = std::move(counters);
  solver_.replace_terms(index, std::move(terms));
  solver_.scan_sum(index);
  if (!solver_.propagate()) solver_.refuted_ = true;
  for (const std::vector<Lit>& clause : definitions_) solver_.add_clause(clause);
  definitions_.clear();
}

void Decomposition::decompose_busy_sums() {
  if (spare_.empty()) return;
  const auto conflicts = static_cast<double>(solver_.counters_.conflicts - last_round_);
  last_round_ = solver_.counters_.conflicts;
  for (std::uint32_t index = 0; index < solver_.sums_.size() && !solver_.refuted_; ++index) {
    Sum& sum = solver_.sums_[index];
    if (sum.learned || sum.terms.empty()) continue;
    const bool busy = sum.uses > solver_.options_.lazy_share * conflicts;
    sum.uses = 0;
    if (busy) decompose(index);
  }
}

}  // namespace satcore
