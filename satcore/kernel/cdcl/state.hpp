// The plain records that make up the solver's state.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "cdcl/arena.hpp"
#include "common/literal.hpp"

namespace satcore {

enum class Status : std::uint8_t { kUnknown, kSatisfiable, kUnsatisfiable };

// Why a literal is true. Decisions and assumptions have no reason.
struct Reason {
  enum Kind : std::uint8_t { kNone, kBinary, kTernary, kClause, kSum, kBound };
  Kind kind = kNone;
  // kBinary, kTernary: the false literals. kClause: its reference.
  // kBinary from an at-most-one group: after the literal, the group's index plus one.
  // kSum: its index, and how many of its terms had fired. kBound: nothing; only in conflicts.
  std::array<std::uint32_t, 2> data = {};
};

struct Assignment {
  std::uint32_t level = 0;
  Reason reason;
};

// A broken constraint: `reason` would make `lit` true, but it is false.
struct Conflict {
  Lit lit = kNoLit;
  Reason reason;
};

struct Watch {
  Lit blocker;
  ClauseRef clause;
};

// What to visit when a literal becomes true.
struct Triggers {
  std::vector<Lit> implied;                   // by binary clauses
  std::vector<std::uint32_t> groups;          // at-most-one groups that hold it
  std::vector<std::array<Lit, 2>> ternaries;  // the rest of each clause with its negation
  std::vector<Watch> watches;                 // long clauses that watch its negation
};

// Which of a literal's lists may be non-empty. Most literals trigger nothing, and one byte tells so
// without touching the lists.
enum TriggerKind : std::uint8_t { kDirect = 1, kTernaries = 2, kWatches = 4, kSums = 8 };

// The weights of the true terms total at most a bound.
struct Sum {
  struct Firing {
    Weight weight;
    std::uint32_t scanned;  // the value to restore on backtracking
  };
  std::vector<Term> terms;  // heaviest first
  Weight slack = 0;         // the bound, less the weight of the fired terms
  std::uint32_t scanned = 0;
  std::uint32_t uses = 0;  // in recent conflict analyses
  std::vector<Lit> fired;  // negations of the true terms, in trail order
  std::vector<Firing> firings;
  bool learned = false;
};

struct SumUse {
  std::uint32_t sum;
  Weight weight;
};

struct Phase {
  Value initial = kFalse;
  Value saved = kFalse;
  Value target = kOpen;
  Value best = kOpen;
  Value forced = kOpen;
};

struct Counters {
  std::int64_t conflicts = 0, decisions = 0, propagations = 0;
  std::int64_t restarts = 0, rephases = 0, cleanups = 0, mode_switches = 0, vivified = 0;
  std::int64_t learned_sums = 0, merges = 0, bound_conflicts = 0;
};

// When each periodic step is next due, in conflicts, and what it remembers.
struct Timetable {
  std::int64_t restart = 0, rephase = 0, cleanup = 0, mode_switch = 0;
  std::int64_t luby_index = 1, luby_length = 1;
  std::int64_t vivified_at = 0;  // in propagations
  double recent_glue = 0, usual_glue = 0;
  std::size_t target_size = 0, best_size = 0, swept_units = 0;
  bool stable = false;
};

// What a search within a neighbourhood came to.
struct Exploration {
  bool found = false;
  bool exhausted = false;
};

}  // namespace satcore
