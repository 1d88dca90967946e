#include "anneal/annealer.hpp"

#include <cmath>
#include <stdexcept>

#include "anneal/parameters.hpp"

namespace satcore {

Annealer::Annealer(Tournament tournament, std::vector<std::uint8_t> must_fill, std::uint64_t seed)
    : tournament_(std::move(tournament)),
      gap_penalties_(tournament_.places().size(), std::move(must_fill)),
      random_(seed) {}

void Annealer::add_cost(std::unique_ptr<Cost> cost) {
  if (!tournament_.left_out().empty()) throw std::logic_error("costs come before the first run");
  tournament_.bar(cost->barred());
  // A cost starts from no matches at all, so its first move puts them all in.
  std::vector<Tournament::Change>& changes = move_.reset();
  for (int match = 0; match < std::ssize(tournament_.places()); ++match) {
    changes.push_back({match, tournament_.places()[match]});
    tournament_.apply({{match, {Tournament::kOut, 0}}});
  }
  cost->price(move_);
  cost->keep();
  tournament_.apply(changes);
  costs_.push_back(std::move(cost));
  add_up_scores();
  note_best();
}

void Annealer::add_up_scores() {
  of_costs_ = {};
  for (const auto& cost : costs_) {
    const Score part = cost->score();
    of_costs_.broken += part.broken;
    of_costs_.cost += part.cost;
  }
}

std::int64_t Annealer::work_of_costs() const {
  std::int64_t work = 0;
  for (const auto& cost : costs_) work += cost->work();
  return work;
}

Score Annealer::score() const {
  const std::int64_t out = std::ssize(tournament_.left_out());
  return {of_costs_.broken + (AnnealerParameters::kBrokenUnitsOfAMatch * out), of_costs_.cost};
}

void Annealer::note_best() {
  best_score_ = score();
  best_ = tournament_.places();
}

bool Annealer::propose(bool ejecting) {
  std::vector<Tournament::Change>& changes = move_.reset();
  if (ejecting && random_.below(AnnealerParameters::kEjectionOdds) == 0) {
    return tournament_.propose_ejection(random_, changes);
  }
  const std::size_t out = tournament_.left_out().size();
  if (out > 0 && random_.below(out + AnnealerParameters::kOutForHalfInsertions) < out) {
    return tournament_.propose_insertion(random_, changes);
  }
  return tournament_.propose(mix_, random_, changes);
}

void Annealer::attempt(float temperature) {
  // What the move may cost is drawn first, so that pricing can stop once the costs still to come
  // could not make up for those so far.
  const float climb = -std::log(1 - static_cast<float>(random_.next() >> 40U) * 0x1p-24F);
  float allowed = temperature * (climb - gap_penalties_.price(tournament_, move_.changes()));
  for (std::size_t next = costs_.size(); next-- > 0;) {
    allowed -= costs_[next]->price(move_);
    float to_gain = 0;
    for (std::size_t rest = 0; rest < next; ++rest) to_gain += costs_[rest]->weighted();
    if (allowed + to_gain < 0) {
      for (; next < costs_.size(); ++next) costs_[next]->undo();
      return;
    }
  }
  for (const auto& cost : costs_) cost->keep();
  tournament_.apply(move_.changes());
  add_up_scores();
  if (score() < best_score_) note_best();
}

void Annealer::reweigh(const HardWeights& weights) {
  for (const auto& cost : costs_) cost->reweigh(weights);
}

std::int64_t Annealer::run(std::int64_t work, float temperature, float left_out,
                           const HardWeights& weights, const Stop& stop) {
  const std::int64_t before = work_of_costs();
  std::int64_t draws = 0;
  const auto done = [&] {
    return work_of_costs() - before + (AnnealerParameters::kWorkOfADraw * draws);
  };
  reweigh(weights);
  note_best();
  draws_ = {};
  while (done() < work && best_score_ != Score{}) {
    if (++draws % AnnealerParameters::kDrawsBetweenSteering == 0) {
      gap_penalties_.steer(tournament_, left_out, random_);
    }
    if (draws % AnnealerParameters::kDrawsBetweenReweighing == 0) {
      if (stop.is_set()) break;
      reweigh(weights);
      gap_penalties_.fade();
    }
    if (propose(left_out > 0)) attempt(temperature);
    if (tournament_.left_out().empty()) ++draws_.complete;
    if (of_costs_.broken == 0) ++draws_.unbroken;
  }
  draws_.all = static_cast<double>(draws);
  return done();
}

std::pair<double, double> Annealer::valid_shares() const {
  if (draws_.all == 0) return {1, 1};
  return {draws_.complete / draws_.all, draws_.unbroken / draws_.all};
}

}  // namespace satcore
