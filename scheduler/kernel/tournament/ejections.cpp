// Moves that leave matches out for a while. A chain of them, priced one step at a time, finds its
// way through cycles that no single move between full tournaments could.
#include "tournament/parameters.hpp"
#include "tournament/tournament.hpp"

namespace scheduler {

bool Tournament::propose_ejection(Random& random, std::vector<Change>& move) const {
  if (places_.empty()) return false;
  const auto match = static_cast<int>(random.below(places_.size()));
  move.push_back({match, {kOut, places_[match].host}});
  return places_[match].round != kOut;
}

bool Tournament::propose_insertion(Random& random, std::vector<Change>& move) const {
  using Mix = AnnealerParameters;
  const int match = random.one_of(left_out_);
  const int player = players_of(match)[random.below(2)];
  const std::uint32_t kind = random.below(Mix::kInsertions);
  const int round = kind < Mix::kIntoAnyRound ? some_open_round(match, random)
                                              : random.one_of(gaps_of_player_[player]);
  if (kind < Mix::kInsertions - Mix::kOfIdlePlayers - Mix::kOfAnyOpponent - Mix::kEitherHost) {
    return may_take(match, round) && displace(match, {round, places_[match].host}, random, move);
  }
  int other = opponent_of(match, player);
  if (kind >= Mix::kInsertions - Mix::kOfIdlePlayers) {
    const std::vector<int>& idle = gaps_of_round_[round];
    other = idle[random.below(std::max<std::size_t>(1, idle.size() - 1))];
    if (other == player) other = idle.back();
  } else if (kind >= Mix::kInsertions - Mix::kOfIdlePlayers - Mix::kOfAnyOpponent) {
    other = random.one_of(opponents_[player]);
  }
  const int pairing = pairing_between(player, other);
  if (pairing == kNone) return false;
  const bool hosts = is_hosting(cell(player, round)) != (random.below(100) < Mix::kOtherSide);
  const int host = hosts == (pairings_[pairing].players[0] == player) ? 0 : 1;
  return let_meet(pairing, {round, host}, random, move);
}

bool Tournament::propose_choice(std::size_t choice, Random& random,
                                std::vector<Change>& move) const {
  const Place place = {static_cast<int>(choice / 2 % rounds_), static_cast<int>(choice % 2)};
  return let_meet(static_cast<int>(choice / 2 / rounds_), place, random, move);
}

// One of the pairing's matches takes the place: one with that host, if there is any.
bool Tournament::let_meet(int pairing, Place place, Random& random,
                          std::vector<Change>& move) const {
  const std::vector<int>& matches = pairings_[pairing].matches;
  int found = kNone;
  std::size_t index = matches.size() > 2 ? random.below(matches.size()) : 0;
  for (std::size_t tried = 0; tried < matches.size(); ++tried) {
    const int match = matches[index];
    if (++index == matches.size()) index = 0;
    const bool is_better = found == kNone || places_[match].host == place.host;
    if (is_better && may_take(match, place.round)) found = match;
  }
  return found != kNone && displace(found, place, random, move);
}

// The match takes that place, and whatever is in its way is left out.
bool Tournament::displace(int match, Place place, Random& random, std::vector<Change>& move) const {
  if (barred_[choice(match, place)] != 0) return false;
  const int first = at(players_of(match)[0], place.round);
  const int second = at(players_of(match)[1], place.round);
  if (first != kNone && first == second) return false;
  move.push_back({match, place});
  for (const int other : {first, second}) {
    if (other != kNone) move.push_back({other, {kOut, places_[other].host}});
  }
  if (place.host == places_[match].host) return true;
  // The pairing's other matches change hosts with it: where they are, or out of the way.
  const bool staying = random.below(100) < AnnealerParameters::kReversedInPlace;
  for (const int other : pairing_of(match).matches) {
    if (other == match) continue;
    move.push_back({other, {staying ? places_[other].round : kOut, 1 - places_[other].host}});
  }
  return pairing_of(match).reversal != Reversal::kNever && is_open(move);
}

}  // namespace scheduler
