// Random use of the kernel, checked against brute force. Meant to be built with sanitizers.
// Usage: kernel_fuzz [ITERATIONS [FIRST_SEED]]
#include <algorithm>
#include <iostream>
#include <limits>
#include <numeric>
#include <string>

#include "cdcl/solver.hpp"
#include "pb/pseudo_boolean.hpp"

namespace satcore {
namespace {

// Bit v - 1 is the value of variable v.
using World = std::uint32_t;

bool holds(World world, Lit lit) {
  return (((world >> (var_of(lit) - 1)) & 1U) != 0) != is_negative(lit);
}

bool all_hold(World world, const std::vector<Lit>& lits) {
  return std::ranges::all_of(lits, [&](Lit lit) { return holds(world, lit); });
}

Weight total(World world, const std::vector<Term>& terms) {
  Weight sum = 0;
  for (const Term& term : terms) sum += holds(world, term.lit) ? term.weight : 0;
  return sum;
}

void expect(bool claim, const char* what) {
  if (!claim) throw std::logic_error(what);
}

// Short intervals, so that small formulas reach every periodic step.
Options random_options(Random& random) {
  Options options;
  const auto pick = [&](const char* name, std::vector<double> values) {
    options.set(name, values[random.below(values.size())]);
  };
  options.seed = random.below(1000);
  pick("mode", {0, 1, 2});
  pick("mode_interval", {1, 5});
  pick("bump_reasons", {0, 1});
  pick("restart_gap", {1, 10});
  pick("restart_margin", {1, 1.1});
  pick("luby_unit", {1, 4});
  pick("target", {0, 1, 2});
  pick("rephase_interval", {0, 1, 7});
  pick("reduce_interval", {1, 1, 3, 1000});
  pick("reduce_share", {0, 0.6, 1});
  pick("core_glue", {0, 2});
  pick("tier_glue", {0, 6});
  pick("vivify_effort", {0, 10});
  pick("learning", {0, 0, 1, 2, 3});
  pick("only_false", {0, 0, 1});
  pick("backtracking", {0, 1, 2});
  pick("cost_order", {0, 1, 2});
  pick("lazy_variables", {0, 6, 60});
  pick("lazy_share", {0, 0.3});
  pick("lazy_width", {2, 32});
  pick("objective_bound", {0, 1, 2});
  pick("short_reasons", {0, 1, 1});
  return options;
}

// One solver, and beside it the list of all the models that it should have.
class Trial {
 public:
  explicit Trial(std::uint64_t seed)
      : random_(seed),
        options_(random_options(random_)),
        solver_(options_, PseudoBoolean::make),
        variables_(6 + random_.below(9)),
        models_(std::size_t{1} << variables_) {
    std::iota(models_.begin(), models_.end(), 0);
    solver_.reserve(variables_ + static_cast<Var>(options_.lazy_variables));
    for (Var var = variables_ + 1; var <= solver_.variables(); ++var) solver_.lend_variable(var);
    objective_ = random_terms(variables_ + 4);
    if (random_.below(2) == 0) price_every_variable();
    solver_.set_objective(objective_);
  }

  Counters run() {
    for (std::uint32_t covers = random_.below(6); covers > 0; --covers) add_cover();
    for (int step = 0; step < 40 && !models_.empty(); ++step) {
      for (std::uint32_t count = random_.below(5); count > 0; --count) add_constraint();
      if (random_.below(4) == 0) steer();
      if (random_.below(5) == 0) explore();
      if (random_.below(3) == 0) limit_objective();
      if (random_.below(6) == 0) descend();
      solve();
    }
    return solver_.counters();
  }

 private:
  Lit random_lit() { return make_lit(1 + random_.below(variables_), random_.below(2) == 0); }

  std::vector<Lit> random_lits(std::size_t count) {
    std::vector<Lit> lits(count);
    for (Lit& lit : lits) lit = random_lit();
    return lits;
  }

  std::vector<Term> random_terms(std::size_t count) {
    const std::array<std::uint64_t, 5> ranges = {1, 3, 20, 1ULL << 31U, 1ULL << 56U};
    const std::uint64_t range = ranges[random_.below(ranges.size())];
    std::vector<Term> terms;
    for (const Lit lit : random_lits(count)) {
      const auto weight = static_cast<Weight>(1 + (random_.next() % range));
      terms.push_back({lit, random_.below(8) == 0 ? -weight : weight});
    }
    return terms;
  }

  // Most models stay within it, so that a formula tightens slowly.
  Weight loose_bound(const std::vector<Term>& terms) {
    if (models_.empty()) return 0;
    Weight bound = std::numeric_limits<Weight>::min();
    for (int draw = 0; draw < 3; ++draw) {
      bound = std::max(bound, total(models_[random_.below(models_.size())], terms));
    }
    return bound - (random_.below(4) == 0 ? 1 : 0);
  }

  void keep_within(const std::vector<Term>& terms, Weight bound) {
    std::erase_if(models_, [&](World world) { return total(world, terms) > bound; });
  }

  void add_clause(const std::vector<Lit>& lits) {
    solver_.add_clause(lits);
    std::erase_if(models_, [&](World world) {
      return std::ranges::none_of(lits, [&](Lit lit) { return holds(world, lit); });
    });
  }

