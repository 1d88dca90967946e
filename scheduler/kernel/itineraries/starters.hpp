// Starters: one round of a round robin, from which the others follow by adding 1 to every team
// modulo `order`. Team 0's opponent is an extra team, who stays put.
//
// Carry-over in such a tournament depends only on differences, so a search over one round finds
// tournaments that are far more even than any search over whole ones (Anderson, 1999).
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "core/basics.hpp"

namespace scheduler {

// Branch and bound, which pairs teams off from 1 upwards, so that each pair soon settles what it
// carries over.
class StarterSearch {
 public:
  StarterSearch(int order, std::uint64_t seed)
      : order_(order),
        opponents_(order + 1, kOpen),
        distances_(order),
        carried_(order),
        random_(seed) {
    require(order > 0 && order < 1000 && order % 2 == 1, "the order is odd, and below 1000");
    carried_[1 % order] = 1;  // the extra team meets the others in turn
    for (int team = 0; team < order; ++team) best_.push_back(order - team);
  }

  // Returns whether anything better may be left to find.
  bool dive(std::int64_t steps) {
    steps_left_ = steps;
    extend(1);
    return steps_left_ <= 0 && fewest_repeats_ > 0;
  }
  [[nodiscard]] const std::vector<int>& best() const { return best_; }

 private:
  static constexpr int kOpen = -1;

  // A team meets its opponent, and next the one that the team before it has now, plus 1.
  void carry(int team, int sign) {
    if (opponents_[team] == kOpen || opponents_[team - 1] == kOpen) return;
    int& count = carried_[(opponents_[team - 1] + 1 - opponents_[team] + order_) % order_];
    repeats_ += sign > 0 ? count : 1 - count;
    count += sign;
  }
  void seat(int team, int opponent) {
    opponents_[team] = opponent;
    carry(team, 1);
    carry(team + 1, 1);
  }
  void unseat(int team) {
    carry(team, -1);
    carry(team + 1, -1);
    opponents_[team] = kOpen;
  }

  void extend(int team) {  // NOLINT(misc-no-recursion): at most one level for each pair
    while (team < order_ && opponents_[team] != kOpen) ++team;
    if (team == order_) {
      fewest_repeats_ = repeats_;
      std::copy(opponents_.begin() + 1, opponents_.end() - 1, best_.begin() + 1);
      return;
    }
    const int later = order_ - team - 1;
    const int first = static_cast<int>(random_.below(later));
    for (int turn = 0; turn < later && steps_left_ > 0; ++turn) {
      const int apart = 1 + ((first + turn) % later);
      std::uint8_t& used = distances_[std::min(apart, order_ - apart)];
      if (used != 0 || opponents_[team + apart] != kOpen) continue;
      --steps_left_;
      used = 1;
      seat(team, team + apart);
      seat(team + apart, team);
      if (repeats_ < fewest_repeats_) extend(team + 1);
      unseat(team + apart);
      unseat(team);
      used = 0;
    }
  }

  int order_;
  std::vector<int> opponents_, best_;
  std::vector<std::uint8_t> distances_;  // a starter pairs teams at each distance once
  std::vector<int> carried_;             // by difference
  int repeats_ = 0, fewest_repeats_ = std::numeric_limits<int>::max();
  std::int64_t steps_left_ = 0;
  Random random_;
};

}  // namespace scheduler
