// What the annealers take from satcore, which is headers only: random numbers and literals.
#pragma once

#include <stdexcept>
#include <vector>

#include "common/literal.hpp"
#include "common/random.hpp"

namespace scheduler {

using namespace satcore;
using Ints = std::vector<int>;

inline void require(bool holds, const char* message) {
  if (!holds) throw std::invalid_argument(message);
}

}  // namespace scheduler
