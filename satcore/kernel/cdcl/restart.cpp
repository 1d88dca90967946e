// Restarts, in two modes. Focused search restarts as soon as its lemmas get worse, which suits
// refutation. Stable search restarts by the Luby sequence and follows target phases, which suits
// finding a model.
#include <algorithm>

#include "cdcl/solver.hpp"

namespace satcore {

void Solver::note_glue(std::uint32_t glue) {
  const auto seen = static_cast<double>(counters_.conflicts);
  due_.recent_glue += (glue - due_.recent_glue) / std::min(seen, options_.recent_window);
  due_.usual_glue += (glue - due_.usual_glue) / std::min(seen, options_.usual_window);
}

bool Solver::restart_due() const {
  if (counters_.conflicts < due_.restart) return false;
  return due_.stable || due_.recent_glue > options_.restart_margin * due_.usual_glue;
}

void Solver::restart() {
  ++counters_.restarts;
  backtrack(base_level_);
  auto gap = static_cast<std::int64_t>(options_.restart_gap);
  if (due_.stable) {
    gap = due_.luby_length * static_cast<std::int64_t>(options_.luby_unit);
    // Knuth's reluctant doubling.
    const bool run_ends = due_.luby_index / due_.luby_length % 2 == 1;
    due_.luby_index += run_ends ? 1 : 0;
    due_.luby_length = run_ends ? 1 : 2 * due_.luby_length;
  }
  due_.restart = counters_.conflicts + gap;
}

bool Solver::mode_switch_due() const {
  return options_.mode == 2 && counters_.conflicts >= due_.mode_switch;
}

void Solver::switch_mode() {
  due_.stable = !due_.stable;
  due_.luby_index = due_.luby_length = 1;
  const std::int64_t period = (++counters_.mode_switches / 2) + 1;
  const auto interval = static_cast<std::int64_t>(options_.mode_interval);
  due_.mode_switch = counters_.conflicts + (interval * period * period);
  restart();
}

}  // namespace satcore
