// A constraint "the coefficients of the true literals total at least the degree", and the rules of
// the cutting-planes proof system on it (Santos, section 3.1).
//
// Invariant: coefficients are positive, and a variable appears in one polarity at most.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "common/literal.hpp"

namespace satcore {

class Inequality {
 public:
  Weight degree = 0;

  void reset(Var variables) {
    for (const Term& term : terms_) places_[var_of(term.lit)] = kAbsent;
    places_.resize(variables + 1, kAbsent);
    terms_.clear();
    degree = 0;
  }

  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }

  [[nodiscard]] Weight coefficient(Lit lit) const {
    const std::uint32_t place = places_[var_of(lit)];
    return place != kAbsent && terms_[place].lit == lit ? terms_[place].weight : 0;
  }

  // Opposite literals cancel. Saturate afterwards, to drop the terms that came to nothing.
  void add(Lit lit, Weight weight) {
    std::uint32_t& place = places_[var_of(lit)];
    if (place == kAbsent) {
      place = static_cast<std::uint32_t>(terms_.size());
      terms_.push_back({lit, 0});
    }
    Term& term = terms_[place];
    if (term.lit == lit) {
      term.weight += weight;
      return;
    }
    degree -= std::min(weight, term.weight);
    term = {weight > term.weight ? lit : term.lit, std::abs(weight - term.weight)};
  }

  void add(const Inequality& other, Weight factor) {
    degree += factor * other.degree;
    for (const Term& term : other.terms_) add(term.lit, factor * term.weight);
    saturate();
  }

  void saturate() {
    std::uint32_t kept = 0;
    for (const Term term : terms_) {
      places_[var_of(term.lit)] = term.weight > 0 ? kept : kAbsent;
      if (term.weight > 0) terms_[kept++] = {term.lit, std::min(term.weight, degree)};
    }
    terms_.resize(kept);
  }

  // Only false literals are rounded up. The others give up their remainder first, so that a broken
  // constraint stays broken and a propagating one still propagates.
  template <typename IsFalse>
  void divide(Weight divisor, IsFalse is_false) {
    if (divisor <= 1) return;
    for (Term& term : terms_) {
      const Weight remainder = term.weight % divisor;
      term.weight /= divisor;
      if (remainder == 0) continue;
      if (is_false(term.lit)) {
        ++term.weight;
      } else {
        degree -= remainder;
      }
    }
    degree = (degree + divisor - 1) / divisor;
    saturate();
  }

  // Each other literal is taken to be true, which leaves the slack as it is (Santos, section 4.3).
  template <typename IsFalse>
  void keep_only(IsFalse is_false) {
    for (Term& term : terms_) {
      if (!is_false(term.lit)) degree -= std::exchange(term.weight, 0);
    }
    saturate();
  }

  // The strongest count implied: as many literals as the heaviest need to reach the degree, less
  // the light ones that cannot make up for one of those. Expects the degree to be within reach.
  void reduce_to_cardinality() {
    std::stable_sort(terms_.begin(), terms_.end(),
                     [](Term a, Term b) { return a.weight > b.weight; });
    std::size_t needed = 1;
    Weight reached = 0;
    for (; needed < terms_.size() && reached + terms_[needed - 1].weight < degree; ++needed) {
      reached += terms_[needed - 1].weight;
    }
    for (std::size_t index = terms_.size(); index-- > 0;) {
      reached += terms_[index].weight;
      terms_[index].weight = index >= needed && reached < degree ? 0 : 1;
    }
    degree = static_cast<Weight>(needed);
    saturate();
  }

 private:
  static constexpr std::uint32_t kAbsent = UINT32_MAX;

  std::vector<Term> terms_;
  std::vector<std::uint32_t> places_;  // by variable
};

}  // namespace satcore
