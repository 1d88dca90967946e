// The annealer's fixed tuning values. Those that change as it cools are arguments of `run`.
#pragma once

#include <cstddef>
#include <cstdint>

namespace scheduler {

// The shares of the exchanges, which are those of the travelling tournament literature. Chains get
// most; a swap of two whole rounds, or of two whole teams, is dear to price.
struct MoveMix {
  int reversals = 100, round_swaps = 1, round_chains = 499, team_swaps = 1, team_chains = 399;
  int longest_chain = 8;  // in games
  int beside_gaps = 20;   // of 1000 draws while a game is out, the exchanges
};

struct AnnealerParameters {
  // Drawing a move is work too, or a run in which every draw fails would never end.
  static constexpr std::int64_t kWorkOfADraw = 10;
  // Reweighing visits every hard row and every cell.
  static constexpr std::int64_t kDrawsBetweenChecks = 64, kDrawsBetweenReweighing = 4096;
  // A game left out is missed by its pairing and by both teams.
  static constexpr std::int64_t kBrokenUnitsOfAGame = 3;
  // Changing one stop of an itinerary takes about as long as visiting so many table entries.
  static constexpr std::int64_t kWorkOfAStop = 6;

  // Of 1000 draws where games may be left out, so many take one out, put in one that a hard row
  // lacks, and give a gap the other side. Nearly all the rest are insertions.
  static constexpr std::uint32_t kDraws = 1000, kEjections = 40, kMendings = 2, kTurns = 40;
  // In moves kept: how long the price of a part of a move serves to screen others.
  static constexpr std::int64_t kFreshFor = 200;

  // Long chains are dear to price and seldom kept. Of 256 draws, so many stop at the short length,
  // one has no limit, and the rest stop at the length that the mix gives.
  static constexpr std::uint32_t kChains = 256, kShortChains = 96;
  static constexpr std::size_t kShortChain = 4;
  // All but one in so many team chains trade games with like hosts, which disturbs less.
  static constexpr std::size_t kUnlikeHostOdds = 4;

  // Of 100 insertions. The rest put a game that is out into a gap, with the host that it has.
  static constexpr std::uint32_t kInsertions = 100;
  // That game into any round, and a gap filled against anyone, so that gaps can travel.
  static constexpr std::uint32_t kIntoAnyRound = 10, kOfAnyOpponent = 10;
  // Two idle teams meet, instead of where they do now.
  static constexpr std::uint32_t kOfIdleTeams = 40;
  // The teams of that game meet in a gap, whoever hosts.
  static constexpr std::uint32_t kEitherHost = 12;
  // Of 100: the gap gets the other side; a pairing that is reversed keeps its other games in.
  static constexpr std::uint32_t kOtherSide = 45, kReversedInPlace = 30;
};

}  // namespace scheduler
