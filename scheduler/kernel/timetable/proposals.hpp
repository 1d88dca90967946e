// The kinds of move. Each is drawn around one match, and may fail.
#pragma once

#include <cstdint>

#include "core/basics.hpp"
#include "timetable/move.hpp"
#include "timetable/tallies.hpp"

namespace scheduler::timetable {

enum Kind : std::uint8_t {
  kOtherPlace,   // in the same round, trading with whoever has it
  kOtherRound,   // likewise, in a round in which both players are idle
  kRoundChain,   // a Kempe chain between two rounds
  kPlayerChain,  // two players trade their matches against some opponents
  kFlip,         // the other host
  kHostCycle,    // other hosts around a cycle, which keeps each player's number
  kRewire,       // two optional matches trade guests
  kRoundSwap,    // two whole rounds of a group
  kPlayerSwap,   // two players trade all their matches
  kInsertion,    // into a round by force, leaving out what stands in the way
  kKinds
};

class Proposals {
 public:
  Proposals(const Timetable& timetable, const Tallies& tallies, Move& move, Random& random)
      : timetable_(&timetable), tallies_(&tallies), move_(&move), random_(&random) {}

  // Only an insertion can be drawn for a match that is left out. True if the move is legal.
  bool propose(Kind kind, int match);

 private:
  bool draw(Kind kind, int match);
  bool relocate(int match, int round);
  bool shift(int match);
  bool round_chain(int match);
  int follow_rounds(int match, int player, int reach, std::size_t limit);
  bool player_chain(int match);
  bool trade(int match, int player, int other);
  bool follow_players(int player, int other, int round, int reach, std::size_t limit);
  void keep_sides();
  bool host_cycle(int match);
  bool rewire(int match);
  [[nodiscard]] bool may_leave(int match) const;
  bool join(int match, int host, int guest);
  bool swap_rounds(int match);
  bool swap_players(int match);
  bool insert(int match);

  int any_of(const Ints& items) { return items[random_->below(items.size())]; }
  bool toss() { return random_->below(2) == 0; }
  int draw_reach();
  std::size_t draw_limit();
  int draw_companion(int player);

  const Timetable* timetable_;
  const Tallies* tallies_;
  Move* move_;
  Random* random_;
};

}  // namespace scheduler::timetable
