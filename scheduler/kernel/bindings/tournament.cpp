// The annealer's part of the boundary with Python. It takes its whole problem in one call.

#include <algorithm>

#include "bindings/fields.hpp"
#include "tournament/annealer.hpp"

namespace scheduler {
namespace {

using Places = std::vector<std::pair<int, int>>;
using PairingData = std::tuple<int, int, Ints, Ints, int, Places>;
using GateData = std::tuple<int, Ints, Ints, std::uint8_t>;
using RowData = std::tuple<Ints, Ints, int, int, int>;

Lit checked(int lit, int variables) {
  require(lit != 0 && lit <= variables && lit >= -variables, "a literal names no variable");
  return from_dimacs(lit);
}

// With no weights, each is 1.
std::vector<Term> terms_of(const Ints& lits, const Ints& weights, int variables) {
  require(weights.empty() || weights.size() == lits.size(), "one weight for each literal");
  std::vector<Term> terms;
  Weight total = 0;
  for (std::size_t index = 0; index < lits.size(); ++index) {
    terms.push_back({checked(lits[index], variables), weights.empty() ? 1 : weights[index]});
    total += terms.back().weight;
    require(terms.back().weight >= 0 && total <= kLargestLimit, "weights total 0 to 2^29");
  }
  return terms;
}

Network network_of(int variables, const std::vector<GateData>& gates,
                   const std::vector<RowData>& rows) {
  Network network(static_cast<Var>(variables));
  int last = 1;
  for (const auto& [output, lits, weights, table] : gates) {
    require(output > last && output <= variables, "gates come in the order of their outputs");
    network.add_gate(static_cast<Var>(output), terms_of(lits, weights, output - 1), table);
    last = output;
  }
  for (const auto& [lits, weights, low, high, penalty] : rows) {
    require(std::min(low, high) >= -kLargestLimit && std::max(low, high) <= kLargestLimit,
            "a row's limits are out of range");
    network.add_row(terms_of(lits, weights, variables), low, high, penalty);
  }
  return network;
}

void create_annealer(Annealer* place, int variables, int rounds, const Ints& flat_lits,
                     const std::vector<PairingData>& pairings, const std::vector<GateData>& gates,
                     const std::vector<RowData>& rows, nb::handle costs, const Replays& replays,
                     std::uint64_t seed) {
  require(variables > 0 && variables <= kMaxVariables, "from 1 to 2^26 variables");
  require(rounds > 0 && flat_lits.size() % (std::size_t{3} * rounds) == 0,
          "three literals for each team and round");
  std::vector<CellLits> cells;
  for (std::size_t index = 0; index < flat_lits.size(); index += 3) {
    cells.push_back({checked(flat_lits[index], variables), checked(flat_lits[index + 1], variables),
                     checked(flat_lits[index + 2], variables)});
  }
  Tournament tournament(static_cast<int>(cells.size() / rounds), rounds);
  std::vector<std::vector<Lit>> meetings;
  for (const auto& [first, second, stages, lits, reversal, games] : pairings) {
    require(reversal >= 0 && reversal <= 2, "reversal is 0, 1 or 2");
    require(std::ssize(lits) == rounds, "a pairing has a literal for each round");
    meetings.emplace_back();
    for (const int lit : lits) meetings.back().push_back(checked(lit, variables));
    std::vector<Tournament::Place> places;
    for (const auto& [round, host] : games) places.push_back({round, host});
    tournament.add_pairing(
        {{first, second}, stages, static_cast<Tournament::Reversal>(reversal), {}}, places);
  }
  const std::size_t played = replays.empty() ? 0 : replays[0].size();
  for (const auto& of_team : replays) {
    require(of_team.size() == played, "every team has as many rounds");
    for (const auto& replay : of_team) Range{"a replayed round", 0, rounds}.check(replay.first);
  }
  const std::vector<RowLimits> itinerary_rows = read_rows(costs);
  ItineraryCosts itineraries = read_itineraries(costs, tournament.teams(), played, 0);
  require(itinerary_rows.empty() || std::ssize(replays) == tournament.teams(),
          "rounds for each team");
  const nb::gil_scoped_release unlocked;
  RowCost cost(tournament, std::move(cells), meetings, network_of(variables, gates, rows));
  new (place) Annealer(std::move(tournament), std::move(cost), replays, itinerary_rows,
                       std::move(itineraries), seed);
}

std::int64_t run(Annealer& annealer, std::int64_t work, float temperature, WeighingData hard,
                 std::tuple<float, float, float, float> gaps, WeighingData balance) {
  require(temperature > 0, "the temperature is above 0");
  const auto [price, crowding, rise, fading] = gaps;
  return annealer.run(work, temperature, weighing_from(hard),
                      {price, crowding, rise, fading, weighing_from(balance)});
}

void set_mix(Annealer& annealer, nb::handle mix) {
  const Ints shares = Fields::numbers_in(mix, {"a share", 0, kLargestWeight});
  require(shares.size() == 7, "a mix has seven numbers");
  annealer.set_mix({shares[0], shares[1], shares[2], shares[3], shares[4], shares[5], shares[6]});
}

Places best_places(const Annealer& annealer) {
  Places places;
  for (const auto& [round, host] : annealer.best()) places.emplace_back(round, host);
  return places;
}

}  // namespace

void bind_tournament(nb::module_& module) {
  const nb::call_guard<nb::gil_scoped_release> unlocked;
  nb::class_<Annealer>(module, "Annealer")
      .def("__init__", &create_annealer)
      .def("set_mix", &set_mix)
      .def("run", &run, unlocked)
      .def("unbroken_share", &Annealer::unbroken_share)
      .def("mean_left_out", &Annealer::mean_left_out)
      .def("best", &best_places)
      .def("best_score", [](const Annealer& annealer) {
        return std::pair(annealer.best_score().broken, annealer.best_score().cost);
      });
}

}  // namespace scheduler
