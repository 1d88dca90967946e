// Simulated annealing over timetables. It proves nothing: its user confirms what it finds.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "core/basics.hpp"
#include "timetable/move_mix.hpp"
#include "timetable/proposals.hpp"
#include "timetable/sequences.hpp"

namespace scheduler::timetable {

class Annealer {
 public:
  // Matches start where the problem has them, as far as they can; the rest are left out.
  Annealer(Problem problem, std::uint64_t seed);
  Annealer(const Annealer&) = delete;
  Annealer& operator=(const Annealer&) = delete;

  // Until so much more work is done, or the best score is no worse than `goal`. Returns the work.
  std::int64_t run(std::int64_t work, float temperature, const Weights& weights, const Score& goal);

  // Goes back to the best state, and from now on draws from one group, and from wherever a hard row
  // breaks. Groups with rows that deviate are the likeliest. Returns the number of its matches.
  int narrow();

  [[nodiscard]] Score score() const { return rows_.score(); }
  // The state with the lowest score so far.
  [[nodiscard]] const std::vector<Assignment>& best() const { return best_; }
  [[nodiscard]] Score best_score() const { return best_score_; }

 private:
  void start();
  void choose_group(int match);
  int draw_match();
  int draw_focused_match();
  int draw_match_of(int player);
  void attempt(float temperature);
  float apply();
  int choose_place(Assignment assignment);
  void measure_sequences();
  void keep();
  void undo();
  void end_sweep();
  void note_best();
  void restore_best();
  [[nodiscard]] std::int64_t work() const { return work_ + rows_.work() + sequences_.work(); }

  Problem problem_;
  Random random_;
  Timetable timetable_{problem_};
  Rows rows_;
  Tallies tallies_{timetable_, rows_};
  Sequences sequences_{timetable_, rows_};
  Move move_{timetable_};
  Proposals proposals_{timetable_, tallies_, move_, random_};
  MoveMix mix_;

  // The matches of each group, and the group that is being drawn from.
  std::vector<Ints> matches_in_;
  int group_ = 0;
  bool narrowed_ = false;
  std::int64_t draws_ = 0, next_sweep_ = 0, work_ = 0;
  // By player: the number of the last move that measured it.
  std::vector<std::uint64_t> measured_;
  std::uint64_t moves_ = 0;

  // Copying only what has changed keeps a descent through a large problem linear.
  std::vector<Assignment> best_;
  Score best_score_;
  Ints changed_since_best_;
  std::vector<Move::ReplaySwap> swaps_since_best_;
  std::vector<std::uint8_t> has_changed_;
};

}  // namespace scheduler::timetable
