// Moves that exchange rounds along a chain of matches, so that as many have a round as before.
#include <algorithm>

#include "tournament/parameters.hpp"
#include "tournament/tournament.hpp"

namespace scheduler {

bool Tournament::hosts(int match, int player) const {
  return players_of(match)[places_[match].host] == player;
}

// The match that joins `to` to the same opponent as `match` joins `from`, and could take its round.
int Tournament::counterpart(int match, int from, int to, bool alike) const {
  const int pairing = pairing_between(to, opponent_of(match, from));
  int found = kNone;
  if (pairing == kNone) return found;
  for (const int other : pairings_[pairing].matches) {
    if (moved_[other] == stamp_ || places_[other].round == kOut ||
        !may_take(other, places_[match].round))
      continue;
    if (found == kNone || (hosts(other, to) == hosts(match, from)) == alike) found = other;
  }
  return found;
}

bool Tournament::reassign(int match, int round, std::vector<Change>& move) {
  if (!may_take(match, round) || barred_[choice(match, {round, places_[match].host})] != 0)
    return false;
  moved_[match] = stamp_;
  move.push_back({match, {round, places_[match].host}});
  return true;
}

bool Tournament::propose(const MoveMix& mix, Random& random, std::vector<Change>& move) {
  if (places_.empty()) return false;
  move.clear();
  ++stamp_;
  const auto match = static_cast<int>(random.below(places_.size()));
  if (places_[match].round == kOut) return false;
  using Odds = AnnealerParameters;
  const int of_rounds = mix.round_swaps + mix.round_chains;
  const int of_players = mix.player_swaps + mix.player_chains;
  int kind = static_cast<int>(random.below(mix.reversals + of_rounds + of_players));
  if (kind < mix.reversals) return reverse_hosts(match, random, move) && is_open(move);
  kind -= mix.reversals;

  const std::uint32_t length = random.below(Odds::kChains);
  std::size_t longest = length < Odds::kShortChains ? Odds::kShortChain : mix.longest_chain;
  if (length == 0) longest = places_.size();
  if (kind < of_rounds) {
    const int round = some_open_round(match, random);
    if (round == places_[match].round) return false;
    if (kind < mix.round_swaps) return swap_rounds(match, round, move);
    return kempe_chain(match, round, longest, move);
  }
  kind -= of_rounds;

  const int from = players_of(match)[random.below(2)];
  const int to = opponents_[from][random.below(opponents_[from].size())];
  if (kind < mix.player_swaps) {
    return left_out_.empty() && swap_players(from, to, move) && is_open(move);
  }
  const bool alike = random.below(Odds::kUnlikeHostOdds) != 0;
  return exchange_opponents(match, from, to, alike, longest, move);
}

bool Tournament::reverse_hosts(int match, Random& random, std::vector<Change>& move) const {
  const Pairing& pairing = pairing_of(match);
  const auto reverse = [&](int chosen) {
    move.push_back({chosen, {places_[chosen].round, 1 - places_[chosen].host}});
  };
  if (pairing.reversal == Reversal::kNever) return false;
  if (pairing.reversal == Reversal::kTogether || pairing.matches.size() <= 2) {
    std::ranges::for_each(pairing.matches, reverse);
    return true;
  }
  const auto alike = [&](int other) { return places_[other].host == places_[match].host; };
  const int other = pairing.matches[random.below(pairing.matches.size())];
  reverse(match);
  if (!alike(other)) reverse(other);
  const auto sharing = static_cast<std::size_t>(std::ranges::count_if(pairing.matches, alike));
  return !alike(other) || 2 * sharing > pairing.matches.size();
}

// Swaps two rounds along the path or cycle that they form through the match.
bool Tournament::kempe_chain(int match, int round, std::size_t longest, std::vector<Change>& move) {
  const int both = round + places_[match].round;
  if (!reassign(match, round, move)) return false;
  for (int player : players_of(match)) {
    for (int next = at(player, round); next != kNone && moved_[next] != stamp_;) {
      const int swapped = both - places_[next].round;
      if (move.size() == longest || !reassign(next, swapped, move)) return false;
      player = opponent_of(next, player);
      next = at(player, swapped);
    }
  }
  return true;
}

// The same for all chains of the two rounds that touch the match's opponents.
bool Tournament::swap_rounds(int match, int round, std::vector<Change>& move) {
  const int own = places_[match].round;
  if (!kempe_chain(match, round, places_.size(), move)) return false;
  for (const int player : opponents_[players_of(match)[0]]) {
    for (const auto& [from, to] : {std::pair(own, round), std::pair(round, own)}) {
      const int next = at(player, from);
      if (next == kNone || moved_[next] == stamp_) continue;
      if (!kempe_chain(next, to, places_.size(), move)) return false;
    }
  }
  return true;
}

// Two players trade the rounds in which they meet an opponent, then mend each clash the same way.
bool Tournament::exchange_opponents(int match, int from, int to, bool alike, std::size_t longest,
                                    std::vector<Change>& move) {
  const int start = places_[match].round;
  for (int pass = 0; pass < 2; ++pass) {
    while (match != kNone && moved_[match] != stamp_) {
      const int other = counterpart(match, from, to, alike);
      if (other == kNone || move.size() >= longest) return false;
      const int round = places_[other].round;
      if (!reassign(match, round, move) || !reassign(other, places_[match].round, move))
        return false;
      match = at(from, round);
    }
    std::swap(from, to);
    match = at(from, start);
  }
  return true;
}

// Two players trade places altogether, hosts included.
bool Tournament::swap_players(int first, int second, std::vector<Change>& move) {
  for (const auto& [from, to] : {std::pair(first, second), std::pair(second, first)}) {
    for (int round = 0; round < rounds_; ++round) {
      const int match = at(from, round);
      if (match == kNone || (from == second && opponent_of(match, from) == first)) continue;
      const int other = opponent_of(match, from) == to ? match : counterpart(match, from, to, true);
      if (other == kNone || pairing_of(other).reversal == Reversal::kNever ||
          pairing_of(other).matches.size() != pairing_of(match).matches.size() ||
          pairing_of(other).reversal != pairing_of(match).reversal) {
        return false;
      }
      moved_[other] = stamp_;
      move.push_back({other, {round, (players_of(other)[0] == to) == hosts(match, from) ? 0 : 1}});
    }
  }
  return true;
}

}  // namespace scheduler
