// The moves that exchange several games between two rounds, or between two teams.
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

// From one team of a game that has a new round: whatever stands in its way takes its old round,
// and so on. Returns the last game of a chain that comes back to the first.
int Proposals::follow_rounds(int game, int team, int reach, std::size_t limit) {
  const int first = game;
  while (true) {
    const int next = timetable_->game_near(team, move_->after(game).round, reach);
    if (next == first && game != first) return game;
    if (next == kNone || move_->has(next)) return kNone;
    if (move_->changes().size() >= limit) return kTooLong;
    move_->edit(next).round = (*timetable_)[game].round;
    team = timetable_->opponent(next, team);
    game = next;
  }
}

bool Proposals::round_chain(int game) {
  const int round = any_of(timetable_->stage_rounds(game));
  if (round == (*timetable_)[game].round) return false;
  const auto [host, guest] = timetable_->teams((*timetable_)[game]);
  const int reach = draw_reach();
  const std::size_t limit = draw_limit();
  move_->edit(game).round = round;
  const int last = follow_rounds(game, host, reach, limit);
  if (last == kTooLong) return false;
  if (last != kNone) {
    move_->edit(game).round = (*timetable_)[last].round;
  } else if (follow_rounds(game, guest, reach, limit) == kTooLong) {
    return false;
  }
  if (toss()) keep_sides();
  return true;
}

// The team's game trades its round and place with the other's against the same opponent.
bool Proposals::trade(int game, int team, int other) {
  const int pairing = timetable_->pairing_between(other, timetable_->opponent(game, team));
  if (pairing == kNone) return false;
  const Assignment& now = (*timetable_)[game];
  int chosen = kNone, candidates = 0;
  for (const int candidate : timetable_->games_of(pairing)) {
    if (move_->has(candidate) || !timetable_->may_take(candidate, now.round)) continue;
    if (random_->below(++candidates) == 0) chosen = candidate;
  }
  if (chosen == kNone) return false;
  Assignment& mine = move_->edit(game);
  Assignment& theirs = move_->edit(chosen);
  std::swap(mine.round, theirs.round);
  std::swap(mine.place, theirs.place);
  return true;
}

// The team has taken the round, so its own game there is traded in turn.
bool Proposals::follow_teams(int team, int other, int round, int reach, std::size_t limit) {
  while (round != kNone) {
    const int next = timetable_->game_near(team, round, reach);
    if (next == kNone || move_->has(next)) break;
    if (move_->changes().size() >= limit || !trade(next, team, other)) return false;
    round = move_->after(next).round;
  }
  return true;
}

bool Proposals::team_chain(int game) {
  const int team = timetable_->teams((*timetable_)[game])[random_->below(2)];
  const int other = draw_companion(team);
  if (other == team || !trade(game, team, other)) return false;
  const int reach = draw_reach();
  const std::size_t limit = draw_limit();
  if (!follow_teams(team, other, move_->after(game).round, reach, limit) ||
      !follow_teams(other, team, (*timetable_)[game].round, reach, limit)) {
    return false;
  }
  if (toss()) keep_sides();
  return true;
}

// Turns the moved games so that their teams host in the same rounds as before, where they can.
void Proposals::keep_sides() {
  const std::size_t moved = move_->changes().size();
  for (std::size_t index = 0; index < moved; ++index) {
    const Move::Change& change = move_->changes()[index];
    if (change.after.round == kNone) continue;
    const auto teams = timetable_->teams(change.after);
    int agreement = 0;
    for (const int side : {0, 1}) {
      const int old =
          timetable_->game_near(teams[side], change.after.round, Parameters::kReachInDays);
      if (old == kNone) continue;
      agreement += timetable_->teams((*timetable_)[old])[side] == teams[side] ? 1 : -1;
    }
    if (agreement < 0) move_->flip(change.game, *random_);
  }
}

bool Proposals::swap_rounds(int game) {
  const int division = timetable_->division_of(game);
  const bool any_order = timetable_->problem().divisions[division].replays_in_any_order;
  while (!any_order && timetable_->source(game) != kNone) game = timetable_->source(game);
  const int round = (*timetable_)[game].round;
  if (round == kNone) return false;
  const int other = any_of(timetable_->stage_rounds(game));
  if (other == round) return false;
  for (const int team : timetable_->members(division)) {
    for (const int from : {round, other}) {
      const int there = timetable_->game_at(team, from);
      if (there != kNone) move_->edit(there).round = round + other - from;
    }
  }
  if (any_order) move_->swap_replays({division, round, other});
  return true;
}

bool Proposals::swap_teams(int game) {
  const Problem& problem = timetable_->problem();
  const int team = timetable_->teams((*timetable_)[game])[random_->below(2)];
  const int other = draw_companion(team);
  if (other == team || !problem.divisions[problem.teams[team].division].symmetric) return false;
  const auto renamed = [&](int someone) {
    return someone == team || someone == other ? team + other - someone : someone;
  };
  for (const int end : {team, other}) {
    for (const auto& [opponent, pairing] : timetable_->pairings_of(end)) {
      const int traded = timetable_->pairing_between(renamed(end), renamed(opponent));
      if (traded == kNone) return false;
      for (const int game : timetable_->games_of(pairing)) {
        const int host = renamed(timetable_->teams((*timetable_)[game])[0]);
        Assignment& after = move_->edit(game);
        after.pairing = traded;
        after.host = problem.pairings[traded].teams[0] == host ? 0 : 1;
      }
    }
  }
  return true;
}

}  // namespace scheduler::timetable
