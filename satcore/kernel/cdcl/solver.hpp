// A CDCL solver for clauses, at-most-one groups and weighted sums. It knows nothing of its users.
// Each group of private methods is defined in the file named above it.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "cdcl/arena.hpp"
#include "cdcl/extension.hpp"
#include "cdcl/options.hpp"
#include "cdcl/order.hpp"
#include "cdcl/proof.hpp"
#include "cdcl/state.hpp"
#include "common/literal.hpp"
#include "common/random.hpp"
#include "common/stop.hpp"

namespace satcore {

class Solver {
 public:
  Solver(const Options& options, Extension::Factory extend);
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;

  // Every literal given to the solver must belong to a variable that was reserved before.
  void reserve(Var count);
  [[nodiscard]] Var variables() const { return static_cast<Var>(assigned_.size() - 1); }

  void add_clause(std::span<const Lit> lits);
  // The weights of the true terms total at most `bound`. Weights may be negative.
  void add_sum(std::vector<Term> terms, Weight bound);
  // Only once. The objective constrains nothing until it is limited.
  void set_objective(std::vector<Term> terms);
  // For good: a higher limit than an earlier one has no effect.
  void limit_objective(Weight limit);

  // For lazy decomposition to define. The variable must appear nowhere else.
  void lend_variable(Var var) { extension_->lend(var); }

  // Before the first search, and only for a formula of clauses.
  void start_proof(const std::string& path) { proof_.emplace(path); }
  void finish_proof();

  void set_phase(Lit lit);
  void force_phase(Var var, Value value) { phases_[var].forced = value; }
  // What the literals imply, passing over those that contradict earlier ones. Nothing is learned.
  std::vector<Lit> imagine(std::span<const Lit> lits);
  // Soft assumptions: decided before anything else, in this order, wherever they are still open.
  void prefer(std::vector<Lit> lits);
  void set_priority(Var var, float coefficient, std::int32_t tier);

  // A negative budget of conflicts means no limit.
  Status solve(std::span<const Lit> assumptions, std::int64_t conflicts, const Stop& stop);
  // The cheapest model to be found, costing at most `limit`, that has the `fixed` literals.
  // Literals that contradict earlier ones by propagation are passed over.
  Exploration explore(std::span<const Lit> fixed, Weight limit, std::int64_t conflicts,
                      const Stop& stop);

  // The last model, by variable; its cost; and the assumptions behind the last refutation.
  [[nodiscard]] const std::vector<std::uint8_t>& model() const { return model_; }
  [[nodiscard]] Weight cost() const;
  [[nodiscard]] const std::vector<Lit>& core() const { return core_; }
  [[nodiscard]] const Counters& counters() const { return counters_; }

 private:
  [[nodiscard]] Value value(Lit lit) const { return values_[lit]; }
  [[nodiscard]] std::uint32_t level() const { return static_cast<std::uint32_t>(levels_.size()); }
  [[nodiscard]] std::uint32_t level_of(Lit lit) const { return assigned_[var_of(lit)].level; }
  void open_level() { levels_.push_back(trail_size_); }
  void assign(Lit lit, Reason reason) {
    values_[lit] = kTrue;
    values_[negated(lit)] = kFalse;
    assigned_[var_of(lit)] = {level(), reason};
    trail_[trail_size_++] = lit;
  }

  // clauses.cpp
  void add_unit(Lit lit);
  void attach_binary(Lit first, Lit second);
  void attach_ternary(Lit first, Lit second, Lit third);
  void watch(ClauseRef ref);
  Reason attach_lemma(std::span<const Lit> lits, std::uint32_t glue);

  // propagate.cpp
  bool propagate();
  bool propagate_direct(Lit lit);
  bool propagate_ternaries(Lit lit);
  bool propagate_watches(Lit lit);
  bool imply(Lit lit, Reason reason);
  void backtrack(std::uint32_t target, bool save_phases = true);

