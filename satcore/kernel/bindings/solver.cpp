// The boundary with Python, described by _kernel.pyi. Literals cross it as signed integers, in flat
// lists, and are checked here, so that the solver can trust them.
#include "cdcl/solver.hpp"

#include <nanobind/nanobind.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/shared_ptr.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "pb/pseudo_boolean.hpp"

namespace nb = nanobind;
using namespace nb::literals;

namespace satcore {
namespace {

using Ints = std::vector<int>;

Lit checked(const Solver& solver, int lit) {
  const auto top = static_cast<int>(solver.variables());
  if (lit == 0 || lit > top || lit < -top) {
    throw std::invalid_argument("literal " + std::to_string(lit) + " names no variable");
  }
  return from_dimacs(lit);
}

std::vector<Lit> checked(const Solver& solver, const Ints& lits) {
  std::vector<Lit> result;
  result.reserve(lits.size());
  for (const int lit : lits) result.push_back(checked(solver, lit));
  return result;
}

std::vector<Term> terms_of(const Solver& solver, const Ints& lits,
                           const std::vector<Weight>& weights) {
  if (lits.size() != weights.size()) throw std::invalid_argument("one weight for each literal");
  std::vector<Term> terms;
  terms.reserve(lits.size());
  for (std::size_t index = 0; index < lits.size(); ++index) {
    terms.push_back({checked(solver, lits[index]), weights[index]});
  }
  return terms;
}

void create(Solver* place, const std::map<std::string, double>& settings) {
  Options options;
  for (const auto& [key, value] : settings) options.set(key, value);
  new (place) Solver(options, PseudoBoolean::make);
}

void reserve(Solver& solver, int count) {
  if (count < 0 || count > kMaxVariables) throw std::invalid_argument("at most 2^26 variables");
  solver.reserve(static_cast<Var>(count));
}

void add_clauses(Solver& solver, const Ints& flat) {
  if (!flat.empty() && flat.back() != 0) throw std::invalid_argument("a clause must end in 0");
  std::vector<Lit> clause;
  for (const int lit : flat) {
    if (lit != 0) {
      clause.push_back(checked(solver, lit));
    } else {
      solver.add_clause(clause);
      clause.clear();
    }
  }
}

void add_counts(Solver& solver, const Ints& flat) {
  for (std::span<const int> rest(flat); !rest.empty();) {
    if (rest.size() < 2 || rest[0] < 0 || static_cast<std::size_t>(rest[0]) > rest.size() - 2) {
      throw std::invalid_argument("a count is its size, its bound and its literals");
    }
    const auto size = static_cast<std::size_t>(rest[0]);
    std::vector<Term> terms;
    terms.reserve(size);
    for (const int lit : rest.subspan(2, size)) terms.push_back({checked(solver, lit), 1});
    solver.add_sum(std::move(terms), rest[1]);
    rest = rest.subspan(size + 2);
  }
}

void follow_model(Solver& solver, const nb::bytes& model, bool forced) {
  const char* const values = model.c_str();
  for (Var var = 1; var <= solver.variables(); ++var) {
    const bool known = var < model.size();
    const Lit lit = make_lit(var, !known || values[var] == 0);
    if (known) solver.set_phase(lit);
    solver.force_phase(var, known && forced ? sign_of(lit) : kOpen);
  }
}

void set_priority(Solver& solver, const Ints& lits, float coefficient, int tier) {
  const bool usable = coefficient >= 1e-3F && coefficient <= 1e3F;
  if (!usable) throw std::invalid_argument("a coefficient lies between 0.001 and 1000");
  for (const Lit lit : checked(solver, lits)) solver.set_priority(var_of(lit), coefficient, tier);
}

Ints as_ints(const std::vector<Lit>& lits) {
  Ints result(lits.size());
  std::transform(lits.begin(), lits.end(), result.begin(), to_dimacs);
  return result;
}

std::map<std::string, std::int64_t> counters_of(const Solver& solver) {
  const Counters& counters = solver.counters();
  return {{"conflicts", counters.conflicts},
          {"decisions", counters.decisions},
          {"propagations", counters.propagations},
          {"restarts", counters.restarts},
          {"rephases", counters.rephases},
          {"cleanups", counters.cleanups},
          {"vivified", counters.vivified},
          {"learned_sums", counters.learned_sums},
          {"merges", counters.merges},
          {"bound_conflicts", counters.bound_conflicts}};
}

auto option_table() {
  std::vector<std::tuple<std::string, double, double, double, std::string>> table;
  for (const OptionInfo& info : Options::describe()) {
    table.emplace_back(info.name, info.initial, info.low, info.high, info.meaning);
  }
  return table;
}

void bind_kernel(nb::module_& module) {
  const nb::call_guard<nb::gil_scoped_release> unlocked;
  nb::class_<Solver>(module, "Kernel")
      .def("__init__", &create, "options"_a)
      .def("reserve", &reserve, "count"_a)
      .def("add_clauses", &add_clauses, "flat"_a, unlocked)
      .def("add_counts", &add_counts, "flat"_a, unlocked)
      .def("add_sum", [](Solver& solver, const Ints& lits, const std::vector<Weight>& weights,
                         Weight bound) { solver.add_sum(terms_of(solver, lits, weights), bound); })
      .def("set_objective",
           [](Solver& solver, const Ints& lits, const std::vector<Weight>& weights) {
             solver.set_objective(terms_of(solver, lits, weights));
           })
      .def("limit_objective", &Solver::limit_objective)
      .def("lend_variables",
           [](Solver& solver, const Ints& lits) {
             for (const Lit lit : checked(solver, lits)) solver.lend_variable(var_of(lit));
           })
      .def("start_proof", &Solver::start_proof)
      .def("finish_proof", &Solver::finish_proof)
      .def("set_phases",
           [](Solver& solver, const Ints& lits) {
             for (const Lit lit : checked(solver, lits)) solver.set_phase(lit);
           })
      .def("force_phases",
           [](Solver& solver, const Ints& lits) {
             for (const Lit lit : checked(solver, lits)) {
               solver.force_phase(var_of(lit), sign_of(lit));
             }
           })
      .def("prefer", [](Solver& solver, const Ints& lits) { solver.prefer(checked(solver, lits)); })
      .def("follow_model", &follow_model, "model"_a, "forced"_a)
      .def("set_priority", &set_priority, "lits"_a, "coefficient"_a, "tier"_a)
      .def(
          "solve",
          [](Solver& solver, const Ints& assumptions, std::int64_t conflicts, const Stop& stop) {
            return solver.solve(checked(solver, assumptions), conflicts, stop);
          },
          unlocked)
      .def(
          "explore",
          [](Solver& solver, const Ints& fixed, Weight limit, std::int64_t conflicts,
             const Stop& stop) {
            const auto outcome = solver.explore(checked(solver, fixed), limit, conflicts, stop);
            return std::pair(outcome.found, outcome.exhausted);
          },
          unlocked)
      .def("model",
           [](const Solver& solver) {
             return nb::bytes(solver.model().data(), solver.model().size());
           })
      .def("cost", &Solver::cost)
      .def("core", [](const Solver& solver) { return as_ints(solver.core()); })
      .def(
          "imagine",
          [](Solver& solver, const Ints& lits) {
            return as_ints(solver.imagine(checked(solver, lits)));
          },
          unlocked)
      .def("counters", &counters_of);
}

}  // namespace
}  // namespace satcore

NB_MODULE(_kernel, module) {
  using satcore::Status;
  using satcore::Stop;
  nb::enum_<Status>(module, "Status")
      .value("UNKNOWN", Status::kUnknown)
      .value("SATISFIABLE", Status::kSatisfiable)
      .value("UNSATISFIABLE", Status::kUnsatisfiable);
  nb::class_<Stop>(module, "Stop")
      .def(nb::init<double, std::shared_ptr<Stop>>(),
           "seconds"_a = std::numeric_limits<double>::infinity(), "parent"_a.none() = nb::none())
      .def("set", &Stop::set)
      .def("is_set", &Stop::is_set)
      .def("remaining", &Stop::remaining);
  satcore::bind_kernel(module);
  module.def("option_table", &satcore::option_table);
  // Solvers may outlive the interpreter in a thread that was told to stop; that is no leak.
  nb::set_leak_warnings(false);
}
