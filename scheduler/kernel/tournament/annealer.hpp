// Simulated annealing over round-robin tournaments. It proves nothing: its user confirms what it
// finds.
#pragma once

#include "tournament/gap_penalties.hpp"
#include "tournament/itinerary_cost.hpp"
#include "tournament/row_cost.hpp"

namespace scheduler {

class Annealer {
 public:
  Annealer(Tournament tournament, RowCost rows, const Replays& replays,
           const std::vector<RowLimits>& itinerary_rows, ItineraryCosts itineraries,
           std::uint64_t seed);
  Annealer(const Annealer&) = delete;
  Annealer& operator=(const Annealer&) = delete;

  void set_mix(const MoveMix& mix) { mix_ = mix; }

  // Until so much more work is done, or nothing is left to gain. Returns the work done.
  std::int64_t run(std::int64_t work, float temperature, const Weighing& weights,
                   const GapWeights& gaps);

  // The state of the last run with the lowest score, in which games left out count as broken.
  [[nodiscard]] const std::vector<Tournament::Place>& best() const { return best_; }
  [[nodiscard]] Score best_score() const { return best_score_; }
  // The share of the last run for which no cost had a broken unit.
  [[nodiscard]] double unbroken_share() const;
  // How many games were out in the last run, on average.
  [[nodiscard]] double mean_left_out() const;

 private:
  void draw_with_gaps(float temperature);
  void propose_turn();
  void reverse(int team, int round);
  bool propose_ejection(std::vector<Tournament::Change>& changes);
  bool propose_mending(std::vector<Tournament::Change>& changes);
  // Turns and insertions are so many, and so seldom kept, that it pays to screen them.
  void attempt_with_gaps(float temperature, bool screened);
  bool attempt(float allowed);
  void reweigh(const Weighing& weights, const GapWeights& gaps);
  void keep();
  [[nodiscard]] std::int64_t work_of_costs();
  [[nodiscard]] Score score() const;
  void note_best();

  Tournament tournament_;
  Move move_{tournament_};
  RowCost rows_;
  ItineraryCost itineraries_;
  Score of_costs_;
  GapPenalties gap_penalties_{tournament_};
  MoveMix mix_;
  Random random_;
  std::vector<Tournament::Place> best_;
  Score best_score_;
  struct {
    std::int64_t all, unbroken, left_out;
  } draws_{};
};

}  // namespace scheduler
