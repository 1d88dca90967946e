// The cost of rows over a formula's literals. It turns each move into the network's inputs.
#pragma once

#include <array>
#include <vector>

#include "tournament/move.hpp"
#include "tournament/network.hpp"

namespace scheduler {

// Variable 1 is the constant true.
struct CellLits {
  Lit hosts, visits, plays;
  [[nodiscard]] bool must_fill() const { return plays == make_lit(1); }
};

class RowCost {
 public:
  // `meetings` is by pairing and round: the two teams meet in it.
  RowCost(const Tournament& tournament, std::vector<CellLits> cells,
          const std::vector<std::vector<Lit>>& meetings, Network network);

  // Each `price` is followed by one `keep`, or by one `undo` of the network.
  float price(Move& move);
  void keep();
  // A quick guess at the least that `price` could give. A wrong guess only loses a move.
  float least_price(Move& move);

  [[nodiscard]] const Flags& must_fill() const { return must_fill_; }
  Network& network() { return network_; }
  // By choice: whether it always breaks a hard row.
  [[nodiscard]] const Flags& barred() const { return barred_; }

 private:
  // The price of one part of a move, taken by itself.
  struct Guess {
    float price = 0;
    std::int64_t until = 0;  // in moves kept
  };

  float price_of_turning(const Tournament& tournament, std::size_t cell);
  float price_of_leaving(const Tournament& tournament, int game);
  void refresh(Guess& guess);
  void set(Lit lit, bool truth) {
    if (var_of(lit) != 1) network_.set(lit, truth);
  }
  void set(const CellLits& cell, bool hosts, bool visits) {
    set(cell.hosts, hosts);
    set(cell.visits, visits);
    set(cell.plays, hosts || visits);
  }
  void turn(const Tournament& tournament, std::size_t cell) {
    set(cells_[cell], !tournament.is_hosting(cell), tournament.is_hosting(cell));
  }

  std::vector<CellLits> cells_;
  Network network_;
  Flags must_fill_, barred_;
  std::vector<std::uint64_t> refilled_;  // by cell: the last move that gave it a game
  std::uint64_t stamp_ = 0;
  std::vector<Guess> of_turning_, of_leaving_;  // by cell, and by game
  std::int64_t kept_ = 0;
  bool has_spare_cells_ = false;  // such a cell loses its side with its game
  Move* priced_ = nullptr;
};

}  // namespace scheduler
