// Random tournaments for the annealer. No move may make a clash or take a game out of its stage,
// and the score kept along the way must be the one that a fresh start computes.

#include <algorithm>
#include <iostream>
#include <memory>
#include <set>
#include <stdexcept>

#include "tournament/annealer.hpp"

namespace scheduler {

class AnnealerTrial {
 public:
  explicit AnnealerTrial(std::uint64_t seed)
      : random_(seed), teams_(2 + draw(5)), rounds_(1 + draw(9)), must_fill_(draw(3) == 0) {
    for (int cell = 0; cell < teams_ * rounds_; ++cell)
      cell_lits_.push_back({fresh(), fresh(), must_fill_ ? make_lit(1) : fresh()});
    for (int first = 0; first < teams_; ++first) {
      for (int second = 0; second < first; ++second) add_pairing(first, second);
    }
    for (int row = 0; row < 20; ++row) {
      rows_.push_back({{some_literal(), 1}, {some_literal(), 2}, {some_literal(), 1}});
    }
  }

  // Returns whether the scores could be compared.
  bool run() {
    const std::unique_ptr<Annealer> started = start(places_);
    Annealer& annealer = *started;
    const GapWeights gaps = {static_cast<float>(draw(3)), 0.2F, 0.1F, 0.9F, {1, 1, 0.9F}};
    annealer.run(20000, 1, {2, 1, 0.9F}, gaps);
    std::int64_t left_out = 0;
    for (std::size_t game = 0; game < places_.size(); ++game) {
      const std::vector<int>& stages = pairings_[pairing_index_[game]].stages;
      if (annealer.best()[game].round == Tournament::kOut) {
        ++left_out;
      } else if (stages[annealer.best()[game].round] != stages[places_[game].round]) {
        throw std::logic_error("a game left its stage");
      }
    }
    // Starting again also refuses a tournament with a clash.
    const auto [broken, cost, unfairness] = start(annealer.best())->best_score();
    // A gap keeps its last side, which a fresh start cannot know.
    if (left_out > 0) return false;
    if (Score{broken, cost} != annealer.best_score()) {
      throw std::logic_error("the annealer's score has drifted");
    }
    return true;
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
    Tournament tournament(teams_, rounds_);
    std::vector<std::vector<Lit>> meetings;
    for (std::size_t pairing = 0; pairing < pairings_.size(); ++pairing) {
      std::vector<Tournament::Place> of_pairing;
      for (std::size_t game = 0; game < places.size(); ++game) {
        if (pairing_index_[game] == pairing && places[game].round != Tournament::kOut)
          of_pairing.push_back(places[game]);
      }
      // A pairing whose games are all out stays: rows on unknown literals would be dropped.
      if (std::ranges::count(pairing_index_, pairing) == 0) continue;
      tournament.add_pairing(pairings_[pairing], of_pairing);
      meetings.push_back(meetings_[pairing]);
    }
    Network network(variables_ + static_cast<Var>(rows_.size()));
    for (Var row = 0; row < rows_.size(); ++row) {
      const Var gate = variables_ + row + 1;
      network.add_gate(gate, rows_[row], 0b0110);
      network.add_row({{make_lit(gate), 1}, rows_[row][0]}, 1, 1, static_cast<int>(row % 4));
    }
    // Every round is played twice, the second time with hosts reversed, and trips last two rounds.
    Replays replays(teams_);
    TravelMap map;
    for (int round = 0; round < 2 * rounds_; ++round) {
      for (auto& of_team : replays) of_team.emplace_back(round % rounds_, round >= rounds_);
      map.reach.push_back(round + 2);
    }
    Ints weights;
    for (int team = 0; team < teams_; ++team) {
      map.grounds.push_back(team);
      map.home_sites.push_back(kNone);
      map.distances.emplace_back();
      for (int other = 0; other < teams_; ++other) {
        weights.push_back(team == other ? 0 : (team + 3 * other) % 5);
        map.distances.back().push_back(weights.back());
      }
    }
    const std::vector<RowLimits> rows = {
        {0, 3, {kCost, 1, kNone}}, {0, 2, {kHard, 1, kNone}}, {0, 0, {kCost, 2, kNone}}};
    const ItineraryCosts costs{
        map, {{map.grounds, false, 0}, {{0, 1}, true, 1}}, {{weights, Ints(teams_, 1), 2}}};
    return std::make_unique<Annealer>(tournament,
                                      RowCost(tournament, cell_lits_, meetings, std::move(network)),
                                      replays, rows, costs, random_.next());
  }

  Random random_;
  int teams_, rounds_;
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
  std::uint64_t compared = 0;
  for (std::uint64_t seed = 0; seed < trials; ++seed) {
    try {
      compared += scheduler::AnnealerTrial(seed).run() ? 1 : 0;
    } catch (const std::exception& error) {
      std::cerr << "seed " << seed << ": " << error.what() << '\n';
      return 1;
    }
  }
  std::cout << "compared " << compared << '\n';
}
