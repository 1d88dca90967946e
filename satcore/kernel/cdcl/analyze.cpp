// Conflict analysis: resolve back to the first unique implication point, and learn that clause.
#include <algorithm>
#include <cassert>

#include "cdcl/solver.hpp"

namespace satcore {

// The false literals of a reason. The span lives as long as `reason` does.
std::span<const Lit> Solver::antecedents(const Reason& reason) {
  switch (reason.kind) {
    case Reason::kBinary: return {reason.data.data(), 1};
    case Reason::kTernary: return reason.data;
    case Reason::kClause: return arena_[reason.data[0]].lits().subspan(1);
    case Reason::kSum: return {sums_[reason.data[0]].fired.data(), reason.data[1]};
    case Reason::kBound: return extension_->bound_reason();
    default: return {};
  }
}

// Like `antecedents`, but takes the trouble to be short. Valid until the next call.
std::span<const Lit> Solver::explain(Lit lit, const Reason& reason) {
  return reason.kind == Reason::kSum ? explain_sum(lit, reason) : antecedents(reason);
}

void Solver::mark(Var var, std::uint8_t state) {
  marks_[var] = state;
  marked_.push_back(var);
}

void Solver::clear_marks() {
  for (const Var var : marked_) marks_[var] = kUnmarked;
  marked_.clear();
}

// Also stamps the levels that it counts, for `is_redundant`.
std::uint32_t Solver::glue_of(std::span<const Lit> lits) {
  ++stamp_;
  std::uint32_t glue = 0;
  for (const Lit lit : lits) {
    std::uint64_t& stamp = level_stamps_[level_of(lit)];
    glue += stamp != stamp_ && level_of(lit) > base_level_ ? 1 : 0;
    stamp = stamp_;
  }
  return glue > 0 ? glue - 1 : 0;
}

void Solver::note_use(Clause clause) {
  if (!clause.has(Clause::kLearned) || clause.glue() <= options_.core_glue) return;
  clause.set_glue(std::min(clause.glue(), glue_of(clause.lits())));
  clause.set_lives(clause.glue() <= options_.tier_glue ? 2 : 1);
}

void Solver::derive_first_uip() {
  lemma_.assign(1, kNoLit);
  int unresolved = 0;
  const auto visit = [&](Lit lit) {
    assert(value(lit) == kFalse);
    if (marks_[var_of(lit)] != kUnmarked || level_of(lit) == 0) return;
    mark(var_of(lit), kSeen);
    order_.bump(var_of(lit));
    if (level_of(lit) == level()) {
      ++unresolved;
    } else {
      lemma_.push_back(lit);
    }
  };
  Lit pivot = conflict_.lit;
  const Reason* reason = &conflict_.reason;
  std::size_t position = trail_size_;
  visit(pivot);
  while (true) {
    if (reason->kind == Reason::kClause) note_use(arena_[reason->data[0]]);
    for (const Lit lit : explain(pivot, *reason)) visit(lit);
    --position;
    while (marks_[var_of(trail_[position])] == kUnmarked) --position;
    pivot = trail_[position];
    if (--unresolved == 0) break;
    reason = &assigned_[var_of(pivot)].reason;
  }
  lemma_[0] = negated(pivot);
}

void Solver::bump_reasons() {
  for (const Lit lit : lemma_) {
    for (const Lit cause : antecedents(assigned_[var_of(lit)].reason)) {
      if (marks_[var_of(cause)] == kSeen || level_of(cause) == 0) continue;
      mark(var_of(cause), kSeen);
      order_.bump(var_of(cause));
    }
  }
}

void Solver::learn() {
  derive_first_uip();
  const std::uint32_t glue = glue_of(lemma_);
  minimize_lemma();
  if (options_.bump_reasons != 0) bump_reasons();
  clear_marks();
  order_.decay(due_.stable ? options_.stable_decay : options_.focused_decay);
  note_glue(glue);

  std::uint32_t jump = 0;
  if (lemma_.size() > 1) {
    const auto by_level = [&](Lit a, Lit b) { return level_of(a) < level_of(b); };
    std::iter_swap(lemma_.begin() + 1,
                   std::max_element(lemma_.begin() + 1, lemma_.end(), by_level));
    jump = level_of(lemma_[1]);
  }
  if (options_.learning >= 1 && extension_->learn(jump, glue)) return;
  backtrack(jump);
  assign(lemma_[0], attach_lemma(lemma_, glue));
}

}  // namespace satcore
