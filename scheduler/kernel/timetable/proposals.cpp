// The moves of single games, and of hosts.
#include "timetable/proposals.hpp"

#include <algorithm>
#include <cstdlib>

#include "timetable/parameters.hpp"

namespace scheduler::timetable {

Proposals::Proposals(const Timetable& timetable, const Pricing& pricing, const Gaps& gaps,
                     Move& move, Random& random)
    : timetable_(&timetable), pricing_(&pricing), gaps_(&gaps), move_(&move), random_(&random) {
  if (pricing.itineraries().has_tours()) find_open_rounds();
}

bool Proposals::propose(Kind kind, int game) {
  move_->clear();
  return draw(kind, game) && move_->complete();
}

bool Proposals::draw(Kind kind, int game) {
  if (kind == kOtherPlace) return relocate(game, (*timetable_)[game].round);
  if (kind == kRoundSwap) return swap_rounds(game);
  while (timetable_->source(game) != kNone) game = timetable_->source(game);
  if (kind == kInsertion) return insert(game);
  if ((*timetable_)[game].round == kNone) return false;
  switch (kind) {
    case kOtherRound: return shift(game);
    case kRoundChain: return round_chain(game);
    case kTeamChain: return team_chain(game);
    case kFlip: return move_->flip(game, *random_);
    case kHostCycle: return host_cycle(game);
    case kRewire: return rewire(game);
    case kDisplacement: return displace(game);
    case kTripShift: return shift_trip(game);
    case kEjection: move_->edit(game).round = kNone; return true;
    default: return swap_teams(game);
  }
}

int Proposals::draw_companion(int team) {
  return any_of(timetable_->members(timetable_->problem().teams[team].division));
}

bool Proposals::relocate(int game, int round) {
  const Assignment& now = (*timetable_)[game];
  const auto places = timetable_->places({now.pairing, now.host, round});
  if (places.empty()) return false;
  const int place = places[random_->below(places.size())];
  if (place == now.place) return false;
  move_->edit(game) = {now.pairing, now.host, round, place};
  const int holder = pricing_->tallies().holder(place);
  if (holder == kNone || holder == game || (*timetable_)[holder].round == kNone) return true;
  // A holder that cannot make way stays, and the place is overfull until something else gives.
  if (!timetable_->may_take(holder, now.round)) return true;
  for (const int team : timetable_->teams((*timetable_)[holder])) {
    const int there = timetable_->game_at(team, now.round);
    if (there != kNone && there != game && there != holder) return true;
  }
  Assignment& displaced = move_->edit(holder);
  displaced.round = now.round;
  displaced.place = now.place;
  return true;
}

bool Proposals::shift(int game) {
  const auto [host, guest] = timetable_->teams((*timetable_)[game]);
  for (int tries = 0; tries < Parameters::kRoundsCompared; ++tries) {
    // Near rounds are the likeliest to suit, since they keep the order of the teams' games.
    int round = (*timetable_)[game].round + static_cast<int>(random_->below(5)) - 2;
    if (toss()) round = any_of(timetable_->stage_rounds(game));
    if (round < 0 || round >= timetable_->rounds()) continue;
    if (timetable_->game_at(host, round) == kNone && timetable_->game_at(guest, round) == kNone) {
      return relocate(game, round);
    }
  }
  return false;
}

bool Proposals::insert(int game) {
  if (timetable_->stage_rounds(game).empty()) return false;
  const Assignment& now = (*timetable_)[game];
  const auto teams = timetable_->teams(now);
  int best = kNone, fewest = 3;
  for (int tries = 0; tries < Parameters::kRoundsCompared; ++tries) {
    const int round = any_of(timetable_->stage_rounds(game));
    int busy = 0;
    for (const int team : teams) {
      busy += static_cast<int>(timetable_->game_at(team, round) != kNone);
    }
    if (round != now.round && busy < fewest) {
      best = round;
      fewest = busy;
    }
  }
  if (best == kNone) return false;
  for (const int team : teams) {
    const int there = timetable_->game_at(team, best);
    if (there != kNone) move_->edit(there).round = kNone;
  }
  move_->edit(game).round = best;
  if (random_->below(Parameters::kFlippedInsertionOdds) == 0) move_->flip(game, *random_);
  return true;
}

bool Proposals::host_cycle(int game) {
  auto [start, team] = timetable_->teams((*timetable_)[game]);
  if (!move_->flip(game, *random_)) return false;
  // `team` now hosts once more, and passes that on, until it is back with `start`.
  for (int length = 1; length < Parameters::kLongestHostCycle; ++length) {
    int chosen = kNone, candidates = 0;
    bool closes = false;
    timetable_->for_each_game(team, [&](int other) {
      const auto [host, guest] = timetable_->teams((*timetable_)[other]);
      if (closes || host != team || move_->has(other)) return;
      closes = guest == start;
      if (closes || random_->below(++candidates) == 0) chosen = other;
    });
    if (chosen == kNone || !move_->flip(chosen, *random_)) return false;
    if (closes) return true;
    team = timetable_->opponent(chosen, team);
  }
  return false;
}

bool Proposals::may_leave(int game) const {
  const Assignment& now = (*timetable_)[game];
  const Pairing& pairing = timetable_->problem().pairings[now.pairing];
  const int lead_after = move_->lead(now.pairing) - 1 + (2 * now.host);
  return pairing.optional_stage == timetable_->problem().games[game].stage &&
         std::ssize(timetable_->games_of(now.pairing)) > pairing.least && std::abs(lead_after) <= 1;
}

// The host gives way if the new pairing's other games leave no choice.
bool Proposals::join(int game, int host, int guest) {
  const int index = timetable_->pairing_between(host, guest);
  if (index == kNone) return false;
  const Problem& problem = timetable_->problem();
  const Pairing& pairing = problem.pairings[index];
  const Ints& games = timetable_->games_of(index);
  if (pairing.optional_stage != problem.games[game].stage || std::ssize(games) >= pairing.most) {
    return false;
  }
  int end = pairing.teams[0] == host ? 0 : 1;
  if (const int lead = move_->lead(index); lead != 0) {
    end = lead > 0 ? 1 : 0;
  } else if (pairing.hosting == Hosting::kAlternating && !games.empty()) {
    const auto stage_of = [&](int other) { return problem.games[other].stage; };
    end = 1 - (*timetable_)[std::ranges::max(games, {}, stage_of)].host;
  }
  Assignment& after = move_->edit(game);
  after.pairing = index;
  after.host = end;
  return true;
}

bool Proposals::rewire(int game) {
  if (!may_leave(game)) return false;
  const auto [host, guest] = timetable_->teams((*timetable_)[game]);
  const int round = toss() ? (*timetable_)[game].round : any_of(timetable_->stage_rounds(game));
  const int other = timetable_->game_near(draw_companion(host), round, draw_reach());
  if (other == kNone || !may_leave(other)) return false;
  auto [second_host, second_guest] = timetable_->teams((*timetable_)[other]);
  if (toss()) std::swap(second_host, second_guest);
  for (const int team : {second_host, second_guest}) {
    if (team == host || team == guest) return false;
  }
  // Each team keeps its number of games in the stage, so both must be of one stage.
  const std::vector<Game>& games = timetable_->problem().games;
  if (games[game].stage != games[other].stage) return false;
  return join(game, host, second_guest) && join(other, second_host, guest);
}

}  // namespace scheduler::timetable