  // sums.cpp
  Weight normalise(std::vector<Term>& terms) const;
  void attach_group(const std::vector<Term>& terms);
  std::uint32_t attach_sum(std::vector<Term> terms, Weight bound);
  void replace_terms(std::uint32_t index, std::vector<Term> terms);
  bool propagate_sums(Lit lit);
  void scan_sum(std::uint32_t index);
  void unfire(Lit lit);
  std::span<const Lit> explain_sum(Lit lit, const Reason& reason);
  void drop_satisfied_sums();
  void order_by_cost();

  // analyze.cpp
  std::span<const Lit> antecedents(const Reason& reason);
  std::span<const Lit> explain(Lit lit, const Reason& reason);
  void learn();
  void derive_first_uip();
  void note_use(Clause clause);
  void bump_reasons();
  std::uint32_t glue_of(std::span<const Lit> lits);
  void mark(Var var, std::uint8_t state);
  void clear_marks();

  // minimize.cpp
  void minimize_lemma();
  bool is_redundant(Lit lit, int depth);

  // assume.cpp
  bool assume(std::span<const Lit> assumptions);
  void suppose(std::span<const Lit> lits);
  void trace_to_decisions(std::vector<Lit>& decisions);

  // phases.cpp
  bool decide();
  Lit next_preferred();
  [[nodiscard]] bool uses_targets() const;
  void update_targets();
  [[nodiscard]] bool rephase_due() const;
  void rephase();

  // restart.cpp
  void note_glue(std::uint32_t glue);
  [[nodiscard]] bool restart_due() const;
  void restart();
  [[nodiscard]] bool mode_switch_due() const;
  void switch_mode();

  // cleanup.cpp
  void clean_up();
  void drop_idle_lemmas();
  void drop_satisfied_short_clauses();
  void compact_arena();

  // vivify.cpp
  void vivify();
  void vivify_lemma(ClauseRef ref);

  // search.cpp
  Status search(std::span<const Lit> assumptions, std::int64_t conflicts, const Stop& stop);
  void save_model();

  // neighbourhood.cpp
  friend class Residual;

  // The parts of the pseudo-Boolean extension work on the trail and the sums directly.
  friend class CuttingPlanes;
  friend class Decomposition;
  friend class ObjectiveBounds;

  enum Mark : std::uint8_t { kUnmarked, kSeen, kRedundant, kNeeded };

  Options options_;
  Random random_;
  Counters counters_;
  Timetable due_;
  bool refuted_ = false;  // the formula has no model, whatever is assumed

  Arena arena_;
  std::vector<std::vector<Lit>> groups_;
  std::vector<Sum> sums_;
  std::vector<Term> objective_;
  std::optional<std::uint32_t> objective_sum_;
  Weight objective_limit_ = 0;

  // By literal.
  std::vector<Value> values_;
  std::vector<std::uint8_t> trigger_kinds_;
  std::vector<Triggers> triggers_;
  std::vector<std::vector<SumUse>> sum_uses_;

  // By variable.
  std::vector<Assignment> assigned_;
  std::vector<Phase> phases_;
  std::vector<std::uint8_t> marks_;
  Order order_;

  std::vector<Lit> preferred_;
  std::size_t preferred_head_ = 0;     // those before it are assigned,
  std::uint32_t preferred_level_ = 0;  // at this level or below

  std::vector<Lit> trail_;
  std::size_t trail_size_ = 0;
  std::size_t direct_head_ = 0, head_ = 0;  // the next literals to propagate
  std::vector<std::size_t> levels_;         // where each level starts on the trail
  std::uint32_t base_level_ = 0;            // 1 while there are assumptions
  Conflict conflict_;

  std::vector<Lit> lemma_, explanation_, added_;
  std::vector<Var> marked_;
  std::vector<std::uint64_t> level_stamps_;
  std::uint64_t stamp_ = 0;

  std::vector<std::uint8_t> model_;
  std::vector<Lit> core_;

  Extension::Factory extend_;
  std::unique_ptr<Extension> extension_;
  std::optional<Proof> proof_;
};

}  // namespace satcore
