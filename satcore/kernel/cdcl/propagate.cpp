// Unit propagation, and undoing it.
//
// Invariant: a long clause is watched by its first two literals. After propagation a watched
// literal is false only if the clause is satisfied by a literal of no higher level, so backtracking
// needs no repair. Binary and ternary clauses and at-most-one groups are listed under every literal
// and never move. Binary clauses and groups run ahead of the rest: their reasons are the shortest.
#include <algorithm>
#include <cassert>

#include "cdcl/solver.hpp"

namespace satcore {

bool Solver::propagate() {
  while (head_ < trail_size_) {
    while (direct_head_ < trail_size_) {
      const Lit lit = trail_[direct_head_++];
      if ((trigger_kinds_[lit] & kDirect) != 0 && !propagate_direct(lit)) return false;
    }
    const Lit lit = trail_[head_++];
    const std::uint8_t kinds = trigger_kinds_[lit];
    ++counters_.propagations;
    // Sums come first: backtracking takes every literal before `head_` to have fired.
    if ((kinds & kSums) != 0 && !propagate_sums(lit)) return false;
    if ((kinds & kTernaries) != 0 && !propagate_ternaries(lit)) return false;
    if ((kinds & kWatches) != 0 && !propagate_watches(lit)) return false;
  }
  return true;
}

bool Solver::imply(Lit lit, Reason reason) {
  if (value(lit) == kOpen) assign(lit, reason);
  if (value(lit) == kTrue) return true;
  conflict_ = {lit, reason};
  return false;
}

bool Solver::propagate_direct(Lit lit) {
  Reason reason{Reason::kBinary, {negated(lit), 0}};
  const Value* const values = values_.data();
  for (const Lit other : triggers_[lit].implied) {
    if (values[other] != kTrue && !imply(other, reason)) return false;
  }
  for (const std::uint32_t group : triggers_[lit].groups) {
    reason.data[1] = group + 1;
    for (const Lit other : groups_[group]) {
      if (values[other] != kFalse && other != lit && !imply(negated(other), reason)) return false;
    }
  }
  return true;
}

bool Solver::propagate_ternaries(Lit lit) {
  const Value* const values = values_.data();
  for (const auto& [first, second] : triggers_[lit].ternaries) {
    if (values[first] + values[second] >= 0) continue;
    const bool first_false = values[first] == kFalse;
    const Reason reason{Reason::kTernary, {negated(lit), first_false ? first : second}};
    if (!imply(first_false ? second : first, reason)) return false;
  }
  return true;
}

namespace {

// A literal that is not false, past the two watches; the search resumes where it last ended.
Lit* find_replacement(Clause clause, const Value* values) {
  Lit* const middle = clause.begin() + clause.cursor();
  Lit* const end = clause.end();
  Lit* found = middle;
  while (found != end && values[*found] == kFalse) ++found;
  if (found == end) {
    found = clause.begin() + 2;
    while (found != middle && values[*found] == kFalse) ++found;
    if (found == middle) return nullptr;
  }
  clause.cursor() = static_cast<std::uint32_t>(found - clause.begin());
  return found;
}

}  // namespace

bool Solver::propagate_watches(Lit lit) {
  const Lit falsified = negated(lit);
  const Value* const values = values_.data();
  std::vector<Watch>& watches = triggers_[lit].watches;
  auto kept = watches.begin();
  auto next = kept;
  const auto end = watches.end();
  bool consistent = true;
  while (next != end) {
    const Watch watch = *kept++ = *next++;
    if (values[watch.blocker] == kTrue) continue;
    const Clause clause = arena_[watch.clause];
    assert(clause[0] == falsified || clause[1] == falsified);
    const Lit other = clause[0] ^ clause[1] ^ falsified;
    if (values[other] == kTrue) {
      kept[-1].blocker = other;
      continue;
    }
    Lit* const replacement = find_replacement(clause, values);
    if (replacement != nullptr && values[*replacement] == kTrue) {
      kept[-1].blocker = *replacement;
      continue;
    }
    clause[0] = other;
    clause[1] = falsified;
    if (replacement != nullptr) {
      std::swap(clause[1], *replacement);
      triggers_[negated(clause[1])].watches.push_back({other, watch.clause});
      trigger_kinds_[negated(clause[1])] |= kWatches;
      --kept;
    } else if (!imply(other, {Reason::kClause, {watch.clause, 0}})) {
      consistent = false;
      break;
    }
  }
  watches.erase(kept, next);
  if (watches.empty()) trigger_kinds_[lit] &= static_cast<std::uint8_t>(~kWatches);
  return consistent;
}

void Solver::backtrack(std::uint32_t target, bool save_phases) {
  if (level() <= target) return;
  const std::size_t keep = levels_[target];
  for (std::size_t position = trail_size_; position-- > keep;) {
    const Lit lit = trail_[position];
    if ((trigger_kinds_[lit] & kSums) != 0 && position < head_) unfire(lit);
    values_[lit] = values_[negated(lit)] = kOpen;
    if (save_phases) phases_[var_of(lit)].saved = sign_of(lit);
    order_.insert(var_of(lit));
  }
  trail_size_ = keep;
  head_ = std::min(head_, keep);
  direct_head_ = std::min(direct_head_, keep);
  levels_.resize(target);
  if (target < preferred_level_) preferred_head_ = preferred_level_ = 0;
}

}  // namespace satcore
