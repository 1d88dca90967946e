// The search loop.
#include "cdcl/solver.hpp"

namespace satcore {

// Steps between looks at the clock.
constexpr std::int64_t kPollInterval = 64;

Status Solver::solve(std::span<const Lit> assumptions, std::int64_t conflicts, const Stop& stop) {
  core_.clear();
  base_level_ = assumptions.empty() ? 0 : 1;
  due_.target_size = due_.best_size = 0;
  const Status status = search(assumptions, conflicts, stop);
  if (status == Status::kSatisfiable) save_model();
  backtrack(0);
  // A budget may run out between learning a unit and propagating it.
  if (!refuted_ && !propagate()) refuted_ = true;
  return status;
}

Status Solver::search(std::span<const Lit> assumptions, std::int64_t conflicts, const Stop& stop) {
  const std::int64_t start = counters_.conflicts;
  for (std::int64_t step = 0; !refuted_; ++step) {
    if (step % kPollInterval == 0 && stop.is_set()) return Status::kUnknown;
    if (!propagate() || extension_->bound_exceeded()) {
      ++counters_.conflicts;
      if (level() == 0) {
        refuted_ = true;
      } else if (level() == base_level_) {
        trace_to_decisions(core_);
        return Status::kUnsatisfiable;
      } else {
        update_targets();
        learn();
      }
    } else if (level() < base_level_) {
      if (!assume(assumptions)) return Status::kUnsatisfiable;
    } else if (conflicts >= 0 && counters_.conflicts - start > conflicts) {
      return Status::kUnknown;
    } else if (counters_.conflicts >= due_.cleanup) {
      clean_up();
    } else if (mode_switch_due()) {
      switch_mode();
    } else if (rephase_due()) {
      rephase();
    } else if (restart_due()) {
      restart();
    } else if (!decide()) {
      return Status::kSatisfiable;
    }
  }
  return Status::kUnsatisfiable;
}

void Solver::finish_proof() {
  std::optional<Proof> proof = std::exchange(proof_, std::nullopt);
  if (!proof) return;
  if (refuted_) proof->add({});
  proof->close();
}

void Solver::save_model() {
  model_.assign(variables() + 1, 0);
  for (Var var = 1; var <= variables(); ++var) model_[var] = value(make_lit(var)) == kTrue ? 1 : 0;
}

}  // namespace satcore
