// A gentle, glue-based cleanup (Abío, section 7.7.1). Lemmas of low glue stay for good, lemmas in
// use stay while they are used, and the worse part of the rest goes. It runs at level 0, where no
// reason is ever read, so clauses are free to move.
#include <algorithm>
#include <cassert>
#include <cmath>

#include "cdcl/solver.hpp"

namespace satcore {

void Solver::clean_up() {
  backtrack(0);
  drop_idle_lemmas();
  extension_->clean_up();
  vivify();
  if (refuted_) return;
  if (trail_size_ > due_.swept_units) {
    drop_satisfied_short_clauses();
    drop_satisfied_sums();
    due_.swept_units = trail_size_;
  }
  compact_arena();
  const double gap = options_.reduce_interval * std::sqrt(++counters_.cleanups);
  due_.cleanup = counters_.conflicts + static_cast<std::int64_t>(gap);
}

void Solver::drop_idle_lemmas() {
  std::vector<Clause> idle;
  for (ClauseRef ref = 0; ref < arena_.end(); ref = arena_.after(ref)) {
    const Clause clause = arena_[ref];
    if (!clause.has(Clause::kLearned) || clause.glue() <= options_.core_glue) continue;
    if (clause.lives() > 0) {
      clause.set_lives(clause.lives() - 1);
    } else {
      idle.push_back(clause);
    }
  }
  std::stable_sort(idle.begin(), idle.end(), [](Clause a, Clause b) {
    return a.glue() != b.glue() ? a.glue() > b.glue() : a.size() > b.size();
  });
  const double dropped = options_.reduce_share * static_cast<double>(idle.size());
  for (const Clause clause : std::span(idle).first(static_cast<std::size_t>(dropped))) {
    clause.mark(Clause::kGarbage);
  }
}

void Solver::drop_satisfied_short_clauses() {
  const auto holds = [&](Lit lit) { return value(lit) == kTrue; };
  for (Lit lit = 2; lit < triggers_.size(); ++lit) {
    Triggers& triggers = triggers_[lit];
    if (value(lit) != kOpen) triggers = {};
    std::erase_if(triggers.implied, holds);
    std::erase_if(triggers.ternaries, [&](auto rest) { return holds(rest[0]) || holds(rest[1]); });
  }
  for (std::vector<Lit>& group : groups_) {
    std::erase_if(group, [&](Lit lit) { return value(lit) != kOpen; });
  }
}

void Solver::compact_arena() {
  for (Triggers& triggers : triggers_) triggers.watches.clear();
  if (proof_) proof_->add_units(std::span(trail_).first(trail_size_));
  Arena old;
  std::swap(old, arena_);
  arena_.reserve(old.end());
  for (ClauseRef ref = 0; ref < old.end(); ref = old.after(ref)) {
    const Clause clause = old[ref];
    const auto holds = [&](Lit lit) { return value(lit) == kTrue; };
    const bool in_proof = proof_ && clause.has(Clause::kLearned);
    if (clause.has(Clause::kGarbage) || std::any_of(clause.begin(), clause.end(), holds)) {
      if (in_proof) proof_->remove(clause.lits());
      continue;
    }
    added_.clear();
    std::copy_if(clause.begin(), clause.end(), std::back_inserter(added_),
                 [&](Lit lit) { return value(lit) == kOpen; });
    assert(added_.size() >= 2);
    if (in_proof && added_.size() < clause.size()) {
      proof_->add(added_);
      proof_->remove(clause.lits());
    }
    if (added_.size() == 2) {
      attach_binary(added_[0], added_[1]);
      continue;
    }
    const ClauseRef moved = arena_.add(added_);
    for (const Clause::Flag flag : {Clause::kLearned, Clause::kVivified}) {
      if (clause.has(flag)) arena_[moved].mark(flag);
    }
    arena_[moved].set_glue(clause.glue());
    arena_[moved].set_lives(clause.lives());
    watch(moved);
  }
}

}  // namespace satcore
