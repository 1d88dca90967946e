// Decisions, and which value they try: the forced phase, else the target, else the saved one.
// The target is the longest conflict-free trail since the last rephase.
#include "cdcl/solver.hpp"

namespace satcore {

void Solver::set_phase(Lit lit) {
  Phase& phase = phases_[var_of(lit)];
  phase.initial = phase.saved = phase.target = phase.best = sign_of(lit);
}

void Solver::set_priority(Var var, float coefficient, std::int32_t tier) {
  const Order::Score& old = order_.score(var);
  order_.set_score(var, {old.activity * coefficient / old.coefficient, coefficient, tier});
}

void Solver::prefer(std::vector<Lit> lits) {
  preferred_ = std::move(lits);
  preferred_head_ = 0;
}

Lit Solver::next_preferred() {
  for (; preferred_head_ < preferred_.size(); ++preferred_head_) {
    if (value(preferred_[preferred_head_]) == kOpen) return preferred_[preferred_head_];
    preferred_level_ = level();
  }
  return kNoLit;
}

bool Solver::uses_targets() const { return options_.target > (due_.stable ? 0 : 1); }

// Returns false when every variable has a value.
bool Solver::decide() {
  if (trail_size_ == variables()) return false;
  ++counters_.decisions;
  if (const Lit lit = next_preferred(); lit != kNoLit) {
    open_level();
    assign(lit, {});
    return true;
  }
  while (value(make_lit(order_.top())) != kOpen) order_.pop();
  const Var var = order_.top();
  const Phase& phase = phases_[var];
  Value choice = phase.forced;
  if (choice == kOpen && uses_targets()) choice = phase.target;
  if (choice == kOpen) choice = phase.saved;
  open_level();
  assign(make_lit(var, choice == kFalse), {});
  return true;
}

void Solver::update_targets() {
  const std::size_t consistent = levels_.back();
  if (!uses_targets() || consistent <= due_.target_size) return;
  const bool is_best = consistent > due_.best_size;
  for (const Lit lit : std::span(trail_).first(consistent)) {
    Phase& phase = phases_[var_of(lit)];
    phase.target = sign_of(lit);
    if (is_best) phase.best = sign_of(lit);
  }
  due_.target_size = consistent;
  if (is_best) due_.best_size = consistent;
}

bool Solver::rephase_due() const {
  return options_.rephase_interval > 0 && counters_.conflicts >= due_.rephase;
}

// Goes round: best, initial, best, saved.
void Solver::rephase() {
  backtrack(base_level_);
  const std::int64_t step = counters_.rephases++ % 4;
  for (Phase& phase : phases_) {
    if (step % 2 == 0 && phase.best != kOpen) phase.saved = phase.best;
    if (step == 1) phase.saved = phase.initial;
    phase.target = kOpen;
  }
  due_.target_size = 0;
  if (step % 2 == 0) due_.best_size = 0;
  const auto interval = static_cast<std::int64_t>(options_.rephase_interval);
  due_.rephase = counters_.conflicts + (interval * (counters_.rephases + 1));
}

}  // namespace satcore
