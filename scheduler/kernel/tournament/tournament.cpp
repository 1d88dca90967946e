#include "tournament/tournament.hpp"

#include <algorithm>
#include <stdexcept>

namespace scheduler {
namespace {

void drop(std::vector<int>& items, int item) {
  *std::find(items.rbegin(), items.rend(), item) = items.back();
  items.pop_back();
}

}  // namespace

Tournament::Tournament(int players, int rounds)
    : players_(players),
      rounds_(rounds),
      opponents_(players),
      between_(static_cast<std::size_t>(players) * players, kNone),
      at_(cell(players, 0), kNone),
      usable_(at_.size()),
      hosting_(at_.size()),
      gaps_of_player_(players),
      gaps_of_round_(rounds) {}

void Tournament::add_pairing(Pairing pairing, const std::vector<Place>& places) {
  const auto [first, second] = pairing.players;
  const auto rounds = static_cast<std::size_t>(rounds_);
  if (std::min(first, second) < 0 || std::max(first, second) >= players_ || first == second ||
      pairing.stages.size() != rounds) {
    throw std::invalid_argument("a pairing joins two players, with a stage for each round");
  }
  if (pairing_between(first, second) != kNone)
    throw std::invalid_argument("two players have one pairing");
  const auto index = static_cast<int>(pairings_.size());
  Pairing& added = pairings_.emplace_back(std::move(pairing));
  for (int round = 0; round < rounds_; ++round) {
    stages_.push_back(static_cast<std::int16_t>(added.stages[round]));
    for (const int player : added.players) {
      if (added.stages[round] < 0 || usable_[cell(player, round)] != 0) continue;
      usable_[cell(player, round)] = 1;
      vacate(player, round);
    }
  }
  for (const Place& place : places) {
    const bool fits = place.round >= 0 && place.round < rounds_ &&
                      (place.host == 0 || place.host == 1) && added.stages[place.round] >= 0;
    if (!fits || at(first, place.round) != kNone || at(second, place.round) != kNone) {
      throw std::invalid_argument("a match is outside its pairing's rounds, or clashes");
    }
    added.matches.push_back(static_cast<int>(places_.size()));
    matches_.push_back({added.players, index, added.stages[place.round]});
    places_.push_back(place);
    moved_.push_back(0);
    fill(added.matches.back());
  }
  for (const auto& [player, other] : {std::pair(first, second), std::pair(second, first)}) {
    opponents_[player].push_back(other);
    between_[(static_cast<std::size_t>(player) * players_) + other] = index;
  }
}

void Tournament::bar(const std::vector<std::uint8_t>& barred) {
  barred_.resize(choices());
  for (std::size_t index = 0; index < barred.size(); ++index) barred_[index] |= barred[index];
  open_rounds_.clear();
  for (int match = 0; match < std::ssize(places_); ++match) {
    std::vector<int>& open = open_rounds_.emplace_back();
    for (int round = 0; round < rounds_; ++round) {
      const bool either_way = is_open({{match, {round, 0}}}) || is_open({{match, {round, 1}}});
      if (may_take(match, round) && either_way) open.push_back(round);
    }
    if (open.empty()) open.push_back(places_[match].round);
  }
}

bool Tournament::is_open(const std::vector<Change>& move) const {
  return std::ranges::all_of(move, [&](const Change& change) {
    return change.place.round == kOut || barred_[choice(change.match, change.place)] == 0;
  });
}

int Tournament::some_open_round(int match, Random& random) const {
  return open_rounds_[match][random.below(open_rounds_[match].size())];
}

void Tournament::fill(int match) {
  const auto [round, host] = places_[match];
  for (const int side : {0, 1}) {
    const int player = players_of(match)[side];
    at_[cell(player, round)] = match;
    hosting_[cell(player, round)] = side == host ? 1 : 0;
    drop(gaps_of_player_[player], round);
    drop(gaps_of_round_[round], player);
  }
}

void Tournament::vacate(int player, int round) {
  at_[cell(player, round)] = kNone;
  gaps_of_player_[player].push_back(round);
  gaps_of_round_[round].push_back(player);
}

void Tournament::apply(const std::vector<Change>& move) {
  for (const auto& [match, place] : move) {
    const int round = places_[match].round;
    if (round == kOut) {
      drop(left_out_, match);
      continue;
    }
    for (const int player : players_of(match)) vacate(player, round);
  }
  for (const auto& [match, place] : move) {
    places_[match] = place;
    if (place.round == kOut) {
      left_out_.push_back(match);
    } else {
      fill(match);
    }
  }
}

}  // namespace scheduler
