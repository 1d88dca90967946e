// Each player's stops, in playing order, for costs that depend on what follows what.
//
// A step replays one of the tournament's rounds, perhaps with hosts reversed, so that a later cycle
// which copies an earlier one needs no matches of its own. A cell that must be filled in the end
// keeps its last stop while its match is out, or gaps would pay.
#pragma once

#include <cstdint>
#include <vector>

#include "tournament/move.hpp"

namespace scheduler {

class Itineraries {
 public:
  static constexpr int kIdle = -1;
  struct Step {
    int round;
    bool reversed;
  };

  // `steps` is by player, and each has as many; `must_fill` is by cell.
  Itineraries(const Tournament& tournament, const std::vector<std::vector<Step>>& steps,
              std::vector<std::uint8_t> must_fill)
      : length_(steps.empty() ? 0 : static_cast<int>(steps[0].size())),
        stops_(steps.size() * length_, kIdle),
        must_fill_(std::move(must_fill)),
        uses_(must_fill_.size()) {
    for (int player = 0; player < std::ssize(steps); ++player) {
      for (int step = 0; step < length_; ++step) {
        const auto [round, reversed] = steps[player][step];
        uses_[tournament.cell(player, round)].push_back({step, reversed});
      }
    }
  }

  [[nodiscard]] int length() const { return length_; }
  [[nodiscard]] const int* of(int player) const { return &stops_[index(player, 0)]; }

  // Makes the move one stop at a time. `stop_of(player, opponent, hosts)` names a match's stop, and
  // `changing(player, step, stop)` is called just before each is written. Returns how many were.
  template <class StopOf, class Changing>
  std::int64_t follow(Move& move, StopOf stop_of, Changing changing) {
    for (const auto [player, round] : move.cells()) {
      const std::size_t cell = move.tournament().cell(player, round);
      const Move::Entry entry = move.after(player, round);
      const bool idle = entry.opponent == Tournament::kNone;
      if (idle && must_fill_[cell] != 0) continue;
      for (const auto [step, reversed] : uses_[cell]) {
        const int stop = idle ? kIdle : stop_of(player, entry.opponent, entry.hosts != reversed);
        int& written = stops_[index(player, step)];
        if (stop == written) continue;
        changing(player, step, stop);
        overwritten_.push_back({&written, written});
        written = stop;
      }
    }
    return std::ssize(overwritten_);
  }
  void keep() { overwritten_.clear(); }
  void undo() {
    for (const auto [place, stop] : overwritten_) *place = stop;
    overwritten_.clear();
  }

 private:
  struct Use {
    int step;
    bool reversed;
  };
  struct Overwritten {
    int* place;
    int stop;
  };
  [[nodiscard]] std::size_t index(int player, int step) const {
    return (static_cast<std::size_t>(player) * length_) + step;
  }

  int length_;
  std::vector<int> stops_;  // by player and step
  std::vector<std::uint8_t> must_fill_;
  std::vector<std::vector<Use>> uses_;    // by cell
  std::vector<Overwritten> overwritten_;  // by the move under way, which writes each stop once
};

}  // namespace scheduler
