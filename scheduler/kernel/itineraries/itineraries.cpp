#include "itineraries/itineraries.hpp"

#include <numeric>

namespace scheduler {

Itineraries::Itineraries(ItineraryCosts costs, int teams, int rounds, Rows& rows)
    : costs_(std::move(costs)),
      rows_(&rows),
      teams_(teams),
      rounds_(rounds),
      sites_count_(static_cast<int>(costs_.map.distances.size())),
      sites_(static_cast<std::size_t>(teams) * rounds, kNone),
      opponents_(sites_),
      tour_rows_(teams),
      length_rows_(teams, kNone) {
  for (const Ints& from_site : costs_.map.distances) {
    distances_.insert(distances_.end(), from_site.begin(), from_site.end());
  }
  const double total = std::accumulate(distances_.begin(), distances_.end(), 0.0);
  const double ordinary_journey = std::max(1.0, total / std::max(1, sites_count_ * sites_count_));
  for (const TourLimit& limit : costs_.tour_limits) {
    rows.mark_quantity(limit.row, static_cast<float>(ordinary_journey));
    for (const int team : limit.teams) {
      if (!limit.spread) {
        tour_rows_[team].push_back(limit.row);
      } else if (length_rows_[team] == kNone) {
        length_rows_[team] = rows.create({0, 0, {kPart, 1, kNone}}, kNone);
        tour_rows_[team].push_back(length_rows_[team]);
      }
    }
  }
  for (const CarryOver& carry_over : costs_.carry_overs) {
    // A repeated carry-over adds two or more to the value.
    rows.mark_quantity(carry_over.row, 2);
    carried_.emplace_back(carry_over.weights.size());
  }
}

int Itineraries::site_of(int host, int guest, int place) const {
  if (!has_tours()) return kNone;
  const TravelMap& map = costs_.map;
  if (place != kNone && map.places[place] != kNone) return map.places[place];
  if (map.grounds[host] != kNone) return map.grounds[host];
  return map.grounds[guest] == kNone ? guest : map.grounds[guest];
}

// How much longer the team's tour gets if its stop in the round goes from one site to the other.
int Itineraries::detour(int team, int round, int from_site, int to_site) const {
  const int* stops = &sites_[static_cast<std::size_t>(team) * rounds_];
  int earlier = round - 1, later = round + 1;
  while (earlier >= 0 && stops[earlier] == kNone) --earlier;
  while (later < rounds_ && stops[later] == kNone) ++later;
  const int before = earlier < 0 ? team : stops[earlier];
  const int after = later == rounds_ ? team : stops[later];
  const auto link = [&](int first_round, int from, int second_round, int to) {
    const bool direct = first_round < 0 || continues(first_round, second_round);
    return direct ? way(from, to) : way(from, team) + way(team, to);
  };
  const auto through = [&](int site) {
    if (site == kNone) return link(earlier, before, later, after);
    return link(earlier, before, round, site) + link(round, site, later, after);
  };
  return through(to_site) - through(from_site);
}

float Itineraries::price_of_stop(int team, int round, int site) const {
  if (site != kNone && site == costs_.map.home_sites[team]) site = team;
  const int longer = detour(team, round, sites_[(team * rounds_) + round], site);
  float price = 0;
  for (const int row : tour_rows_[team]) price += rows_->price_of_adding(row, longer);
  return price;
}

void Itineraries::set_site(int team, int round, int site, int witness) {
  if (site != kNone && site == costs_.map.home_sites[team]) site = team;
  int& stop = sites_[(team * rounds_) + round];
  if (stop == site) return;
  const int longer = detour(team, round, stop, site);
  for (const int row : tour_rows_[team]) rows_->add(row, longer, witness);
  rows_->write(stop, site);
  ++stops_changed_;
}

void Itineraries::measure_spreads() {
  const auto length = [&](int team) { return rows_->count(length_rows_[team]); };
  for (const TourLimit& limit : costs_.tour_limits) {
    if (!limit.spread || limit.teams.empty()) continue;
    const auto [shortest, longest] = std::ranges::minmax(limit.teams, {}, length);
    rows_->add(limit.row, length(longest) - length(shortest) - rows_->count(limit.row), kNone);
  }
}

void Itineraries::carry(int team, int giver, int receiver, int sign, int witness) {
  const int pair = (giver * teams_) + receiver;
  for (std::size_t index = 0; index < carried_.size(); ++index) {
    const CarryOver& cost = costs_.carry_overs[index];
    if (cost.counted[team] == 0) continue;
    int& count = carried_[index][pair];
    rows_->add(cost.row, std::int64_t{cost.weights[pair]} * ((2 * sign * count) + 1), witness);
    rows_->write(count, count + sign);
  }
}

void Itineraries::set_opponent(int team, int round, int opponent, int witness) {
  int* stops = &opponents_[static_cast<std::size_t>(team) * rounds_];
  if (stops[round] == opponent) return;
  int earlier = round, later = round;
  do {
    earlier = earlier == 0 ? rounds_ - 1 : earlier - 1;
  } while (earlier != round && stops[earlier] == kNone);
  do {
    later = later == rounds_ - 1 ? 0 : later + 1;
  } while (later != round && stops[later] == kNone);
  const bool alone = earlier == round;
  for (const auto& [met, sign] : {std::pair(stops[round], -1), std::pair(opponent, 1)}) {
    if (met == kNone) {
      if (!alone) carry(team, stops[earlier], stops[later], sign, witness);
    } else if (alone) {
      carry(team, met, met, sign, witness);
    } else {
      carry(team, stops[earlier], met, sign, witness);
      carry(team, met, stops[later], sign, witness);
    }
  }
  rows_->write(stops[round], opponent);
  ++stops_changed_;
}

}  // namespace scheduler
