#include "tournament/annealer.hpp"

#include "tournament/parameters.hpp"

namespace scheduler {

Annealer::Annealer(Tournament tournament, RowCost rows, const Replays& replays,
                   const std::vector<RowLimits>& itinerary_rows, ItineraryCosts itineraries,
                   std::uint64_t seed)
    : tournament_(std::move(tournament)),
      rows_(std::move(rows)),
      itineraries_(tournament_, replays, itinerary_rows, std::move(itineraries)),
      random_(seed) {
  // The costs start from no games at all, so the first move puts them all in.
  move_.reset() = tournament_.open(rows_.barred());
  itineraries_.price(move_);
  rows_.price(move_);
  keep();
  note_best();
}

std::int64_t Annealer::work_of_costs() { return rows_.network().work() + itineraries_.work(); }

Score Annealer::score() const {
  const std::int64_t out = std::ssize(tournament_.left_out());
  return {of_costs_.broken + (AnnealerParameters::kBrokenUnitsOfAGame * out), of_costs_.cost};
}

void Annealer::note_best() {
  best_score_ = score();
  best_ = tournament_.places();
}

// A gap gets the other side, or changes places with a bye.
void Annealer::propose_turn() {
  const int game = random_.one_of(tournament_.left_out());
  const int team = tournament_.teams_of(game)[random_.below(2)];
  const int round = random_.one_of(tournament_.idle_rounds(team));
  if (tournament_.side(tournament_.cell(team, round)) != Tournament::kRests) {
    reverse(team, round);
  } else {
    move_.turn({team, round, random_.below(2) == 0 ? Tournament::kHosts : Tournament::kVisits});
  }
}

void Annealer::reverse(int team, int round) {
  const bool hosts = tournament_.side(tournament_.cell(team, round)) == Tournament::kHosts;
  move_.turn({team, round, hosts ? Tournament::kVisits : Tournament::kHosts});
}

// A cell keeps its side when its game leaves, so that alone cannot mend a row over sides.
bool Annealer::propose_ejection(std::vector<Tournament::Change>& changes) {
  if (!tournament_.propose_ejection(random_, changes)) return false;
  const int game = changes.front().game;
  if (const std::uint32_t index = random_.below(3); index < 2)
    reverse(tournament_.teams_of(game)[index], tournament_.places()[game].round);
  return true;
}

bool Annealer::propose_mending(std::vector<Tournament::Change>& changes) {
  const std::optional<std::size_t> choice = rows_.network().wanted_choice(random_);
  return choice && tournament_.propose_choice(*choice, random_, changes);
}

void Annealer::draw_with_gaps(float temperature) {
  using Odds = AnnealerParameters;
  std::vector<Tournament::Change>& changes = move_.reset();
  const std::uint32_t kind = random_.below(Odds::kDraws);
  const std::size_t out = tournament_.left_out().size();
  if (kind < Odds::kEjections) {
    if (propose_ejection(changes)) attempt_with_gaps(temperature, true);
  } else if (kind < Odds::kEjections + Odds::kMendings) {
    if (propose_mending(changes)) attempt_with_gaps(temperature, false);
  } else if (out == 0 || kind >= Odds::kDraws - mix_.beside_gaps) {
    if (tournament_.propose(mix_, random_, changes)) attempt_with_gaps(temperature, false);
  } else if (kind < Odds::kEjections + Odds::kMendings + Odds::kTurns) {
    propose_turn();
    attempt_with_gaps(temperature, true);
  } else if (tournament_.propose_insertion(random_, changes)) {
    attempt_with_gaps(temperature, true);
  }
}

void Annealer::attempt_with_gaps(float temperature, bool screened) {
  const float allowed = draw_climb(random_, temperature) - gap_penalties_.price_of_gaps(move_) -
                        gap_penalties_.price_of_balance(move_);
  if (screened && !itineraries_.is_used() && rows_.least_price(move_) > allowed) return;
  if (attempt(allowed)) gap_penalties_.keep();
}

// Itineraries are the quicker to price, and often cost more than the rows could possibly gain.
bool Annealer::attempt(float allowed) {
  allowed -= itineraries_.price(move_);
  if (!itineraries_.is_used() || allowed + rows_.network().weighted() >= 0) {
    if (allowed - rows_.price(move_) >= 0) {
      keep();
      if (score() < best_score_) note_best();
      return true;
    }
    rows_.network().undo();
  }
  itineraries_.rows().undo();
  return false;
}

void Annealer::keep() {
  rows_.keep();
  itineraries_.rows().keep();
  for (const auto& [team, round, side] : move_.turns())
    tournament_.turn(tournament_.cell(team, round), side);
  tournament_.apply(move_.changes());
  of_costs_ = itineraries_.rows().score();
  of_costs_.broken += rows_.network().broken();
  of_costs_.cost += rows_.network().cost();
}

void Annealer::reweigh(const Weighing& weights, const GapWeights& gaps) {
  rows_.network().reweigh(weights);
  itineraries_.rows().set_weights({weights, {1, 0, 0}});
  itineraries_.rows().reweigh();
  gap_penalties_.reweigh(tournament_, gaps);
}

std::int64_t Annealer::run(std::int64_t work, float temperature, const Weighing& weights,
                           const GapWeights& gaps) {
  const std::int64_t before = work_of_costs();
  draws_ = {};
  const auto done = [&] {
    return work_of_costs() - before + (AnnealerParameters::kWorkOfADraw * draws_.all);
  };
  note_best();
  while (done() < work && best_score_ != Score{}) {
    if (draws_.all % AnnealerParameters::kDrawsBetweenReweighing == 0) {
      reweigh(weights, gaps);
    }
    for (int draw = 0; draw < AnnealerParameters::kDrawsBetweenChecks; ++draw) {
      if (gaps.price > 0) {
        draw_with_gaps(temperature);
      } else if (tournament_.propose(mix_, random_, move_.reset())) {
        attempt(draw_climb(random_, temperature));
      }
      if (of_costs_.broken == 0) ++draws_.unbroken;
    }
    draws_.all += AnnealerParameters::kDrawsBetweenChecks;
    draws_.left_out += AnnealerParameters::kDrawsBetweenChecks * std::ssize(tournament_.left_out());
  }
  return done();
}

double Annealer::unbroken_share() const {
  if (draws_.all == 0) return 1;
  return static_cast<double>(draws_.unbroken) / static_cast<double>(draws_.all);
}

double Annealer::mean_left_out() const {
  return static_cast<double>(draws_.left_out) /
         static_cast<double>(std::max<std::int64_t>(1, draws_.all));
}

}  // namespace scheduler
