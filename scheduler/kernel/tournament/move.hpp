// A proposed move: the games that change places, and the cells that change sides.
#pragma once

#include "tournament/tournament.hpp"

namespace scheduler {

class Move {
 public:
  struct Turn {
    int team, round;
    Tournament::Side side;
  };

  explicit Move(const Tournament& tournament)
      : tournament_(tournament),
        moving_(tournament.places().size()),
        claimed_(tournament.cell(tournament.teams(), 0)) {}

  // Returns the changes, to be filled with the next move's.
  std::vector<Tournament::Change>& reset() {
    has_turns_ = false;
    changes_.clear();
    turns_.clear();
    return changes_;
  }
  // For a cell that is idle after the move.
  void turn(Turn turn) { turns_.push_back(turn); }

  // The tournament as it stands before the move.
  [[nodiscard]] const Tournament& tournament() const { return tournament_; }
  // Each game that moves, once, with its new place.
  [[nodiscard]] const std::vector<Tournament::Change>& changes() const { return changes_; }
  // Each cell that gets another side, once.
  const std::vector<Turn>& turns() {
    if (!has_turns_) find_turns();
    return turns_;
  }

 private:
  void find_turns();
  void claim_cells();
  void rest_instead(Turn lost_bye);

  const Tournament& tournament_;
  std::vector<Tournament::Change> changes_;
  std::vector<Turn> turns_;
  bool has_turns_ = false;
  // By game, and by cell: the last move that took it, and the last that settled its side.
  std::vector<std::uint64_t> moving_, claimed_;
  std::uint64_t stamp_ = 0;
};

}  // namespace scheduler
