#include "pb/cutting_planes.hpp"

#include <algorithm>
#include <cassert>

#include "cdcl/solver.hpp"

namespace satcore {

constexpr Weight kMaxDegree = 1ULL << 30U;
constexpr Weight kDegreeAfterDivision = 1ULL << 20U;

bool CuttingPlanes::is_false(Lit lit) const {
  return solver_.value(lit) == kFalse && walked_[var_of(lit)] == 0;
}

CuttingPlanes::Standing CuttingPlanes::standing_at(std::uint32_t level) const {
  Standing standing{.slack = -derived_.degree};
  for (const auto [lit, weight] : derived_.terms()) {
    const bool open = solver_.value(lit) == kOpen || solver_.level_of(lit) > level;
    if (open || solver_.value(lit) == kTrue) standing.slack += weight;
    if (open) standing.heaviest_open = std::max(standing.heaviest_open, weight);
  }
  return standing;
}

// The lowest level, below the conflict's, at which the derived inequality propagates.
std::optional<std::uint32_t> CuttingPlanes::first_useful_level() const {
  std::vector<std::uint32_t> levels = {0};
  for (const Term& term : derived_.terms()) {
    if (solver_.value(term.lit) == kFalse) levels.push_back(solver_.level_of(term.lit));
  }
  std::sort(levels.begin(), levels.end());
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  for (const std::uint32_t level : levels) {
    if (level == solver_.level()) break;
    const Standing standing = standing_at(level);
    if (standing.slack < 0) {
      // Broken by the assumptions alone: making them again will find the core.
      return level <= solver_.base_level_ ? std::optional(0U) : std::nullopt;
    }
    if (standing.heaviest_open > standing.slack) return level;
  }
  return std::nullopt;
}

// Heuristic backtracking (Santos, section 4.4): the level just before the one that has most of the
// inequality's false literals, or its most active one.
std::uint32_t CuttingPlanes::heuristic_level() const {
  const bool by_activity = solver_.options_.backtracking >= 2;
  std::vector<double> scores(solver_.level() + 1);
  for (const Term& term : derived_.terms()) {
    if (!is_false(term.lit)) continue;
    double& score = scores[solver_.level_of(term.lit)];
    const double activity = solver_.order_.score(var_of(term.lit)).activity;
    score = by_activity ? std::max(score, activity) : score + 1;
  }
  const auto chosen = std::max_element(scores.begin() + solver_.base_level_ + 1, scores.end());
  return static_cast<std::uint32_t>(chosen - scores.begin()) - 1;
}

// Ever more rarely, since such a jump forces nothing and so could keep the search from ending.
bool CuttingPlanes::heuristic_due() {
  const std::int64_t conflicts = solver_.counters_.conflicts;
  if (solver_.options_.backtracking == 0 || conflicts < next_heuristic_) return false;
  next_heuristic_ = conflicts + ++heuristic_gap_;
  return true;
}

void CuttingPlanes::add_term(Inequality& target, Lit lit, Weight weight) const {
  if (solver_.value(lit) == kOpen || solver_.level_of(lit) > 0) {
    target.add(lit, weight);
  } else if (solver_.value(lit) == kTrue) {
    target.degree -= weight;
  }
}

void CuttingPlanes::load_clause(Inequality& target, Lit lit, const Reason& reason) const {
  target.reset(solver_.variables());
  target.degree = 1;
  add_term(target, lit, 1);
  for (const Lit cause : solver_.explain(lit, reason)) add_term(target, cause, 1);
}

// The whole constraint behind a reason, where a clause would keep only a part of it.
void CuttingPlanes::load(Inequality& target, Lit lit, const Reason& reason) const {
  target.reset(solver_.variables());
  if (reason.kind == Reason::kSum) {
    const Sum& sum = solver_.sums_[reason.data[0]];
    target.degree = -sum.slack;
    for (const Sum::Firing& firing : sum.firings) target.degree -= firing.weight;
    for (const Term& term : sum.terms) {
      target.degree += term.weight;
      add_term(target, negated(term.lit), term.weight);
    }
  } else if (reason.kind == Reason::kBinary && reason.data[1] != 0) {
    const std::vector<Lit>& group = solver_.groups_[reason.data[1] - 1];
    target.degree = static_cast<Weight>(group.size()) - 1;
    for (const Lit member : group) add_term(target, negated(member), 1);
  } else {
    load_clause(target, lit, reason);
  }
  target.saturate();
}

void CuttingPlanes::keep_small() {
  if (derived_.degree <= kMaxDegree) return;
  derived_.divide(derived_.degree / kDegreeAfterDivision, [&](Lit lit) { return is_false(lit); });
}

// Dividing the reason by the coefficient of `lit` leaves it no slack, so the total stays broken.
void CuttingPlanes::cancel(Lit lit) {
  const Reason& reason = solver_.assigned_[var_of(lit)].reason;
  assert(reason.kind != Reason::kNone);
  load(reason_, lit, reason);
  reason_.divide(reason_.coefficient(lit), [&](Lit other) { return is_false(other); });
  if (reason_.degree > kMaxDegree) load_clause(reason_, lit, reason);
  derived_.add(reason_, derived_.coefficient(negated(lit)));
  keep_small();
}

// Walks the trail back until the inequality propagates at an earlier level.
void CuttingPlanes::derive() {
  walked_.resize(solver_.variables() + 1);
  load(derived_, solver_.conflict_.lit, solver_.conflict_.reason);
  keep_small();
  const std::span<const Lit> trail = std::span(solver_.trail_).first(solver_.trail_size_);
  std::size_t position = trail.size();
  for (; position > solver_.levels_[solver_.base_level_]; --position) {
    const Lit lit = trail[position - 1];
    if (derived_.coefficient(negated(lit)) > 0) {
      const Standing before = standing_at(solver_.level_of(lit) - 1);
      if (before.slack >= 0 && before.heaviest_open > before.slack) break;
      if (before.slack >= 0) cancel(lit);
    }
    walked_[var_of(lit)] = 1;
  }
  for (const Lit lit : trail.subspan(position)) walked_[var_of(lit)] = 0;
}

// Stores the inequality as a sum over the negated literals, with its true terms already fired.
std::uint32_t CuttingPlanes::attach(std::uint32_t glue) {
  if (free_indices_.empty()) {
    free_indices_.push_back(static_cast<std::uint32_t>(solver_.sums_.size()));
    solver_.sums_.emplace_back();
  }
  const std::uint32_t index = free_indices_.back();
  free_indices_.pop_back();
  learned_.push_back({index, glue});
  ++solver_.counters_.learned_sums;

  std::vector<Term> terms;
  std::vector<Term> fired;
  Weight slack = -derived_.degree;
  for (const auto [lit, weight] : derived_.terms()) {
    terms.push_back({negated(lit), weight});
    if (solver_.value(lit) == kFalse) {
      fired.push_back({lit, weight});
    } else {
      slack += weight;
    }
  }
  Sum& sum = solver_.sums_[index];
  sum = {.slack = slack, .learned = true};
  solver_.replace_terms(index, std::move(terms));
  // Levels are undone whole, so the order within one does not matter.
  std::stable_sort(fired.begin(), fired.end(), [&](Term a, Term b) {
    return solver_.level_of(a.lit) < solver_.level_of(b.lit);
  });
  for (const Term& term : fired) {
    sum.fired.push_back(term.lit);
    sum.firings.push_back({term.weight, 0});
  }
  return index;
}

bool CuttingPlanes::learn(std::uint32_t lemma_level, std::uint32_t glue) {
  if (solver_.sums_.empty() && solver_.groups_.empty()) return false;
  const auto scheme = static_cast<Scheme>(solver_.options_.learning);
  derive();
  if (solver_.options_.only_false != 0) derived_.keep_only([&](Lit lit) { return is_false(lit); });
  if (standing_at(0).slack < 0) {
    solver_.refuted_ = true;
    return true;
  }
  if (scheme == kCardinality) derived_.reduce_to_cardinality();
  const std::optional<std::uint32_t> level = first_useful_level();
  const auto decisive = [&](Term term) { return term.weight == derived_.degree; };
  const bool is_clause = std::ranges::all_of(derived_.terms(), decisive);
  if (!level || (is_clause && *level >= lemma_level)) return false;

  std::uint32_t target = scheme == kHybrid ? std::min(*level, lemma_level) : *level;
  if (*level >= lemma_level && heuristic_due()) target = std::min(target, heuristic_level());
  solver_.backtrack(target);
  const std::uint32_t index = attach(glue);
  if (scheme == kHybrid) {
    const Reason reason = solver_.attach_lemma(solver_.lemma_, glue);
    if (solver_.level() == lemma_level) solver_.assign(solver_.lemma_[0], reason);
  }
  solver_.scan_sum(index);
  return true;
}

// A sum is counted at every assignment of its terms, so only those most in use are worth keeping.
void CuttingPlanes::drop_idle_sums() {
  if (learned_.empty()) return;
  std::vector<Sum>& sums = solver_.sums_;
  std::stable_sort(learned_.begin(), learned_.end(), [&](Learned a, Learned b) {
    return std::pair(sums[b.index].uses, a.glue) < std::pair(sums[a.index].uses, b.glue);
  });
  const double dropped = solver_.options_.reduce_share * static_cast<double>(learned_.size());
  for (auto left = static_cast<std::size_t>(dropped); left > 0; --left) {
    sums[learned_.back().index] = Sum{};
    free_indices_.push_back(learned_.back().index);
    learned_.pop_back();
  }
  for (const Learned& kept : learned_) sums[kept.index].uses /= 2;
  for (std::vector<SumUse>& uses : solver_.sum_uses_) {
    std::erase_if(uses, [&](const SumUse& use) { return sums[use.sum].terms.empty(); });
  }
}

}  // namespace satcore
