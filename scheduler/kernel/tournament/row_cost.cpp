#include "tournament/row_cost.hpp"

namespace scheduler {

RowCost::RowCost(const Tournament& tournament, std::vector<CellLits> cells,
                 const std::vector<std::vector<Lit>>& meetings, Network network)
    : cells_(std::move(cells)),
      network_(std::move(network)),
      refilled_(cells_.size()),
      of_turning_(cells_.size()),
      of_leaving_(tournament.places().size()) {
  for (int cell = 0; cell < std::ssize(cells_); ++cell) {
    must_fill_.push_back(cells_[cell].must_fill() ? 1 : 0);
    if (tournament.is_usable(cell) && !cells_[cell].must_fill()) has_spare_cells_ = true;
    for (const Lit lit : {cells_[cell].hosts, cells_[cell].visits, cells_[cell].plays}) {
      network_.declare_input(var_of(lit), {cell, Network::kNoCell}, false);
    }
  }
  std::vector<Network::Choice> choices;
  for (std::size_t index = 0; index < meetings.size(); ++index) {
    const Tournament::Pairing& pairing = tournament.pairings()[index];
    for (int round = 0; round < tournament.rounds(); ++round) {
      const Network::Cells both = {static_cast<int>(tournament.cell(pairing.teams[0], round)),
                                   static_cast<int>(tournament.cell(pairing.teams[1], round))};
      const Lit lit = pairing.stages[round] < 0 ? make_lit(1) : meetings[index][round];
      network_.declare_input(var_of(lit), both, true);
      for (const int side : {0, 1}) {
        const CellLits& host = cells_[both[side]];
        const CellLits& visitor = cells_[both[1 - side]];
        choices.push_back({lit, {host.hosts, host.plays, visitor.visits, visitor.plays}, both});
      }
    }
  }
  barred_ = network_.connect(choices, must_fill_);
}

void RowCost::refresh(Guess& guess) {
  guess = {network_.price(), kept_ + AnnealerParameters::kFreshFor};
  network_.undo();
}

float RowCost::price_of_turning(const Tournament& tournament, std::size_t cell) {
  if (of_turning_[cell].until <= kept_) {
    turn(tournament, cell);
    refresh(of_turning_[cell]);
  }
  return of_turning_[cell].price;
}

float RowCost::price_of_leaving(const Tournament& tournament, int game) {
  const Tournament::Place place = tournament.places()[game];
  if (place.round == Tournament::kOut) return 0;
  if (of_leaving_[game].until <= kept_) {
    network_.choose(tournament.choice(game, place), -1);
    refresh(of_leaving_[game]);
  }
  return of_leaving_[game].price;
}

// A game that takes a place seldom gains by it, so only what leaves and what turns is counted.
float RowCost::least_price(Move& move) {
  if (has_spare_cells_) return -network_.weighted();
  const Tournament& tournament = move.tournament();
  float least = 0;
  for (const auto& [game, place] : move.changes()) {
    if (place.round != Tournament::kOut && network_.may_gain(tournament.choice(game, place)))
      return -network_.weighted();
    least += std::min(0.0F, price_of_leaving(tournament, game));
  }
  for (const auto& [team, round] : move.turns())
    least += price_of_turning(tournament, tournament.cell(team, round));
  return least;
}

void RowCost::keep() {
  network_.keep();
  ++kept_;
  const Tournament& tournament = priced_->tournament();
  for (const Tournament::Change& change : priced_->changes()) of_leaving_[change.game].until = 0;
  // Most rows over sides follow one team through the rounds.
  for (const Move::Cell turned : priced_->turns()) {
    for (int round = 0; round < tournament.rounds(); ++round)
      of_turning_[tournament.cell(turned.team, round)].until = 0;
  }
}

float RowCost::price(Move& move) {
  const Tournament& tournament = move.tournament();
  priced_ = &move;
  ++stamp_;
  if (const auto gap = move.turned_gap()) turn(tournament, *gap);
  for (const auto& [game, place] : move.changes()) {
    if (place.round == Tournament::kOut) continue;
    network_.choose(tournament.choice(game, place), 1);
    for (const int side : {0, 1}) {
      const int team = tournament.teams_of(game)[side];
      const std::size_t cell = tournament.cell(team, place.round);
      refilled_[cell] = stamp_;
      set(cells_[cell], side == place.host, side != place.host);
    }
  }
  for (const Tournament::Change& change : move.changes()) {
    const Tournament::Place old = tournament.places()[change.game];
    if (old.round == Tournament::kOut) continue;
    network_.choose(tournament.choice(change.game, old), -1);
    for (const int team : tournament.teams_of(change.game)) {
      const std::size_t cell = tournament.cell(team, old.round);
      // A cell that must be filled in the end keeps its side meanwhile.
      if (refilled_[cell] != stamp_ && !cells_[cell].must_fill()) set(cells_[cell], false, false);
    }
  }
  return network_.price();
}

}  // namespace scheduler
