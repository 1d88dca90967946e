// A timetabling problem as plain data: matches between pairs of players, each of which needs a
// round, a place in that round and a host. No player has two matches in a round.
//
// Everything else is a row: a number with limits. Tallies, capacities and the measures of each
// player's sequence add to rows, and a row deviates by its distance from its limits.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace scheduler::timetable {

using Ints = std::vector<int>;
constexpr int kNone = -1;

struct Player {
  int group;
  // The places at which it hosts. One that borrows hosts at its guest's places instead.
  int offer;
  bool borrows;
};

struct Group {
  // By round: the round that replays its matches, if any.
  Ints replay;
  // Whether whole replays may change rounds, and whether any two players may trade all matches.
  bool replays_in_any_order, symmetric;
};

// What may happen to the hosts of a pairing's matches.
enum class Hosting : std::uint8_t {
  kListed,       // each player keeps its number
  kAlternating,  // they all change together
  kBalanced,     // the two numbers differ by at most one
};

struct Pairing {
  std::array<int, 2> players;
  Hosting hosting;
  // A match of this stage may pass to another pairing, within these limits on their numbers.
  int optional_stage, least, most;
};

// What a move can change about a match. With no round, it is left out.
struct Assignment {
  int pairing, host, round = kNone, place = kNone;
  bool operator==(const Assignment&) const = default;
};

struct Match {
  Assignment start;
  int stage, replayed_by;
  bool fixed;
};

// Lower is better, in this order, but the last two are added together. Rows of all but the last
// tier are expected to reach zero, so the search dwells on those that have not.
enum Tier : std::uint8_t { kHard, kCost, kFault, kBlemish, kTiers };

// A row of this tier is no part of the score. While it deviates, it adds one to its account.
constexpr Tier kCondition = kTiers;

struct Penalty {
  Tier tier;
  int weight;
  // A row to which the weighted deviation is added, if any.
  int account;
};

struct RowLimits {
  int low, high;
  Penalty penalty;
};

// Which of a player's matches count: bit 0 of `sides` for those that it hosts, bit 1 for the rest.
struct Selection {
  int sides, opponents;
};

struct Span {
  Ints values;
  int low, high;
  // Added to the number of its tally's account.
  int account_offset;
};

// Sets of places, each given by the values that they have on one axis.
struct Layout {
  int axis;
  std::vector<Span> spans;
};

struct Term {
  int player;
  Selection selection;
  int weight;
};

// A row for each span of the layout: the sum of the terms over the matches played in it.
struct Tally {
  int layout;
  std::vector<Term> terms;
  Penalty penalty;
};

inline Penalty penalty_of(const Tally& tally, const Span& span) {
  const Penalty& penalty = tally.penalty;
  if (penalty.account == kNone) return penalty;
  return {penalty.tier, penalty.weight, penalty.account + span.account_offset};
}

// Over every `length` matches in a row, how far the number selected lies outside its limits. With
// an axis, only matches at those values count. Empty `last_rounds` lets a stretch end anywhere.
struct Stretch {
  Selection selection;
  int axis;
  Ints values;
  int length, low, high;
  Ints last_rounds;
};

// Over a pairing's consecutive matches, `prices` by their distance. That is measured on
// `positions`, by round, or if there are none in the player's own matches. Only opponents with a
// higher number count, unless `from_both_ends`.
struct Spacing {
  int opponents;
  Ints positions, prices;
  bool from_both_ends;
};

// A stretch or a spacing of one player, added to a row.
struct Measure {
  int player, pattern, row;
};

struct Problem {
  // By round, and by place.
  Ints days, rounds_of_places;
  // Sets of places, sets of rounds, and sets of places of which only one may be taken.
  std::vector<Ints> offers, stages, exclusions;
  std::vector<Player> players;
  std::vector<Group> groups;
  std::vector<Pairing> pairings;
  std::vector<Match> matches;

  // An axis gives each place a value. A set of opponents is by player; the first is everyone.
  std::vector<Ints> axes;
  std::vector<std::vector<std::uint8_t>> opponent_sets;
  std::vector<RowLimits> rows;
  std::vector<Layout> layouts;
  std::vector<Tally> tallies;
  std::vector<Stretch> stretches;
  std::vector<Spacing> spacings;
  std::vector<Measure> stretch_measures, spacing_measures;
};

// Throws std::invalid_argument unless every index is in range.
void validate(const Problem& problem);

}  // namespace scheduler::timetable
