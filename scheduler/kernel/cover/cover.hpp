// An exact cover: choose options so that each item is covered once, at the least cost. With hosts
// and guests settled for every round, that is what remains of a season. An option is a game in a
// round, and its items are its two teams in that round and the meeting that it settles.
#pragma once

#include <map>
#include <string_view>
#include <utility>

#include "core/rows.hpp"

namespace scheduler {

// A model of the home-away pattern: byte `v` is 1 where variable `v` is true.
using Pattern = std::string_view;

struct CoverOption {
  int number, cost;
  Ints items;
  Ints needs;                                // The literals of a pattern that offers it.
  std::vector<std::pair<int, int>> entries;  // The rows that it adds to, and how much.
};

struct Cover {
  // `amounts` are by option. A limit of one becomes an item, which prices and moves both see.
  void add_limit(const std::map<int, int>& amounts, int low, int high);

  std::vector<CoverOption> options;
  std::vector<RowLimits> rows;
  Flags is_optional;  // By item: it may stay uncovered, as a limit of one game may go unused.
};

// The options that one pattern offers.
struct Offer {
  Offer(const Cover& cover, Pattern pattern);
  const Flags& is_optional;
  std::vector<const CoverOption*> options;
  std::vector<Ints> options_of;  // By item: positions in `options`.
};

// What each item is worth: a solution of the dual of the linear relaxation, smoothed by entropy.
struct ItemPrices {
  std::vector<float> of_item;
  double estimate = 0;  // The cost of the cheapest cover, less a constant, whatever the rows.
  double pace = 0;      // Its last gain in a sweep. It stays high if there is no cover.
  std::int64_t work = 0;
};

struct PricingSettings {
  float smoothing;  // A temperature. The lower it is, the nearer the linear relaxation, and slower.
  float most;       // What an item may be left uncovered for, so that every pattern has a price.
  int sweeps;       // At most. The prices are written at every fourth.
};

// Goes on from `prices`. It ends early once the estimate, which only rises, is above `enough`.
void price_items(const Offer& offer, const PricingSettings& settings, double enough,
                 ItemPrices& prices);

}  // namespace scheduler
