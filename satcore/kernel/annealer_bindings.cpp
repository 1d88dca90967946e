// The annealer's part of the boundary with Python. It takes its whole problem in one call.
#include "annealer_bindings.hpp"

#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <stdexcept>

#include "annealer.hpp"

namespace nb = nanobind;

namespace satcore {
namespace {

using Ints = std::vector<int>;
using Places = std::vector<std::pair<int, int>>;
using LinkData = std::tuple<int, int, Ints, Ints, int, Places>;
using GateData = std::tuple<int, Ints, Ints, std::uint8_t>;
using RowData = std::tuple<Ints, Ints, int, int, int>;

// Small enough that no sum or deviation can overflow 32 bits.
constexpr int kLargestSum = 1U << 29U;

void require(bool holds, const char* message) {
  if (!holds) throw std::invalid_argument(message);
}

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
    require(terms.back().weight >= 0 && total <= kLargestSum, "weights total 0 to 2^29");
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
    require(
        std::min(low, high) >= -kLargestSum && std::max(low, high) <= kLargestSum && penalty >= 0,
        "a row's limits or penalty are out of range");
    network.add_row(terms_of(lits, weights, variables), low, high, penalty);
  }
  return network;
}

void create(Annealer* place, int variables, int colours, const Ints& end_lits,
            const std::vector<LinkData>& links, const std::vector<GateData>& gates,
            const std::vector<RowData>& rows, std::uint64_t seed) {
  require(variables > 0 && variables <= kMaxVariables, "from 1 to 2^26 variables");
  require(colours > 0 && end_lits.size() % (std::size_t{3} * colours) == 0,
          "three literals for each node and colour");
  std::vector<Annealer::Ends> ends(end_lits.size() / 3);
  for (std::size_t index = 0; index < end_lits.size(); ++index) {
    ends[index / 3][index % 3] = checked(end_lits[index], variables);
  }
  Colouring colouring(static_cast<int>(ends.size() / colours), colours);
  for (const auto& [first, second, zones, lits, turning, edges] : links) {
    require(turning >= 0 && turning <= 2, "turning is 0, 1 or 2");
    Colouring::Link link{{first, second}, zones, {}, static_cast<Colouring::Turning>(turning), {}};
    for (const int lit : lits) link.lits.push_back(checked(lit, variables));
    std::vector<Colouring::Place> places;
    for (const auto& [colour, tail] : edges) places.push_back({colour, tail});
    colouring.add_link(std::move(link), places);
  }
  new (place)
      Annealer(std::move(colouring), std::move(ends), network_of(variables, gates, rows), seed);
}

std::int64_t run(Annealer& annealer, std::int64_t work, float temperature, float left_out,
                 std::tuple<float, float, float> pressure, const Stop& stop) {
  require(temperature > 0, "the temperature is above 0");
  const auto [floor, step, decay] = pressure;
  return annealer.run(work, temperature, left_out, {floor, step, decay}, stop);
}

Places best_places(const Annealer& annealer) {
  Places places;
  for (const auto& [colour, tail] : annealer.best()) places.emplace_back(colour, tail);
  return places;
}

}  // namespace

void bind_annealer(nb::module_& module) {
  const nb::call_guard<nb::gil_scoped_release> unlocked;
  nb::class_<Annealer>(module, "Annealer")
      .def("__init__", &create, unlocked)
      .def("run", &run, unlocked)
      .def("soundness", &Annealer::soundness)
      .def("best", &best_places)
      .def("best_score", &Annealer::best_score);
}

}  // namespace satcore
