// The lengths of the players' tours, as in the travelling tournament problem: from a base to the
// site of each match in turn, and back. Changing one stop changes only the two ways beside it.
#pragma once

#include <vector>

#include "tournament/cost.hpp"
#include "tours/itineraries.hpp"

namespace scheduler {

class TourCost final : public Cost {
 public:
  struct Map {
    std::vector<int> bases;      // by player: its site
    std::vector<int> sites;      // by player, opponent, and whether it hosts: where it goes
    std::vector<int> distances;  // by site and site
    int size;                    // how many sites
    std::vector<int> reach;      // by step: the last that may follow it with no return to base
  };
  // On the sum of the players' lengths or, with `spread`, on the longest less the shortest.
  struct Limit {
    std::vector<int> players;
    bool spread;
    std::int64_t most;
    int penalty;  // for each unit above; 0 makes the limit hard
  };

  TourCost(Itineraries itineraries, Map map, std::vector<Limit> limits);

  float price(Move& move) override;
  void keep() override;
  void undo() override;
  [[nodiscard]] Score score() const override { return score_; }
  [[nodiscard]] std::int64_t work() const override { return work_; }
  void reweigh(const HardWeights& weights) override;
  [[nodiscard]] float weighted() const override {
    return static_cast<float>(score_.cost) + (hard_weight_ * static_cast<float>(score_.broken));
  }

 private:
  [[nodiscard]] int way(int from, int to) const {
    return map_.distances[(static_cast<std::size_t>(from) * map_.size) + to];
  }
  [[nodiscard]] int link(int player, int earlier, int from, int later, int to) const;
  void change(int player, int step, int stop);
  [[nodiscard]] std::int64_t excess(const Limit& limit) const;

  Itineraries itineraries_;
  Map map_;
  std::vector<Limit> limits_;
  std::vector<std::int64_t> lengths_, kept_lengths_;  // by player
  Score score_, priced_;
  float mean_distance_ = 1, hard_weight_ = 1;
  std::int64_t work_ = 0;
};

}  // namespace scheduler
