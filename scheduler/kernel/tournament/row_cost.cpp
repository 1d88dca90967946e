#include "tournament/row_cost.hpp"

namespace scheduler {

RowCost::RowCost(const Tournament& tournament, std::vector<CellLits> cells,
                 const std::vector<std::vector<Lit>>& meetings, Network network)
    : cells_(std::move(cells)),
      network_(std::move(network)),
      of_turning_(cells_.size()),
      of_leaving_(tournament.places().size()) {
  Flags must_fill;
  for (int cell = 0; cell < std::ssize(cells_); ++cell) {
    must_fill.push_back(cells_[cell].must_fill() ? 1 : 0);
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
  barred_ = network_.connect(choices, must_fill);
}

void RowCost::refresh(Guess& guess) {
  guess = {network_.price(), kept_ + AnnealerParameters::kFreshFor};
  network_.undo();
}

float RowCost::price_of_turning(std::size_t cell, Tournament::Side side) {
  Guess& guess = of_turning_[cell][side - Tournament::kVisits];
  if (guess.until <= kept_) {
    turn(cell, side);
    refresh(guess);
  }
  return guess.price;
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
  const Tournament& tournament = move.tournament();
  float least = 0;
  for (const auto& [game, place] : move.changes()) {
    if (place.round != Tournament::kOut && network_.may_gain(tournament.choice(game, place)))
      return -network_.weighted();
    least += std::min(0.0F, price_of_leaving(tournament, game));
  }
  for (const auto& [team, round, side] : move.turns())
    least += price_of_turning(tournament.cell(team, round), side);
  return least;
}

void RowCost::keep() {
  network_.keep();
  ++kept_;
  const Tournament& tournament = priced_->tournament();
  for (const Tournament::Change& change : priced_->changes()) of_leaving_[change.game].until = 0;
  // Most rows over sides follow one team through the rounds.
  for (const Move::Turn turned : priced_->turns()) {
    for (int round = 0; round < tournament.rounds(); ++round)
      of_turning_[tournament.cell(turned.team, round)] = {};
  }
}

float RowCost::price(Move& move) {
  const Tournament& tournament = move.tournament();
  priced_ = &move;
  for (const auto& [team, round, side] : move.turns()) turn(tournament.cell(team, round), side);
  for (const auto& [game, place] : move.changes()) {
    if (place.round != Tournament::kOut) network_.choose(tournament.choice(game, place), 1);
  }
  for (const Tournament::Change& change : move.changes()) {
    const Tournament::Place old = tournament.places()[change.game];
    if (old.round != Tournament::kOut) network_.choose(tournament.choice(change.game, old), -1);
  }
  return network_.price();
}

}  // namespace scheduler
