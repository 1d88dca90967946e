// A proposed move, and the tournament on either side of it.
#pragma once

#include <vector>

#include "anneal/tournament.hpp"

namespace satcore {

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
    indexed_ = false;
    changes_.clear();
    return changes_;
  }

  // As it stands before the move.
  [[nodiscard]] const Tournament& tournament() const { return tournament_; }
  // Each match that moves, once, with its new place.
  [[nodiscard]] const std::vector<Tournament::Change>& changes() const { return changes_; }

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
  std::vector<Cell> cells_;
  std::vector<Pending> pending_;  // by cell
  std::uint64_t stamp_ = 0;
  bool indexed_ = false;
};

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
  const int host = tournament_.pairing_of(match).players[tournament_.places()[match].host];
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
    for (const int player : tournament_.pairing_of(change.match).players)
      write({player, round}, {});
  }
  for (const auto& [match, place] : changes_) {
    if (place.round == Tournament::kOut) continue;
    const auto [first, second] = tournament_.pairing_of(match).players;
    write({first, place.round}, {second, place.host == 0});
    write({second, place.round}, {first, place.host == 1});
  }
}

}  // namespace satcore
