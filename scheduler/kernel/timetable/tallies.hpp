// The rows that are sums over games: tallies, exclusive places, and games left out.
#pragma once

#include <cstdint>
#include <vector>

#include "core/rows.hpp"
#include "timetable/timetable.hpp"

namespace scheduler::timetable {

class Tallies {
 public:
  Tallies(const Timetable& timetable, Rows& rows);

  // `sign` is 1 when the game takes the assignment, and -1 when it gives it up.
  void count(int game, const Assignment& assignment, int sign);
  // What the teams' rows would charge for the assignment.
  [[nodiscard]] float price(const Assignment& assignment) const;
  // Whether a hard row allows no such game at all.
  [[nodiscard]] bool is_barred(const Assignment& assignment) const;
  [[nodiscard]] bool is_free(int place) const;

  // While `Gaps` prices the games that are left out.
  void waive_left_out(bool is_waived) {
    for (const int row : left_out_rows_) rows_->waive(row, is_waived);
  }

  // A game that keeps others from the place, if one is known. It may have moved on since.
  [[nodiscard]] int holder(int place) const;
  void note_holder(int game);

 private:
  struct Entry {
    int row, weight;
    Selection selection;
  };
  // A team's entries, by the value of a place on one axis.
  struct Lane {
    const int* values;
    // Only those from `first` to `last` have entries, so that a lane's size depends on its team
    // alone.
    int first, last;
    Ints starts;
    std::vector<Entry> entries;
  };

  void add_exclusions();
  void add_tallies();
  template <class Visit>
  void for_each_entry(const Assignment& assignment, Visit visit) const;

  const Timetable* timetable_;
  Rows* rows_;
  std::vector<std::vector<Lane>> lanes_;
  std::vector<Ints> exclusions_of_;
  Ints holders_, left_out_rows_;
  int first_exclusion_row_ = 0;
};

}  // namespace scheduler::timetable
