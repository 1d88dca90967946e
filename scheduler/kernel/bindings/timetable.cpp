// The timetable annealer's part of the boundary with Python. Tuples have their fields in the order
// of timetable/problem.hpp.
#include "bindings/fields.hpp"
#include "timetable/annealer.hpp"

namespace scheduler::timetable {
namespace {

using ScoreData = std::tuple<std::int64_t, std::int64_t, std::int64_t>;

constexpr Range kAmount{"an amount", 0, kLargestLimit + 1};
constexpr Range kLimit{"a limit", -kLargestLimit, kLargestLimit + 1};
constexpr Range kSides{"a choice of sides", 0, 4};

void read_games(nb::handle design, Problem& problem) {
  const Range team = index_in(problem.teams, "a team"), stage = index_in(problem.stages, "a stage");
  problem.pairings = read_each(design.attr("pairings"), [&](Fields fields) {
    const std::array teams{fields.number(team), fields.number(team)};
    require(teams[0] != teams[1], "a pairing joins two teams");
    return Pairing{teams, static_cast<Hosting>(fields.number({"a way of hosting", 0, 3})),
                   fields.number(stage.or_none()), fields.number(kAmount), fields.number(kAmount)};
  });
  const Range game{"a replay", kNone,
                   static_cast<std::int64_t>(nb::len(nb::object(design.attr("games"))))};
  problem.games = read_each(design.attr("games"), [&](Fields fields) {
    const Assignment start{fields.number(index_in(problem.pairings, "a pairing")),
                           fields.number({"a host", 0, 2}),
                           fields.number(index_in(problem.days, "a round").or_none()),
                           fields.number(index_in(problem.rounds_of_places, "a place").or_none())};
    return Game{start, fields.number(stage), fields.number(game), fields.flag()};
  });
  Ints sources(problem.games.size());
  for (int index = 0; index < game.end; ++index) {
    const int replay = problem.games[index].replayed_by;
    require(replay == kNone || (replay > index && ++sources[replay] == 1),
            "a replay follows its one source");
  }
}

void read_design(nb::handle design, Problem& problem) {
  problem.days = Fields::numbers_in(design.attr("days"), kAmount);
  const Range round = index_in(problem.days, "a round");
  problem.rounds_of_places = Fields::numbers_in(design.attr("rounds_of_places"), round);
  const Range place = index_in(problem.rounds_of_places, "a place");
  problem.offers = read_lists(design.attr("offers"), place);
  problem.stages = read_lists(design.attr("stages"), round);
  problem.exclusions = read_lists(design.attr("exclusions"), place);
  problem.divisions = read_each(design.attr("divisions"), [&](Fields fields) {
    Division division{fields.numbers(round.or_none()), fields.flag(), fields.flag()};
    require(division.replay.size() == problem.days.size(), "each round has a replay or none");
    return division;
  });
  problem.teams = read_each(design.attr("teams"), [&](Fields fields) {
    return Team{fields.number(index_in(problem.divisions, "a team's division")),
                fields.number(index_in(problem.offers, "a team's offer")), fields.flag()};
  });
  read_games(design, problem);
}

Selection read_selection(Fields& fields, const Problem& problem) {
  return {fields.number(kSides), fields.number(index_in(problem.opponent_sets, "a set of teams"))};
}

void read_tallies(nb::handle costs, Problem& problem) {
  const auto read_span = [&](Fields fields) {
    return Span{fields.numbers(index_in(problem.rounds_of_places, "a span's value")),
                fields.number(kLimit), fields.number(kLimit), fields.number(kAmount)};
  };
  problem.layouts = read_each(costs.attr("layouts"), [&](Fields fields) {
    return Layout{fields.number(index_in(problem.axes, "an axis")),
                  read_each(fields.next(), read_span)};
  });
  const auto read_term = [&](Fields fields) {
    return Term{fields.number(index_in(problem.teams, "a team")), read_selection(fields, problem),
                fields.number(kLimit)};
  };
  problem.tallies = read_each(costs.attr("tallies"), [&](Fields fields) {
    return Tally{fields.number(index_in(problem.layouts, "a layout")),
                 read_each(fields.next(), read_term), read_penalty(Fields(fields.next()))};
  });
}

void read_sequences(nb::handle costs, Problem& problem) {
  const Range team = index_in(problem.teams, "a team"), row = index_in(problem.rows, "a row");
  const Range round = index_in(problem.days, "a round"), small{"a price", 0, kLargestWeight + 1};
  problem.stretches = read_each(costs.attr("stretches"), [&](Fields fields) {
    return Stretch{read_selection(fields, problem),
                   fields.number(index_in(problem.axes, "an axis").or_none()),
                   fields.numbers(index_in(problem.rounds_of_places, "a stretch's value")),
                   fields.number(kAmount),
                   fields.number(small),
                   fields.number(kAmount),
                   fields.numbers(round)};
  });
  problem.spacings = read_each(costs.attr("spacings"), [&](Fields fields) {
    Spacing spacing{fields.number(index_in(problem.opponent_sets, "a set of teams")),
                    fields.numbers(kAmount), fields.numbers(small), fields.flag(), fields.flag()};
    require(spacing.positions.empty() || spacing.positions.size() == problem.days.size(),
            "each round has a position");
    return spacing;
  });
  const auto read_measures = [&](const char* name, const Range& pattern) {
    return read_each(costs.attr(name), [&](Fields fields) {
      return Measure{fields.number(team), fields.number(pattern), fields.number(row)};
    });
  };
  problem.stretch_measures =
      read_measures("stretch_measures", index_in(problem.stretches, "a stretch"));
  problem.spacing_measures =
      read_measures("spacing_measures", index_in(problem.spacings, "a spacing"));
  problem.windows = read_each(costs.attr("windows"), [&](Fields fields) {
    return Window{fields.number(team), fields.number({"a window's length", 1, round.end + 1}),
                  fields.number(kAmount), fields.number(row)};
  });
}

void read_costs(nb::handle costs, Problem& problem) {
  const std::size_t places = problem.rounds_of_places.size();
  problem.axes = read_lists(costs.attr("axes"), index_in(problem.rounds_of_places, "a value"));
  for (const Ints& axis : problem.axes) require(axis.size() == places, "each place has a value");
  problem.opponent_sets = read_each(costs.attr("opponent_sets"), [&](Fields fields) {
    const Ints listed = fields.numbers(index_in(problem.teams, "a team"));
    const bool excluding = fields.flag();
    Flags flags(problem.teams.size(), excluding ? 1 : 0);
    for (const int team : listed) flags[team] = excluding ? 0 : 1;
    return flags;
  });
  problem.rows = read_rows(costs);
  read_tallies(costs, problem);
  read_sequences(costs, problem);
  problem.itineraries =
      read_itineraries(costs, static_cast<int>(problem.teams.size()), problem.days.size(), places);
}

void create(Annealer* place, nb::handle design, nb::handle costs, std::uint64_t seed) {
  Problem problem;
  read_design(design, problem);
  read_costs(costs, problem);
  const nb::gil_scoped_release unlocked;
  new (place) Annealer(std::move(problem), seed);
}

std::int64_t run(Annealer& annealer, std::int64_t work, float temperature,
                 const std::array<float, kCondition>& scale,
                 const std::array<float, kCondition>& step, const ScoreData& goal) {
  require(temperature > 0, "the temperature is above 0");
  Weights weights;
  for (int tier = 0; tier < kCondition; ++tier)
    weights[tier] = {scale[tier], scale[tier] * step[tier], 0.98F};
  const auto [broken, cost, unfairness] = goal;
  return annealer.run(work, temperature, weights, {broken, cost, unfairness});
}

ScoreData data_of(const Score& score) { return {score.broken, score.cost, score.unfairness}; }

auto best(const Annealer& annealer) {
  std::vector<std::tuple<int, int, int, int>> assignments;
  for (const auto& [pairing, host, round, place] : annealer.best()) {
    assignments.emplace_back(pairing, host, round, place);
  }
  return assignments;
}

void bind(nb::module_& module) {
  nb::class_<Annealer>(module, "TimetableAnnealer")
      .def("__init__", &create)
      .def("run", &run, nb::call_guard<nb::gil_scoped_release>())
      .def("keep_out", &Annealer::keep_out)
      .def("narrow", &Annealer::narrow)
      .def("best", &best)
      .def("score", [](const Annealer& annealer) { return data_of(annealer.score()); })
      .def("best_score", [](const Annealer& annealer) { return data_of(annealer.best_score()); });
}

}  // namespace
}  // namespace scheduler::timetable

void scheduler::bind_timetable(nb::module_& module) { timetable::bind(module); }
