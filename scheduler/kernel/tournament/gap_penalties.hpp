// What it costs to leave games out.
//
// Each has the same price, and more for as long as it has been out, or its cells idle: that evens
// out the chances of the games that are hard to place.
//
// Gaps keep their sides, and can only be filled if each group's round has as many hosts as
// visitors, and each team as many rounds as a host as it has games to host. Unless a lack of
// that balance costs something, sides drift to whatever the rows like best, and gaps never close.
#pragma once

#include <vector>

#include "tournament/move.hpp"

namespace scheduler {

struct GapWeights {
  float price;     // of the first game left out; with 0, none is
  float crowding;  // the nth costs this much more, times the logarithm of n
  // What such a game and its idle cells gain at each reweighing, and what is kept of the gains.
  float rise, fading;
  Weighing balance;
};

class GapPenalties {
 public:
  explicit GapPenalties(const Tournament& tournament);

  [[nodiscard]] float price_of_gaps(const Move& move) const;
  float price_of_balance(Move& move);
  // Follows a call of the last, for the same move.
  void keep();
  void reweigh(const Tournament& tournament, const GapWeights& weights);

 private:
  struct Balance {
    int surplus = 0;  // of hosts over visitors, so that one cell's other side changes it by two
    float gain = 0, weight = 0;
  };
  struct Shift {
    std::size_t balance;
    int by;
  };

  float price_ = 0, crowding_ = 0;
  std::vector<float> log_factorials_ = {0};
  std::vector<float> of_game_, of_cell_;
  std::vector<Balance> balances_;  // the teams', then by the cell of a group and a round
  std::vector<Shift> shifts_;
};

}  // namespace scheduler
