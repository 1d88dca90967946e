// What a move costs. The timetable follows the move while it is priced, until `keep` or `undo`.
//
// Travel is quick to price, and rules out most moves of a season by date. So a move is priced in
// three stages, and may be given up as soon as the later ones are unlikely to make up for it.
#pragma once

#include "timetable/move.hpp"
#include "timetable/sequences.hpp"
#include "timetable/tallies.hpp"
#include "timetable/windows.hpp"

namespace scheduler::timetable {

class Pricing {
 public:
  Pricing(Timetable& timetable, Move& move, Random& random);

  // Exact. It also chooses a place for each game that lacks one.
  float price();
  // The same, but infinite for a move that would very likely cost more than is allowed.
  float screened_price(float allowed);
  void keep();
  void undo();

  Rows& rows() { return rows_; }
  [[nodiscard]] const Rows& rows() const { return rows_; }
  Tallies& tallies() { return tallies_; }
  [[nodiscard]] const Tallies& tallies() const { return tallies_; }
  [[nodiscard]] const Windows& windows() const { return windows_; }
  [[nodiscard]] const Itineraries& itineraries() const { return itineraries_; }
  [[nodiscard]] std::int64_t work() const;

 private:
  // What would be gained by taking one game out, travel aside.
  struct Relief {
    float in_all = 0, in_sequences = 0;
    std::int64_t until = 0;  // in moves kept
  };

  const Relief& relief_of(int game);
  void price_itineraries();
  void set_stops(int game, const Assignment& assignment);
  void price_counts();
  int choose_place(Assignment assignment);
  void price_sequences();

  Timetable* timetable_;
  Move* move_;
  Random* random_;
  Rows rows_;
  Tallies tallies_{*timetable_, rows_};
  Windows windows_{timetable_->problem(), rows_};
  Sequences sequences_{*timetable_, rows_};
  Itineraries itineraries_;
  std::vector<Relief> reliefs_;          // by game
  std::vector<std::uint64_t> measured_;  // by team: the number of the last move that measured it
  std::uint64_t moves_ = 0;
  std::int64_t kept_ = 0, work_ = 0;
  bool has_moved_games_ = false;
};

}  // namespace scheduler::timetable
