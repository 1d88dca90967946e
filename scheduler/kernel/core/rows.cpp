#include "core/rows.hpp"

#include <ranges>

namespace scheduler {
namespace {

// Gains are limited to this many floors. No move that breaks the row passes by then, and more would
// take long to wear off.
constexpr float kMostGain = 50;
// A gain below this share of the floor is as good as none.
constexpr float kWornOff = 0.01F;

}  // namespace

Rows::Rows(const std::vector<RowLimits>& first_rows) {
  for (const RowLimits& limits : first_rows) create(limits, kNone);
}

int Rows::create(const RowLimits& limits, int witness) {
  const int index = static_cast<int>(rows_.size());
  const auto [tier, weight, account] = limits.penalty;
  require(account < index, "an account comes before the rows that add to it");
  rows_.push_back({0, limits.low, limits.high, 0, false, account != kNone, tier == kCondition});
  details_.push_back({limits.penalty, witness, tier < kBlemish && weight > 0});
  const std::int64_t deviation = rows_.back().deviation(0);
  totals_[tier] += weight * deviation;
  weigh(index);
  list(index);
  if (account != kNone) add_to_account(index, deviation, kNone);
  keep();
  return index;
}

void Rows::mark_quantity(int index, float grain) {
  Details& details = details_[index];
  details.aims_at_zero = details.penalty.tier == kHard;
  if (details.aims_at_zero) details.grain = grain;
  weigh(index);
}

void Rows::waive(int index, bool is_waived) {
  details_[index].is_waived = is_waived;
  weigh(index);
}

void Rows::add_to_account(int index, std::int64_t change, int witness) {
  const Penalty& penalty = details_[index].penalty;
  add(penalty.account, change * penalty.weight, witness);
}

std::int64_t Rows::change_of(const Touch& touch) const {
  const Row& row = rows_[touch.row];
  return row.deviation(row.count) - row.deviation(touch.before);
}

float Rows::gains() const {
  float gains = 0;
  for (const Touch& touch : touches_) {
    gains -= std::min(0.0F, rows_[touch.row].weight * static_cast<float>(change_of(touch)));
  }
  return gains;
}

void Rows::keep() {
  for (const Touch& touch : touches_) {
    const std::int64_t change = change_of(touch);
    if (change == 0) continue;
    Details& details = details_[touch.row];
    totals_[details.penalty.tier] += details.penalty.weight * change;
    if (touch.witness != kNone && (change > 0 || details.witness == kNone)) {
      details.witness = touch.witness;
    }
    list(touch.row);
  }
  end_move();
}

void Rows::undo() {
  for (const Touch& touch : touches_) rows_[touch.row].count = touch.before;
  for (const auto& [place, value] : writes_ | std::views::reverse) *place = value;
  end_move();
}

void Rows::end_move() {
  for (const Touch& touch : touches_) rows_[touch.row].touched = false;
  touches_.clear();
  writes_.clear();
  price_ = 0;
}

void Rows::list(int index) {
  Details& details = details_[index];
  if (!details.aims_at_zero) return;
  Ints& listed = deviating_[details.penalty.tier];
  const bool deviates = rows_[index].deviation(rows_[index].count) > 0;
  if (deviates && details.position == kNone) {
    details.position = static_cast<int>(listed.size());
    listed.push_back(index);
  } else if (!deviates && details.position != kNone) {
    details_[listed.back()].position = details.position;
    listed[details.position] = listed.back();
    listed.pop_back();
    details.position = kNone;
  }
}

void Rows::weigh(int index) {
  const Details& details = details_[index];
  if (details.penalty.tier >= kCondition) return;
  const float of_unit = details.is_waived ? 0 : weights_[details.penalty.tier].floor + details.gain;
  rows_[index].weight = of_unit * static_cast<float>(details.penalty.weight) / details.grain;
}

void Rows::set_weights(const Weights& weights) {
  const bool same = std::ranges::equal(weights, weights_, {}, &Weighing::floor, &Weighing::floor);
  weights_ = weights;
  if (same) return;
  for (int index = 0; index < std::ssize(rows_); ++index) weigh(index);
}

void Rows::forget_gains() {
  for (const int index : std::exchange(gaining_, {})) {
    details_[index].gain = 0;
    weigh(index);
  }
}

void Rows::reweigh() {
  for (const Tier tier : {kHard, kCost, kFault}) {
    if (weights_[tier].step <= 0) continue;
    for (const int index : deviating_[tier]) {
      if (details_[index].gain == 0) gaining_.push_back(index);
    }
  }
  std::erase_if(gaining_, [&](int index) {
    Details& details = details_[index];
    const Weighing& weighing = weights_[details.penalty.tier];
    const bool rises = details.position != kNone && weighing.step > 0;
    details.gain = std::min(weighing.next_gain(details.gain, rises), kMostGain * weighing.floor);
    if (!rises && details.gain < kWornOff * weighing.floor) details.gain = 0;
    weigh(index);
    return details.gain == 0;
  });
}

}  // namespace scheduler
