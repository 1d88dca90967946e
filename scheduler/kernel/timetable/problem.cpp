#include "timetable/problem.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace scheduler::timetable {
namespace {

// Small enough that no row's sum or deviation can overflow 32 bits.
constexpr int kLargestLimit = 1U << 29U, kLargestWeight = 1U << 20U, kLargestTerm = 1U << 10U;

void require(bool holds, const char* what) {
  if (!holds) throw std::invalid_argument(std::string(what) + " is out of range");
}

template <class List>
void require_in(int index, const List& list, const char* what) {
  require(index >= 0 && index < std::ssize(list), what);
}

template <class List>
void require_none_or_in(int index, const List& list, const char* what) {
  if (index != kNone) require_in(index, list, what);
}

template <class List>
void require_all_in(const Ints& indices, const List& list, const char* what) {
  for (const int index : indices) require_in(index, list, what);
}

void require_within(const Ints& values, int low, int high, const char* what) {
  for (const int value : values) require(value >= low && value <= high, what);
}

void validate_matches(const Problem& problem) {
  Ints sources(problem.matches.size());
  for (int index = 0; index < std::ssize(problem.matches); ++index) {
    const Match& match = problem.matches[index];
    require_in(match.start.pairing, problem.pairings, "a match's pairing");
    require(match.start.host == 0 || match.start.host == 1, "a match's host");
    require_none_or_in(match.start.round, problem.days, "a match's round");
    require_none_or_in(match.start.place, problem.rounds_of_places, "a match's place");
    require_in(match.stage, problem.stages, "a match's stage");
    if (match.replayed_by == kNone) continue;
    require_in(match.replayed_by, problem.matches, "a replay");
    require(match.replayed_by > index && ++sources[match.replayed_by] == 1, "a replay");
  }
}

void validate_design(const Problem& problem) {
  require_within(problem.days, 0, kLargestLimit, "a day");
  require_all_in(problem.rounds_of_places, problem.days, "a place's round");
  for (const Ints& offer : problem.offers) {
    require_all_in(offer, problem.rounds_of_places, "an offered place");
  }
  for (const Ints& places : problem.exclusions) {
    require_all_in(places, problem.rounds_of_places, "an exclusive place");
  }
  for (const Ints& stage : problem.stages) require_all_in(stage, problem.days, "a stage's round");
  for (const Player& player : problem.players) {
    require_in(player.group, problem.groups, "a player's group");
    require_in(player.offer, problem.offers, "a player's offer");
  }
  for (const Group& group : problem.groups) {
    require(group.replay.size() == problem.days.size(), "the number of replayed rounds");
    for (const int round : group.replay) require_none_or_in(round, problem.days, "a replay");
  }
  for (const Pairing& pairing : problem.pairings) {
    for (const int player : pairing.players) require_in(player, problem.players, "a player");
    require(pairing.players[0] != pairing.players[1], "a pairing's second player");
    require(pairing.hosting <= Hosting::kBalanced, "a way of hosting");
  }
  validate_matches(problem);
}

void validate_penalty(const Problem& problem, const Penalty& penalty) {
  require(penalty.tier <= kCondition, "a tier");
  require_within({penalty.weight}, 0, kLargestWeight, "a weight");
  require_none_or_in(penalty.account, problem.rows, "an account");
  if (penalty.account == kNone) return;
  require(problem.rows[penalty.account].penalty.account == kNone, "an account's own account");
}

void validate_tallies(const Problem& problem) {
  for (const Layout& layout : problem.layouts) {
    require_in(layout.axis, problem.axes, "a layout's axis");
    for (const Span& span : layout.spans) {
      require_all_in(span.values, problem.rounds_of_places, "a span's value");
      require_within({span.low, span.high}, -kLargestLimit, kLargestLimit, "a span's limit");
      require_within({span.account_offset}, 0, kLargestLimit, "a span's account");
    }
  }
  for (const Tally& tally : problem.tallies) {
    require_in(tally.layout, problem.layouts, "a tally's layout");
    require_none_or_in(tally.penalty.account, problem.rows, "an account");
    for (const Span& span : problem.layouts[tally.layout].spans) {
      validate_penalty(problem, penalty_of(tally, span));
    }
    for (const Term& term : tally.terms) {
      require_in(term.player, problem.players, "a term's player");
      require_in(term.selection.opponents, problem.opponent_sets, "a set of opponents");
      require_within({term.weight}, -kLargestTerm, kLargestTerm, "a term's weight");
    }
  }
}

template <class Patterns>
void validate_measures(const Problem& problem, const std::vector<Measure>& measures,
                       const Patterns& patterns) {
  for (const Measure& measure : measures) {
    require_in(measure.player, problem.players, "a measure's player");
    require_in(measure.pattern, patterns, "a measure's pattern");
    require_in(measure.row, problem.rows, "a measure's row");
  }
}

void validate_sequences(const Problem& problem) {
  for (const Stretch& stretch : problem.stretches) {
    require_in(stretch.selection.opponents, problem.opponent_sets, "a set of opponents");
    require_none_or_in(stretch.axis, problem.axes, "a stretch's axis");
    require_all_in(stretch.values, problem.rounds_of_places, "a stretch's value");
    require_all_in(stretch.last_rounds, problem.days, "a stretch's round");
    require(stretch.length > 0, "a stretch's length");
    require_within({stretch.low}, 0, kLargestWeight, "a stretch's lower limit");
    require_within({stretch.high}, 0, kLargestLimit, "a stretch's upper limit");
  }
  for (const Spacing& spacing : problem.spacings) {
    require_in(spacing.opponents, problem.opponent_sets, "a set of opponents");
    require(spacing.positions.empty() || spacing.positions.size() == problem.days.size(),
            "the number of positions");
    require_within(spacing.positions, 0, kLargestLimit, "a position");
    require_within(spacing.prices, 0, kLargestWeight, "a price");
  }
  validate_measures(problem, problem.stretch_measures, problem.stretches);
  validate_measures(problem, problem.spacing_measures, problem.spacings);
}

}  // namespace

void validate(const Problem& problem) {
  validate_design(problem);
  for (const Ints& axis : problem.axes) {
    require(axis.size() == problem.rounds_of_places.size(), "the length of an axis");
    require_all_in(axis, problem.rounds_of_places, "a value on an axis");
  }
  for (const RowLimits& row : problem.rows) {
    require_within({row.low, row.high}, -kLargestLimit, kLargestLimit, "a row's limit");
    validate_penalty(problem, row.penalty);
  }
  validate_tallies(problem);
  validate_sequences(problem);
}

}  // namespace scheduler::timetable
