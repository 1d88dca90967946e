#include "timetable/timetable.hpp"

#include <algorithm>
#include <cstdlib>

namespace scheduler::timetable {

Timetable::Timetable(const Problem& problem)
    : problem_(&problem),
      rounds_(static_cast<int>(problem.days.size())),
      words_((rounds_ + kWordBits - 1) / kWordBits),
      at_(problem.players.size() * rounds_, kNone),
      sources_(problem.matches.size(), kNone),
      busy_(problem.players.size() * words_),
      members_(problem.groups.size()),
      matches_of_(problem.pairings.size()),
      offered_(problem.offers.size() * rounds_),
      offers_of_place_(problem.rounds_of_places.size()),
      pairings_of_(problem.players.size()),
      in_stage_(problem.stages.size() * rounds_) {
  for (int match = 0; match < std::ssize(problem.matches); ++match) {
    const Match& given = problem.matches[match];
    assignments_.push_back({given.start.pairing, given.start.host});
    matches_of_[given.start.pairing].push_back(match);
    if (given.replayed_by != kNone) sources_[given.replayed_by] = match;
  }
  for (int player = 0; player < std::ssize(problem.players); ++player) {
    members_[problem.players[player].group].push_back(player);
  }
  for (const Group& group : problem.groups) replays_.push_back(group.replay);
  for (int pairing = 0; pairing < std::ssize(problem.pairings); ++pairing) {
    const auto [first, second] = problem.pairings[pairing].players;
    pairings_of_[first].emplace_back(second, pairing);
    pairings_of_[second].emplace_back(first, pairing);
  }
  for (int offer = 0; offer < std::ssize(problem.offers); ++offer) {
    for (const int place : problem.offers[offer]) {
      offered_[cell(offer, problem.rounds_of_places[place])].push_back(place);
      offers_of_place_[place].push_back(offer);
    }
  }
  for (int stage = 0; stage < std::ssize(problem.stages); ++stage) {
    for (const int round : problem.stages[stage]) in_stage_[cell(stage, round)] = 1;
  }
}

int Timetable::match_near(int player, int round, int days) const {
  int nearest = match_at(player, round);
  if (nearest != kNone || days == 0) return nearest;
  const Ints& day = problem_->days;
  for (const int step : {-1, 1}) {
    for (int other = round + step; other >= 0 && other < rounds_; other += step) {
      const int distance = std::abs(day[other] - day[round]);
      if (distance > days) break;
      if (match_at(player, other) == kNone) continue;
      nearest = match_at(player, other);
      days = distance - 1;
      break;
    }
  }
  return nearest;
}

int Timetable::pairing_between(int player, int opponent) const {
  for (const auto& [other, pairing] : pairings_of_[player]) {
    if (other == opponent) return pairing;
  }
  return kNone;
}

bool Timetable::has_usable_place(const Assignment& assignment) const {
  const int place = assignment.place;
  if (place == kNone || problem_->rounds_of_places[place] != assignment.round) return false;
  return std::ranges::binary_search(offers_of_place_[place], offer(assignment));
}

void Timetable::mark(const Assignment& assignment, int match) {
  if (assignment.round == kNone) return;
  const auto bit = std::uint64_t{1} << static_cast<unsigned>(assignment.round % kWordBits);
  for (const int player : problem_->pairings[assignment.pairing].players) {
    at_[cell(player, assignment.round)] = match;
    busy_[word_of(player, assignment.round / kWordBits)] ^= bit;
  }
}

void Timetable::lift(int match) { mark(assignments_[match], kNone); }

void Timetable::put(int match, const Assignment& assignment) {
  assignments_[match] = assignment;
  mark(assignment, match);
}

void Timetable::note_new_pairing(int match, int before) {
  std::erase(matches_of_[before], match);
  matches_of_[assignments_[match].pairing].push_back(match);
}

void Timetable::swap_replays(int group, int round, int other) {
  Ints& replay = replays_[group];
  std::swap(replay[round], replay[other]);
  for (int& later : replay) {
    if (later == round || later == other) later = round + other - later;
  }
}

}  // namespace scheduler::timetable
