// Simulated annealing over an edge colouring, priced by a network. It proves nothing: its user
// hands what it finds to the CDCL solver, which completes and confirms it.
#pragma once

#include <array>
#include <vector>

#include "colouring.hpp"
#include "network.hpp"
#include "random.hpp"
#include "stop.hpp"
#include "tolls.hpp"

namespace satcore {

class Annealer {
 public:
  // By node and colour: an edge of that colour leaves the node; one enters it; either.
  using Ends = std::array<Lit, 3>;
  // Broken units, where an edge left out counts as three; then cost.
  using Score = std::pair<std::int64_t, std::int64_t>;

  // Variable 1 is the constant true.
  Annealer(Colouring colouring, std::vector<Ends> ends, Network network, std::uint64_t seed);

  // Until so much more work is done, or nothing is left to gain. Returns the work done. On average
  // `left_out` edges have no colour; with 0, none is ever taken out but to let another in.
  std::int64_t run(std::int64_t work, float temperature, float left_out, const Pressure& pressure,
                   const Stop& stop);

  // The state of the last run with the lowest score.
  [[nodiscard]] const std::vector<Colouring::Place>& best() const { return best_; }
  [[nodiscard]] Score best_score() const { return best_score_; }
  // The shares of the last run for which no edge was out, and for which no hard row was broken.
  [[nodiscard]] std::pair<double, double> soundness() const;

 private:
  void connect();
  bool propose(bool ejecting);
  void attempt(float temperature);
  void stage();
  void set(Lit lit, bool truth);
  [[nodiscard]] Score score() const;
  void note_best();

  Colouring colouring_;
  std::vector<Ends> ends_;
  Network network_;
  Tolls tolls_;
  Random random_;
  std::vector<Colouring::Change> move_;
  std::vector<std::uint64_t> refilled_;  // by cell: the last move that gave it an edge
  std::uint64_t stamp_ = 0;
  std::vector<Colouring::Place> best_;
  Score best_score_;
  struct {
    double all, whole, unbroken;
  } draws_{};
};

}  // namespace satcore
