#include "tournament/tournament.hpp"

#include <algorithm>
#include <stdexcept>

namespace scheduler {
namespace {

void drop(Ints& items, int item) {
  *std::find(items.rbegin(), items.rend(), item) = items.back();
  items.pop_back();
}

}  // namespace

Tournament::Tournament(int teams, int rounds)
    : teams_(teams),
      rounds_(rounds),
      opponents_(teams),
      between_(static_cast<std::size_t>(teams) * teams, kNone),
      at_(cell(teams, 0), kNone),
      sides_(at_.size(), kRests),
      groups_(teams, kNone),
      idle_rounds_(teams),
      idle_teams_(at_.size()) {}

void Tournament::add_pairing(Pairing pairing, const std::vector<Place>& places) {
  const auto [first, second] = pairing.teams;
  const auto rounds = static_cast<std::size_t>(rounds_);
  if (std::min(first, second) < 0 || std::max(first, second) >= teams_ || first == second ||
      pairing.stages.size() != rounds) {
    throw std::invalid_argument("a pairing joins two teams, with a stage for each round");
  }
  if (pairing_between(first, second) != kNone)
    throw std::invalid_argument("two teams have one pairing");
  const auto index = static_cast<int>(pairings_.size());
  Pairing& added = pairings_.emplace_back(std::move(pairing));
  for (const int stage : added.stages) stages_.push_back(static_cast<std::int16_t>(stage));
  for (const Place& place : places) {
    const bool fits = place.round >= 0 && place.round < rounds_ &&
                      (place.host == 0 || place.host == 1) && added.stages[place.round] >= 0;
    if (!fits || at(first, place.round) != kNone || at(second, place.round) != kNone) {
      throw std::invalid_argument("a game is outside its pairing's rounds, or clashes");
    }
    added.games.push_back(static_cast<int>(places_.size()));
    games_.push_back({added.teams, index, added.stages[place.round]});
    places_.push_back(place);
    moved_.push_back(0);
    for (const int team : added.teams) at_[cell(team, place.round)] = added.games.back();
  }
  for (const auto& [team, other] : {std::pair(first, second), std::pair(second, first)}) {
    opponents_[team].push_back(other);
    between_[(static_cast<std::size_t>(team) * teams_) + other] = index;
  }
}

std::vector<Tournament::Change> Tournament::open(const Flags& barred) {
  barred_ = barred;
  find_groups();
  Flags usable(at_.size());
  std::vector<Change> first;
  for (int game = 0; game < std::ssize(places_); ++game) {
    Ints& open = open_rounds_.emplace_back();
    for (int round = 0; round < rounds_; ++round) {
      const bool either_way = is_open({{game, {round, 0}}}) || is_open({{game, {round, 1}}});
      if (may_take(game, round) && either_way) open.push_back(round);
    }
    if (open.empty()) open.push_back(places_[game].round);
    for (const int team : teams_of(game)) {
      for (const int round : open) usable[cell(team, round)] = 1;
    }
    first.push_back({game, places_[game]});
    places_[game].round = kOut;
    left_out_.push_back(game);
  }
  for (int team = 0; team < teams_; ++team) {
    for (int round = 0; round < rounds_; ++round) {
      if (usable[cell(team, round)] != 0 || at(team, round) != kNone) vacate(team, round);
    }
  }
  return first;
}

void Tournament::find_groups() {
  for (int first = 0; first < teams_; ++first) {
    for (Ints reached = {first}; !reached.empty();) {
      const int team = reached.back();
      reached.pop_back();
      if (groups_[team] != kNone) continue;
      groups_[team] = first;
      reached.insert(reached.end(), opponents_[team].begin(), opponents_[team].end());
    }
  }
}

bool Tournament::is_open(const std::vector<Change>& move) const {
  return std::ranges::all_of(move, [&](const Change& change) {
    return change.place.round == kOut || barred_[choice(change.game, change.place)] == 0;
  });
}

int Tournament::some_open_round(int game, Random& random) const {
  return open_rounds_[game][random.below(open_rounds_[game].size())];
}

void Tournament::fill(int game) {
  const int round = places_[game].round;
  for (const int team : teams_of(game)) {
    at_[cell(team, round)] = game;
    drop(idle_rounds_[team], round);
    drop(idle_teams_[cell(groups_[team], round)], team);
  }
}

void Tournament::vacate(int team, int round) {
  at_[cell(team, round)] = kNone;
  idle_rounds_[team].push_back(round);
  idle_teams_[cell(groups_[team], round)].push_back(team);
}

void Tournament::apply(const std::vector<Change>& move) {
  for (const auto& [game, place] : move) {
    const int round = places_[game].round;
    if (round == kOut) {
      drop(left_out_, game);
      continue;
    }
    for (const int team : teams_of(game)) vacate(team, round);
  }
  for (const auto& [game, place] : move) {
    places_[game] = place;
    if (place.round == kOut) {
      left_out_.push_back(game);
    } else {
      fill(game);
    }
  }
}

}  // namespace scheduler
