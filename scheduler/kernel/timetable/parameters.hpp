// The timetable annealer's fixed tuning values. Those that change as it cools are in `Weights`.
#pragma once

#include <cstddef>
#include <cstdint>

namespace scheduler::timetable {

struct Parameters {
  // Drawing a move is work too, or a run in which every draw fails would never end.
  static constexpr std::int64_t kWorkOfADraw = 12, kWorkOfAChange = 4;
  // A game left out also spares its teams' rows, so it must weigh more than one of them.
  static constexpr int kWeightOfAGameLeftOut = 2;
  // Changing a stop, and counting a game in its windows, take as long as so many additions to rows.
  static constexpr std::int64_t kWorkOfAStop = 3, kWorkOfWindows = 30, kWorkOfAGuess = 6;
  // With tours, one move in so many is priced in full, in case it gains where it arrives.
  static constexpr int kUnscreenedOdds = 61;
  // What a game's absence would gain is worked out so often while as many moves are kept as there
  // are games.
  static constexpr int kReliefsInATurnover = 2;

  // Draws stay in one division for so long, which keeps a large problem's rows in the cache.
  static constexpr int kDrawsInADivision = 64;
  // A sweep is so many draws for each game. Rows are reweighed after each.
  static constexpr std::int64_t kDrawsOfAGameInASweep = 4, kShortestSweep = 1024;
  // One draw in so many goes to a row that should be at zero and is not. Until there has been
  // a valid state, all the others do.
  static constexpr std::size_t kFocusOdds = 4;

  // Free places that are priced for a game that changes round. The first few nearly always do.
  static constexpr int kPlacesCompared = 4;
  // Rounds looked at for a game that is put in by force, of which the emptiest is taken.
  static constexpr int kRoundsCompared = 6;
  // One insertion in so many also changes the host: seldom, since its pairing may change too.
  static constexpr std::size_t kFlippedInsertionOdds = 4;
  // A chain may pass through a team's game so many days from the round in question, since on a
  // calendar that is the one that stands in the way. Half a week parts weekends from midweeks.
  static constexpr int kReachInDays = 3;
  // One chain in so many keeps to its two rounds all the same, for games on days running.
  static constexpr std::size_t kExactChainOdds = 4;
  // Long chains are dear to price and seldom kept, so only one draw in so many may exceed this.
  static constexpr std::size_t kLongChain = 8, kLongChainOdds = 4;
  // Cycles of hosts longer than this disturb too many teams to be kept.
  static constexpr int kLongestHostCycle = 4;

  // While games are left out on purpose, this share of the draws tries to put one back.
  static constexpr double kShareOfReturns = 0.35;
  // One such try in so many may oust a game of each team, or go back where it came from.
  static constexpr std::size_t kOustingTwoOdds = 20, kGoingBackOdds = 3;
  // In temperatures: what a game's surcharge gains at each try, and the most that the common price
  // moves at each draw.
  static constexpr float kSurcharge = 0.04F, kSteering = 1e-4F;
  // What is kept of a surcharge at each sweep. Any more, and the search never cools.
  static constexpr float kSurchargeMemory = 0.8F;
  // Few broken rows need a draw of their own then, since games are ousted all the time.
  static constexpr std::size_t kFocusOddsBesideGaps = 50;
  // A round is near within so many. A trip's next stop is near its last.
  static constexpr int kNearRounds = 4;
  // A longer trip hardly ever finds all its hosts free, so only its first games move.
  static constexpr std::size_t kLongestTripMoved = 3;
  static constexpr int kGoodStopOdds = 3;

  // Each kind of move gets work as its kept moves change the score, and at least this share.
  static constexpr double kLeastShareOfAKind = 0.02, kLeastShareBesideGaps = 0.004;
  // In temperatures: a change above this is a chance repair, and says little about the kind.
  static constexpr float kLargestCredit = 4;
  // What a kind keeps of its record at each sweep, so that shares follow the temperature.
  static constexpr double kKindMemory = 0.97;
};

}  // namespace scheduler::timetable
