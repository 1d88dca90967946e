// Vivification: suppose a lemma's literals false one by one. If propagation objects early, the
// suppositions that it needed are a shorter lemma.
#include <algorithm>

#include "cdcl/solver.hpp"

namespace satcore {

void Solver::vivify() {
  const auto searched = static_cast<double>(counters_.propagations - due_.vivified_at);
  const std::int64_t limit =
      counters_.propagations + static_cast<std::int64_t>(options_.vivify_effort * searched);
  std::vector<ClauseRef> candidates;
  for (ClauseRef ref = 0; ref < arena_.end(); ref = arena_.after(ref)) {
    const Clause clause = arena_[ref];
    const bool fresh = !clause.has(Clause::kGarbage) && !clause.has(Clause::kVivified);
    if (fresh && clause.has(Clause::kLearned) && clause.glue() <= options_.tier_glue) {
      candidates.push_back(ref);
    }
  }
  std::stable_sort(candidates.begin(), candidates.end(),
                   [&](ClauseRef a, ClauseRef b) { return arena_[a].glue() < arena_[b].glue(); });
  for (const ClauseRef ref : candidates) {
    if (refuted_ || counters_.propagations >= limit) break;
    vivify_lemma(ref);
  }
  due_.vivified_at = counters_.propagations;
}

void Solver::vivify_lemma(ClauseRef ref) {
  arena_[ref].mark(Clause::kVivified);
  std::vector<Lit> lits(arena_[ref].begin(), arena_[ref].end());
  if (std::any_of(lits.begin(), lits.end(), [&](Lit lit) { return value(lit) == kTrue; })) return;
  std::stable_sort(lits.begin(), lits.end(), [&](Lit a, Lit b) {
    return order_.score(var_of(a)).activity > order_.score(var_of(b)).activity;
  });
  open_level();
  const auto objects = [&](Lit lit) { return !imply(negated(lit), {}) || !propagate(); };
  const auto last = std::find_if(lits.begin(), lits.end(), objects);
  if (last == lits.end()) {
    backtrack(0, false);
    return;
  }
  trace_to_decisions(lemma_);
  for (Lit& lit : lemma_) lit = negated(lit);
  if (conflict_.reason.kind == Reason::kNone) lemma_.push_back(*last);
  backtrack(0, false);
  if (lemma_.size() >= lits.size()) return;

  ++counters_.vivified;
  arena_[ref].mark(Clause::kGarbage);
  if (lemma_.size() == 1) {
    if (proof_) proof_->add(lemma_);
    add_unit(lemma_[0]);
    return;
  }
  const auto glue = std::min(arena_[ref].glue(), static_cast<std::uint32_t>(lemma_.size() - 1));
  const Reason shorter = attach_lemma(lemma_, glue);
  if (shorter.kind == Reason::kClause) arena_[shorter.data[0]].mark(Clause::kVivified);
}

}  // namespace satcore
