// Starters: one round of a round robin, from which the others follow by adding 1 to every player
// modulo `order`. Player 0's opponent is an extra player, who stays put.
//
// Carry-over in such a tournament depends only on differences, so a search over one round finds
// tournaments that are far more even than any search over whole ones (Anderson, 1999).
#pragma once

#include <cstdint>
#include <vector>

#include "common/stop.hpp"

namespace satcore {

// For an odd `order`: each player's opponent, with `order` for the extra one. It is the most even
// starter that so many steps of branch and bound find.
std::vector<int> even_starter(int order, std::int64_t steps, std::uint64_t seed, const Stop& stop);

}  // namespace satcore
