// A move while it is being drawn up: the games that would change, and how.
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
    int game;
    Assignment before, after;
  };
  struct ReplaySwap {
    int division, round, other;
  };

  explicit Move(const Timetable& timetable);

  void clear();
  [[nodiscard]] std::vector<Change>& changes() { return changes_; }
  [[nodiscard]] bool has(int game) const { return indices_[game] != kNone; }
  [[nodiscard]] const Assignment& after(int game) const {
    return has(game) ? changes_[indices_[game]].after : (*timetable_)[game];
  }
  // The reference lasts until `clear`. A place that does not suit the rest is chosen afresh.
  Assignment& edit(int game);

  // Gives the game its other host, and as few more as its pairing needs. False if it cannot.
  bool flip(int game, Random& random);
  // How many more of the pairing's games its first team hosts than its second.
  [[nodiscard]] int lead(int pairing) const;

  void swap_replays(const ReplaySwap& swap) { replay_swap_ = swap; }
  [[nodiscard]] const std::optional<ReplaySwap>& replay_swap() const { return replay_swap_; }

  // Takes replays along with their sources, and returns whether the result is a timetable.
  bool complete() { return !changes_.empty() && (replay_swap_ || carry_replays()) && is_legal(); }
  bool is_legal();
  // Whether a game of the last legal move takes the team's round.
  [[nodiscard]] bool fills(int team, int round) const {
    return claims_[timetable_->cell(team, round)] == number_;
  }

 private:
  bool carry_replays();
  bool is_legal(const Change& change);

  const Timetable* timetable_;
  std::vector<Change> changes_;
  Ints indices_;
  std::optional<ReplaySwap> replay_swap_;
  // By team and round: the number of the last move that claimed it.
  std::vector<std::uint64_t> claims_;
  std::uint64_t number_ = 0;
};

}  // namespace scheduler::timetable
