#include "timetable/sequences.hpp"

#include <algorithm>
#include <cstdlib>

namespace scheduler::timetable {
namespace {

constexpr unsigned kHosting = 1, kVisiting = 2;

Flags flags_of(const Ints& members, std::size_t size) {
  Flags flags(size);
  for (const int member : members) flags[member] = 1;
  return flags;
}

}  // namespace

Sequences::Sequences(const Timetable& timetable, Rows& rows)
    : timetable_(&timetable),
      rows_(&rows),
      teams_(timetable.problem().teams.size()),
      steps_(timetable.rounds()),
      hosted_so_far_(timetable.rounds() + 1),
      selected_so_far_(timetable.rounds() + 1),
      last_met_(teams_.size(), kNone) {
  const Problem& problem = timetable.problem();
  for (const Stretch& stretch : problem.stretches) {
    Sets& flags = sets_.emplace_back();
    if (stretch.axis != kNone) {
      flags.values = flags_of(stretch.values, problem.rounds_of_places.size());
    }
    if (!stretch.last_rounds.empty()) {
      flags.last_rounds = flags_of(stretch.last_rounds, problem.days.size());
    }
  }
  for (const auto& [team, pattern, row] : problem.stretch_measures) {
    teams_[team].stretches.push_back({pattern, row});
    if (problem.stretches[pattern].axis != kNone) teams_[team].reads_places = true;
  }
  for (const auto& [team, pattern, row] : problem.spacing_measures) {
    teams_[team].spacings.push_back({pattern, row});
  }
}

void Sequences::read(int team) {
  int length = 0;
  timetable_->for_each_game(team, [&](int game) {
    const Assignment& assignment = (*timetable_)[game];
    const auto [host, guest] = timetable_->teams(assignment);
    const int opponent = host + guest - team;
    steps_[length] = {opponent, assignment.round, assignment.place, last_met_[opponent]};
    hosted_so_far_[length + 1] = hosted_so_far_[length] + static_cast<int>(host == team);
    last_met_[opponent] = length++;
  });
  length_ = length;
  for (int index = 0; index < length; ++index) last_met_[steps_[index].opponent] = kNone;
}

int Sequences::deviation_of(int pattern) {
  const Problem& problem = timetable_->problem();
  const Stretch& stretch = problem.stretches[pattern];
  const Sets& flags = sets_[pattern];
  const auto sides = static_cast<unsigned>(stretch.selection.sides);
  const int* so_far = hosted_so_far_.data();
  if (sides != kHosting || stretch.selection.opponents != 0 || stretch.axis != kNone ||
      stretch.length == 0) {
    const auto& opponents = problem.opponent_sets[stretch.selection.opponents];
    for (int index = 0; index < length_; ++index) {
      const Step& step = steps_[index];
      const unsigned side = hosts(index) ? kHosting : kVisiting;
      const bool there =
          stretch.axis == kNone || flags.values[problem.axes[stretch.axis][step.place]] != 0;
      const bool counts = there && (sides & side) != 0 && opponents[step.opponent] != 0;
      selected_so_far_[index + 1] = selected_so_far_[index] + static_cast<int>(counts);
    }
    so_far = selected_so_far_.data();
  }
  if (stretch.length == 0) return deviation_of_trips(pattern);
  const int length = stretch.length, low = stretch.low, high = stretch.high;
  const auto outside = [&](int end) {
    const int count = so_far[end] - so_far[end - length];
    return std::max(0, low - count) + std::max(0, count - high);
  };
  int deviation = 0;
  if (flags.last_rounds.empty()) {
    for (int end = length; end <= length_; ++end) deviation += outside(end);
    return deviation;
  }
  for (int end = length; end <= length_; ++end) {
    deviation += flags.last_rounds[steps_[end - 1].round] * outside(end);
  }
  return deviation;
}

// A game outside the stretch's rounds is passed over, and so does not end a trip.
int Sequences::deviation_of_trips(int pattern) const {
  const Stretch& stretch = timetable_->problem().stretches[pattern];
  const Flags& rounds = sets_[pattern].last_rounds;
  int deviation = 0, games = 0, selected = 0;
  for (int index = 0; index <= length_; ++index) {
    if (index < length_ && !rounds.empty() && rounds[steps_[index].round] == 0) continue;
    if (index < length_ && !hosts(index)) {
      ++games;
      selected += selected_so_far_[index + 1] - selected_so_far_[index];
      continue;
    }
    if (games > 1) deviation += std::max({0, stretch.low - selected, selected - stretch.high});
    games = selected = 0;
  }
  return deviation;
}

int Sequences::price_of(const Spacing& spacing, int team) const {
  const auto& opponents = timetable_->problem().opponent_sets[spacing.opponents];
  const Ints& positions = spacing.positions;
  int price = 0;
  for (int index = 0; index < length_; ++index) {
    const Step& step = steps_[index];
    if (step.previous == kNone) continue;
    int distance = index - step.previous;
    if (!positions.empty()) {
      distance = std::abs(positions[step.round] - positions[steps_[step.previous].round]);
    }
    const bool is_near = distance < std::ssize(spacing.prices);
    if (!(is_near || spacing.same_host) || opponents[step.opponent] == 0) continue;
    if (!spacing.from_both_ends && step.opponent < team) continue;
    price += spacing.same_host ? static_cast<int>(hosts(index) == hosts(step.previous))
                               : spacing.prices[distance];
  }
  return price;
}

void Sequences::record(Reading& reading, int value, int witness) {
  if (value == reading.value) return;
  rows_->add(reading.row, value - reading.value, witness);
  rows_->write(reading.value, value);
}

void Sequences::measure(int team, int witness) {
  Readings& readings = teams_[team];
  const auto count = std::ssize(readings.stretches) + std::ssize(readings.spacings);
  if (count == 0) return;
  read(team);
  // A step of a measure takes about a quarter as long as an addition to a row.
  work_ += length_ * (count + 2) / 4;
  for (Reading& reading : readings.stretches) {
    record(reading, deviation_of(reading.pattern), witness);
  }
  for (Reading& reading : readings.spacings) {
    record(reading, price_of(timetable_->problem().spacings[reading.pattern], team), witness);
  }
}

}  // namespace scheduler::timetable
