#include "annealer.hpp"

#include <cmath>

namespace satcore {

constexpr std::int64_t kWorkOfADraw = 10;
constexpr std::int64_t kDrawsBetweenReweighing = 4096;

Annealer::Annealer(Colouring colouring, std::vector<Ends> ends, Network network, std::uint64_t seed)
    : colouring_(std::move(colouring)),
      ends_(std::move(ends)),
      network_(std::move(network)),
      random_(seed),
      refilled_(ends_.size()) {
  network_.declare_input(1);
  for (const Ends& lits : ends_) {
    for (const Lit lit : lits) network_.declare_input(var_of(lit));
  }
  for (int edge = 0; edge < static_cast<int>(colouring_.places().size()); ++edge) {
    for (const Lit lit : colouring_.link_of(edge).lits) network_.declare_input(var_of(lit));
    move_.push_back({edge, colouring_.places()[edge]});
  }
  network_.connect();
  network_.set(make_lit(1), true);
  stage(move_);
  network_.price();
  network_.keep();
  note_best();
}

void Annealer::set(Lit lit, bool truth) {
  if (var_of(lit) != 1) network_.set(lit, truth);
}

// Sets the inputs as the move would leave them. The order spares most gates a passing change.
void Annealer::stage(const std::vector<Colouring::Change>& move) {
  ++stamp_;
  const std::vector<Colouring::Place>& places = colouring_.places();
  for (const auto& [edge, place] : move) {
    const int colour = places[edge].colour;
    if (colour != place.colour) set(colouring_.link_of(edge).lits[colour], false);
  }
  for (const auto& [edge, place] : move) {
    for (const int end : {0, 1}) {
      const std::size_t cell = colouring_.cell(colouring_.link_of(edge).nodes[end], place.colour);
      refilled_[cell] = stamp_;
      set(ends_[cell][0], end == place.tail);
      set(ends_[cell][1], end != place.tail);
      set(ends_[cell][2], true);
    }
  }
  for (const auto& [edge, place] : move) {
    const Colouring::Link& link = colouring_.link_of(edge);
    set(link.lits[place.colour], true);
    for (const int node : link.nodes) {
      const std::size_t cell = colouring_.cell(node, places[edge].colour);
      if (refilled_[cell] == stamp_) continue;
      for (const Lit lit : ends_[cell]) set(lit, false);
    }
  }
}

void Annealer::note_best() {
  best_score_ = {network_.broken(), network_.cost()};
  best_ = colouring_.places();
}

std::int64_t Annealer::run(std::int64_t work, double temperature, const Pressure& pressure,
                           const Stop& stop) {
  const std::int64_t before = network_.work();
  std::int64_t draws = 0;
  const auto done = [&] { return network_.work() - before + (kWorkOfADraw * draws); };
  network_.reweigh(pressure);
  note_best();
  while (done() < work && (best_score_.first > 0 || best_score_.second > 0)) {
    if (++draws % kDrawsBetweenReweighing == 0) {
      if (stop.is_set()) break;
      network_.reweigh(pressure);
    }
    if (!colouring_.propose(random_, move_)) continue;
    stage(move_);
    const double price = network_.price();
    if (price > 0 && price >= -temperature * std::log(1 - random_.fraction())) {
      network_.undo();
      continue;
    }
    network_.keep();
    colouring_.apply(move_);
    if (std::pair(network_.broken(), network_.cost()) < best_score_) note_best();
  }
  return done();
}

}  // namespace satcore
