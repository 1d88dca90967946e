// The rows that depend on the order of a team's games. A team has few, so when one of them
// changes, all its measures are taken again.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "core/rows.hpp"
#include "timetable/timetable.hpp"

namespace scheduler::timetable {

class Sequences {
 public:
  Sequences(const Timetable& timetable, Rows& rows);

  // Whether any of the team's measures could change when only a place does.
  [[nodiscard]] bool reads_places(int team) const { return teams_[team].reads_places; }
  // Once for each team that a move touches. `witness` is one of its games.
  void measure(int team, int witness);
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  struct Reading {
    int pattern, row, value = 0;
  };
  struct Readings {
    std::vector<Reading> stretches, spacings;
    bool reads_places = false;
  };
  // The sets of a stretch, as flags by value and by round. Empty means all.
  struct Sets {
    Flags values, last_rounds;
  };
  // One of the team's games, with the index of its last against the same opponent.
  struct Step {
    int opponent, round, place, previous;
  };

  void read(int team);
  int deviation_of(int pattern);
  [[nodiscard]] int deviation_of_trips(int pattern) const;
  [[nodiscard]] bool hosts(int index) const {
    return hosted_so_far_[index + 1] > hosted_so_far_[index];
  }
  [[nodiscard]] int price_of(const Spacing& spacing, int team) const;
  void record(Reading& reading, int value, int witness);

  const Timetable* timetable_;
  Rows* rows_;
  std::vector<Readings> teams_;
  std::vector<Sets> sets_;
  // Of the team last read. The totals are of the games before each index.
  int length_ = 0;
  std::vector<Step> steps_;
  Ints hosted_so_far_, selected_so_far_, last_met_;
  std::int64_t work_ = 0;
};

}  // namespace scheduler::timetable
