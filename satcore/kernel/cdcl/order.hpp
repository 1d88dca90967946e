// VSIDS with a coefficient and a tier for each variable (Abío, sections 7.7.2 and 7.7.4).
//
// Invariant: every open variable is in the heap, which is ordered by tier (lowest first) and then
// by activity. Assigned variables leave it lazily, when they reach the top.
#pragma once

#include <cstdint>
#include <vector>

#include "common/literal.hpp"

namespace satcore {

class Order {
 public:
  struct Score {
    double activity = 0;
    float coefficient = 1;
    std::int32_t tier = 0;
  };

  void add_variable(double activity) {
    scores_.push_back({.activity = activity * increment_});
    position_.push_back(kAbsent);
    insert(static_cast<Var>(scores_.size() - 1));
  }

  [[nodiscard]] bool empty() const { return heap_.empty(); }
  [[nodiscard]] Var top() const { return heap_.front().var; }
  [[nodiscard]] const Score& score(Var var) const { return scores_[var]; }

  void set_score(Var var, Score score) {
    scores_[var] = score;
    if (position_[var] == kAbsent) return;
    rise(position_[var], node(var));
    sink(position_[var], node(var));
  }

  void insert(Var var) {
    if (position_[var] != kAbsent) return;
    heap_.emplace_back();
    rise(heap_.size() - 1, node(var));
  }

  void pop() {
    position_[top()] = kAbsent;
    const Node last = heap_.back();
    heap_.pop_back();
    if (!heap_.empty()) sink(0, last);
  }

  void bump(Var var) {
    scores_[var].activity += increment_ * scores_[var].coefficient;
    if (position_[var] != kAbsent) rise(position_[var], node(var));
  }

  void decay(double factor) {
    increment_ /= factor;
    if (increment_ < kRescaleAt) return;
    for (Score& score : scores_) score.activity /= kRescaleAt;
    for (Node& entry : heap_) entry.activity /= kRescaleAt;
    increment_ /= kRescaleAt;
  }

 private:
  // The heap repeats each key, so that sifting stays within one array.
  struct Node {
    double activity;
    std::int32_t tier;
    Var var;
    [[nodiscard]] bool before(const Node& other) const {
      return tier != other.tier ? tier < other.tier : activity > other.activity;
    }
  };

  static constexpr std::uint32_t kAbsent = UINT32_MAX;
  static constexpr double kRescaleAt = 1e100;

  [[nodiscard]] Node node(Var var) const { return {scores_[var].activity, scores_[var].tier, var}; }

  void place(std::size_t index, const Node& entry) {
    heap_[index] = entry;
    position_[entry.var] = static_cast<std::uint32_t>(index);
  }

  void rise(std::size_t index, const Node& entry) {
    while (index > 0 && entry.before(heap_[(index - 1) / 2])) {
      place(index, heap_[(index - 1) / 2]);
      index = (index - 1) / 2;
    }
    place(index, entry);
  }

  void sink(std::size_t index, const Node& entry) {
    for (std::size_t child = (2 * index) + 1; child < heap_.size(); child = (2 * index) + 1) {
      if (child + 1 < heap_.size() && heap_[child + 1].before(heap_[child])) ++child;
      if (!heap_[child].before(entry)) break;
      place(index, heap_[child]);
      index = child;
    }
    place(index, entry);
  }

  std::vector<Node> heap_;
  std::vector<Score> scores_ = {Score{}};
  std::vector<std::uint32_t> position_ = {kAbsent};
  double increment_ = 1;
};

}  // namespace satcore
