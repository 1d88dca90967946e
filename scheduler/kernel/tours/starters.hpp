// Starters: one round of a round robin, from which the others follow by adding 1 to every player
// modulo `order`. Player 0's opponent is an extra player, who stays put.
//
// Carry-over in such a tournament depends only on differences, so a search over one round finds
// tournaments that are far more even than any search over whole ones (Anderson, 1999).
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "core/basics.hpp"

namespace scheduler {

// Branch and bound, which pairs players off from 1 upwards, so that each pair soon settles what it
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
    carried_[1 % order] = 1;  // the extra player meets the others in turn
    for (int player = 0; player < order; ++player) best_.push_back(order - player);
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

  // A player meets its opponent, and next the one that the player before it has now, plus 1.
  void carry(int player, int sign) {
    if (opponents_[player] == kOpen || opponents_[player - 1] == kOpen) return;
    int& count = carried_[(opponents_[player - 1] + 1 - opponents_[player] + order_) % order_];
    repeats_ += sign > 0 ? count : 1 - count;
    count += sign;
  }
  void seat(int player, int opponent) {
    opponents_[player] = opponent;
    carry(player, 1);
    carry(player + 1, 1);
  }
  void unseat(int player) {
    carry(player, -1);
    carry(player + 1, -1);
    opponents_[player] = kOpen;
  }

  void extend(int player) {  // NOLINT(misc-no-recursion): at most one level for each pair
    while (player < order_ && opponents_[player] != kOpen) ++player;
    if (player == order_) {
      fewest_repeats_ = repeats_;
      std::copy(opponents_.begin() + 1, opponents_.end() - 1, best_.begin() + 1);
      return;
    }
    const int later = order_ - player - 1;
    const int first = static_cast<int>(random_.below(later));
    for (int turn = 0; turn < later && steps_left_ > 0; ++turn) {
      const int apart = 1 + ((first + turn) % later);
      std::uint8_t& used = distances_[std::min(apart, order_ - apart)];
      if (used != 0 || opponents_[player + apart] != kOpen) continue;
      --steps_left_;
      used = 1;
      seat(player, player + apart);
      seat(player + apart, player);
      if (repeats_ < fewest_repeats_) extend(player + 1);
      unseat(player + apart);
      unseat(player);
      used = 0;
    }
  }

  int order_;
  std::vector<int> opponents_, best_;
  std::vector<std::uint8_t> distances_;  // a starter pairs players at each distance once
  std::vector<int> carried_;             // by difference
  int repeats_ = 0, fewest_repeats_ = std::numeric_limits<int>::max();
  std::int64_t steps_left_ = 0;
  Random random_;
};

}  // namespace scheduler
