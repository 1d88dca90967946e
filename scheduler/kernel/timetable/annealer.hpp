// Simulated annealing over timetables. It proves nothing: its user confirms what it finds.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "core/basics.hpp"
#include "timetable/move_mix.hpp"
#include "timetable/proposals.hpp"

namespace scheduler::timetable {

class Annealer {
 public:
  // Games start where the problem has them, as far as they can; the rest are left out.
  Annealer(Problem problem, std::uint64_t seed);
  Annealer(const Annealer&) = delete;
  Annealer& operator=(const Annealer&) = delete;

  // Until so much more work is done, or the best score is no worse than `goal`. Returns the work.
  std::int64_t run(std::int64_t work, float temperature, const Weights& weights, const Score& goal);
  // From now on, about so many games are left out on purpose, and none once it is 0. It has no
  // effect on a season without tours.
  void keep_out(float games);

  // Goes back to the best state, and from now on draws from one division, and from wherever a hard
  // row breaks. Divisions with rows that deviate are the likeliest. Returns the number of its
  // games.
  int narrow();

  [[nodiscard]] Score score() const { return pricing_.rows().score(); }
  // The state with the lowest score so far.
  [[nodiscard]] const std::vector<Assignment>& best() const { return best_; }
  [[nodiscard]] Score best_score() const { return best_score_; }

 private:
  void start();
  void choose_division(int game);
  int draw_game();
  int draw_focused_game();
  int draw_game_of(int team);
  void attempt(float temperature);
  void attempt_return(float temperature);
  float settle(float allowed, bool is_screened);
  void keep();
  void end_sweep();
  void note_best();
  void restore_best();
  [[nodiscard]] std::int64_t work() const { return work_ + pricing_.work() + proposals_.work(); }
  [[nodiscard]] bool has_tours() const { return pricing_.itineraries().has_tours(); }

  Problem problem_;
  Random random_;
  Timetable timetable_{problem_};
  Move move_{timetable_};
  Pricing pricing_{timetable_, move_, random_};
  Gaps gaps_{static_cast<int>(problem_.games.size())};
  Proposals proposals_{timetable_, pricing_, gaps_, move_, random_};
  MoveMix mix_{kEjection, Parameters::kLeastShareOfAKind};

  // The games of each division, and the division that is being drawn from.
  std::vector<Ints> games_in_;
  int division_ = 0;
  bool narrowed_ = false;
  std::optional<float> wanted_out_;
  bool is_mending_ = false;  // whether the last game was drawn for a broken hard row
  std::int64_t draws_ = 0, next_sweep_ = 0, work_ = 0;

  // Copying only what has changed keeps a descent through a large problem linear.
  std::vector<Assignment> best_;
  Score best_score_;
  Ints changed_since_best_;
  std::vector<Move::ReplaySwap> swaps_since_best_;
  Flags has_changed_;
};

}  // namespace scheduler::timetable