  // As in facility location: short covers, which give the lower bounds something to find.
  void price_every_variable() {
    objective_.clear();
    for (Var var = 1; var <= variables_; ++var) {
      objective_.push_back({make_lit(var), random_.below(12)});
      if (var % 3 == 0) add_clause({make_lit(var - 2), make_lit(var - 1), make_lit(var)});
    }
  }

  void descend() {
    while (solver_.solve({}, -1, never_) == Status::kSatisfiable) {
      const Weight limit = total(checked_model(), objective_) - 1;
      solver_.limit_objective(limit);
      keep_within(objective_, limit);
    }
    expect(models_.empty(), "the descent missed a cheaper model");
  }

  void add_cover() {
    std::vector<Lit> lits(2 + random_.below(3));
    for (Lit& lit : lits) lit = objective_[random_.below(objective_.size())].lit;
    add_clause(lits);
  }

  void add_constraint() {
    const std::uint32_t kind = random_.below(12);
    if (kind < 5) return add_clause(random_lits(3 + random_.below(3)));
    std::vector<Term> terms = random_terms(kind == 5 ? 3 : 4 + random_.below(variables_));
    for (Term& term : terms) term.weight = kind < 8 ? 1 : term.weight;
    const Weight bound = kind == 5 ? 1 : loose_bound(terms);
    solver_.add_sum(terms, bound);
    keep_within(terms, bound);
  }

  void limit_objective() {
    const Weight limit = loose_bound(objective_);
    solver_.limit_objective(limit);
    keep_within(objective_, limit);
  }

  void steer() {
    solver_.set_phase(random_lit());
    solver_.force_phase(var_of(random_lit()), sign_of(random_lit()));
    solver_.set_priority(var_of(random_lit()), 4, static_cast<std::int32_t>(random_.below(3)) - 1);
  }

  World checked_model() {
    World world = 0;
    for (Var var = 1; var <= variables_; ++var) world |= World{solver_.model()[var]} << (var - 1);
    expect(std::ranges::binary_search(models_, world), "the model breaks a constraint");
    expect(solver_.cost() == total(world, objective_), "the cost is wrong");
    return world;
  }

  [[nodiscard]] bool possible(const std::vector<Lit>& lits) const {
    return std::ranges::any_of(models_, [&](World world) { return all_hold(world, lits); });
  }

  void solve() {
    const std::vector<Lit> assumptions = random_lits(random_.below(5));
    const std::int64_t budget = random_.below(5) == 0 ? std::int64_t{random_.below(3)} : -1;
    const Status status = solver_.solve(assumptions, budget, never_);
    if (status == Status::kSatisfiable) {
      expect(all_hold(checked_model(), assumptions), "the model breaks an assumption");
    } else if (status == Status::kUnsatisfiable) {
      expect(!possible(solver_.core()), "the core has a model");
      for (const Lit lit : solver_.core()) {
        expect(std::ranges::count(assumptions, lit) > 0, "the core holds a stranger");
      }
    } else {
      expect(budget >= 0, "gave up with no budget");
    }
  }

  // Where the fixed literals have a model together, none of them may be passed over.
  void explore() {
    const std::vector<Lit> fixed = random_lits(random_.below(4));
    const Weight limit = loose_bound(objective_);
    const Exploration outcome = solver_.explore(fixed, limit, -1, never_);
    expect(outcome.exhausted, "the neighbourhood was left unfinished");
    if (outcome.found) expect(total(checked_model(), objective_) <= limit, "over the limit");
    if (!possible(fixed)) return;
    Weight best = limit + 1;
    for (const World world : models_) {
      if (all_hold(world, fixed)) best = std::min(best, total(world, objective_));
    }
    expect(outcome.found == (best <= limit), "the neighbourhood was misjudged");
    expect(!outcome.found || solver_.cost() == best, "the neighbourhood holds a cheaper model");
  }

  Random random_;
  Options options_;
  Solver solver_;
  Var variables_;
  std::vector<World> models_;
  std::vector<Term> objective_;
  Stop never_{std::numeric_limits<double>::infinity(), nullptr};
};

}  // namespace
}  // namespace satcore

int main(int count, char** arguments) {
  const std::uint64_t iterations = count > 1 ? std::stoull(arguments[1]) : 1000;
  const std::uint64_t first = count > 2 ? std::stoull(arguments[2]) : 0;
  satcore::Counters sum;
  for (std::uint64_t seed = first; seed < first + iterations; ++seed) {
    try {
      const satcore::Counters counters = satcore::Trial(seed).run();
      sum.conflicts += counters.conflicts;
      sum.cleanups += counters.cleanups;
      sum.learned_sums += counters.learned_sums;
      sum.merges += counters.merges;
      sum.bound_conflicts += counters.bound_conflicts;
    } catch (const std::exception& error) {
      std::cerr << "seed " << seed << ": " << error.what() << '\n';
      return 1;
    }
  }
  std::cout << "conflicts " << sum.conflicts << "\ncleanups " << sum.cleanups << "\nlearned_sums "
            << sum.learned_sums << "\nmerges " << sum.merges << "\nbound_conflicts "
            << sum.bound_conflicts << '\n';
}
