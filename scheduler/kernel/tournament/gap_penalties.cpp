#include "tournament/gap_penalties.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace scheduler {
namespace {

// The mean is taken off, so that the gains only share out the common price.
void fade(std::vector<float>& gains, float fading) {
  const float mean =
      std::accumulate(gains.begin(), gains.end(), 0.0F) / static_cast<float>(gains.size() + 1);
  // Denormal numbers are slow, so what has faded goes altogether.
  for (float& gain : gains) gain = std::abs(gain - mean) < 1e-9F ? 0 : (gain - mean) * fading;
}

}  // namespace

GapPenalties::GapPenalties(const Tournament& tournament)
    : of_game_(tournament.places().size()),
      of_cell_(tournament.cell(tournament.teams(), 0)),
      balances_(tournament.teams() + of_cell_.size()) {
  for (std::size_t out = 1; out <= of_game_.size(); ++out)
    log_factorials_.push_back(log_factorials_.back() + std::log(static_cast<float>(out)));
}

float GapPenalties::price_of_gaps(const Move& move) const {
  const Tournament& tournament = move.tournament();
  float change = 0;
  std::size_t out = tournament.left_out().size();
  for (const auto& [game, place] : move.changes()) {
    const auto [first, second] = tournament.teams_of(game);
    const auto penalty = [&](int round) {
      if (round == Tournament::kOut) return price_ + of_game_[game];
      return -of_cell_[tournament.cell(first, round)] - of_cell_[tournament.cell(second, round)];
    };
    const int old = tournament.places()[game].round;
    change += penalty(place.round) - penalty(old);
    out = out + (place.round == Tournament::kOut ? 1 : 0) - (old == Tournament::kOut ? 1 : 0);
  }
  return change +
         (crowding_ * (log_factorials_[out] - log_factorials_[tournament.left_out().size()]));
}

float GapPenalties::price_of_balance(Move& move) {
  const Tournament& tournament = move.tournament();
  shifts_.clear();
  float change = 0;
  const auto shift = [&](std::size_t index, int by) {
    Balance& balance = balances_[index];
    const int worse = std::abs(balance.surplus + by) - std::abs(balance.surplus);
    change += balance.weight * static_cast<float>(worse);
    balance.surplus += by;
    shifts_.push_back({index, by});
  };
  for (const auto& [team, round, side] : move.turns()) {
    const int by = side - tournament.side(tournament.cell(team, round));
    shift(team, by);
    shift(tournament.teams() + tournament.cell(tournament.group_of(team), round), by);
  }
  for (const auto& [game, place] : move.changes()) {
    if (place.host == tournament.places()[game].host) continue;
    shift(tournament.teams_of(game)[place.host], -2);
    shift(tournament.teams_of(game)[1 - place.host], 2);
  }
  for (const auto& [index, by] : shifts_) balances_[index].surplus -= by;
  return change;
}

void GapPenalties::keep() {
  for (const auto& [index, by] : shifts_) balances_[index].surplus += by;
  shifts_.clear();
}

void GapPenalties::reweigh(const Tournament& tournament, const GapWeights& weights) {
  price_ = weights.price;
  crowding_ = weights.crowding;
  if (price_ == 0) return;
  for (Balance& balance : balances_) {
    balance.gain = weights.balance.next_gain(balance.gain, balance.surplus != 0);
    balance.weight = (weights.balance.floor + balance.gain) / 2;
  }
  for (const int game : tournament.left_out()) of_game_[game] += weights.rise;
  for (int team = 0; team < tournament.teams(); ++team) {
    // With a bye to trade it for, no one gap has to be filled.
    const Ints& idle = tournament.idle_rounds(team);
    const auto rests = [&](int round) {
      return tournament.side(tournament.cell(team, round)) == Tournament::kRests;
    };
    if (std::ranges::any_of(idle, rests)) continue;
    for (const int round : idle) of_cell_[tournament.cell(team, round)] += weights.rise;
  }
  fade(of_game_, weights.fading);
  fade(of_cell_, weights.fading);
}

}  // namespace scheduler
