// The options of the CDCL solver and its extension, each with its default, range and meaning.
// Limits that nobody should set stand beside their code, and the annealer has its own parameters.
#pragma once

#include <string>
#include <vector>

// clang-format off
#define SATCORE_OPTIONS(OPTION) \
  OPTION(seed,             0,    0,   4e9, "breaks the ties in the first order of variables") \
  OPTION(mode,             2,    0,   2,   "0: focused, 1: stable, 2: alternate between them") \
  OPTION(mode_interval,    2000, 1,   1e9, "conflicts in the first period of each mode") \
  OPTION(stable_decay,     0.95, 0.5, 1,   "VSIDS decay in stable mode") \
  OPTION(focused_decay,    0.92, 0.5, 1,   "VSIDS decay in focused mode") \
  OPTION(bump_reasons,     0,    0,   1,   "also bump the reasons of a lemma's literals") \
  OPTION(minimize_depth,   200,  0,   1e3, "longest chain of reasons followed to shorten a lemma") \
  OPTION(restart_margin,   1.1,  1,   10,  "focused: restart at this ratio of recent to usual glue") \
  OPTION(recent_window,    33,   1,   1e9, "focused: conflicts over which recent glue is averaged") \
  OPTION(usual_window,     1e4,  1,   1e9, "focused: conflicts over which usual glue is averaged") \
  OPTION(restart_gap,      10,   1,   1e9, "focused: fewest conflicts between restarts") \
  OPTION(luby_unit,        512,  1,   1e9, "stable: conflicts in one unit of the Luby sequence") \
  OPTION(target,           1,    0,   2,   "target phases 0: never, 1: in stable mode, 2: always") \
  OPTION(rephase_interval, 1000, 0,   1e9, "conflicts before the first rephase; 0: never") \
  OPTION(reduce_interval,  1000, 1,   1e9, "conflicts between cleanups, times sqrt(cleanups)") \
  OPTION(reduce_share,     0.6,  0,   1,   "share of the unprotected lemmas that a cleanup drops") \
  OPTION(core_glue,        2,    0,   1e3, "lemmas up to this glue are kept for good") \
  OPTION(tier_glue,        6,    0,   1e3, "lemmas up to this glue outlive one idle cleanup") \
  OPTION(vivify_effort,    0.1,  0,   10,  "propagations spent on shortening lemmas, per one of search") \
  OPTION(learning,         0,    0,   3,   "0: clauses, 1: cutting planes, 2: cardinality, 3: hybrid") \
  OPTION(only_false,       0,    0,   1,   "keep only the false literals of a learned inequality") \
  OPTION(backtracking,     0,    0,   2,   "also undo an inequality's 1: fullest, 2: most active level") \
  OPTION(lazy_variables,   0,    0,   1e7, "variables set aside for lazy decomposition; 0: none") \
  OPTION(lazy_share,       0.3,  0,   1e3, "decompose a sum that gives this many reasons a conflict") \
  OPTION(lazy_width,       32,   2,   1e3, "most literals in one counter of a decomposed sum") \
  OPTION(objective_bound,  0,    0,   2,   "lower bound 0: cost so far, 1: static, 2: dynamic") \
  OPTION(cost_coefficient, 1,    0.1, 100, "multiplies the bumps of the objective's variables") \
  OPTION(cost_order,       0,    0,   2,   "first decisions 0: any, 1: dearest costs, 2: cheapest") \
  OPTION(short_reasons,    1,    0,   1,   "leave out of a sum's reason what its bound can spare")
// clang-format on

namespace satcore {

struct OptionInfo {
  std::string name;
  double initial, low, high;
  std::string meaning;
};

struct Options {
#define SATCORE_FIELD(name, initial, low, high, meaning) double name = (initial);
  SATCORE_OPTIONS(SATCORE_FIELD)
#undef SATCORE_FIELD

  // Throws std::invalid_argument for an unknown name or a value out of range.
  void set(const std::string& key, double value);
  static std::vector<OptionInfo> describe();
};

}  // namespace satcore
