// The cost of rows over a formula's literals. It turns each move into the network's inputs.
#pragma once

#include <array>
#include <vector>

#include "tournament/cost.hpp"
#include "tournament/network.hpp"

namespace scheduler {

// Variable 1 is the constant true.
struct CellLits {
  Lit hosts, visits, plays;
  [[nodiscard]] bool must_fill() const { return plays == make_lit(1); }
};

class RowCost final : public Cost {
 public:
  // `meetings` is by pairing and round: the two players meet in it.
  RowCost(const Tournament& tournament, std::vector<CellLits> cells,
          const std::vector<std::vector<Lit>>& meetings, Network network);

  float price(Move& move) override;
  float least_price(Move& move) override;
  void keep() override;
  void undo() override { network_.undo(); }
  [[nodiscard]] Score score() const override { return {network_.broken(), network_.cost()}; }
  [[nodiscard]] float weighted() const override { return network_.weighted(); }
  [[nodiscard]] std::int64_t work() const override { return network_.work(); }
  void reweigh(const HardWeights& weights) override { network_.reweigh(weights); }
  std::optional<std::size_t> culprit(Random& random) const override {
    return network_.wanted_choice(random);
  }
  [[nodiscard]] std::vector<std::uint8_t> barred() const override { return barred_; }

 private:
  // The price of one part of a move, taken by itself.
  struct Guess {
    float price = 0;
    std::int64_t until = 0;  // in moves kept
  };

  float price_of_turning(const Tournament& tournament, std::size_t cell);
  float price_of_leaving(const Tournament& tournament, int match);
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
  std::vector<std::uint8_t> barred_;
  std::vector<std::uint64_t> refilled_;  // by cell: the last move that gave it a match
  std::uint64_t stamp_ = 0;
  std::vector<Guess> of_turning_, of_leaving_;  // by cell, and by match
  std::int64_t kept_ = 0;
  bool has_spare_cells_ = false;  // such a cell loses its side with its match
  Move* priced_ = nullptr;
};

}  // namespace scheduler
