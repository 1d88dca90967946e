#include "anneal/row_cost.hpp"

namespace satcore {

RowCost::RowCost(const Tournament& tournament, std::vector<CellLits> cells,
                 const std::vector<std::vector<Lit>>& meetings, Network network)
    : cells_(std::move(cells)), network_(std::move(network)), refilled_(cells_.size()) {
  for (int cell = 0; cell < std::ssize(cells_); ++cell) {
    for (const Lit lit : {cells_[cell].hosts, cells_[cell].visits, cells_[cell].plays}) {
      network_.declare_input(var_of(lit), {cell, Network::kNoCell}, false);
    }
  }
  std::vector<Network::Choice> choices;
  for (std::size_t index = 0; index < meetings.size(); ++index) {
    const Tournament::Pairing& pairing = tournament.pairings()[index];
    for (int round = 0; round < tournament.rounds(); ++round) {
      const Network::Cells both = {static_cast<int>(tournament.cell(pairing.players[0], round)),
                                   static_cast<int>(tournament.cell(pairing.players[1], round))};
      const Lit lit = pairing.stages[round] < 0 ? make_lit(1) : meetings[index][round];
      network_.declare_input(var_of(lit), both, true);
      for (const int side : {0, 1}) {
        const CellLits& host = cells_[both[side]];
        const CellLits& visitor = cells_[both[1 - side]];
        choices.push_back({lit, {host.hosts, host.plays, visitor.visits, visitor.plays}});
      }
    }
  }
  barred_ = network_.connect(choices);
}

float RowCost::price(Move& move) {
  const Tournament& tournament = move.tournament();
  ++stamp_;
  for (const auto& [match, place] : move.changes()) {
    if (place.round == Tournament::kOut) continue;
    network_.choose(tournament.choice(match, place), 1);
    for (const int side : {0, 1}) {
      const int player = tournament.pairing_of(match).players[side];
      const std::size_t cell = tournament.cell(player, place.round);
      refilled_[cell] = stamp_;
      set(cells_[cell], side == place.host, side != place.host);
    }
  }
  for (const Tournament::Change& change : move.changes()) {
    const Tournament::Place old = tournament.places()[change.match];
    if (old.round == Tournament::kOut) continue;
    network_.choose(tournament.choice(change.match, old), -1);
    for (const int player : tournament.pairing_of(change.match).players) {
      const std::size_t cell = tournament.cell(player, old.round);
      // A cell that must be filled in the end keeps its side meanwhile.
      if (refilled_[cell] != stamp_ && !cells_[cell].must_fill()) set(cells_[cell], false, false);
    }
  }
  return network_.price();
}

}  // namespace satcore
