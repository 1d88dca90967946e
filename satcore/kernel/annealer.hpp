// Simulated annealing over an edge colouring, priced by a network. It proves nothing: its user
// hands what it finds to the CDCL solver, which completes and confirms it.
#pragma once

#include <array>
#include <vector>

#include "colouring.hpp"
#include "network.hpp"
#include "random.hpp"
#include "stop.hpp"

namespace satcore {

class Annealer {
 public:
  // By node and colour: an edge of that colour leaves the node; one enters it; either.
  using Ends = std::array<Lit, 3>;

  // Variable 1 is the constant true.
  Annealer(Colouring colouring, std::vector<Ends> ends, Network network, std::uint64_t seed);

  // Until so much more work is done, or nothing is left to gain. Returns the work done.
  std::int64_t run(std::int64_t work, double temperature, const Pressure& pressure,
                   const Stop& stop);

  // The best state of the last run: fewest broken units, then lowest cost.
  [[nodiscard]] const std::vector<Colouring::Place>& best() const { return best_; }
  [[nodiscard]] std::pair<std::int64_t, std::int64_t> best_score() const { return best_score_; }

 private:
  void stage(const std::vector<Colouring::Change>& move);
  void set(Lit lit, bool truth);
  void note_best();

  Colouring colouring_;
  std::vector<Ends> ends_;
  Network network_;
  Random random_;
  std::vector<Colouring::Change> move_;
  std::vector<std::uint64_t> refilled_;  // by cell: the last move that gave it an edge
  std::uint64_t stamp_ = 0;
  std::vector<Colouring::Place> best_;
  std::pair<std::int64_t, std::int64_t> best_score_;
};

}  // namespace satcore
