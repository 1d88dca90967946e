#include "anneal/gap_penalties.hpp"

#include <algorithm>

#include "anneal/parameters.hpp"

namespace satcore {

GapPenalties::GapPenalties(std::size_t matches, std::vector<std::uint8_t> must_fill)
    : pull_(AnnealerParameters::kHighestCommonPenalty),
      of_match_(matches),
      of_cell_(must_fill.size()),
      must_fill_(std::move(must_fill)) {}

float GapPenalties::price(const Tournament& tournament,
                          const std::vector<Tournament::Change>& move) const {
  const auto penalty = [&](int match, int round) {
    if (round == Tournament::kOut)
      return std::min(pull_, AnnealerParameters::kHighestCommonPenalty) + of_match_[match];
    const auto [first, second] = tournament.pairing_of(match).players;
    return -of_cell_[tournament.cell(first, round)] - of_cell_[tournament.cell(second, round)];
  };
  float change = 0;
  for (const auto& [match, place] : move) {
    change += penalty(match, place.round) - penalty(match, tournament.places()[match].round);
  }
  return change;
}

void GapPenalties::steer(const Tournament& tournament, float wanted, Random& random) {
  const float excess = static_cast<float>(tournament.left_out().size()) - wanted;
  const float error = std::clamp(excess / std::max(wanted, 1.0F), -1.0F, 1.0F);
  pull_ += AnnealerParameters::kSteering * error *
           std::max(AnnealerParameters::kHighestCommonPenalty, pull_);
  pull_ = std::clamp(pull_, 0.0F, AnnealerParameters::kStrongestPull);
  const float rise =
      AnnealerParameters::kRise * std::max(1.0F, pull_ / AnnealerParameters::kHighestCommonPenalty);
  for (const int match : tournament.left_out()) {
    of_match_[match] += rise;
    for (const int player : tournament.pairing_of(match).players) {
      const std::size_t cell = tournament.cell(player, tournament.some_gap(player, random));
      if (must_fill_[cell] != 0) of_cell_[cell] += rise;
    }
  }
}

void GapPenalties::fade() {
  // Denormal numbers are slow, so what has faded goes altogether.
  for (std::vector<float>* penalties : {&of_match_, &of_cell_}) {
    for (float& penalty : *penalties)
      penalty = penalty < 1e-6F ? 0 : penalty * AnnealerParameters::kFading;
  }
}

}  // namespace satcore
