// What the annealer minimises: any number of costs, each evaluated a move at a time.
//
// A cost starts from a tournament with every match left out; its first move puts them all in. Each
// `price` is followed by one `keep` or one `undo`, but a move that is already lost is not priced.
// Few moves are kept, so pricing should look only at what the move touches:
// - a cost by place reads `changes()`, and looks each place up by `Tournament::choice`;
// - a cost along a player's rounds reads `cells()`, and compares `before` and `after` around each.
//
// Matches of one pairing trade roles, so a cost should not tell them apart. A cost that falls when
// a match is left out draws the search to gaps: let an idle cell keep its last price, if it can.
#pragma once

#include <compare>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "tournament/move.hpp"

namespace scheduler {

// Lower is better, and broken units of hard constraints come first. Neither is ever negative.
struct Score {
  std::int64_t broken = 0, cost = 0;
  auto operator<=>(const Score&) const = default;
};

// What hard constraints weigh: never less than `floor`. A broken one gains `step` at each
// reweighing, and the gain of any other is multiplied by `decay`.
struct HardWeights {
  float floor, step, decay;
  [[nodiscard]] float next_gain(float gain, bool is_broken) const {
    if (is_broken) return gain + step;
    return gain < 1e-6F ? 0 : gain * decay;  // denormal numbers are slow
  }
};

class Cost {
 public:
  virtual ~Cost() = default;

  // What the move would add, with broken units at their present weights.
  virtual float price(Move& move) = 0;
  virtual void keep() = 0;
  virtual void undo() {}

  // A quick guess at the least that `price` could give. It may be out of date: a wrong one only
  // loses a move.
  virtual float least_price(Move& /*move*/) { return -weighted(); }

  // Exact, as of the last move kept.
  [[nodiscard]] virtual Score score() const = 0;
  // The same with broken units at their present weights: the most that any move could gain.
  [[nodiscard]] virtual float weighted() const { return std::numeric_limits<float>::infinity(); }
  // Table entries visited so far, or the like. Runs are measured in it, so that they repeat.
  [[nodiscard]] virtual std::int64_t work() const = 0;

  // For costs with hard constraints. `barred` marks, by choice, the places that always break one.
  virtual void reweigh(const HardWeights& /*weights*/) {}
  [[nodiscard]] virtual std::vector<std::uint8_t> barred() const { return {}; }
  // A choice that a broken constraint counts, if there is any.
  virtual std::optional<std::size_t> culprit(Random& /*random*/) const { return {}; }
};

}  // namespace scheduler
