#include "timetable/sequences.hpp"

#include <algorithm>
#include <cstdlib>

namespace scheduler::timetable {
namespace {

constexpr unsigned kHosting = 1, kVisiting = 2;

std::vector<std::uint8_t> flags_of(const Ints& members, std::size_t size) {
  std::vector<std::uint8_t> flags(size);
  for (const int member : members) flags[member] = 1;
  return flags;
}

}  // namespace

Sequences::Sequences(const Timetable& timetable, Rows& rows)
    : timetable_(&timetable),
      rows_(&rows),
      players_(timetable.problem().players.size()),
      steps_(timetable.rounds()),
      hosted_so_far_(timetable.rounds() + 1),
      selected_so_far_(timetable.rounds() + 1),
      last_met_(players_.size(), kNone) {
  const Problem& problem = timetable.problem();
  for (const Stretch& stretch : problem.stretches) {
    Flags& flags = flags_.emplace_back();
    if (stretch.axis != kNone) {
      flags.values = flags_of(stretch.values, problem.rounds_of_places.size());
    }
    if (!stretch.last_rounds.empty()) {
      flags.last_rounds = flags_of(stretch.last_rounds, problem.days.size());
    }
  }
  for (const auto& [player, pattern, row] : problem.stretch_measures) {
    players_[player].stretches.push_back({pattern, row});
    if (problem.stretches[pattern].axis != kNone) players_[player].reads_places = true;
  }
  for (const auto& [player, pattern, row] : problem.spacing_measures) {
    players_[player].spacings.push_back({pattern, row});
  }
}

void Sequences::read(int player) {
  int length = 0;
  timetable_->for_each_match(player, [&](int match) {
    const Assignment& assignment = (*timetable_)[match];
    const auto [host, guest] = timetable_->players(assignment);
    const int opponent = host + guest - player;
    steps_[length] = {opponent, assignment.round, assignment.place, last_met_[opponent]};
    hosted_so_far_[length + 1] = hosted_so_far_[length] + static_cast<int>(host == player);
    last_met_[opponent] = length++;
  });
  length_ = length;
  for (int index = 0; index < length; ++index) last_met_[steps_[index].opponent] = kNone;
}

int Sequences::deviation_of(int pattern) {
  const Problem& problem = timetable_->problem();
  const Stretch& stretch = problem.stretches[pattern];
  const Flags& flags = flags_[pattern];
  const auto sides = static_cast<unsigned>(stretch.selection.sides);
  const int* so_far = hosted_so_far_.data();
  if (sides != kHosting || stretch.selection.opponents != 0 || stretch.axis != kNone) {
    const auto& opponents = problem.opponent_sets[stretch.selection.opponents];
    for (int index = 0; index < length_; ++index) {
      const Step& step = steps_[index];
      const unsigned side = so_far[index + 1] > so_far[index] ? kHosting : kVisiting;
      const bool there =
          stretch.axis == kNone || flags.values[problem.axes[stretch.axis][step.place]] != 0;
      const bool counts = there && (sides & side) != 0 && opponents[step.opponent] != 0;
      selected_so_far_[index + 1] = selected_so_far_[index] + static_cast<int>(counts);
    }
    so_far = selected_so_far_.data();
  }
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

int Sequences::price_of(const Spacing& spacing, int player) const {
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
    if (distance >= std::ssize(spacing.prices) || opponents[step.opponent] == 0) continue;
    if (spacing.from_both_ends || step.opponent > player) price += spacing.prices[distance];
  }
  return price;
}

void Sequences::record(Reading& reading, int value, int witness) {
  if (value == reading.value) return;
  journal_.emplace_back(&reading, reading.value);
  rows_->add(reading.row, value - reading.value, witness);
  reading.value = value;
}

void Sequences::measure(int player, int witness) {
  Readings& readings = players_[player];
  const auto count = std::ssize(readings.stretches) + std::ssize(readings.spacings);
  if (count == 0) return;
  read(player);
  // A step of a measure takes about a quarter as long as an addition to a row.
  work_ += length_ * (count + 2) / 4;
  for (Reading& reading : readings.stretches) {
    record(reading, deviation_of(reading.pattern), witness);
  }
  for (Reading& reading : readings.spacings) {
    record(reading, price_of(timetable_->problem().spacings[reading.pattern], player), witness);
  }
}

void Sequences::undo() {
  for (const auto& [reading, value] : journal_) reading->value = value;
  journal_.clear();
}

}  // namespace scheduler::timetable
