// Assumptions and cores. All assumptions share level 1, so that thousands of them neither inflate
// the glue of lemmas nor have to be made again after a restart.
#include "cdcl/solver.hpp"

namespace satcore {

// Returns false, with the core filled in, if the assumptions contradict the formula at once.
bool Solver::assume(std::span<const Lit> assumptions) {
  open_level();
  for (const Lit lit : assumptions) {
    if (imply(lit, {}) && propagate()) continue;
    trace_to_decisions(core_);
    if (conflict_.reason.kind == Reason::kNone) core_.push_back(lit);
    return false;
  }
  return true;
}

// Like assuming, but a literal that leads to a conflict is passed over.
void Solver::suppose(std::span<const Lit> lits) {
  for (const Lit lit : lits) {
    if (value(lit) != kOpen) continue;
    open_level();
    assign(lit, {});
    if (!propagate()) backtrack(level() - 1, false);
  }
}

std::vector<Lit> Solver::imagine(std::span<const Lit> lits) {
  if (refuted_) return {};
  suppose(lits);
  const std::span<const Lit> assigned = std::span(trail_).first(trail_size_);
  std::vector<Lit> implied(assigned.begin(), assigned.end());
  backtrack(0, false);
  return implied;
}

// The decisions and assumptions that the conflict rests on.
void Solver::trace_to_decisions(std::vector<Lit>& decisions) {
  const auto visit = [&](Lit lit) {
    if (marks_[var_of(lit)] == kUnmarked && level_of(lit) > 0) mark(var_of(lit), kSeen);
  };
  decisions.clear();
  visit(conflict_.lit);
  for (const Lit lit : explain(conflict_.lit, conflict_.reason)) visit(lit);
  for (std::size_t position = trail_size_; position-- > levels_.front();) {
    const Lit lit = trail_[position];
    if (marks_[var_of(lit)] == kUnmarked) continue;
    const Reason& reason = assigned_[var_of(lit)].reason;
    if (reason.kind == Reason::kNone) decisions.push_back(lit);
    for (const Lit cause : explain(lit, reason)) visit(cause);
  }
  clear_marks();
}

}  // namespace satcore
