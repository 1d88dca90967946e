// The costs that depend on what follows what in each team's season: travel and carry-over. Both
// annealers use them. A team has one stop for each round, and changing a stop changes only the two
// links beside it.
#pragma once

#include "core/rows.hpp"

namespace scheduler {

// Sites are numbered, and team n starts from site n.
struct TravelMap {
  Ints grounds;     // by team: the site at which it hosts, or none if it borrows its guest's
  Ints home_sites;  // by team: a site that is the same as its base, if any
  Ints places;      // by place: its site, if it has one of its own
  std::vector<Ints> distances;
  Ints reach;  // by round: the last that may follow it with no return to base
};

// The row gets the sum of the teams' tours or, with `spread`, the longest less the shortest.
struct TourLimit {
  Ints teams;
  bool spread;
  int row;
};

// One team carries over to another each time that a third meets them running, in that order; its
// last game is followed by its first. The row gets Russell's value, which is the weighted sum of
// the squares of those counts.
struct CarryOver {
  Ints weights;  // by giver and receiver
  Ints counted;  // by team: 1 if its games are read
  int row;
};

struct ItineraryCosts {
  TravelMap map;
  std::vector<TourLimit> tour_limits;
  std::vector<CarryOver> carry_overs;
};

class Itineraries {
 public:
  // Every team starts with no games. The rows must outlive this.
  Itineraries(ItineraryCosts costs, int teams, int rounds, Rows& rows);

  [[nodiscard]] bool has_tours() const { return !costs_.tour_limits.empty(); }
  [[nodiscard]] bool is_used() const { return has_tours() || !costs_.carry_overs.empty(); }

  // The place may be kNone.
  [[nodiscard]] int site_of(int host, int guest, int place) const;
  // With kNone for the opponent and the site, the team is idle. The witness is the game concerned.
  void set(int team, int round, int opponent, int site, int witness) {
    if (has_tours()) set_site(team, round, site, witness);
    if (!costs_.carry_overs.empty()) set_opponent(team, round, opponent, witness);
  }
  // Follows the last `set` of a move.
  void measure_spreads();
  // What it would cost the team to stop at the site in the round, or with kNone to be idle.
  [[nodiscard]] float price_of_stop(int team, int round, int site) const;
  [[nodiscard]] bool continues(int round, int later) const {
    return later <= costs_.map.reach[round];
  }
  [[nodiscard]] std::int64_t stops_changed() const { return stops_changed_; }

 private:
  [[nodiscard]] int way(int from, int to) const { return distances_[(from * sites_count_) + to]; }
  [[nodiscard]] int detour(int team, int round, int from_site, int to_site) const;
  void set_site(int team, int round, int site, int witness);
  void set_opponent(int team, int round, int opponent, int witness);
  void carry(int team, int giver, int receiver, int sign, int witness);

  ItineraryCosts costs_;
  Rows* rows_;
  int teams_, rounds_, sites_count_;
  Ints distances_;
  Ints sites_, opponents_;       // by team and round
  std::vector<Ints> tour_rows_;  // by team: the rows to which its tour is added
  Ints length_rows_;             // by team: a row that has only its tour, if a spread needs one
  std::vector<Ints> carried_;    // by carry-over, then giver and receiver
  std::int64_t stops_changed_ = 0;
};

}  // namespace scheduler
