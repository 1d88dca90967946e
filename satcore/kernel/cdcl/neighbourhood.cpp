// Search within a neighbourhood. What is left of the formula under the fixed literals is copied to
// a small solver of its own: its lemmas need not name those literals, and it fits in the cache.
#include <algorithm>

#include "cdcl/solver.hpp"

namespace satcore {

class Residual {
 public:
  Residual(Solver& whole, const Options& options) : whole_(whole), part_(options, whole.extend_) {
    copy_variables();
    copy_short_clauses();
    copy_long_clauses();
    copy_sums();
    copy_objective();
  }

  // Branch and bound. Each model found becomes the whole solver's model.
  Exploration descend(Weight limit, std::int64_t conflicts, const Stop& stop) {
    Exploration outcome;
    Status status = Status::kSatisfiable;
    while (status == Status::kSatisfiable) {
      part_.limit_objective(limit - fixed_cost_);
      status = part_.solve({}, conflicts, stop);
      if (status != Status::kSatisfiable) break;
      outcome.found = true;
      limit = fixed_cost_ + part_.cost() - 1;
    }
    if (outcome.found) {
      whole_.save_model();
      for (Var var = 1; var < outer_.size(); ++var) whole_.model_[outer_[var]] = part_.model_[var];
    }
    whole_.counters_.conflicts += part_.counters_.conflicts;
    whole_.counters_.propagations += part_.counters_.propagations;
    outcome.exhausted = status == Status::kUnsatisfiable;
    return outcome;
  }

 private:
  [[nodiscard]] bool is_open(Lit lit) const { return whole_.value(lit) == kOpen; }
  [[nodiscard]] Lit inner(Lit lit) const { return make_lit(inner_[var_of(lit)], is_negative(lit)); }

  void copy_variables() {
    inner_.resize(whole_.variables() + 1);
    for (Var var = 1; var <= whole_.variables(); ++var) {
      if (!is_open(make_lit(var))) continue;
      inner_[var] = static_cast<Var>(outer_.size());
      outer_.push_back(var);
    }
    part_.reserve(static_cast<Var>(outer_.size() - 1));
    for (Var var = 1; var < outer_.size(); ++var) {
      const Order::Score& score = whole_.order_.score(outer_[var]);
      part_.set_priority(var, score.coefficient, score.tier);
      part_.phases_[var] = whole_.phases_[outer_[var]];
    }
  }

  void copy_clause(std::span<const Lit> lits) {
    clause_.clear();
    for (const Lit lit : lits) {
      if (whole_.value(lit) == kTrue) return;
      if (is_open(lit)) clause_.push_back(inner(lit));
    }
    part_.add_clause(clause_);
  }

  // Each clause is listed under all of its literals, and copied under the lowest open one.
  void copy_short_clauses() {
    for (const Var var : std::span(outer_).subspan(1)) {
      for (const Lit lit : {make_lit(var), make_lit(var, true)}) {
        const Triggers& triggers = whole_.triggers_[negated(lit)];
        const auto yields = [&](Lit other) {
          return whole_.value(other) == kFalse || (is_open(other) && lit < other);
        };
        for (const Lit other : triggers.implied) {
          if (yields(other)) copy_clause(std::array{lit, other});
        }
        for (const auto& [first, second] : triggers.ternaries) {
          if (yields(first) && yields(second)) copy_clause(std::array{lit, first, second});
        }
      }
    }
  }

  void copy_long_clauses() {
    Arena& arena = whole_.arena_;
    for (ClauseRef ref = 0; ref < arena.end(); ref = arena.after(ref)) {
      if (!arena[ref].has(Clause::kLearned)) copy_clause(arena[ref].lits());
    }
  }

  [[nodiscard]] std::vector<Term> open_terms(const std::vector<Term>& terms) const {
    std::vector<Term> open;
    for (const Term& term : terms) {
      if (is_open(term.lit)) open.push_back({inner(term.lit), term.weight});
    }
    return open;
  }

  void copy_sums() {
    for (const std::vector<Lit>& group : whole_.groups_) {
      std::vector<Term> open;
      for (const Lit lit : group) {
        if (is_open(lit)) open.push_back({inner(lit), 1});
      }
      if (open.size() > 1) part_.add_sum(std::move(open), 1);
    }
    for (const Sum& sum : whole_.sums_) part_.add_sum(open_terms(sum.terms), sum.slack);
  }

  void copy_objective() {
    for (const Term& term : whole_.objective_) {
      if (whole_.value(term.lit) == kTrue) fixed_cost_ += term.weight;
    }
    part_.set_objective(open_terms(whole_.objective_));
  }

  Solver& whole_;
  Solver part_;
  std::vector<Var> inner_;
  std::vector<Var> outer_ = {0};
  std::vector<Lit> clause_;
  Weight fixed_cost_ = 0;
};

Exploration Solver::explore(std::span<const Lit> fixed, Weight limit, std::int64_t conflicts,
                            const Stop& stop) {
  if (refuted_) return {.exhausted = true};
  suppose(fixed);
  Options options = options_;
  options.seed = random_.below(1U << 30U);
  limit = std::clamp(limit, -kMaxWeightTotal - 1, kMaxWeightTotal);
  const Exploration outcome = Residual(*this, options).descend(limit, conflicts, stop);
  backtrack(0, false);
  return outcome;
}

}  // namespace satcore
