#include "tournament/annealer.hpp"

#include <cmath>
#include <stdexcept>

#include "tournament/parameters.hpp"

namespace scheduler {

Annealer::Annealer(Tournament tournament, std::vector<std::uint8_t> must_fill, std::uint64_t seed)
    : tournament_(std::move(tournament)),
      gap_penalties_(tournament_, std::move(must_fill)),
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

bool Annealer::propose_turn() {
  const int match = random_.one_of(tournament_.left_out());
  const int player = tournament_.players_of(match)[random_.below(2)];
  return turn_gap(player, random_.one_of(tournament_.gaps_of(player)));
}

bool Annealer::turn_gap(int player, int round) {
  if (must_fill()[tournament_.cell(player, round)] == 0) return false;
  move_.turn({player, round});
  return true;
}

// A cell keeps its side when its match leaves, so that alone cannot mend a row over sides.
bool Annealer::propose_ejection(std::vector<Tournament::Change>& changes) {
  if (!tournament_.propose_ejection(random_, changes)) return false;
  const int match = changes.front().match;
  if (const std::uint32_t side = random_.below(3); side < 2)
    turn_gap(tournament_.players_of(match)[side], tournament_.places()[match].round);
  return true;
}

bool Annealer::propose_mending(std::vector<Tournament::Change>& changes) {
  const std::optional<std::size_t> choice = costs_.front()->culprit(random_);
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
    if (propose_turn()) attempt_with_gaps(temperature, true);
  } else if (tournament_.propose_insertion(random_, changes)) {
    attempt_with_gaps(temperature, true);
  }
}

// What a move may cost, in temperatures. It is drawn first, so that pricing can stop early.
float Annealer::climb() {
  return -std::log(1 - static_cast<float>(random_.next() >> 40U) * 0x1p-24F);
}

void Annealer::attempt_with_gaps(float temperature, bool screened) {
  const float allowed = (temperature * climb()) - gap_penalties_.price_of_gaps(move_) -
                        gap_penalties_.price_of_balance(move_);
  if (screened) {
    float least = 0;
    for (const auto& cost : costs_) least += cost->least_price(move_);
    if (least > allowed) return;
  }
  if (attempt(allowed)) gap_penalties_.keep();
}

bool Annealer::attempt(float allowed) {
  for (std::size_t next = costs_.size(); next-- > 0;) {
    allowed -= costs_[next]->price(move_);
    float to_gain = 0;
    for (std::size_t rest = 0; rest < next; ++rest) to_gain += costs_[rest]->weighted();
    if (allowed + to_gain < 0) {
      for (; next < costs_.size(); ++next) costs_[next]->undo();
      return false;
    }
  }
  for (const auto& cost : costs_) cost->keep();
  if (const auto gap = move_.turned_gap()) tournament_.turn(*gap);
  tournament_.apply(move_.changes());
  add_up_scores();
  if (score() < best_score_) note_best();
  return true;
}

void Annealer::reweigh(const HardWeights& weights, const GapWeights& gaps) {
  for (const auto& cost : costs_) cost->reweigh(weights);
  gap_penalties_.reweigh(tournament_, gaps);
}

std::int64_t Annealer::run(std::int64_t work, float temperature, const HardWeights& weights,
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
        attempt(temperature * climb());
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
