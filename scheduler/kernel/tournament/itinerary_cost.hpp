// Travel and carry-over in a tournament. It turns each move into changes of stops.
#pragma once

#include "itineraries/itineraries.hpp"
#include "tournament/move.hpp"

namespace scheduler {

// A later leg that copies an earlier one has no games of its own, so each round of the season names
// the tournament's round that is played in it, and whether hosts are reversed.
using Replays = std::vector<std::vector<std::pair<int, bool>>>;  // by team and round

class ItineraryCost {
 public:
  ItineraryCost(const Tournament& tournament, const Replays& replays,
                const std::vector<RowLimits>& rows, ItineraryCosts costs)
      : rows_(rows),
        itineraries_(std::move(costs), tournament.teams(),
                     replays.empty() ? 0 : static_cast<int>(replays[0].size()), rows_),
        uses_(tournament.cell(tournament.teams(), 0)) {
    for (int team = 0; team < std::ssize(replays); ++team) {
      for (int round = 0; round < std::ssize(replays[team]); ++round) {
        const auto [source, reversed] = replays[team][round];
        uses_[tournament.cell(team, source)].emplace_back(round, reversed);
      }
    }
  }

  // A gap keeps its last stop, or gaps would pay.
  float price(Move& move) {
    if (!itineraries_.is_used()) return 0;
    const Tournament& tournament = move.tournament();
    for (const auto& [team, round, side] : move.turns()) {
      if (side != Tournament::kRests) continue;
      for (const auto& use : uses_[tournament.cell(team, round)])
        itineraries_.set(team, use.first, kNone, kNone, kNone);
    }
    for (const auto& [game, place] : move.changes()) {
      if (place.round == Tournament::kOut) continue;
      const auto teams = tournament.teams_of(game);
      for (const int side : {0, 1}) {
        for (const auto& [round, reversed] : uses_[tournament.cell(teams[side], place.round)]) {
          const int host = reversed ? 1 - place.host : place.host;
          const int site = itineraries_.site_of(teams[host], teams[1 - host], kNone);
          itineraries_.set(teams[side], round, teams[1 - side], site, kNone);
        }
      }
    }
    itineraries_.measure_spreads();
    return rows_.price();
  }

  Rows& rows() { return rows_; }
  [[nodiscard]] bool is_used() const { return itineraries_.is_used(); }
  [[nodiscard]] std::int64_t work() const {
    return AnnealerParameters::kWorkOfAStop * itineraries_.stops_changed();
  }

 private:
  Rows rows_;
  Itineraries itineraries_;
  Replays uses_;  // by cell: the rounds of the season that play it
};

}  // namespace scheduler
