// A proposed move: the games that change places, and the cells that change sides.
#pragma once

#include <optional>

#include "tournament/tournament.hpp"

namespace scheduler {

class Move {
 public:
  struct Cell {
    int team, round;
  };

  explicit Move(const Tournament& tournament) : tournament_(tournament) {}

  // Returns the changes, to be filled with the next move's.
  std::vector<Tournament::Change>& reset() {
    has_turns_ = false;
    changes_.clear();
    turns_.clear();
    turned_gap_.reset();
    return changes_;
  }
  // Gives the other side to a cell that is idle after the move.
  void turn(Cell gap) {
    turned_gap_ = tournament_.cell(gap.team, gap.round);
    turns_.push_back(gap);
  }
  [[nodiscard]] std::optional<std::size_t> turned_gap() const { return turned_gap_; }

  // The tournament as it stands before the move.
  [[nodiscard]] const Tournament& tournament() const { return tournament_; }
  // Each game that moves, once, with its new place.
  [[nodiscard]] const std::vector<Tournament::Change>& changes() const { return changes_; }

  // The cells that get the other side than they last had.
  const std::vector<Cell>& turns() {
    if (has_turns_) return turns_;
    has_turns_ = true;
    for (const auto& [game, place] : changes_) {
      if (place.round == Tournament::kOut) continue;
      for (const int side : {0, 1}) {
        const int team = tournament_.teams_of(game)[side];
        if (tournament_.is_hosting(tournament_.cell(team, place.round)) != (side == place.host))
          turns_.push_back({team, place.round});
      }
    }
    return turns_;
  }

 private:
  const Tournament& tournament_;
  std::vector<Tournament::Change> changes_;
  std::vector<Cell> turns_;
  std::optional<std::size_t> turned_gap_;
  bool has_turns_ = false;
};

}  // namespace scheduler
