// A move while it is being drawn up: the matches that would change, and how.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/basics.hpp"
#include "timetable/timetable.hpp"

namespace scheduler::timetable {

class Move {
 public:
  struct Change {
    int match;
    Assignment before, after;
  };
  struct ReplaySwap {
    int group, round, other;
  };

  explicit Move(const Timetable& timetable);

  void clear();
  [[nodiscard]] std::vector<Change>& changes() { return changes_; }
  [[nodiscard]] bool has(int match) const { return indices_[match] != kNone; }
  [[nodiscard]] const Assignment& after(int match) const {
    return has(match) ? changes_[indices_[match]].after : (*timetable_)[match];
  }
  // The reference lasts until `clear`. A place that does not suit the rest is chosen afresh.
  Assignment& edit(int match);

  // Gives the match its other host, and as few more as its pairing needs. False if it cannot.
  bool flip(int match, Random& random);
  // How many more of the pairing's matches its first player hosts than its second.
  [[nodiscard]] int lead(int pairing) const;

  void swap_replays(const ReplaySwap& swap) { replay_swap_ = swap; }
  [[nodiscard]] const std::optional<ReplaySwap>& replay_swap() const { return replay_swap_; }

  // Takes replays along with their sources. Then: whether the result is a timetable.
  bool complete();

 private:
  bool carry_replays();
  bool is_legal(const Change& change);

  const Timetable* timetable_;
  std::vector<Change> changes_;
  Ints indices_;
  std::optional<ReplaySwap> replay_swap_;
  // By player and round: the number of the last move that claimed it.
  std::vector<std::uint64_t> claims_;
  std::uint64_t number_ = 0;
};

}  // namespace scheduler::timetable
