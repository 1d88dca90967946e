// The kinds of move. Each is drawn around one game, and may fail.
#pragma once

#include <cstdint>

#include "core/basics.hpp"
#include "timetable/gaps.hpp"
#include "timetable/move.hpp"
#include "timetable/pricing.hpp"

namespace scheduler::timetable {

enum Kind : std::uint8_t {
  kOtherPlace,  // in the same round, trading with whoever has it
  kOtherRound,  // likewise, in a round in which both teams are idle
  kRoundChain,  // a Kempe chain between two rounds
  kTeamChain,   // two teams trade their games against some opponents
  kFlip,        // the other host
  kHostCycle,   // other hosts around a cycle, which keeps each team's number
  kRewire,      // two optional games trade guests
  kRoundSwap,   // two whole rounds of a division
  kTeamSwap,    // two teams trade all their games
  kInsertion,   // into a round by force, leaving out what stands in the way
  // The rest are drawn only where games are left out on purpose.
  kEjection,      // the game is left out
  kDisplacement,  // like an insertion, but often near by, and never into a round that is barred
  kTripShift,     // a road trip, by force, in its order or backwards
  kKinds
};

class Proposals {
 public:
  Proposals(const Timetable& timetable, const Pricing& pricing, const Gaps& gaps, Move& move,
            Random& random);

  // Only an insertion can be drawn for a game that is left out. True if the move is legal.
  bool propose(Kind kind, int game);
  // For a game that is left out: into the round that looks best, unless none looks cheap enough.
  bool propose_return(int game, float allowed);
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  // What a game would cost one of its teams in some round, and the game that would make way.
  struct Guess {
    float price;
    int ousted;
  };

  bool draw(Kind kind, int game);
  bool relocate(int game, int round);
  bool shift(int game);
  bool round_chain(int game);
  int follow_rounds(int game, int team, int reach, std::size_t limit);
  bool team_chain(int game);
  bool trade(int game, int team, int other);
  bool follow_teams(int team, int other, int round, int reach, std::size_t limit);
  void keep_sides();
  bool host_cycle(int game);
  bool rewire(int game);
  [[nodiscard]] bool may_leave(int game) const;
  bool join(int game, int host, int guest);
  bool swap_rounds(int game);
  bool swap_teams(int game);
  bool insert(int game);

  void find_open_rounds();
  [[nodiscard]] const std::uint64_t* open_rounds(int game) const;
  [[nodiscard]] bool is_open(int game, int round) const;
  bool force(int game, int round);
  [[nodiscard]] float price_of_ousting(int team, int round, int site) const;
  Guess guess_for(int team, int round, int site);
  int draw_near_round(int game);
  bool displace(int game);
  const Ints& trip_from(int game);
  int next_stop(int game, int round, int step);
  bool shift_trip(int game);

  int any_of(const Ints& items) { return items[random_->below(items.size())]; }
  bool toss() { return random_->below(2) == 0; }
  int draw_reach();
  std::size_t draw_limit();
  int draw_companion(int team);

  const Timetable* timetable_;
  const Pricing* pricing_;
  const Gaps* gaps_;
  Move* move_;
  Random* random_;
  // By pairing and host: a bit for each round in which that game would not have to break a rule.
  std::vector<std::uint64_t> open_;
  Ints trip_;
  std::int64_t work_ = 0;
};

}  // namespace scheduler::timetable
