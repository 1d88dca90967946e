// Numbers with limits, changed a move at a time. A move's additions are kept or undone together.
//
// A row that should be at zero gains weight for as long as it is not (the breakout method), which
// lifts the search out of a local minimum without heating all the rest.
#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstdint>
#include <utility>
#include <vector>

#include "timetable/problem.hpp"

namespace scheduler::timetable {

struct Score {
  std::int64_t broken = 0, cost = 0, unfairness = 0;
  auto operator<=>(const Score&) const = default;
};

// By tier: what a unit of penalty weighs, and the share of that which a row gains at each sweep.
struct Weights {
  std::array<float, kTiers> scale, step;
};

class Rows {
 public:
  // Rows start at zero. The witness is a match that has to do with the row, if one is known.
  int create(const RowLimits& limits, int witness);

  void add(int index, int amount, int witness) {
    Row& row = rows_[index];
    if (!row.touched) {
      row.touched = true;
      journal_.push_back({index, row.count, witness});
    }
    row.count += amount;
    ++work_;
  }
  [[nodiscard]] float price_of_adding(int index, int amount) const {
    const Row& row = rows_[index];
    return row.weight *
           static_cast<float>(row.deviation(row.count + amount) - row.deviation(row.count));
  }
  [[nodiscard]] bool is_full(int index) const { return rows_[index].count >= rows_[index].high; }

  // Once for each move, after its additions and before `keep` or `undo`.
  float price();
  void keep();
  void undo();

  void set_weights(const Weights& weights);
  void reweigh();
  void forget_boosts();

  [[nodiscard]] Score score() const {
    return {totals_[kHard], totals_[kCost], totals_[kFault] + totals_[kBlemish]};
  }
  // The rows of a tier that deviate. Those of the last tier are not listed.
  [[nodiscard]] const Ints& deviating(Tier tier) const { return deviating_[tier]; }
  [[nodiscard]] int witness(int index) const { return details_[index].witness; }
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  // What every move reads is apart from the details, to spare the cache.
  struct Row {
    int count, low, high, most;
    float weight;
    bool touched, has_account;
    [[nodiscard]] int deviation(int at) const {
      return std::min(most, std::max(0, low - at) + std::max(0, at - high));
    }
  };
  struct Details {
    Penalty penalty;
    int witness, position = kNone;
    float boost = 1;
  };
  struct Touch {
    int row, before, witness;
  };

  void list(int index);
  void weigh(int index);

  std::vector<Row> rows_;
  std::vector<Details> details_;
  std::vector<Touch> journal_;
  std::array<Ints, kTiers> deviating_;
  Ints boosted_;
  // What rows that deviate from the start add to their accounts, until the first move.
  std::vector<std::pair<int, int>> debts_;
  std::array<std::int64_t, kCondition + 1> totals_{};
  Weights weights_{{1, 1, 1, 1}, {}};
  std::int64_t work_ = 0;
};

}  // namespace scheduler::timetable
