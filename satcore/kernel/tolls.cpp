#include "tolls.hpp"

#include <algorithm>

namespace satcore {
namespace {

constexpr float kHighestCommonToll = 4;
constexpr float kStrongestPull = 32;  // any more stirs up as much as it closes
constexpr float kSteering = 0.004F;
constexpr float kRise = 0.0015F;  // faster closes gaps sooner, but leaves a dearer colouring
constexpr float kFading = 0.95F;

}  // namespace

Tolls::Tolls(std::size_t edges, std::vector<std::uint8_t> must_fill)
    : pull_(kHighestCommonToll),
      of_edge_(edges),
      of_cell_(must_fill.size()),
      must_fill_(std::move(must_fill)) {}

float Tolls::price(const Colouring& colouring, const std::vector<Colouring::Change>& move) const {
  const auto toll = [&](int edge, int colour) {
    if (colour == Colouring::kOut) return std::min(pull_, kHighestCommonToll) + of_edge_[edge];
    const auto [first, second] = colouring.link_of(edge).nodes;
    return -of_cell_[colouring.cell(first, colour)] - of_cell_[colouring.cell(second, colour)];
  };
  float change = 0;
  for (const auto& [edge, place] : move) {
    change += toll(edge, place.colour) - toll(edge, colouring.places()[edge].colour);
  }
  return change;
}

void Tolls::steer(const Colouring& colouring, float wanted, Random& random) {
  const float excess = static_cast<float>(colouring.left_out().size()) - wanted;
  const float error = std::clamp(excess / std::max(wanted, 1.0F), -1.0F, 1.0F);
  pull_ += kSteering * error * std::max(kHighestCommonToll, pull_);
  pull_ = std::clamp(pull_, 0.0F, kStrongestPull);
  const float rise = kRise * std::max(1.0F, pull_ / kHighestCommonToll);
  for (const int edge : colouring.left_out()) {
    of_edge_[edge] += rise;
    for (const int node : colouring.link_of(edge).nodes) {
      const std::size_t cell = colouring.cell(node, colouring.some_gap(node, random));
      if (must_fill_[cell] != 0) of_cell_[cell] += rise;
    }
  }
}

void Tolls::fade() {
  // Denormal numbers are slow, so what has faded goes altogether.
  for (std::vector<float>* tolls : {&of_edge_, &of_cell_}) {
    for (float& toll : *tolls) toll = toll < 1e-6F ? 0 : toll * kFading;
  }
}

}  // namespace satcore
