// The timetable annealer's fixed tuning values. Those that change as it cools are in `Weights`.
#pragma once

#include <cstddef>
#include <cstdint>

namespace scheduler::timetable {

struct Parameters {
  // Drawing a move is work too, or a run in which every draw fails would never end.
  static constexpr std::int64_t kWorkOfADraw = 12, kWorkOfAChange = 4;
  // A match left out also spares its players' rows, so it must weigh more than one of them.
  static constexpr int kWeightOfAMatchLeftOut = 2;
  // In temperatures. One such climb in nine million would pass, so no number is drawn for it.
  static constexpr float kHopelessClimb = 16;

  // Draws stay in one group for so long, which keeps a large problem's rows in the cache.
  static constexpr int kDrawsInAGroup = 64;
  // A sweep is so many draws for each match. Rows are reweighed after each.
  static constexpr std::int64_t kDrawsOfAMatchInASweep = 4, kShortestSweep = 1024;
  // One draw in so many goes to a row that should be at zero and is not. Until there has been
  // a valid state, all the others do.
  static constexpr std::size_t kFocusOdds = 4;
  // What a mended row keeps of its extra weight at each sweep: most, as it is apt to break again.
  static constexpr float kBoostDecay = 0.98F;
  // By then no move that breaks it passes, and more would take long to wear off.
  static constexpr float kMostBoost = 50;

  // Free places that are priced for a match that changes round. The first few nearly always do.
  static constexpr int kPlacesCompared = 4;
  // Rounds looked at for a match that is put in by force, of which the emptiest is taken.
  static constexpr int kRoundsCompared = 6;
  // One insertion in so many also changes the host: seldom, since its pairing may change too.
  static constexpr std::size_t kFlippedInsertionOdds = 4;
  // A chain may pass through a player's match so many days from the round in question, since on a
  // calendar that is the one that stands in the way. Half a week parts weekends from midweeks.
  static constexpr int kReachInDays = 3;
  // One chain in so many keeps to its two rounds all the same, for matches on days running.
  static constexpr std::size_t kExactChainOdds = 4;
  // Long chains are dear to price and seldom kept, so only one draw in so many may exceed this.
  static constexpr std::size_t kLongChain = 8, kLongChainOdds = 4;
  // Cycles of hosts longer than this disturb too many players to be kept.
  static constexpr int kLongestHostCycle = 4;

  // Each kind of move gets work as its kept moves change the score, and at least this share.
  static constexpr double kLeastShareOfAKind = 0.02;
  // In temperatures: a change above this is a chance repair, and says little about the kind.
  static constexpr float kLargestCredit = 4;
  // What a kind keeps of its record at each sweep, so that shares follow the temperature.
  static constexpr double kKindMemory = 0.97;
};

}  // namespace scheduler::timetable
