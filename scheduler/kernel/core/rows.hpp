// A row is a number with limits, and it deviates by its distance from them. Rows change a move at a
// time, and all that a move has added or written is kept or undone together.
#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "core/basics.hpp"

namespace scheduler {

// Scores add the two kinds of unfairness together. Rows of the first three tiers are expected to
// reach zero, so the search dwells on those that have not. The last two tiers are no part of the
// score, and only add to their accounts; a condition deviates by at most one.
enum Tier : std::uint8_t { kHard, kCost, kFault, kBlemish, kCondition, kPart };
using Weights = std::array<Weighing, kCondition>;  // by tier

struct Penalty {
  Tier tier;
  int weight;
  int account;  // an earlier row to which the weighted deviation is added, if any
};

struct RowLimits {
  std::int64_t low, high;
  Penalty penalty;
};

class Rows {
 public:
  explicit Rows(const std::vector<RowLimits>& first_rows);

  // Rows start at zero. The witness is a game that has to do with the row, if one is known.
  int create(const RowLimits& limits, int witness);
  // For a distance or the like. If it is hard, `grain` of it weighs as much as one unit of another
  // row. If it is not, it is not expected to reach zero.
  void mark_quantity(int index, float grain);
  // A row that is waived still counts in the score, but adds nothing to the price of a move.
  void waive(int index, bool is_waived);

  void add(int index, std::int64_t amount, int witness) {
    Row& row = rows_[index];
    if (!row.touched) {
      row.touched = true;
      touches_.push_back({index, witness, row.count});
    }
    const std::int64_t change = row.deviation(row.count + amount) - row.deviation(row.count);
    row.count += amount;
    price_ += row.weight * static_cast<double>(change);
    ++work_;
    if (row.has_account && change != 0) add_to_account(index, change, witness);
  }
  // For the state from which a row's number is worked out, so that `undo` restores that too.
  void write(int& place, int value) { writes_.emplace_back(&place, std::exchange(place, value)); }

  // What the move so far costs, and what it gains in those rows that it brings nearer to limits.
  [[nodiscard]] float price() const { return static_cast<float>(price_); }
  [[nodiscard]] float gains() const;
  void keep();
  void undo();

  void set_weights(const Weights& weights);
  void reweigh();
  void forget_gains();

  [[nodiscard]] std::int64_t count(int index) const { return rows_[index].count; }
  [[nodiscard]] bool must_be_zero(int index) const {
    return rows_[index].high == 0 && details_[index].penalty.tier == kHard;
  }
  [[nodiscard]] float price_of_adding(int index, int amount) const {
    const Row& row = rows_[index];
    return row.weight *
           static_cast<float>(row.deviation(row.count + amount) - row.deviation(row.count));
  }
  [[nodiscard]] bool is_full(int index) const { return rows_[index].count >= rows_[index].high; }
  [[nodiscard]] Score score() const {
    return {totals_[kHard], totals_[kCost], totals_[kFault] + totals_[kBlemish]};
  }
  // Only for the tiers that are expected to reach zero.
  [[nodiscard]] const Ints& deviating(Tier tier) const { return deviating_[tier]; }
  [[nodiscard]] int witness(int index) const { return details_[index].witness; }
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  // What every move reads is kept apart from the details, to spare the cache.
  struct Row {
    std::int64_t count, low, high;
    float weight;
    bool touched, has_account, is_condition;
    [[nodiscard]] std::int64_t deviation(std::int64_t at) const {
      const std::int64_t distance = std::max<std::int64_t>(0, std::max(low - at, at - high));
      return is_condition && distance > 0 ? 1 : distance;
    }
  };
  struct Details {
    Penalty penalty;
    int witness;
    bool aims_at_zero;
    int position = kNone;  // in the list of its tier's deviating rows
    float gain = 0, grain = 1;
    bool is_waived = false;
  };
  struct Touch {
    int row, witness;
    std::int64_t before;
  };

  void add_to_account(int index, std::int64_t change, int witness);
  [[nodiscard]] std::int64_t change_of(const Touch& touch) const;
  void end_move();
  void list(int index);
  void weigh(int index);

  std::vector<Row> rows_;
  std::vector<Details> details_;
  std::vector<Touch> touches_;
  std::vector<std::pair<int*, int>> writes_;
  double price_ = 0;
  std::array<Ints, kBlemish> deviating_;
  Ints gaining_;  // the rows whose gain is above zero
  std::array<std::int64_t, kPart + 1> totals_{};
  Weights weights_{};
  std::int64_t work_ = 0;
};

}  // namespace scheduler
