#include "tours/carry_over_cost.hpp"

#include <algorithm>

#include "tournament/parameters.hpp"

namespace scheduler {

CarryOverCost::CarryOverCost(Itineraries itineraries, std::vector<int> weights,
                             std::vector<std::uint8_t> counted, std::int64_t most, int penalty)
    : itineraries_(std::move(itineraries)),
      weights_(std::move(weights)),
      counts_(weights_.size()),
      counted_(std::move(counted)),
      most_(most),
      penalty_(penalty),
      weight_(static_cast<float>(penalty)) {}

void CarryOverCost::count(int giver, int receiver, int sign) {
  const std::size_t index = (giver * counted_.size()) + receiver;
  value_ += std::int64_t{weights_[index]} * ((2 * sign * counts_[index]) + 1);
  counts_[index] += sign;
  shifts_.emplace_back(index, sign);
}

void CarryOverCost::change(int player, int step, int stop) {
  if (counted_[player] == 0) return;
  const int* stops = itineraries_.of(player);
  const int last = itineraries_.length() - 1;
  int earlier = step;
  int later = step;
  do {
    earlier = earlier == 0 ? last : earlier - 1;
  } while (earlier != step && stops[earlier] == Itineraries::kIdle);
  do {
    later = later == last ? 0 : later + 1;
  } while (later != step && stops[later] == Itineraries::kIdle);
  const bool alone = earlier == step;
  for (const auto& [opponent, sign] : {std::pair(stops[step], -1), std::pair(stop, 1)}) {
    if (opponent == Itineraries::kIdle) {
      if (!alone) count(stops[earlier], stops[later], sign);
    } else if (alone) {
      count(opponent, opponent, sign);
    } else {
      count(stops[earlier], opponent, sign);
      count(opponent, stops[later], sign);
    }
  }
}

float CarryOverCost::price(Move& move) {
  const std::int64_t changed = itineraries_.follow(
      move, [](int /*player*/, int opponent, bool /*hosts*/) { return opponent; },
      [&](int player, int step, int stop) { change(player, step, stop); });
  work_ += AnnealerParameters::kWorkOfAStop * changed;
  return weight_ * static_cast<float>(excess(value_) - excess(kept_value_));
}

void CarryOverCost::keep() {
  itineraries_.keep();
  shifts_.clear();
  kept_value_ = value_;
}

void CarryOverCost::undo() {
  itineraries_.undo();
  for (const auto& [index, sign] : shifts_) counts_[index] -= sign;
  shifts_.clear();
  value_ = kept_value_;
}

Score CarryOverCost::score() const {
  if (penalty_ == 0) return {excess(kept_value_), 0};
  return {0, penalty_ * excess(kept_value_)};
}

// A repeated carry-over adds two or more to the value, and weighs about as a row's broken unit.
void CarryOverCost::reweigh(const HardWeights& weights) {
  if (penalty_ == 0) weight_ = weights.floor / 2;
}

}  // namespace scheduler
