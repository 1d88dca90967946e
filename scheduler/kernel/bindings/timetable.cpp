// The timetable annealer's part of the boundary with Python. It reads a whole problem by the names
// of its fields, which are those of timetable/problem.hpp.

#include <stdexcept>

#include "bindings/bindings.hpp"
#include "timetable/annealer.hpp"

namespace scheduler::timetable {
namespace {

using ScoreData = std::tuple<std::int64_t, std::int64_t, std::int64_t>;
using AssignmentData = std::tuple<int, int, int, int>;
using PenaltyData = std::tuple<std::uint8_t, int, int>;

// Each item of the field is a tuple of those types, from which `make` builds one element.
template <class... Types, class Make>
auto read(nb::handle data, const char* field, Make make) {
  std::vector<std::invoke_result_t<Make, Types...>> items;
  for (const nb::handle item : data.attr(field)) {
    items.push_back(std::apply(make, nb::cast<std::tuple<Types...>>(item)));
  }
  return items;
}

// For elements whose members are just those types, in that order.
template <class Element, class... Types>
std::vector<Element> read_plain(nb::handle data, const char* field) {
  return read<Types...>(data, field, [](Types... values) { return Element{std::move(values)...}; });
}

Penalty penalty_from(const PenaltyData& data) {
  const auto [tier, weight, account] = data;
  return {static_cast<Tier>(tier), weight, account};
}

void read_design(nb::handle data, Problem& problem) {
  problem.days = nb::cast<Ints>(data.attr("days"));
  problem.rounds_of_places = nb::cast<Ints>(data.attr("rounds_of_places"));
  problem.offers = nb::cast<std::vector<Ints>>(data.attr("offers"));
  problem.stages = nb::cast<std::vector<Ints>>(data.attr("stages"));
  problem.exclusions = nb::cast<std::vector<Ints>>(data.attr("exclusions"));
  problem.players = read_plain<Player, int, int, bool>(data, "players");
  problem.groups = read_plain<Group, Ints, bool, bool>(data, "groups");
  problem.pairings = read<int, int, std::uint8_t, int, int, int>(
      data, "pairings",
      [](int first, int second, std::uint8_t hosting, int stage, int least, int most) {
        return Pairing{{first, second}, static_cast<Hosting>(hosting), stage, least, most};
      });
  problem.matches = read<int, int, int, int, int, int, bool>(
      data, "matches",
      [](int pairing, int host, int round, int place, int stage, int replayed_by, bool fixed) {
        return Match{{pairing, host, round, place}, stage, replayed_by, fixed};
      });
}

std::vector<std::uint8_t> opponent_set(const Ints& listed, bool excluding, std::size_t players) {
  std::vector<std::uint8_t> flags(players, excluding ? 1 : 0);
  for (const int player : listed) flags.at(player) = excluding ? 0 : 1;
  return flags;
}

void read_tallies(nb::handle data, Problem& problem) {
  using Spans = std::vector<std::tuple<Ints, int, int, int>>;
  using Terms = std::vector<std::tuple<int, int, int, int>>;
  problem.layouts = read<int, Spans>(data, "layouts", [](int axis, const Spans& spans) {
    Layout layout{axis, {}};
    for (const auto& [values, low, high, offset] : spans) {
      layout.spans.push_back({values, low, high, offset});
    }
    return layout;
  });
  problem.tallies = read<int, Terms, PenaltyData>(
      data, "tallies", [](int layout, const Terms& terms, const PenaltyData& penalty) {
        Tally tally{layout, {}, penalty_from(penalty)};
        for (const auto& [player, sides, opponents, weight] : terms) {
          tally.terms.push_back({player, {sides, opponents}, weight});
        }
        return tally;
      });
}

void read_costs(nb::handle data, Problem& problem) {
  problem.axes = nb::cast<std::vector<Ints>>(data.attr("axes"));
  problem.opponent_sets =
      read<Ints, bool>(data, "opponent_sets", [&](const Ints& listed, bool excluding) {
        return opponent_set(listed, excluding, problem.players.size());
      });
  problem.rows =
      read<int, int, PenaltyData>(data, "rows", [](int low, int high, const PenaltyData& penalty) {
        return RowLimits{low, high, penalty_from(penalty)};
      });
  read_tallies(data, problem);
  problem.stretches = read<int, int, int, Ints, int, int, int, Ints>(
      data, "stretches",
      [](int sides, int opponents, int axis, const Ints& values, int length, int low, int high,
         const Ints& last_rounds) {
        return Stretch{{sides, opponents}, axis, values, length, low, high, last_rounds};
      });
  problem.spacings = read_plain<Spacing, int, Ints, Ints, bool>(data, "spacings");
  problem.stretch_measures = read_plain<Measure, int, int, int>(data, "stretch_measures");
  problem.spacing_measures = read_plain<Measure, int, int, int>(data, "spacing_measures");
}

void create(Annealer* place, nb::handle design, nb::handle costs, std::uint64_t seed) {
  Problem problem;
  read_design(design, problem);
  read_costs(costs, problem);
  const nb::gil_scoped_release unlocked;
  new (place) Annealer(std::move(problem), seed);
}

std::int64_t run(Annealer& annealer, std::int64_t work, float temperature,
                 const std::array<float, kTiers>& scale, const std::array<float, kTiers>& step,
                 const ScoreData& goal) {
  if (!(temperature > 0)) throw std::invalid_argument("the temperature is above 0");
  const auto [broken, cost, unfairness] = goal;
  return annealer.run(work, temperature, {scale, step}, {broken, cost, unfairness});
}

ScoreData data_of(const Score& score) { return {score.broken, score.cost, score.unfairness}; }

std::vector<AssignmentData> best(const Annealer& annealer) {
  std::vector<AssignmentData> assignments;
  for (const auto& [pairing, host, round, place] : annealer.best()) {
    assignments.emplace_back(pairing, host, round, place);
  }
  return assignments;
}

void bind(nb::module_& module) {
  nb::class_<Annealer>(module, "TimetableAnnealer")
      .def("__init__", &create)
      .def("run", &run, nb::call_guard<nb::gil_scoped_release>())
      .def("narrow", &Annealer::narrow)
      .def("best", &best)
      .def("score", [](const Annealer& annealer) { return data_of(annealer.score()); })
      .def("best_score", [](const Annealer& annealer) { return data_of(annealer.best_score()); });
}

}  // namespace
}  // namespace scheduler::timetable

void scheduler::bind_timetable(nb::module_& module) { timetable::bind(module); }
