#include "timetable/timetable.hpp"

#include <algorithm>
#include <cstdlib>

namespace scheduler::timetable {

Timetable::Timetable(const Problem& problem)
    : problem_(&problem),
      rounds_(static_cast<int>(problem.days.size())),
      words_((rounds_ + kWordBits - 1) / kWordBits),
      at_(problem.teams.size() * rounds_, kNone),
      sources_(problem.games.size(), kNone),
      busy_(problem.teams.size() * words_),
      members_(problem.divisions.size()),
      games_of_(problem.pairings.size()),
      offered_(problem.offers.size() * rounds_),
      pairings_of_(problem.teams.size()),
      in_stage_(problem.stages.size() * rounds_) {
  for (int game = 0; game < std::ssize(problem.games); ++game) {
    const Game& given = problem.games[game];
    assignments_.push_back({given.start.pairing, given.start.host});
    games_of_[given.start.pairing].push_back(game);
    if (given.replayed_by != kNone) sources_[given.replayed_by] = game;
  }
  for (int team = 0; team < std::ssize(problem.teams); ++team) {
    members_[problem.teams[team].division].push_back(team);
  }
  for (const Division& division : problem.divisions) replays_.push_back(division.replay);
  for (int pairing = 0; pairing < std::ssize(problem.pairings); ++pairing) {
    const auto [first, second] = problem.pairings[pairing].teams;
    pairings_of_[first].emplace_back(second, pairing);
    pairings_of_[second].emplace_back(first, pairing);
  }
  for (int offer = 0; offer < std::ssize(problem.offers); ++offer) {
    for (const int place : problem.offers[offer]) {
      offered_[cell(offer, problem.rounds_of_places[place])].push_back(place);
    }
  }
  for (int stage = 0; stage < std::ssize(problem.stages); ++stage) {
    for (const int round : problem.stages[stage]) in_stage_[cell(stage, round)] = 1;
  }
}

int Timetable::game_near(int team, int round, int days) const {
  int nearest = game_at(team, round);
  if (nearest != kNone || days == 0) return nearest;
  const Ints& day = problem_->days;
  for (const int step : {-1, 1}) {
    for (int other = round + step; other >= 0 && other < rounds_; other += step) {
      const int distance = std::abs(day[other] - day[round]);
      if (distance > days) break;
      if (game_at(team, other) == kNone) continue;
      nearest = game_at(team, other);
      days = distance - 1;
      break;
    }
  }
  return nearest;
}

int Timetable::pairing_between(int team, int opponent) const {
  for (const auto& [other, pairing] : pairings_of_[team]) {
    if (other == opponent) return pairing;
  }
  return kNone;
}

int Timetable::settled_place(const Assignment& assignment) const {
  if (assignment.round == kNone) return kNone;
  const auto open = places(assignment);
  if (open.size() == 1) return open[0];
  return std::ranges::find(open, assignment.place) == open.end() ? kNone : assignment.place;
}

void Timetable::mark(const Assignment& assignment, int game) {
  if (assignment.round == kNone) return;
  for (const int team : problem_->pairings[assignment.pairing].teams) {
    at_[cell(team, assignment.round)] = game;
    busy_[word_of(team, assignment.round / kWordBits)] ^= bit_of(assignment.round);
  }
}

void Timetable::lift(int game) { mark(assignments_[game], kNone); }

void Timetable::put(int game, const Assignment& assignment) {
  assignments_[game] = assignment;
  mark(assignment, game);
}

void Timetable::note_new_pairing(int game, int before) {
  std::erase(games_of_[before], game);
  games_of_[assignments_[game].pairing].push_back(game);
}

void Timetable::swap_replays(int division, int round, int other) {
  Ints& replay = replays_[division];
  std::swap(replay[round], replay[other]);
  for (int& later : replay) {
    if (later == round || later == other) later = round + other - later;
  }
}

}  // namespace scheduler::timetable
