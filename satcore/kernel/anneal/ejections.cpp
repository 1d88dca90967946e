// Moves that leave matches out for a while. A chain of them, priced one step at a time, finds its
// way through cycles that no single move between full tournaments could.
#include "anneal/parameters.hpp"
#include "anneal/tournament.hpp"

namespace satcore {

int Tournament::some_gap(int player, Random& random) const {
  return gaps_of_player_[player][random.below(gaps_of_player_[player].size())];
}

bool Tournament::propose_ejection(Random& random, std::vector<Change>& move) const {
  if (places_.empty()) return false;
  const auto match = static_cast<int>(random.below(places_.size()));
  move = {{match, {kOut, places_[match].host}}};
  return places_[match].round != kOut;
}

bool Tournament::propose_insertion(Random& random, std::vector<Change>& move) const {
  int match = left_out_[random.below(left_out_.size())];
  const int player = pairing_of(match).players[random.below(2)];
  using Mix = AnnealerParameters;
  const std::uint32_t kind = random.below(Mix::kInsertions);
  const int round =
      kind < Mix::kIntoAnyRound ? some_open_round(match, random) : some_gap(player, random);
  if (kind >= Mix::kInsertions - Mix::kOfIdlePlayers) {
    // Two players that are idle in a round may meet in it, instead of where they do now.
    const std::vector<int>& idle = gaps_of_round_[round];
    const int pairing = pairing_between(player, idle[random.below(idle.size())]);
    if (pairing == kNone || pairings_[pairing].matches.empty()) return false;
    match = pairings_[pairing].matches[random.below(pairings_[pairing].matches.size())];
  }
  const int host = places_[match].host;
  const bool reversed = random.below(Mix::kReversedInsertionOdds) == 0;
  return displace(match, {round, reversed ? 1 - host : host}, move) && is_open(move);
}

// The match takes that place, and whatever is in its way is left out.
bool Tournament::displace(int match, Place place, std::vector<Change>& move) const {
  const Pairing& pairing = pairing_of(match);
  if (!may_take(match, place.round)) return false;
  const int first = at(pairing.players[0], place.round);
  const int second = at(pairing.players[1], place.round);
  if (first != kNone && first == second) return false;
  move = {{match, place}};
  for (const int other : {first, second}) {
    if (other != kNone) move.push_back({other, {kOut, places_[other].host}});
  }
  if (place.host == places_[match].host) return true;
  for (const int other : pairing.matches) {
    if (other != match) move.push_back({other, {places_[other].round, 1 - places_[other].host}});
  }
  return pairing.reversal != Reversal::kNever;
}

}  // namespace satcore
