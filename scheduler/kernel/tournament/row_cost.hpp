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

  Network& network() { return network_; }
  // By choice: whether it always breaks a hard row.
  [[nodiscard]] const Flags& barred() const { return barred_; }

 private:
  // The price of one part of a move, taken by itself.
  struct Guess {
    float price = 0;
    std::int64_t until = 0;  // in moves kept
  };

  float price_of_turning(std::size_t cell, Tournament::Side side);
  float price_of_leaving(const Tournament& tournament, int game);
  void refresh(Guess& guess);
  void set(Lit lit, bool truth) {
    if (var_of(lit) != 1) network_.set(lit, truth);
  }
  void turn(std::size_t cell, Tournament::Side side) {
    set(cells_[cell].hosts, side == Tournament::kHosts);
    set(cells_[cell].visits, side == Tournament::kVisits);
    set(cells_[cell].plays, side != Tournament::kRests);
  }

  std::vector<CellLits> cells_;
  Network network_;
  Flags barred_;
  std::vector<std::array<Guess, 3>> of_turning_;  // by cell and new side
  std::vector<Guess> of_leaving_;                 // by game
  std::int64_t kept_ = 0;
  Move* priced_ = nullptr;
};

}  // namespace scheduler
