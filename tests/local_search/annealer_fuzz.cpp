// Random tournaments for the annealer. No move may make a clash or take a match out of its stage,
// and the score kept along the way must be the one that a fresh start computes.

#include <algorithm>
#include <iostream>
#include <set>
#include <stdexcept>

#include "tournament/annealer.hpp"
#include "tournament/row_cost.hpp"
#include "tours/carry_over_cost.hpp"
#include "tours/tour_cost.hpp"

namespace scheduler {

// A cost along each player's rounds: every step from one round to the next has its own price.
class StepCost final : public Cost {
 public:
  float price(Move& move) override {
    change_ = 0;
    for (const auto& [player, round] : move.cells()) {
      if (round + 1 < move.tournament().rounds()) reprice(move, player, round);
      if (round > 0 && !move.touches(player, round - 1)) reprice(move, player, round - 1);
    }
    return static_cast<float>(change_);
  }
  void keep() override { total_ += change_; }
  [[nodiscard]] Score score() const override { return {0, total_}; }
  [[nodiscard]] std::int64_t work() const override { return work_; }

 private:
  static int step(Move::Entry from, Move::Entry to) {
    return std::abs(from.opponent - to.opponent) + (from.hosts && to.hosts ? 1 : 0);
  }
  void reprice(Move& move, int player, int round) {
    change_ += step(move.after(player, round), move.after(player, round + 1));
    change_ -= step(move.before(player, round), move.before(player, round + 1));
    ++work_;
  }

  std::int64_t total_ = 0, change_ = 0, work_ = 0;
};

class AnnealerTrial {
 public:
  explicit AnnealerTrial(std::uint64_t seed)
      : random_(seed), players_(2 + draw(5)), rounds_(1 + draw(9)), must_fill_(draw(3) == 0) {
    for (int cell = 0; cell < players_ * rounds_; ++cell)
      cell_lits_.push_back({fresh(), fresh(), must_fill_ ? make_lit(1) : fresh()});
    for (int first = 0; first < players_; ++first) {
      for (int second = 0; second < first; ++second) add_pairing(first, second);
    }
    for (int row = 0; row < 20; ++row) {
      rows_.push_back({{some_literal(), 1}, {some_literal(), 2}, {some_literal(), 1}});
    }
  }

  void run() {
    const std::unique_ptr<Annealer> started = start(places_);
    Annealer& annealer = *started;
    const GapWeights gaps = {static_cast<float>(draw(3)), 0.2F, 0.1F, 0.9F, {1, 1, 0.9F}};
    annealer.run(20000, 1, {2, 1, 0.9F}, gaps);
    std::int64_t left_out = 0;
    for (std::size_t match = 0; match < places_.size(); ++match) {
      const std::vector<int>& stages = pairings_[pairing_index_[match]].stages;
      if (annealer.best()[match].round == Tournament::kOut) {
        ++left_out;
      } else if (stages[annealer.best()[match].round] != stages[places_[match].round]) {
        throw std::logic_error("a match left its stage");
      }
    }
    // Starting again also refuses a tournament with a clash.
    const auto [broken, cost] = start(annealer.best())->best_score();
    // A cell that must be filled keeps its last side, which a fresh start cannot know.
    if (!must_fill_ && Score{broken + (3 * left_out), cost} != annealer.best_score()) {
      throw std::logic_error("the annealer's score has drifted");
    }
  }

 private:
  int draw(int limit) { return static_cast<int>(random_.below(limit)); }
  Lit fresh() { return make_lit(++variables_); }
  Lit some_literal() { return make_lit(1 + random_.below(variables_), draw(2) == 0); }

  void add_pairing(int first, int second) {
    Tournament::Pairing pairing{
        {first, second}, {}, static_cast<Tournament::Reversal>(draw(3)), {}};
    meetings_.emplace_back();
    for (int round = 0; round < rounds_; ++round) {
      pairing.stages.push_back(draw(8) == 0 ? draw(3) - 1 : 0);
      meetings_.back().push_back(fresh());
      const bool taken = busy_.contains({first, round}) || busy_.contains({second, round});
      if (taken || pairing.stages.back() < 0 || draw(3) != 0) continue;
      busy_.insert({first, round});
      busy_.insert({second, round});
      places_.push_back({round, draw(2)});
      pairing_index_.push_back(pairings_.size());
    }
    pairings_.push_back(pairing);
  }

