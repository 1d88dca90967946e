// A timetabling problem as plain data: games between pairs of teams, each of which needs a
// round, a place in that round and a host. No team has two games in a round.
//
// Everything else is a row: a number with limits. Tallies, capacities and the measures of each
// team's sequence add to rows, and a row deviates by its distance from its limits.
#pragma once

#include <array>

#include "itineraries/itineraries.hpp"

namespace scheduler::timetable {

struct Team {
  int division;
  // The places at which it hosts. One that borrows hosts at its guest's places instead.
  int offer;
  bool borrows;
};

struct Division {
  // By round: the round that replays its games, if any.
  Ints replay;
  // Whether whole replays may change rounds, and whether any two teams may trade all games.
  bool replays_in_any_order, symmetric;
};

// What may happen to the hosts of a pairing's games.
enum class Hosting : std::uint8_t {
  kListed,       // each team keeps its number
  kAlternating,  // they all change together
  kBalanced,     // the two numbers differ by at most one
};

struct Pairing {
  std::array<int, 2> teams;
  Hosting hosting;
  // A game of this stage may pass to another pairing, within these limits on their numbers.
  int optional_stage, least, most;
};

// What a move can change about a game. With no round, it is left out.
struct Assignment {
  int pairing, host, round = kNone, place = kNone;
  bool operator==(const Assignment&) const = default;
};

struct Game {
  Assignment start;
  int stage, replayed_by;
  bool fixed;
};

// Which of a team's games count: bit 0 of `sides` for those that it hosts, bit 1 for the rest.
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
  int team;
  Selection selection;
  int weight;
};

// A row for each span of the layout: the sum of the terms over the games played in it.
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

// Over every `length` games in a row, how far the number selected lies outside its limits. With
// an axis, only games at those values count. Empty `last_rounds` lets a stretch end anywhere.
// With a length of 0, the stretches are the runs of two or more away games within `last_rounds`.
struct Stretch {
  Selection selection;
  int axis;
  Ints values;
  int length, low, high;
  Ints last_rounds;
};

// Over a pairing's consecutive games, `prices` by their distance. That is measured on
// `positions`, by round, or if there are none in the team's own games. Only opponents with a
// higher number count, unless `from_both_ends`. With `same_host`, the price is instead 1 for
// two games running that have one host.
struct Spacing {
  int opponents;
  Ints positions, prices;
  bool from_both_ends, same_host;
};

// A stretch or a spacing of one team, added to a row.
struct Measure {
  int team, pattern, row;
};

// For each `length` rounds running, the team's games beyond `most` are added to the row.
struct Window {
  int team, length, most, row;
};

struct Problem {
  // By round, and by place.
  Ints days, rounds_of_places;
  // Sets of places, sets of rounds, and sets of places of which only one may be taken.
  std::vector<Ints> offers, stages, exclusions;
  std::vector<Team> teams;
  std::vector<Division> divisions;
  std::vector<Pairing> pairings;
  std::vector<Game> games;

  // An axis gives each place a value. A set of opponents is by team; the first is everyone.
  std::vector<Ints> axes;
  std::vector<Flags> opponent_sets;
  std::vector<RowLimits> rows;
  std::vector<Layout> layouts;
  std::vector<Tally> tallies;
  std::vector<Stretch> stretches;
  std::vector<Spacing> spacings;
  std::vector<Measure> stretch_measures, spacing_measures;
  std::vector<Window> windows;
  ItineraryCosts itineraries;
};

}  // namespace scheduler::timetable
