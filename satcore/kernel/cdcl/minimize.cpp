// Lemma minimisation: a literal goes if the others imply it through a chain of reasons.
// Expects the lemma's variables to be marked as seen, and its levels to be stamped.
#include <algorithm>

#include "cdcl/solver.hpp"

namespace satcore {

bool Solver::is_redundant(Lit lit, int depth) {
  const Var var = var_of(lit);
  const Assignment& assignment = assigned_[var];
  if (assignment.level == 0) return true;
  if (depth > 0 && marks_[var] != kUnmarked) return marks_[var] != kNeeded;
  const bool level_in_lemma = level_stamps_[assignment.level] == stamp_;
  if (assignment.reason.kind == Reason::kNone || !level_in_lemma || depth > options_.minimize_depth)
    return false;
  const std::span<const Lit> causes = antecedents(assignment.reason);
  const bool redundant = std::all_of(causes.begin(), causes.end(),
                                     [&](Lit cause) { return is_redundant(cause, depth + 1); });
  if (depth > 0) mark(var, redundant ? kRedundant : kNeeded);
  return redundant;
}

void Solver::minimize_lemma() {
  const auto redundant = [&](Lit lit) { return is_redundant(lit, 0); };
  lemma_.erase(std::remove_if(lemma_.begin() + 1, lemma_.end(), redundant), lemma_.end());
}

}  // namespace satcore
