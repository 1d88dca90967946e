// The games that are left out, and what the search pays for each of them.
//
// In a full season by date, nearly every move runs into some other game. With a few games out, one
// can take the round of another, which then takes that of a third, and so on. So the search keeps a
// few out on purpose, by steering their price, and the season is whole when the last finds a round.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "timetable/move.hpp"
#include "timetable/parameters.hpp"

namespace scheduler::timetable {

class Gaps {
 public:
  // Every game starts left out.
  explicit Gaps(int games) : surcharges_(games), last_rounds_(games, kNone) {
    for (int game = 0; game < games; ++game) games_.push_back(game);
  }

  [[nodiscard]] const Ints& games() const { return games_; }
  [[nodiscard]] int last_round(int game) const { return last_rounds_[game]; }
  [[nodiscard]] float price(int game) const { return common_price_ + surcharges_[game]; }
  [[nodiscard]] float price(const std::vector<Move::Change>& changes) const {
    float sum = 0;
    for (const auto& [game, before, after] : changes) {
      if (before.round == kNone) sum -= price(game);
      if (after.round == kNone) sum += price(game);
    }
    return sum;
  }

  void follow(const Move::Change& kept) {
    if (kept.before.round == kNone) std::erase(games_, kept.game);
    if (kept.after.round != kNone) return;
    games_.push_back(kept.game);
    last_rounds_[kept.game] = kept.before.round;
  }

  // Only the first call counts.
  void open_at(float price) {
    if (!std::exchange(has_price_, true)) common_price_ = price;
  }
  // A game that stays out grows dearer, or the gaps would settle on the most awkward games.
  void press(int game, float temperature) {
    surcharges_[game] += Parameters::kSurcharge * temperature;
  }
  void fade() {
    for (float& surcharge : surcharges_) surcharge *= Parameters::kSurchargeMemory;
  }
  // Towards so many games out, on average.
  void steer(float wanted, float temperature) {
    const float excess = (static_cast<float>(games_.size()) - wanted) / std::max(1.0F, wanted);
    common_price_ += Parameters::kSteering * temperature * std::min(1.0F, excess);
  }

 private:
  Ints games_;
  float common_price_ = 0;
  bool has_price_ = false;
  std::vector<float> surcharges_;
  Ints last_rounds_;
};

}  // namespace scheduler::timetable
