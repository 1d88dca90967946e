// The costs along each player's rounds, as Python adds them to an annealer.

#include <algorithm>

#include "bindings/bindings.hpp"
#include "tournament/annealer.hpp"
#include "tours/carry_over_cost.hpp"
#include "tours/starters.hpp"
#include "tours/tour_cost.hpp"

namespace scheduler {
namespace {

using Steps = std::vector<std::vector<std::pair<int, bool>>>;
using LimitData = std::tuple<Ints, bool, std::int64_t, int>;

// Small enough that neither a few ways in 32 bits nor a whole cost in 64 can overflow.
constexpr int kLargestEntry = 1U << 20U;

bool all_below(const Ints& values, std::int64_t limit) {
  return std::ranges::all_of(values, [&](int value) { return value >= 0 && value < limit; });
}

Itineraries itineraries_of(const Annealer& annealer, const Steps& data) {
  const Tournament& tournament = annealer.tournament();
  require(std::ssize(data) == tournament.players(), "steps for each player");
  std::vector<std::vector<Itineraries::Step>> steps;
  for (const auto& own : data) {
    require(own.size() == data[0].size(), "every player has as many steps");
    steps.emplace_back();
    for (const auto& [round, reversed] : own) {
      require(round >= 0 && round < tournament.rounds(), "a step names no round");
      steps.back().push_back({round, reversed});
    }
  }
  return {tournament, steps, annealer.must_fill()};
}

void add_tours(Annealer& annealer, const Steps& steps, const Ints& bases, const Ints& sites,
               const std::vector<Ints>& distances, const Ints& reach,
               const std::vector<LimitData>& limit_data) {
  const std::size_t players = steps.size();
  TourCost::Map map{bases, sites, {}, static_cast<int>(distances.size()), reach};
  for (const Ints& row : distances) {
    require(row.size() == distances.size() && all_below(row, kLargestEntry),
            "distances are a square table, from 0 to 2^20");
    map.distances.insert(map.distances.end(), row.begin(), row.end());
  }
  require(players > 0 && bases.size() == players && sites.size() == 2 * players * players,
          "a base for each player, and two sites for each player and opponent");
  require(all_below(bases, map.size) && all_below(sites, map.size), "a site has no distances");
  require(reach.size() == steps[0].size(), "a reach for each step");
  std::vector<TourCost::Limit> limits;
  for (const auto& [members, spread, most, penalty] : limit_data) {
    require(!members.empty() && all_below(members, std::ssize(steps)), "a limit names players");
    require(most >= 0 && all_below({penalty}, kLargestEntry), "a limit is out of range");
    limits.push_back({members, spread, most, penalty});
  }
  annealer.add_cost(std::make_unique<TourCost>(itineraries_of(annealer, steps), std::move(map),
                                               std::move(limits)));
}

void add_carry_over(Annealer& annealer, const Steps& steps, const Ints& weights,
                    const std::vector<std::uint8_t>& counted, std::int64_t most, int penalty) {
  require(counted.size() == steps.size() && weights.size() == steps.size() * steps.size(),
          "a flag for each player, and a weight for each two");
  require(most >= 0 && all_below(weights, kLargestEntry) && all_below({penalty}, kLargestEntry),
          "a weight or limit is out of range");
  annealer.add_cost(std::make_unique<CarryOverCost>(itineraries_of(annealer, steps), weights,
                                                    counted, most, penalty));
}

}  // namespace

void bind_tours(nb::module_& module) {
  const nb::call_guard<nb::gil_scoped_release> unlocked;
  module.def("add_tours", &add_tours, unlocked);
  module.def("add_carry_over", &add_carry_over, unlocked);
  nb::class_<StarterSearch>(module, "StarterSearch")
      .def(nb::init<int, std::uint64_t>())
      .def("dive", &StarterSearch::dive, unlocked)
      .def("best", &StarterSearch::best);
}

}  // namespace scheduler
