// Moves that exchange rounds along a chain of games, so that as many have a round as before.
#include <algorithm>

#include "tournament/parameters.hpp"
#include "tournament/tournament.hpp"

namespace scheduler {

bool Tournament::hosts(int game, int team) const {
  return teams_of(game)[places_[game].host] == team;
}

// The game that joins `to` to the same opponent as `game` joins `from`, and could take its round.
int Tournament::counterpart(int game, int from, int to, bool alike) const {
  const int pairing = pairing_between(to, opponent_of(game, from));
  int found = kNone;
  if (pairing == kNone) return found;
  for (const int other : pairings_[pairing].games) {
    if (moved_[other] == stamp_ || places_[other].round == kOut ||
        !may_take(other, places_[game].round))
      continue;
    if (found == kNone || (hosts(other, to) == hosts(game, from)) == alike) found = other;
  }
  return found;
}

bool Tournament::reassign(int game, int round, std::vector<Change>& move) {
  if (!may_take(game, round) || barred_[choice(game, {round, places_[game].host})] != 0)
    return false;
  moved_[game] = stamp_;
  move.push_back({game, {round, places_[game].host}});
  return true;
}

bool Tournament::propose(const MoveMix& mix, Random& random, std::vector<Change>& move) {
  if (places_.empty()) return false;
  move.clear();
  ++stamp_;
  const auto game = static_cast<int>(random.below(places_.size()));
  if (places_[game].round == kOut) return false;
  using Odds = AnnealerParameters;
  const int of_rounds = mix.round_swaps + mix.round_chains;
  const int of_teams = mix.team_swaps + mix.team_chains;
  int kind = static_cast<int>(random.below(mix.reversals + of_rounds + of_teams));
  if (kind < mix.reversals) return reverse_hosts(game, random, move) && is_open(move);
  kind -= mix.reversals;

  const std::uint32_t length = random.below(Odds::kChains);
  std::size_t longest = length < Odds::kShortChains ? Odds::kShortChain : mix.longest_chain;
  if (length == 0) longest = places_.size();
  if (kind < of_rounds) {
    const int round = some_open_round(game, random);
    if (round == places_[game].round) return false;
    if (kind < mix.round_swaps) return swap_rounds(game, round, move);
    return kempe_chain(game, round, longest, move);
  }
  kind -= of_rounds;

  const int from = teams_of(game)[random.below(2)];
  const int to = opponents_[from][random.below(opponents_[from].size())];
  if (kind < mix.team_swaps) {
    return left_out_.empty() && swap_teams(from, to, move) && is_open(move);
  }
  const bool alike = random.below(Odds::kUnlikeHostOdds) != 0;
  return exchange_opponents(game, from, to, alike, longest, move);
}

bool Tournament::reverse_hosts(int game, Random& random, std::vector<Change>& move) const {
  const Pairing& pairing = pairing_of(game);
  const auto reverse = [&](int chosen) {
    move.push_back({chosen, {places_[chosen].round, 1 - places_[chosen].host}});
  };
  if (pairing.reversal == Reversal::kNever) return false;
  if (pairing.reversal == Reversal::kTogether || pairing.games.size() <= 2) {
    std::ranges::for_each(pairing.games, reverse);
    return true;
  }
  const auto alike = [&](int other) { return places_[other].host == places_[game].host; };
  const int other = pairing.games[random.below(pairing.games.size())];
  reverse(game);
  if (!alike(other)) reverse(other);
  const auto sharing = static_cast<std::size_t>(std::ranges::count_if(pairing.games, alike));
  return !alike(other) || 2 * sharing > pairing.games.size();
}

// Swaps two rounds along the path or cycle that they form through the game.
bool Tournament::kempe_chain(int game, int round, std::size_t longest, std::vector<Change>& move) {
  const int both = round + places_[game].round;
  if (!reassign(game, round, move)) return false;
  for (int team : teams_of(game)) {
    for (int next = at(team, round); next != kNone && moved_[next] != stamp_;) {
      const int swapped = both - places_[next].round;
      if (move.size() == longest || !reassign(next, swapped, move)) return false;
      team = opponent_of(next, team);
      next = at(team, swapped);
    }
  }
  return true;
}

// The same for all chains of the two rounds that touch the game's opponents.
bool Tournament::swap_rounds(int game, int round, std::vector<Change>& move) {
  const int old_round = places_[game].round;
  if (!kempe_chain(game, round, places_.size(), move)) return false;
  for (const int team : opponents_[teams_of(game)[0]]) {
    for (const auto& [from, to] : {std::pair(old_round, round), std::pair(round, old_round)}) {
      const int next = at(team, from);
      if (next == kNone || moved_[next] == stamp_) continue;
      if (!kempe_chain(next, to, places_.size(), move)) return false;
    }
  }
  return true;
}

// Two teams trade the rounds in which they meet an opponent, then mend each clash the same way.
bool Tournament::exchange_opponents(int game, int from, int to, bool alike, std::size_t longest,
                                    std::vector<Change>& move) {
  const int start = places_[game].round;
  for (int pass = 0; pass < 2; ++pass) {
    while (game != kNone && moved_[game] != stamp_) {
      const int other = counterpart(game, from, to, alike);
      if (other == kNone || move.size() >= longest) return false;
      const int round = places_[other].round;
      if (!reassign(game, round, move) || !reassign(other, places_[game].round, move)) return false;
      game = at(from, round);
    }
    std::swap(from, to);
    game = at(from, start);
  }
  return true;
}

// Two teams trade places altogether, hosts included.
bool Tournament::swap_teams(int first, int second, std::vector<Change>& move) {
  for (const auto& [from, to] : {std::pair(first, second), std::pair(second, first)}) {
    for (int round = 0; round < rounds_; ++round) {
      const int game = at(from, round);
      if (game == kNone || (from == second && opponent_of(game, from) == first)) continue;
      const int other = opponent_of(game, from) == to ? game : counterpart(game, from, to, true);
      if (other == kNone || pairing_of(other).reversal == Reversal::kNever ||
          pairing_of(other).games.size() != pairing_of(game).games.size() ||
          pairing_of(other).reversal != pairing_of(game).reversal) {
        return false;
      }
      moved_[other] = stamp_;
      move.push_back({other, {round, (teams_of(other)[0] == to) == hosts(game, from) ? 0 : 1}});
    }
  }
  return true;
}

}  // namespace scheduler
