// The moves of single matches, and of hosts.
#include "timetable/proposals.hpp"

#include <algorithm>
#include <cstdlib>

#include "timetable/parameters.hpp"

namespace scheduler::timetable {

bool Proposals::propose(Kind kind, int match) {
  move_->clear();
  return draw(kind, match) && move_->complete();
}

bool Proposals::draw(Kind kind, int match) {
  if (kind == kOtherPlace) return relocate(match, (*timetable_)[match].round);
  if (kind == kRoundSwap) return swap_rounds(match);
  while (timetable_->source(match) != kNone) match = timetable_->source(match);
  if (kind == kInsertion) return insert(match);
  if ((*timetable_)[match].round == kNone) return false;
  switch (kind) {
    case kOtherRound: return shift(match);
    case kRoundChain: return round_chain(match);
    case kPlayerChain: return player_chain(match);
    case kFlip: return move_->flip(match, *random_);
    case kHostCycle: return host_cycle(match);
    case kRewire: return rewire(match);
    default: return swap_players(match);
  }
}

int Proposals::draw_companion(int player) {
  return any_of(timetable_->members(timetable_->problem().players[player].group));
}

bool Proposals::relocate(int match, int round) {
  const Assignment& now = (*timetable_)[match];
  const auto places = timetable_->places({now.pairing, now.host, round});
  if (places.empty()) return false;
  const int place = places[random_->below(places.size())];
  if (place == now.place) return false;
  move_->edit(match) = {now.pairing, now.host, round, place};
  const int holder = tallies_->holder(place);
  if (holder == kNone || holder == match || (*timetable_)[holder].round == kNone) return true;
  // A holder that cannot make way stays, and the place is overfull until something else gives.
  if (!timetable_->may_take(holder, now.round)) return true;
  for (const int player : timetable_->players((*timetable_)[holder])) {
    const int there = timetable_->match_at(player, now.round);
    if (there != kNone && there != match && there != holder) return true;
  }
  Assignment& displaced = move_->edit(holder);
  displaced.round = now.round;
  displaced.place = now.place;
  return true;
}

bool Proposals::shift(int match) {
  const auto [host, guest] = timetable_->players((*timetable_)[match]);
  for (int tries = 0; tries < Parameters::kRoundsCompared; ++tries) {
    // Near rounds are the likeliest to suit, since they keep the order of the players' matches.
    int round = (*timetable_)[match].round + static_cast<int>(random_->below(5)) - 2;
    if (toss()) round = any_of(timetable_->stage_rounds(match));
    if (round < 0 || round >= timetable_->rounds()) continue;
    if (timetable_->match_at(host, round) == kNone && timetable_->match_at(guest, round) == kNone) {
      return relocate(match, round);
    }
  }
  return false;
}

bool Proposals::insert(int match) {
  if (timetable_->stage_rounds(match).empty()) return false;
  const Assignment& now = (*timetable_)[match];
  const auto players = timetable_->players(now);
  int best = kNone, fewest = 3;
  for (int tries = 0; tries < Parameters::kRoundsCompared; ++tries) {
    const int round = any_of(timetable_->stage_rounds(match));
    int busy = 0;
    for (const int player : players) {
      busy += static_cast<int>(timetable_->match_at(player, round) != kNone);
    }
    if (round != now.round && busy < fewest) {
      best = round;
      fewest = busy;
    }
  }
  if (best == kNone) return false;
  for (const int player : players) {
    const int there = timetable_->match_at(player, best);
    if (there != kNone) move_->edit(there).round = kNone;
  }
  move_->edit(match).round = best;
  if (random_->below(Parameters::kFlippedInsertionOdds) == 0) move_->flip(match, *random_);
  return true;
}

bool Proposals::host_cycle(int match) {
  auto [start, player] = timetable_->players((*timetable_)[match]);
  if (!move_->flip(match, *random_)) return false;
  // `player` now hosts once more, and passes that on, until it is back with `start`.
  for (int length = 1; length < Parameters::kLongestHostCycle; ++length) {
    int chosen = kNone, candidates = 0;
    bool closes = false;
    timetable_->for_each_match(player, [&](int other) {
      const auto [host, guest] = timetable_->players((*timetable_)[other]);
      if (closes || host != player || move_->has(other)) return;
      closes = guest == start;
      if (closes || random_->below(++candidates) == 0) chosen = other;
    });
    if (chosen == kNone || !move_->flip(chosen, *random_)) return false;
    if (closes) return true;
    player = timetable_->opponent(chosen, player);
  }
  return false;
}

bool Proposals::may_leave(int match) const {
  const Assignment& now = (*timetable_)[match];
  const Pairing& pairing = timetable_->problem().pairings[now.pairing];
  const int lead_after = move_->lead(now.pairing) - 1 + (2 * now.host);
  return pairing.optional_stage == timetable_->problem().matches[match].stage &&
         std::ssize(timetable_->matches_of(now.pairing)) > pairing.least &&
         std::abs(lead_after) <= 1;
}

// The host gives way if the new pairing's other matches leave no choice.
bool Proposals::join(int match, int host, int guest) {
  const int index = timetable_->pairing_between(host, guest);
  if (index == kNone) return false;
  const Problem& problem = timetable_->problem();
  const Pairing& pairing = problem.pairings[index];
  const Ints& matches = timetable_->matches_of(index);
  if (pairing.optional_stage != problem.matches[match].stage ||
      std::ssize(matches) >= pairing.most) {
    return false;
  }
  int end = pairing.players[0] == host ? 0 : 1;
  if (const int lead = move_->lead(index); lead != 0) {
    end = lead > 0 ? 1 : 0;
  } else if (pairing.hosting == Hosting::kAlternating && !matches.empty()) {
    const auto stage_of = [&](int other) { return problem.matches[other].stage; };
    end = 1 - (*timetable_)[std::ranges::max(matches, {}, stage_of)].host;
  }
  Assignment& after = move_->edit(match);
  after.pairing = index;
  after.host = end;
  return true;
}

bool Proposals::rewire(int match) {
  if (!may_leave(match)) return false;
  const auto [host, guest] = timetable_->players((*timetable_)[match]);
  const int round = toss() ? (*timetable_)[match].round : any_of(timetable_->stage_rounds(match));
  const int other = timetable_->match_near(draw_companion(host), round, draw_reach());
  if (other == kNone || !may_leave(other)) return false;
  auto [second_host, second_guest] = timetable_->players((*timetable_)[other]);
  if (toss()) std::swap(second_host, second_guest);
  for (const int player : {second_host, second_guest}) {
    if (player == host || player == guest) return false;
  }
  // Each player keeps its number of matches in the stage, so both must be of one stage.
  const std::vector<Match>& matches = timetable_->problem().matches;
  if (matches[match].stage != matches[other].stage) return false;
  return join(match, host, second_guest) && join(other, second_host, guest);
}

}  // namespace scheduler::timetable
