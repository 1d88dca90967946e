// Simulated annealing over round-robin tournaments. It proves nothing: its user confirms what it
// finds.
#pragma once

#include <memory>
#include <vector>

#include "core/basics.hpp"
#include "tournament/cost.hpp"
#include "tournament/gap_penalties.hpp"
#include "tournament/tournament.hpp"

namespace scheduler {

class Annealer {
 public:
  // `must_fill` is by cell: the player may not be idle in that round.
  Annealer(Tournament tournament, std::vector<std::uint8_t> must_fill, std::uint64_t seed);
  Annealer(const Annealer&) = delete;
  Annealer& operator=(const Annealer&) = delete;

  // Only before the first run, and at least once. The last added is priced first, and so should be
  // the quickest.
  void add_cost(std::unique_ptr<Cost> cost);
  void set_mix(const MoveMix& mix) { mix_ = mix; }

  // Until so much more work is done, or nothing is left to gain. Returns the work done.
  std::int64_t run(std::int64_t work, float temperature, const HardWeights& weights,
                   const GapWeights& gaps);

  [[nodiscard]] const Tournament& tournament() const { return tournament_; }
  [[nodiscard]] const std::vector<std::uint8_t>& must_fill() const {
    return gap_penalties_.must_fill();
  }
  // The state of the last run with the lowest score, in which matches left out count as broken.
  [[nodiscard]] const std::vector<Tournament::Place>& best() const { return best_; }
  [[nodiscard]] Score best_score() const { return best_score_; }
  // The share of the last run for which no cost had a broken unit.
  [[nodiscard]] double unbroken_share() const;
  // How many matches were out in the last run, on average.
  [[nodiscard]] double mean_left_out() const;

 private:
  void draw_with_gaps(float temperature);
  bool propose_turn();
  bool turn_gap(int player, int round);
  bool propose_ejection(std::vector<Tournament::Change>& changes);
  bool propose_mending(std::vector<Tournament::Change>& changes);
  // Turns and insertions are so many, and so seldom kept, that it pays to screen them.
  void attempt_with_gaps(float temperature, bool screened);
  [[nodiscard]] float climb();
  bool attempt(float allowed);
  void reweigh(const HardWeights& weights, const GapWeights& gaps);
  void add_up_scores();
  [[nodiscard]] std::int64_t work_of_costs() const;
  [[nodiscard]] Score score() const;
  void note_best();

  Tournament tournament_;
  Move move_{tournament_};
  std::vector<std::unique_ptr<Cost>> costs_;
  Score of_costs_;
  GapPenalties gap_penalties_;
  MoveMix mix_;
  Random random_;
  std::vector<Tournament::Place> best_;
  Score best_score_;
  struct {
    std::int64_t all, unbroken, left_out;
  } draws_{};
};

}  // namespace scheduler
