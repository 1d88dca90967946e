// Russell's carry-over value. One player carries over to another each time that some third meets
// them in that order, running, with its last match followed by its first. The value is the weighted
// sum of the squares of those counts, so it is lowest when they are even.
#pragma once

#include <utility>
#include <vector>

#include "tournament/cost.hpp"
#include "tours/itineraries.hpp"

namespace scheduler {

class CarryOverCost final : public Cost {
 public:
  // `weights` is by giver and receiver; `counted` is by player, and says whose itinerary is read.
  // Each unit above `most` costs `penalty`; 0 makes the limit hard.
  CarryOverCost(Itineraries itineraries, std::vector<int> weights,
                std::vector<std::uint8_t> counted, std::int64_t most, int penalty);

  float price(Move& move) override;
  void keep() override;
  void undo() override;
  [[nodiscard]] Score score() const override;
  [[nodiscard]] std::int64_t work() const override { return work_; }
  void reweigh(const HardWeights& weights) override;
  [[nodiscard]] float weighted() const override {
    return weight_ * static_cast<float>(excess(kept_value_));
  }

 private:
  [[nodiscard]] std::int64_t excess(std::int64_t value) const {
    return value > most_ ? value - most_ : 0;
  }
  void count(int giver, int receiver, int sign);
  void change(int player, int step, int stop);

  Itineraries itineraries_;
  std::vector<int> weights_, counts_;  // by giver and receiver
  std::vector<std::uint8_t> counted_;
  std::vector<std::pair<std::size_t, int>> shifts_;  // of counts, by the move under way
  std::int64_t most_, penalty_, value_ = 0, kept_value_ = 0, work_ = 0;
  float weight_;
};

}  // namespace scheduler
