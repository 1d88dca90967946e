#include "timetable/move.hpp"

#include <algorithm>
#include <cstdlib>

namespace scheduler::timetable {

Move::Move(const Timetable& timetable)
    : timetable_(&timetable),
      indices_(timetable.assignments().size(), kNone),
      claims_(timetable.problem().teams.size() * timetable.rounds()) {
  changes_.reserve(indices_.size());
}

void Move::clear() {
  for (const Change& change : changes_) indices_[change.game] = kNone;
  changes_.clear();
  replay_swap_.reset();
}

Assignment& Move::edit(int game) {
  if (!has(game)) {
    indices_[game] = static_cast<int>(changes_.size());
    changes_.push_back({game, (*timetable_)[game], (*timetable_)[game]});
  }
  return changes_[indices_[game]].after;
}

int Move::lead(int pairing) const {
  int lead = 0;
  for (const int game : timetable_->games_of(pairing)) {
    if (after(game).pairing == pairing) lead += 1 - (2 * after(game).host);
  }
  return lead;
}

bool Move::flip(int game, Random& random) {
  const int pairing = after(game).pairing, host = after(game).host;
  const Ints& games = timetable_->games_of(pairing);
  const Hosting hosting = timetable_->problem().pairings[pairing].hosting;
  if (hosting == Hosting::kAlternating) {
    for (const int other : games) edit(other).host = 1 - after(other).host;
    return true;
  }
  const int lead_after = lead(pairing) + (host == 0 ? -2 : 2);
  if (hosting == Hosting::kBalanced && std::abs(lead_after) <= 1) {
    edit(game).host = 1 - host;
    return true;
  }
  const std::size_t offset = random.below(games.size());
  for (std::size_t index = 0; index < games.size(); ++index) {
    const int other = games[(index + offset) % games.size()];
    if (after(other).host == host) continue;
    edit(other).host = host;
    edit(game).host = 1 - host;
    return true;
  }
  return false;
}

bool Move::carry_replays() {
  const auto strays = [&](const Change& change) {
    return timetable_->source(change.game) != kNone && change.after.round != change.before.round;
  };
  if (std::ranges::any_of(changes_, strays)) return false;
  const std::size_t drawn = changes_.size();
  for (std::size_t index = 0; index < drawn; ++index) {
    int game = changes_[index].game, round = changes_[index].after.round;
    if (timetable_->source(game) != kNone || round == changes_[index].before.round) continue;
    const int division = timetable_->division_of(game);
    while ((game = timetable_->problem().games[game].replayed_by) != kNone) {
      if (round != kNone) round = timetable_->replay(division, round);
      edit(game).round = round;
    }
  }
  return true;
}

bool Move::is_legal(const Change& change) {
  const Assignment& after = change.after;
  const bool placed = change.before.round != kNone;
  if (placed && timetable_->problem().games[change.game].fixed && after != change.before) {
    return false;
  }
  if (after.round == kNone) return true;
  if (!timetable_->may_take(change.game, after.round) || timetable_->places(after).empty()) {
    return false;
  }
  for (const int team : timetable_->teams(after)) {
    const int there = timetable_->game_at(team, after.round);
    std::uint64_t& claim = claims_[timetable_->cell(team, after.round)];
    if ((there != kNone && !has(there)) || claim == number_) return false;
    claim = number_;
  }
  return true;
}

bool Move::is_legal() {
  ++number_;
  return std::ranges::all_of(changes_, [&](const Change& change) { return is_legal(change); });
}

}  // namespace scheduler::timetable
