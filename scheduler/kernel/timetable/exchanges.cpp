// The moves that exchange several matches between two rounds, or between two players.
#include <utility>

#include "timetable/parameters.hpp"
#include "timetable/proposals.hpp"

namespace scheduler::timetable {
namespace {

constexpr int kTooLong = -2;

}  // namespace

int Proposals::draw_reach() {
  return random_->below(Parameters::kExactChainOdds) == 0 ? 0 : Parameters::kReachInDays;
}

std::size_t Proposals::draw_limit() {
  const bool unlimited = random_->below(Parameters::kLongChainOdds) == 0;
  return unlimited ? timetable_->assignments().size() : Parameters::kLongChain;
}

// From one player of a match that has a new round: whatever stands in its way takes its old round,
// and so on. Returns the last match of a chain that comes back to the first.
int Proposals::follow_rounds(int match, int player, int reach, std::size_t limit) {
  const int first = match;
  while (true) {
    const int next = timetable_->match_near(player, move_->after(match).round, reach);
    if (next == first && match != first) return match;
    if (next == kNone || move_->has(next)) return kNone;
    if (move_->changes().size() >= limit) return kTooLong;
    move_->edit(next).round = (*timetable_)[match].round;
    player = timetable_->opponent(next, player);
    match = next;
  }
}

bool Proposals::round_chain(int match) {
  const int round = any_of(timetable_->stage_rounds(match));
  if (round == (*timetable_)[match].round) return false;
  const auto [host, guest] = timetable_->players((*timetable_)[match]);
  const int reach = draw_reach();
  const std::size_t limit = draw_limit();
  move_->edit(match).round = round;
  const int last = follow_rounds(match, host, reach, limit);
  if (last == kTooLong) return false;
  if (last != kNone) {
    move_->edit(match).round = (*timetable_)[last].round;
  } else if (follow_rounds(match, guest, reach, limit) == kTooLong) {
    return false;
  }
  if (toss()) keep_sides();
  return true;
}

// The player's match trades its round and place with the other's against the same opponent.
bool Proposals::trade(int match, int player, int other) {
  const int pairing = timetable_->pairing_between(other, timetable_->opponent(match, player));
  if (pairing == kNone) return false;
  const Assignment& now = (*timetable_)[match];
  int chosen = kNone, candidates = 0;
  for (const int candidate : timetable_->matches_of(pairing)) {
    if (move_->has(candidate) || !timetable_->may_take(candidate, now.round)) continue;
    if (random_->below(++candidates) == 0) chosen = candidate;
  }
  if (chosen == kNone) return false;
  Assignment& mine = move_->edit(match);
  Assignment& theirs = move_->edit(chosen);
  std::swap(mine.round, theirs.round);
  std::swap(mine.place, theirs.place);
  return true;
}

// The player has taken the round, so its own match there is traded in turn.
bool Proposals::follow_players(int player, int other, int round, int reach, std::size_t limit) {
  while (round != kNone) {
    const int next = timetable_->match_near(player, round, reach);
    if (next == kNone || move_->has(next)) break;
    if (move_->changes().size() >= limit || !trade(next, player, other)) return false;
    round = move_->after(next).round;
  }
  return true;
}

bool Proposals::player_chain(int match) {
  const int player = timetable_->players((*timetable_)[match])[random_->below(2)];
  const int other = draw_companion(player);
  if (other == player || !trade(match, player, other)) return false;
  const int reach = draw_reach();
  const std::size_t limit = draw_limit();
  if (!follow_players(player, other, move_->after(match).round, reach, limit) ||
      !follow_players(other, player, (*timetable_)[match].round, reach, limit)) {
    return false;
  }
  if (toss()) keep_sides();
  return true;
}

// Turns the moved matches so that their players host in the same rounds as before, where they can.
void Proposals::keep_sides() {
  const std::size_t moved = move_->changes().size();
  for (std::size_t index = 0; index < moved; ++index) {
    const Move::Change& change = move_->changes()[index];
    if (change.after.round == kNone) continue;
    const auto players = timetable_->players(change.after);
    int agreement = 0;
    for (const int side : {0, 1}) {
      const int old =
          timetable_->match_near(players[side], change.after.round, Parameters::kReachInDays);
      if (old == kNone) continue;
      agreement += timetable_->players((*timetable_)[old])[side] == players[side] ? 1 : -1;
    }
    if (agreement < 0) move_->flip(change.match, *random_);
  }
}

bool Proposals::swap_rounds(int match) {
  const int group = timetable_->group_of(match);
  const bool any_order = timetable_->problem().groups[group].replays_in_any_order;
  while (!any_order && timetable_->source(match) != kNone) match = timetable_->source(match);
  const int round = (*timetable_)[match].round;
  if (round == kNone) return false;
  const int other = any_of(timetable_->stage_rounds(match));
  if (other == round) return false;
  for (const int player : timetable_->members(group)) {
    for (const int from : {round, other}) {
      const int there = timetable_->match_at(player, from);
      if (there != kNone) move_->edit(there).round = round + other - from;
    }
  }
  if (any_order) move_->swap_replays({group, round, other});
  return true;
}

bool Proposals::swap_players(int match) {
  const Problem& problem = timetable_->problem();
  const int player = timetable_->players((*timetable_)[match])[random_->below(2)];
  const int other = draw_companion(player);
  if (other == player || !problem.groups[problem.players[player].group].symmetric) return false;
  const auto renamed = [&](int someone) {
    return someone == player || someone == other ? player + other - someone : someone;
  };
  for (const int end : {player, other}) {
    for (const auto& [opponent, pairing] : timetable_->pairings_of(end)) {
      const int traded = timetable_->pairing_between(renamed(end), renamed(opponent));
      if (traded == kNone) return false;
      for (const int own : timetable_->matches_of(pairing)) {
        const int host = renamed(timetable_->players((*timetable_)[own])[0]);
        Assignment& after = move_->edit(own);
        after.pairing = traded;
        after.host = problem.pairings[traded].players[0] == host ? 0 : 1;
      }
    }
  }
  return true;
}

}  // namespace scheduler::timetable
