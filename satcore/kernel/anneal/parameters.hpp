// The annealer's fixed tuning values. Those that change as it cools are arguments of `run`.
#pragma once

#include <cstddef>
#include <cstdint>

namespace satcore {

// The shares of the exchanges, which are those of the travelling tournament literature. Chains get
// most; a swap of two whole rounds, or of two whole players, is dear to price.
struct MoveMix {
  int reversals = 100, round_swaps = 1, round_chains = 499, player_swaps = 1, player_chains = 399;
  int longest_chain = 8;  // in matches
};

struct AnnealerParameters {
  // Drawing a move is work too, or a run in which every draw fails would never end.
  static constexpr std::int64_t kWorkOfADraw = 10;
  // Steering visits only the matches left out. Reweighing visits every hard row, so it is rarer.
  static constexpr std::int64_t kDrawsBetweenSteering = 256, kDrawsBetweenReweighing = 4096;
  // A match left out is missed by its pairing and by both players.
  static constexpr std::int64_t kBrokenUnitsOfAMatch = 3;
  // Changing one stop of an itinerary takes about as long as visiting so many table entries.
  static constexpr std::int64_t kWorkOfAStop = 6;
  // A search for starters begins afresh after so many steps, since early pairs are seldom undone.
  static constexpr std::int64_t kStepsOfADive = 200'000;

  // One draw in so many takes a match out: seldom, since most draws are needed to put it back.
  static constexpr std::size_t kEjectionOdds = 32;
  // With so many matches out, half the draws try to put one in: more out, more ways in.
  static constexpr std::size_t kOutForHalfInsertions = 4;

  // Long chains are dear to price and seldom kept. Of 256 draws, so many stop at the short length,
  // one has no limit, and the rest stop at the length that the mix gives.
  static constexpr std::uint32_t kChains = 256, kShortChains = 96;
  static constexpr std::size_t kShortChain = 4;
  // All but one in so many player chains trade matches with like hosts, which disturbs less.
  static constexpr std::size_t kUnlikeHostOdds = 4;

  // Of 100 insertions. Most aim at a gap, which ejects at most one match; a few at any round, so
  // that gaps can travel; and some let two idle players meet.
  static constexpr std::uint32_t kInsertions = 100, kIntoAnyRound = 10, kOfIdlePlayers = 25;
  // One in so many also changes the host: seldom, since the whole pairing changes with it.
  static constexpr std::size_t kReversedInsertionOdds = 10;

  // Gap penalties, in temperatures. A higher common one would freeze the last gaps.
  static constexpr float kHighestCommonPenalty = 4;
  // Any more stirs up as much as it closes.
  static constexpr float kStrongestPull = 32;
  // Small, so that the pull follows the average number left out and not its noise.
  static constexpr float kSteering = 0.004F;
  // Faster closes gaps sooner, but leaves a dearer tournament.
  static constexpr float kRise = 0.0015F;
  // At each reweighing, so that a gap long closed stops bending the search.
  static constexpr float kFading = 0.95F;
};

}  // namespace satcore
