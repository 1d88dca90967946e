// Literals inside the kernel are 2 * variable + sign, so that they index arrays directly.
#pragma once

#include <cstdint>
#include <cstdlib>

namespace satcore {

using Var = std::uint32_t;
using Lit = std::uint32_t;
using Weight = std::int64_t;
using Value = std::int8_t;

constexpr Value kTrue = 1;
constexpr Value kFalse = -1;
constexpr Value kOpen = 0;

// Variables count from 1, which leaves literal 0 free to mean "none".
constexpr Lit kNoLit = 0;
constexpr int kMaxVariables = 1U << 26U;
// The weights of one sum may total this much, so that adding two such totals cannot overflow.
constexpr Weight kMaxWeightTotal = 1ULL << 61U;

constexpr Var var_of(Lit lit) { return lit >> 1U; }
constexpr Lit negated(Lit lit) { return lit ^ 1U; }
constexpr bool is_negative(Lit lit) { return (lit & 1U) != 0; }
constexpr Value sign_of(Lit lit) { return is_negative(lit) ? kFalse : kTrue; }
constexpr Lit make_lit(Var var, bool negative = false) { return (2 * var) + (negative ? 1U : 0U); }

inline Lit from_dimacs(int lit) { return make_lit(static_cast<Var>(std::abs(lit)), lit < 0); }
inline int to_dimacs(Lit lit) { return static_cast<int>(var_of(lit)) * sign_of(lit); }

struct Term {
  Lit lit;
  Weight weight;
};

}  // namespace satcore
