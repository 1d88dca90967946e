#include "timetable/move.hpp"

#include <algorithm>
#include <cstdlib>

namespace scheduler::timetable {

Move::Move(const Timetable& timetable)
    : timetable_(&timetable),
      indices_(timetable.assignments().size(), kNone),
      claims_(timetable.problem().players.size() * timetable.rounds()) {
  changes_.reserve(indices_.size());
}

void Move::clear() {
  for (const Change& change : changes_) indices_[change.match] = kNone;
  changes_.clear();
  replay_swap_.reset();
}

Assignment& Move::edit(int match) {
  if (!has(match)) {
    indices_[match] = static_cast<int>(changes_.size());
    changes_.push_back({match, (*timetable_)[match], (*timetable_)[match]});
  }
  return changes_[indices_[match]].after;
}

int Move::lead(int pairing) const {
  int lead = 0;
  for (const int match : timetable_->matches_of(pairing)) {
    if (after(match).pairing == pairing) lead += 1 - (2 * after(match).host);
  }
  return lead;
}

bool Move::flip(int match, Random& random) {
  const int pairing = after(match).pairing, host = after(match).host;
  const Ints& matches = timetable_->matches_of(pairing);
  const Hosting hosting = timetable_->problem().pairings[pairing].hosting;
  if (hosting == Hosting::kAlternating) {
    for (const int other : matches) edit(other).host = 1 - after(other).host;
    return true;
  }
  const int lead_after = lead(pairing) + (host == 0 ? -2 : 2);
  if (hosting == Hosting::kBalanced && std::abs(lead_after) <= 1) {
    edit(match).host = 1 - host;
    return true;
  }
  const std::size_t offset = random.below(matches.size());
  for (std::size_t index = 0; index < matches.size(); ++index) {
    const int other = matches[(index + offset) % matches.size()];
    if (after(other).host == host) continue;
    edit(other).host = host;
    edit(match).host = 1 - host;
    return true;
  }
  return false;
}

bool Move::carry_replays() {
  const auto strays = [&](const Change& change) {
    return timetable_->source(change.match) != kNone && change.after.round != change.before.round;
  };
  if (std::ranges::any_of(changes_, strays)) return false;
  const std::size_t drawn = changes_.size();
  for (std::size_t index = 0; index < drawn; ++index) {
    int match = changes_[index].match, round = changes_[index].after.round;
    if (timetable_->source(match) != kNone || round == changes_[index].before.round) continue;
    const int group = timetable_->group_of(match);
    while ((match = timetable_->problem().matches[match].replayed_by) != kNone) {
      if (round != kNone) round = timetable_->replay(group, round);
      edit(match).round = round;
    }
  }
  return true;
}

bool Move::is_legal(const Change& change) {
  const Assignment& after = change.after;
  const bool placed = change.before.round != kNone;
  if (placed && timetable_->problem().matches[change.match].fixed && after != change.before) {
    return false;
  }
  if (after.round == kNone) return true;
  if (!timetable_->may_take(change.match, after.round) || timetable_->places(after).empty()) {
    return false;
  }
  for (const int player : timetable_->players(after)) {
    const int there = timetable_->match_at(player, after.round);
    std::uint64_t& claim = claims_[timetable_->cell(player, after.round)];
    if ((there != kNone && !has(there)) || claim == number_) return false;
    claim = number_;
  }
  return true;
}

bool Move::complete() {
  if (changes_.empty() || (!replay_swap_ && !carry_replays())) return false;
  ++number_;
  return std::ranges::all_of(changes_, [&](const Change& change) { return is_legal(change); });
}

}  // namespace scheduler::timetable
