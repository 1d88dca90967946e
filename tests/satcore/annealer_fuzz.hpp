// Random multigraphs for the annealer. Every move must keep the colouring proper and each edge in
// its zone, and the score kept along the way must be the one that a fresh start computes.
#pragma once

#include <limits>
#include <set>
#include <stdexcept>

#include "annealer.hpp"

namespace satcore {

class AnnealerTrial {
 public:
  explicit AnnealerTrial(std::uint64_t seed)
      : random_(seed), nodes_(2 + draw(5)), colours_(1 + draw(9)) {
    for (int cell = 0; cell < nodes_ * colours_; ++cell)
      ends_.push_back({fresh(), fresh(), fresh()});
    for (int first = 0; first < nodes_; ++first) {
      for (int second = 0; second < first; ++second) add_link(first, second);
    }
    for (int row = 0; row < 20; ++row) {
      rows_.push_back({{some_literal(), 1}, {some_literal(), 2}, {some_literal(), 1}});
    }
  }

  void run() {
    Annealer annealer = start(places_);
    annealer.run(20000, 1, static_cast<float>(draw(3)), {2, 1, 0.9F}, never_);
    std::int64_t left_out = 0;
    for (std::size_t edge = 0; edge < places_.size(); ++edge) {
      const std::vector<int>& zones = links_[link_index_[edge]].zones;
      if (annealer.best()[edge].colour == Colouring::kOut) {
        ++left_out;
      } else if (zones[annealer.best()[edge].colour] != zones[places_[edge].colour]) {
        throw std::logic_error("an edge left its zone");
      }
    }
    // Starting again also refuses a colouring that is not proper.
    const auto [broken, cost] = start(annealer.best()).best_score();
    if (Annealer::Score(broken + (3 * left_out), cost) != annealer.best_score()) {
      throw std::logic_error("the annealer's score has drifted");
    }
  }

 private:
  int draw(int limit) { return static_cast<int>(random_.below(limit)); }
  Lit fresh() { return make_lit(++variables_); }
  Lit some_literal() { return make_lit(1 + random_.below(variables_), draw(2) == 0); }

  void add_link(int first, int second) {
    Colouring::Link link{{first, second}, {}, {}, static_cast<Colouring::Turning>(draw(3)), {}};
    for (int colour = 0; colour < colours_; ++colour) {
      link.zones.push_back(draw(8) == 0 ? draw(3) - 1 : 0);
      link.lits.push_back(fresh());
      const bool taken = busy_.contains({first, colour}) || busy_.contains({second, colour});
      if (taken || link.zones.back() < 0 || draw(3) != 0) continue;
      busy_.insert({first, colour});
      busy_.insert({second, colour});
      places_.push_back({colour, draw(2)});
      link_index_.push_back(links_.size());
    }
    links_.push_back(link);
  }

  Annealer start(const std::vector<Colouring::Place>& places) {
    Colouring colouring(nodes_, colours_);
    for (std::size_t link = 0; link < links_.size(); ++link) {
      std::vector<Colouring::Place> own;
      for (std::size_t edge = 0; edge < places.size(); ++edge) {
        if (link_index_[edge] == link && places[edge].colour != Colouring::kOut)
          own.push_back(places[edge]);
      }
      if (!own.empty()) colouring.add_link(links_[link], own);
    }
    Network network(variables_ + static_cast<Var>(rows_.size()));
    for (Var row = 0; row < rows_.size(); ++row) {
      const Var gate = variables_ + row + 1;
      network.add_gate(gate, rows_[row], 0b0110);
      network.add_row({{make_lit(gate), 1}, rows_[row][0]}, 1, 1, static_cast<int>(row % 4));
    }
    return {std::move(colouring), ends_, std::move(network), random_.next()};
  }

  Random random_;
  int nodes_, colours_;
  Var variables_ = 1;
  std::vector<Annealer::Ends> ends_;
  std::vector<Colouring::Link> links_;
  std::vector<Colouring::Place> places_;
  std::vector<std::size_t> link_index_;
  std::set<std::pair<int, int>> busy_;
  std::vector<std::vector<Term>> rows_;
  Stop never_{std::numeric_limits<double>::infinity(), nullptr};
};

}  // namespace satcore
