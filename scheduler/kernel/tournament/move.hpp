// A proposed move, and the tournament on either side of it.
#pragma once

#include <optional>
#include <vector>

#include "tournament/tournament.hpp"

namespace scheduler {

class Move {
 public:
  struct Cell {
    int player, round;
  };
  // What a player does in a round.
  struct Entry {
    int opponent = Tournament::kNone;  // kNone: idle
    bool hosts = false;
  };

  explicit Move(const Tournament& tournament)
      : tournament_(tournament), pending_(tournament.cell(tournament.players(), 0)) {}

  // The changes, to be filled with the next move's.
  std::vector<Tournament::Change>& reset() {
    indexed_ = has_turns_ = false;
    changes_.clear();
    turns_.clear();
    turned_gap_.reset();
    return changes_;
  }
  // After `reset`: a cell that is idle after the move gets the other side.
  void turn(Cell gap) {
    turned_gap_ = tournament_.cell(gap.player, gap.round);
    turns_.push_back(gap);
  }
  [[nodiscard]] std::optional<std::size_t> turned_gap() const { return turned_gap_; }

  // As it stands before the move.
  [[nodiscard]] const Tournament& tournament() const { return tournament_; }
  // Each match that moves, once, with its new place.
  [[nodiscard]] const std::vector<Tournament::Change>& changes() const { return changes_; }

  // The cells that get the other side than they last had.
  const std::vector<Cell>& turns();

  // The same move by cell. It is worked out on first use, so a cost that has no use for it is not
  // slowed. `cells` has each cell that a match leaves or enters, once, in no order.
  const std::vector<Cell>& cells();
  bool touches(int player, int round);
  [[nodiscard]] Entry before(int player, int round) const;
  Entry after(int player, int round);

 private:
  struct Pending {
    std::uint64_t stamp = 0;  // the last move that touched the cell
    Entry entry;
  };

  void index();
  void write(Cell cell, Entry entry);

  const Tournament& tournament_;
  std::vector<Tournament::Change> changes_;
  std::vector<Cell> cells_, turns_;
  std::optional<std::size_t> turned_gap_;
  std::vector<Pending> pending_;  // by cell
  std::uint64_t stamp_ = 0;
  bool indexed_ = false, has_turns_ = false;
};

inline const std::vector<Move::Cell>& Move::turns() {
  if (has_turns_) return turns_;
  has_turns_ = true;
  for (const auto& [match, place] : changes_) {
    if (place.round == Tournament::kOut) continue;
    for (const int side : {0, 1}) {
      const int player = tournament_.players_of(match)[side];
      if (tournament_.is_hosting(tournament_.cell(player, place.round)) != (side == place.host))
        turns_.push_back({player, place.round});
    }
  }
  return turns_;
}

inline const std::vector<Move::Cell>& Move::cells() {
  if (!indexed_) index();
  return cells_;
}

inline bool Move::touches(int player, int round) {
  if (!indexed_) index();
  return pending_[tournament_.cell(player, round)].stamp == stamp_;
}

inline Move::Entry Move::before(int player, int round) const {
  const int match = tournament_.at(player, round);
  if (match == Tournament::kNone) return {};
  const int host = tournament_.players_of(match)[tournament_.places()[match].host];
  return {tournament_.opponent_of(match, player), host == player};
}

inline Move::Entry Move::after(int player, int round) {
  if (!touches(player, round)) return before(player, round);
  return pending_[tournament_.cell(player, round)].entry;
}

inline void Move::write(Cell cell, Entry entry) {
  Pending& pending = pending_[tournament_.cell(cell.player, cell.round)];
  if (pending.stamp != stamp_) cells_.push_back(cell);
  pending = {stamp_, entry};
}

inline void Move::index() {
  indexed_ = true;
  ++stamp_;
  cells_.clear();
  for (const Tournament::Change& change : changes_) {
    const int round = tournament_.places()[change.match].round;
    if (round == Tournament::kOut) continue;
    for (const int player : tournament_.players_of(change.match)) write({player, round}, {});
  }
  for (const auto& [match, place] : changes_) {
    if (place.round == Tournament::kOut) continue;
    const auto [first, second] = tournament_.players_of(match);
    write({first, place.round}, {second, place.host == 0});
    write({second, place.round}, {first, place.host == 1});
  }
}

}  // namespace scheduler
