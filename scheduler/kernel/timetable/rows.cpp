#include "timetable/rows.hpp"

#include <limits>

#include "timetable/parameters.hpp"

namespace scheduler::timetable {

int Rows::create(const RowLimits& limits, int witness) {
  const int index = static_cast<int>(rows_.size());
  const Penalty& penalty = limits.penalty;
  const int most = penalty.tier == kCondition ? 1 : std::numeric_limits<int>::max();
  rows_.push_back({0, limits.low, limits.high, most, 0, false, penalty.account != kNone});
  details_.push_back({penalty, witness});
  const std::int64_t amount = std::int64_t{penalty.weight} * rows_.back().deviation(0);
  totals_[penalty.tier] += amount;
  weigh(index);
  list(index);
  if (penalty.account != kNone && amount > 0) {
    debts_.emplace_back(penalty.account, static_cast<int>(amount));
  }
  return index;
}

float Rows::price() {
  for (const auto& [account, amount] : debts_) add(account, amount, kNone);
  debts_.clear();
  float price = 0;
  // Accounts join the journal during this loop, and so come after all that they add up.
  for (std::size_t at = 0; at < journal_.size(); ++at) {  // NOLINT(modernize-loop-convert)
    const Touch touch = journal_[at];
    const Row& row = rows_[touch.row];
    const int change = row.deviation(row.count) - row.deviation(touch.before);
    price += row.weight * static_cast<float>(change);
    if (row.has_account && change != 0) {
      const Penalty& penalty = details_[touch.row].penalty;
      add(penalty.account, change * penalty.weight, touch.witness);
    }
  }
  return price;
}

void Rows::keep() {
  for (const Touch& touch : journal_) {
    Row& row = rows_[touch.row];
    row.touched = false;
    const int change = row.deviation(row.count) - row.deviation(touch.before);
    if (change == 0) continue;
    Details& details = details_[touch.row];
    totals_[details.penalty.tier] += std::int64_t{details.penalty.weight} * change;
    if (touch.witness != kNone && (change > 0 || details.witness == kNone)) {
      details.witness = touch.witness;
    }
    list(touch.row);
  }
  journal_.clear();
}

void Rows::undo() {
  for (const Touch& touch : journal_) {
    rows_[touch.row].count = touch.before;
    rows_[touch.row].touched = false;
  }
  journal_.clear();
}

void Rows::list(int index) {
  Details& details = details_[index];
  if (details.penalty.tier >= kBlemish || details.penalty.weight == 0) return;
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
  if (details.penalty.tier == kCondition) return;
  rows_[index].weight = weights_.scale[details.penalty.tier] *
                        static_cast<float>(details.penalty.weight) * details.boost;
}

void Rows::set_weights(const Weights& weights) {
  const bool rescaled = weights.scale != weights_.scale;
  weights_ = weights;
  if (!rescaled) return;
  for (int index = 0; index < std::ssize(rows_); ++index) weigh(index);
}

void Rows::forget_boosts() {
  for (const int index : boosted_) {
    details_[index].boost = 1;
    weigh(index);
  }
  boosted_.clear();
}

void Rows::reweigh() {
  // A boost this small is as good as none.
  constexpr float kWornOff = 1.01F;
  std::erase_if(boosted_, [&](int index) {
    Details& details = details_[index];
    const bool gaining = details.position != kNone && weights_.step[details.penalty.tier] > 0;
    if (gaining) return false;
    details.boost = 1 + ((details.boost - 1) * Parameters::kBoostDecay);
    if (details.boost < kWornOff) details.boost = 1;
    weigh(index);
    return details.boost == 1;
  });
  for (int tier = 0; tier < kTiers; ++tier) {
    if (weights_.step[tier] <= 0) continue;
    for (const int index : deviating_[tier]) {
      float& boost = details_[index].boost;
      const float raised = std::min(Parameters::kMostBoost, boost + weights_.step[tier]);
      if (boost == 1 && raised > 1) boosted_.push_back(index);
      boost = raised;
      weigh(index);
    }
  }
}

}  // namespace scheduler::timetable
