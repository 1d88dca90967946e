// What both annealers share: scores, the weighing of broken rules, and the rule for going uphill.
// Random numbers and literals come from satcore's headers.
#pragma once

#include <cmath>
#include <compare>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "common/literal.hpp"
#include "common/random.hpp"

namespace scheduler {

using namespace satcore;
using Ints = std::vector<int>;
using Flags = std::vector<std::uint8_t>;
constexpr int kNone = -1;

// Lower is better, in this order. No part is ever negative.
struct Score {
  std::int64_t broken = 0, cost = 0, unfairness = 0;
  auto operator<=>(const Score&) const = default;
};

// A row weighs `floor` plus its gain (the breakout method). The gain rises by `step` at each
// reweighing that finds the row broken, and is otherwise multiplied by `decay`. That lifts the
// search out of a local minimum without heating all the rest.
struct Weighing {
  float floor, step, decay;
  [[nodiscard]] float next_gain(float gain, bool is_broken) const {
    if (is_broken) return gain + step;
    return gain < 1e-6F ? 0 : gain * decay;  // Denormal numbers are slow.
  }
};

// The most that the next move may cost. It is drawn first, so that pricing can stop early.
inline float draw_climb(Random& random, float temperature) {
  return temperature * -std::log(1 - static_cast<float>(random.next() >> 40U) * 0x1p-24F);
}

inline void require(bool holds, const char* message) {
  if (!holds) throw std::invalid_argument(message);
}

}  // namespace scheduler
