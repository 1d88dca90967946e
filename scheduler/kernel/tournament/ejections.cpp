// Moves that leave games out for a while. A chain of them, priced one step at a time, finds its
// way through cycles that no single move between full tournaments could.
#include "tournament/parameters.hpp"
#include "tournament/tournament.hpp"

namespace scheduler {

bool Tournament::propose_ejection(Random& random, std::vector<Change>& move) const {
  if (places_.empty()) return false;
  const auto game = static_cast<int>(random.below(places_.size()));
  move.push_back({game, {kOut, places_[game].host}});
  return places_[game].round != kOut;
}

bool Tournament::propose_insertion(Random& random, std::vector<Change>& move) const {
  using Mix = AnnealerParameters;
  const int game = random.one_of(left_out_);
  const int team = teams_of(game)[random.below(2)];
  const std::uint32_t kind = random.below(Mix::kInsertions);
  const int round =
      kind < Mix::kIntoAnyRound ? some_open_round(game, random) : random.one_of(idle_rounds_[team]);
  if (kind < Mix::kInsertions - Mix::kOfIdleTeams - Mix::kOfAnyOpponent - Mix::kEitherHost) {
    return may_take(game, round) && displace(game, {round, places_[game].host}, random, move);
  }
  int other = opponent_of(game, team);
  if (kind >= Mix::kInsertions - Mix::kOfIdleTeams) {
    const Ints& idle = idle_teams_[cell(groups_[team], round)];
    other = idle[random.below(std::max<std::size_t>(1, idle.size() - 1))];
    if (other == team) other = idle.back();
  } else if (kind >= Mix::kInsertions - Mix::kOfIdleTeams - Mix::kOfAnyOpponent) {
    other = random.one_of(opponents_[team]);
  }
  const int pairing = pairing_between(team, other);
  if (pairing == kNone) return false;
  const bool hosts = (side(cell(team, round)) == kHosts) != (random.below(100) < Mix::kOtherSide);
  const int host = hosts == (pairings_[pairing].teams[0] == team) ? 0 : 1;
  return let_meet(pairing, {round, host}, random, move);
}

bool Tournament::propose_choice(std::size_t choice, Random& random,
                                std::vector<Change>& move) const {
  const Place place = {static_cast<int>(choice / 2 % rounds_), static_cast<int>(choice % 2)};
  return let_meet(static_cast<int>(choice / 2 / rounds_), place, random, move);
}

// One of the pairing's games takes the place: one with that host, if there is any.
bool Tournament::let_meet(int pairing, Place place, Random& random,
                          std::vector<Change>& move) const {
  const Ints& games = pairings_[pairing].games;
  int found = kNone;
  std::size_t index = games.size() > 2 ? random.below(games.size()) : 0;
  for (std::size_t tried = 0; tried < games.size(); ++tried) {
    const int game = games[index];
    if (++index == games.size()) index = 0;
    const bool is_better = found == kNone || places_[game].host == place.host;
    if (is_better && may_take(game, place.round)) found = game;
  }
  return found != kNone && displace(found, place, random, move);
}

// The game takes that place, and whatever is in its way is left out.
bool Tournament::displace(int game, Place place, Random& random, std::vector<Change>& move) const {
  if (barred_[choice(game, place)] != 0) return false;
  const int first = at(teams_of(game)[0], place.round);
  const int second = at(teams_of(game)[1], place.round);
  if (first != kNone && first == second) return false;
  move.push_back({game, place});
  for (const int other : {first, second}) {
    if (other != kNone) move.push_back({other, {kOut, places_[other].host}});
  }
  if (place.host == places_[game].host) return true;
  // The pairing's other games change hosts with it: where they are, or out of the way.
  const bool staying = random.below(100) < AnnealerParameters::kReversedInPlace;
  for (const int other : pairing_of(game).games) {
    if (other == game) continue;
    move.push_back({other, {staying ? places_[other].round : kOut, 1 - places_[other].host}});
  }
  return pairing_of(game).reversal != Reversal::kNever && is_open(move);
}

}  // namespace scheduler
