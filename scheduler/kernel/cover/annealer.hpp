// Searches for a cheap exact cover among partial ones.
//
// Invariant: the chosen options share no item. A move takes an option for an uncovered item, and
// drops those in its way. An uncovered item costs its dual price, so a partial cover is worth about
// what completing it will cost. With one price for all, the search would sit on the free options.
#pragma once

#include <optional>

#include "core/rows.hpp"
#include "cover/cover.hpp"

namespace scheduler {

struct CoverSettings {
  float temperature;
  float gap_price;  // For each option that is missing, beyond the prices of its items.
  float rise;       // What an uncovered item gains in price at each reweighing.
  float fading;     // The share of such gains that each reweighing takes back.
  Weighing rows;
};

class CoverAnnealer {
 public:
  // It starts from the options that cost nothing. The cover must outlive it.
  CoverAnnealer(const Cover& cover, Pattern pattern, const ItemPrices& prices, std::uint64_t seed);

  // Returns the work.
  std::int64_t run(std::int64_t moves, const CoverSettings& settings);

  // Of the covers so far that break no row.
  [[nodiscard]] std::optional<int> best_cost() const { return best_cost_; }
  [[nodiscard]] const Ints& best() const { return best_; }

 private:
  void attempt(int option, float allowed);
  void add_to_rows(int option, int sign);
  void choose(int option);
  void drop(int option);
  void uncover(int item);
  void note_cover();
  void reweigh(const CoverSettings& settings);

  Offer offer_;
  Rows rows_;
  Random random_;
  std::vector<float> profits_;  // By option: its items' prices, less its cost.
  std::vector<float> first_profits_;
  Ints chosen_for_;             // By item: an option, or kNone.
  Ints uncovered_, positions_;  // The items with no option, and where each is in that list.
  Ints needed_;                 // The items that are not optional.
  Ints in_the_way_;
  float gap_price_ = 0;
  int cost_ = 0;
  std::optional<int> best_cost_;
  Ints best_;
};

}  // namespace scheduler
