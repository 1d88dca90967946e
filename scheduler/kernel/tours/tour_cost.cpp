#include "tours/tour_cost.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "tournament/parameters.hpp"

namespace scheduler {

TourCost::TourCost(Itineraries itineraries, Map map, std::vector<Limit> limits)
    : itineraries_(std::move(itineraries)),
      map_(std::move(map)),
      limits_(std::move(limits)),
      lengths_(map_.bases.size()),
      kept_lengths_(lengths_) {
  const double total = std::accumulate(map_.distances.begin(), map_.distances.end(), 0.0);
  const auto entries = static_cast<double>(map_.distances.size());
  mean_distance_ = static_cast<float>(std::max(1.0, total / entries));
}

// From one stop to the next. Before the first and after the last, the stop is the base.
int TourCost::link(int player, int earlier, int from, int later, int to) const {
  if (earlier < 0 || later <= map_.reach[earlier]) return way(from, to);
  return way(from, map_.bases[player]) + way(map_.bases[player], to);
}

void TourCost::change(int player, int step, int stop) {
  const int* stops = itineraries_.of(player);
  int earlier = step - 1;
  int later = step + 1;
  while (earlier >= 0 && stops[earlier] == Itineraries::kIdle) --earlier;
  while (later < itineraries_.length() && stops[later] == Itineraries::kIdle) ++later;
  const int from = earlier < 0 ? map_.bases[player] : stops[earlier];
  const int to = later == itineraries_.length() ? map_.bases[player] : stops[later];
  const auto through = [&](int site) {
    if (site == Itineraries::kIdle) return link(player, earlier, from, later, to);
    return link(player, earlier, from, step, site) + link(player, step, site, later, to);
  };
  lengths_[player] += through(stop) - through(stops[step]);
}

std::int64_t TourCost::excess(const Limit& limit) const {
  std::int64_t amount = 0;
  if (limit.spread) {
    std::int64_t shortest = std::numeric_limits<std::int64_t>::max();
    for (const int player : limit.players) {
      shortest = std::min(shortest, lengths_[player]);
      amount = std::max(amount, lengths_[player]);
    }
    amount -= shortest;
  } else {
    for (const int player : limit.players) amount += lengths_[player];
  }
  return std::max<std::int64_t>(0, amount - limit.most);
}

float TourCost::price(Move& move) {
  const std::size_t players = lengths_.size();
  const std::int64_t changed = itineraries_.follow(
      move,
      [&](int player, int opponent, bool hosts) {
        return map_.sites[(2 * ((player * players) + opponent)) + (hosts ? 1 : 0)];
      },
      [&](int player, int step, int stop) { change(player, step, stop); });
  work_ += AnnealerParameters::kWorkOfAStop * changed;
  priced_ = {};
  for (const Limit& limit : limits_) {
    if (limit.penalty == 0) {
      priced_.broken += excess(limit);
    } else {
      priced_.cost += limit.penalty * excess(limit);
    }
  }
  return static_cast<float>(priced_.cost - score_.cost) +
         (hard_weight_ * static_cast<float>(priced_.broken - score_.broken));
}

void TourCost::keep() {
  itineraries_.keep();
  kept_lengths_ = lengths_;
  score_ = priced_;
}

void TourCost::undo() {
  itineraries_.undo();
  lengths_ = kept_lengths_;
}

// An ordinary journey too many weighs as much as one broken unit of a row.
void TourCost::reweigh(const HardWeights& weights) {
  const float gain = std::max(0.0F, (hard_weight_ * mean_distance_) - weights.floor);
  const float next = score_.broken > 0 ? gain + weights.step : gain * weights.decay;
  hard_weight_ = (weights.floor + next) / mean_distance_;
}

}  // namespace scheduler
