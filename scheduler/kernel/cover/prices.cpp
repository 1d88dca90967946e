// Dual ascent on the linear relaxation, smoothed by entropy (Sinkhorn's scaling).
//
// Each option has the share exp(-reduced cost / smoothing). An item's price moves so that the
// shares of its options add up to 1.
#include <algorithm>
#include <numeric>

#include "cover/cover.hpp"

namespace scheduler {
namespace {

// A price moves by half as much again as its item asks, which converges sooner.
constexpr double kOvershoot = 0.5;
// These limits keep the shares within the range of a double.
constexpr double kLeastExponent = -600, kLeastTotal = 1e-12;
// An estimate that moves by less than this in a sweep is final.
constexpr double kSettled = 0.002;
constexpr int kSweepsBetweenEstimates = 4;

bool holds(Pattern pattern, int lit) {
  const auto var = static_cast<std::size_t>(std::abs(lit));
  require(var < pattern.size(), "the pattern lacks a variable that an option needs");
  return (pattern[var] != 0) == (lit > 0);
}

double share_of(double reduced_cost, double smoothing) {
  return std::exp(std::max(-reduced_cost / smoothing, kLeastExponent));
}

float reduced_cost(const CoverOption& option, const std::vector<float>& prices) {
  auto reduced = static_cast<float>(option.cost);
  for (const int item : option.items) reduced -= prices[item];
  return reduced;
}

// Prices from another pattern may overpay an option that is new, whose share would then overflow.
void lower_to_costs(const Offer& offer, float most, std::vector<float>& prices) {
  for (float& price : prices) price = std::min(price, most);
  for (const CoverOption* option : offer.options) {
    const float excess = -reduced_cost(*option, prices) / static_cast<float>(option->items.size());
    if (excess <= 0) continue;
    for (const int item : option->items) prices[item] -= excess;
  }
}

}  // namespace

void Cover::add_limit(const std::map<int, int>& amounts, int low, int high) {
  const auto is_one = [](const auto& entry) { return entry.second == 1; };
  if (high == 1 && std::ranges::all_of(amounts, is_one)) {
    if (low < 1 && amounts.size() < 2) return;
    for (const auto& [option, amount] : amounts)
      options[option].items.push_back(static_cast<int>(is_optional.size()));
    is_optional.push_back(low < 1 ? 1 : 0);
    return;
  }
  for (const auto& [option, amount] : amounts)
    options[option].entries.emplace_back(rows.size(), amount);
  rows.push_back({low, high, {kHard, 1, kNone}});
}

Offer::Offer(const Cover& cover, Pattern pattern)
    : is_optional(cover.is_optional), options_of(is_optional.size()) {
  for (const CoverOption& option : cover.options) {
    if (!std::ranges::all_of(option.needs, [&](int lit) { return holds(pattern, lit); })) continue;
    const auto position = static_cast<int>(options.size());
    for (const int item : option.items) options_of[item].push_back(position);
    options.push_back(&option);
  }
}

void price_items(const Offer& offer, const PricingSettings& settings, double enough,
                 ItemPrices& prices) {
  const double smoothing = settings.smoothing;
  std::vector<double> shares;
  shares.reserve(offer.options.size());
  lower_to_costs(offer, settings.most, prices.of_item);
  for (const CoverOption* option : offer.options)
    shares.push_back(share_of(reduced_cost(*option, prices.of_item), smoothing));
  std::vector<double> uncovered;  // By item: the share of its being left uncovered.
  for (std::size_t item = 0; item < prices.of_item.size(); ++item) {
    const float most = offer.is_optional[item] != 0 ? 0 : settings.most;
    uncovered.push_back(share_of(most - prices.of_item[item], smoothing));
  }
  std::vector<double> factors(uncovered.size(), 1);  // Since the prices were last written.
  for (int sweep = 1; sweep <= settings.sweeps; ++sweep) {
    for (std::size_t item = 0; item < uncovered.size(); ++item) {
      const Ints& options = offer.options_of[item];
      const bool is_optional = offer.is_optional[item] != 0;
      double total = is_optional ? 0 : uncovered[item];
      for (const int option : options) total += shares[option];
      double factor = 1 / std::max(total, kLeastTotal);
      if (factor > 0.5 && factor < 2) factor *= 1 + (kOvershoot * (factor - 1));
      // An optional item's price is never above zero.
      if (is_optional) factor = std::min(factor, 1 / uncovered[item]);
      prices.work += std::ssize(options);
      if (factor == 1) continue;
      for (const int option : options) shares[option] *= factor;
      uncovered[item] *= factor;
      factors[item] *= factor;
    }
    if (sweep % kSweepsBetweenEstimates != 0) continue;
    const double before = prices.estimate;
    prices.estimate = -smoothing * std::reduce(shares.begin(), shares.end());
    for (std::size_t item = 0; item < uncovered.size(); ++item) {
      const double factor = std::exchange(factors[item], 1);
      if (factor != 1) prices.of_item[item] += static_cast<float>(smoothing * std::log(factor));
      prices.estimate += prices.of_item[item];
      if (offer.is_optional[item] == 0) prices.estimate -= smoothing * uncovered[item];
    }
    prices.pace = (prices.estimate - before) / kSweepsBetweenEstimates;
    const bool has_settled = sweep > kSweepsBetweenEstimates && std::abs(prices.pace) < kSettled;
    if (prices.estimate > enough || has_settled) return;
  }
}

}  // namespace scheduler