  std::unique_ptr<Annealer> start(const std::vector<Tournament::Place>& places) {
    Tournament tournament(players_, rounds_);
    std::vector<std::vector<Lit>> meetings;
    for (std::size_t pairing = 0; pairing < pairings_.size(); ++pairing) {
      std::vector<Tournament::Place> own;
      for (std::size_t match = 0; match < places.size(); ++match) {
        if (pairing_index_[match] == pairing && places[match].round != Tournament::kOut)
          own.push_back(places[match]);
      }
      // A pairing whose matches are all out stays: rows on unknown literals would be dropped.
      if (std::ranges::count(pairing_index_, pairing) == 0) continue;
      tournament.add_pairing(pairings_[pairing], own);
      meetings.push_back(meetings_[pairing]);
    }
    Network network(variables_ + static_cast<Var>(rows_.size()));
    for (Var row = 0; row < rows_.size(); ++row) {
      const Var gate = variables_ + row + 1;
      network.add_gate(gate, rows_[row], 0b0110);
      network.add_row({{make_lit(gate), 1}, rows_[row][0]}, 1, 1, static_cast<int>(row % 4));
    }
    auto annealer = std::make_unique<Annealer>(
        tournament, std::vector<std::uint8_t>(cell_lits_.size(), must_fill_ ? 1 : 0),
        random_.next());
    annealer->add_cost(
        std::make_unique<RowCost>(tournament, cell_lits_, meetings, std::move(network)));
    annealer->add_cost(std::make_unique<StepCost>());
    add_sequence_costs(*annealer);
    return annealer;
  }

  // Every round is played twice, the second time with hosts reversed, and trips last two steps.
  void add_sequence_costs(Annealer& annealer) const {
    std::vector<Itineraries::Step> steps;
    TourCost::Map map{{}, {}, {}, players_, {}};
    for (int step = 0; step < 2 * rounds_; ++step) {
      steps.push_back({step % rounds_, step >= rounds_});
      map.reach.push_back(step + 2);
    }
    for (int player = 0; player < players_; ++player) {
      map.bases.push_back(player);
      for (int other = 0; other < players_; ++other) {
        map.sites.insert(map.sites.end(), {other, player});
        map.distances.push_back(player == other ? 0 : (player + 3 * other) % 5);
      }
    }
    const Itineraries itineraries(annealer.tournament(), std::vector(players_, steps),
                                  annealer.must_fill());
    annealer.add_cost(std::make_unique<CarryOverCost>(
        itineraries, map.distances, std::vector<std::uint8_t>(players_, 1), 0, 2));
    const std::vector<TourCost::Limit> limits = {{map.bases, false, 3, 1}, {{0, 1}, true, 2, 0}};
    annealer.add_cost(std::make_unique<TourCost>(itineraries, map, limits));
  }

  Random random_;
  int players_, rounds_;
  bool must_fill_;
  Var variables_ = 1;
  std::vector<CellLits> cell_lits_;
  std::vector<std::vector<Lit>> meetings_;
  std::vector<Tournament::Pairing> pairings_;
  std::vector<Tournament::Place> places_;
  std::vector<std::size_t> pairing_index_;
  std::set<std::pair<int, int>> busy_;
  std::vector<std::vector<Term>> rows_;
};

}  // namespace scheduler

int main(int /*count*/, char** arguments) {
  const std::uint64_t trials = std::stoull(arguments[1]);
  for (std::uint64_t seed = 0; seed < trials; ++seed) {
    try {
      scheduler::AnnealerTrial(seed).run();
    } catch (const std::exception& error) {
      std::cerr << "seed " << seed << ": " << error.what() << '\n';
      return 1;
    }
  }
  std::cout << "trials " << trials << '\n';
}
