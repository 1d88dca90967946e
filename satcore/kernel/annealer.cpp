#include "annealer.hpp"

#include <cmath>

namespace satcore {
namespace {

constexpr int kOut = Colouring::kOut;
constexpr std::int64_t kWorkOfADraw = 10;
constexpr std::int64_t kDrawsBetweenSteering = 256, kDrawsBetweenReweighing = 4096;
constexpr std::int64_t kBrokenUnitsOfAnEdge = 3;
constexpr float kHopelessClimb = 16;

bool must_fill(const Annealer::Ends& ends) { return ends[2] == make_lit(1); }

std::vector<std::uint8_t> cells_to_fill(const std::vector<Annealer::Ends>& ends) {
  std::vector<std::uint8_t> cells(ends.size());
  for (std::size_t cell = 0; cell < ends.size(); ++cell)
    cells[cell] = must_fill(ends[cell]) ? 1 : 0;
  return cells;
}

}  // namespace

Annealer::Annealer(Colouring colouring, std::vector<Ends> ends, Network network, std::uint64_t seed)
    : colouring_(std::move(colouring)),
      ends_(std::move(ends)),
      network_(std::move(network)),
      tolls_(colouring_.places().size(), cells_to_fill(ends_)),
      random_(seed),
      refilled_(ends_.size()) {
  connect();
  // The network starts from no edges at all, so the first move puts them all in.
  for (int edge = 0; edge < std::ssize(colouring_.places()); ++edge) {
    move_.push_back({edge, colouring_.places()[edge]});
    colouring_.apply({{edge, {kOut, 0}}});
  }
  stage();
  network_.price();
  network_.keep();
  colouring_.apply(move_);
  note_best();
}

void Annealer::connect() {
  for (int cell = 0; cell < std::ssize(ends_); ++cell) {
    for (const Lit lit : ends_[cell]) {
      network_.declare_input(var_of(lit), {cell, Network::kNoCell}, false);
    }
  }
  std::vector<Network::Choice> choices;
  for (const Colouring::Link& link : colouring_.links()) {
    for (int colour = 0; colour < std::ssize(link.lits); ++colour) {
      const Network::Cells cells = {static_cast<int>(colouring_.cell(link.nodes[0], colour)),
                                    static_cast<int>(colouring_.cell(link.nodes[1], colour))};
      const Lit lit = link.zones[colour] < 0 ? make_lit(1) : link.lits[colour];
      network_.declare_input(var_of(lit), cells, true);
      for (const int tail : {0, 1}) {
        const Ends& from = ends_[cells[tail]];
        const Ends& to = ends_[cells[1 - tail]];
        choices.push_back({lit, {from[0], from[2], to[1], to[2]}});
      }
    }
  }
  colouring_.bar(network_.connect(choices));
}

void Annealer::set(Lit lit, bool truth) {
  if (var_of(lit) != 1) network_.set(lit, truth);
}

// Sets the inputs as the move would leave them.
void Annealer::stage() {
  ++stamp_;
  for (const auto& [edge, place] : move_) {
    if (place.colour == kOut) continue;
    network_.choose(colouring_.choice(edge, place), 1);
    for (const int end : {0, 1}) {
      const std::size_t cell = colouring_.cell(colouring_.link_of(edge).nodes[end], place.colour);
      refilled_[cell] = stamp_;
      set(ends_[cell][0], end == place.tail);
      set(ends_[cell][1], end != place.tail);
      set(ends_[cell][2], true);
    }
  }
  for (const Colouring::Change& change : move_) {
    const Colouring::Place old = colouring_.places()[change.edge];
    if (old.colour == kOut) continue;
    network_.choose(colouring_.choice(change.edge, old), -1);
    for (const int node : colouring_.link_of(change.edge).nodes) {
      const std::size_t cell = colouring_.cell(node, old.colour);
      // A cell that must be filled in the end keeps its direction meanwhile.
      if (refilled_[cell] == stamp_ || must_fill(ends_[cell])) continue;
      for (const Lit lit : ends_[cell]) set(lit, false);
    }
  }
}

Annealer::Score Annealer::score() const {
  return {network_.broken() + (kBrokenUnitsOfAnEdge * std::ssize(colouring_.left_out())),
          network_.cost()};
}

void Annealer::note_best() {
  best_score_ = score();
  best_ = colouring_.places();
}

// The more edges are out, the more ways there are to put one in.
bool Annealer::propose(bool ejecting) {
  if (ejecting && random_.below(32) == 0) return colouring_.propose_ejection(random_, move_);
  const std::size_t out = colouring_.left_out().size();
  if (out > 0 && random_.below(out + 4) < out) return colouring_.propose_insertion(random_, move_);
  return colouring_.propose(random_, move_);
}

void Annealer::attempt(float temperature) {
  stage();
  const float climb = (network_.price() / temperature) + tolls_.price(colouring_, move_);
  if (climb > kHopelessClimb || (climb > 0 && climb >= -std::log(1 - random_.fraction()))) {
    network_.undo();
    return;
  }
  network_.keep();
  colouring_.apply(move_);
  if (score() < best_score_) note_best();
}

std::int64_t Annealer::run(std::int64_t work, float temperature, float left_out,
                           const Pressure& pressure, const Stop& stop) {
  const std::int64_t before = network_.work();
  std::int64_t draws = 0;
  const auto done = [&] { return network_.work() - before + (kWorkOfADraw * draws); };
  network_.reweigh(pressure);
  note_best();
  draws_ = {};
  while (done() < work && best_score_ != Score(0, 0)) {
    if (++draws % kDrawsBetweenSteering == 0) tolls_.steer(colouring_, left_out, random_);
    if (draws % kDrawsBetweenReweighing == 0) {
      if (stop.is_set()) break;
      network_.reweigh(pressure);
      tolls_.fade();
    }
    if (propose(left_out > 0)) attempt(temperature);
    draws_.whole += colouring_.left_out().empty() ? 1 : 0;
    draws_.unbroken += network_.broken() == 0 ? 1 : 0;
  }
  draws_.all = static_cast<double>(draws);
  return done();
}

std::pair<double, double> Annealer::soundness() const {
  if (draws_.all == 0) return {1, 1};
  return {draws_.whole / draws_.all, draws_.unbroken / draws_.all};
}

}  // namespace satcore
