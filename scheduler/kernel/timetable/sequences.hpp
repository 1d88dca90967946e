// The rows that depend on the order of a player's matches. A player has few, so when one of them
// changes, all its measures are taken again.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "timetable/rows.hpp"
#include "timetable/timetable.hpp"

namespace scheduler::timetable {

class Sequences {
 public:
  Sequences(const Timetable& timetable, Rows& rows);

  // Whether any of the player's measures could change when only a place does.
  [[nodiscard]] bool reads_places(int player) const { return players_[player].reads_places; }
  // Once for each player that a move touches. `witness` is one of its matches.
  void measure(int player, int witness);
  void keep() { journal_.clear(); }
  void undo();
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
  struct Flags {
    std::vector<std::uint8_t> values, last_rounds;
  };
  // One of the player's matches, with the index of its last against the same opponent.
  struct Step {
    int opponent, round, place, previous;
  };

  void read(int player);
  int deviation_of(int pattern);
  [[nodiscard]] int price_of(const Spacing& spacing, int player) const;
  void record(Reading& reading, int value, int witness);

  const Timetable* timetable_;
  Rows* rows_;
  std::vector<Readings> players_;
  std::vector<Flags> flags_;
  std::vector<std::pair<Reading*, int>> journal_;
  // Of the player last read. The totals are of the matches before each index.
  int length_ = 0;
  std::vector<Step> steps_;
  Ints hosted_so_far_, selected_so_far_, last_met_;
  std::int64_t work_ = 0;
};

}  // namespace scheduler::timetable
