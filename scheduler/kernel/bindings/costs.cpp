// The parts of a `Costs` that both annealers read.
#include "bindings/fields.hpp"

namespace scheduler {
namespace {

TravelMap read_map(Fields fields, int teams, std::size_t rounds, std::size_t places) {
  TravelMap map;
  map.distances = read_lists(fields.next(), {"a distance", 0, kLargestWeight});
  const Range site = index_in(map.distances, "a site").or_none();
  map.grounds = fields.numbers(site);
  map.home_sites = fields.numbers(site);
  map.places = fields.numbers(site);
  map.reach = fields.numbers({"a reach", 0, kLargestLimit});
  for (const Ints& row : map.distances)
    require(std::ssize(row) == site.end, "distances are square");
  require(
      site.end >= teams && std::ssize(map.grounds) == teams && std::ssize(map.home_sites) == teams,
      "the map has a base, a ground and a home site for each team");
  require(map.reach.size() == rounds && map.places.size() >= places,
          "the map has a reach for each round, and a site for each place");
  return map;
}

}  // namespace

Penalty read_penalty(Fields fields) {
  const auto tier = static_cast<Tier>(fields.number({"a tier", 0, kPart + 1}));
  const int least = tier < kCondition ? 0 : -kLargestWeight;
  return {tier, fields.number({"a weight", least, kLargestLimit}),
          fields.number({"an account", kNone, kLargestLimit})};
}

std::vector<RowLimits> read_rows(nb::handle costs) {
  return read_each(costs.attr("rows"), [](Fields fields) {
    return RowLimits{nb::cast<std::int64_t>(fields.next()), nb::cast<std::int64_t>(fields.next()),
                     read_penalty(Fields(fields.next()))};
  });
}

ItineraryCosts read_itineraries(nb::handle costs, int teams, std::size_t rounds,
                                std::size_t places) {
  const Range row{"a row", 0, static_cast<std::int64_t>(nb::len(nb::object(costs.attr("rows"))))};
  ItineraryCosts read;
  read.tour_limits = read_each(costs.attr("tour_limits"), [&](Fields fields) {
    return TourLimit{fields.numbers({"a team", 0, teams}), fields.flag(), fields.number(row)};
  });
  read.carry_overs = read_each(costs.attr("carry_overs"), [&](Fields fields) {
    CarryOver cost{fields.numbers({"a weight", 0, kLargestWeight}),
                   fields.numbers({"a flag", 0, 2}), fields.number(row)};
    require(std::ssize(cost.counted) == teams && cost.weights.size() == cost.counted.size() * teams,
            "carry-over has a flag for each team, and a weight for each two");
    return cost;
  });
  if (!read.tour_limits.empty())
    read.map = read_map(Fields(costs.attr("map")), teams, rounds, places);
  return read;
}

}  // namespace scheduler
