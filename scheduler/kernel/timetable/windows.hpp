// Limits on a team's games in so many rounds running. A season by date has thousands of such
// windows, and a game lies in dozens, so they share a row and are counted in small numbers.
#pragma once

#include <span>

#include "core/rows.hpp"
#include "timetable/problem.hpp"

namespace scheduler::timetable {

class Windows {
 public:
  Windows(const Problem& problem, Rows& rows)
      : rows_(&rows),
        rounds_(static_cast<int>(problem.days.size())),
        of_team_(problem.teams.size()) {
    for (const Window& window : problem.windows) {
      of_team_[window.team].push_back({window, Ints(rounds_ - window.length + 1)});
    }
  }

  // `sign` is 1 when the team gains a game in the round, and -1 when it loses one.
  void count(int team, int round, int sign, int witness) {
    if (of_team_[team].empty()) return;
    for (Counts& counts : of_team_[team]) {
      if (sign < 0) shift(counts, round, sign);
      if (const int full = full_around(counts, round); full > 0) {
        rows_->add(counts.window.row, std::int64_t{sign} * full, witness);
      }
      if (sign > 0) shift(counts, round, sign);
    }
    journal_.push_back({team, round, sign});
  }
  // What one more game of the team would cost in the round.
  [[nodiscard]] float price(int team, int round) const {
    float price = 0;
    for (const Counts& counts : of_team_[team]) {
      price += rows_->price_of_adding(counts.window.row, full_around(counts, round));
    }
    return price;
  }
  [[nodiscard]] float price_of_leaving(int team, int round) const {
    float price = 0;
    for (const Counts& counts : of_team_[team]) {
      if (rows_->count(counts.window.row) == 0) continue;
      int over = 0;
      for (const int games : around(counts, round))
        over += static_cast<int>(games > counts.window.most);
      price += rows_->price_of_adding(counts.window.row, -over);
    }
    return price;
  }
  void keep() { journal_.clear(); }
  void undo() {
    for (const auto& [team, round, sign] : journal_) {
      for (Counts& counts : of_team_[team]) shift(counts, round, -sign);
    }
    journal_.clear();
  }

 private:
  struct Counts {
    Window window;
    Ints games;  // by the window's first round
  };
  struct Shift {
    int team, round, sign;
  };

  // The windows that have the round in them.
  template <class Some>
  static auto around(Some& counts, int round) -> decltype(std::span(counts.games)) {
    const int first = std::max(0, round - counts.window.length + 1);
    const int end = std::min(round + 1, static_cast<int>(counts.games.size()));
    return std::span(counts.games).subspan(first, end - first);
  }
  static int full_around(const Counts& counts, int round) {
    int full = 0;
    for (const int games : around(counts, round))
      full += static_cast<int>(games >= counts.window.most);
    return full;
  }
  static void shift(Counts& counts, int round, int sign) {
    for (int& games : around(counts, round)) games += sign;
  }

  Rows* rows_;
  int rounds_;
  std::vector<std::vector<Counts>> of_team_;
  std::vector<Shift> journal_;
};

}  // namespace scheduler::timetable
