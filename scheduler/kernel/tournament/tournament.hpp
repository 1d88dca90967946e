// A round-robin tournament, in the sense of combinatorial design: games between pairs of teams,
// each with a round and a host, and no team twice in a round. A cell is one team's round.
//
// Every move proposed here keeps that true, so local search never has to mend it, though it may
// leave some games out for a while.
//
// A cell has a side: its team hosts, visits or rests. A game that is left out leaves gaps, which
// are cells that keep their sides, so each team always has as many gaps as it has games out.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/basics.hpp"
#include "tournament/parameters.hpp"

namespace scheduler {

class Tournament {
 public:
  // How the games between two teams may change hosts.
  enum class Reversal : std::uint8_t { kNever, kTogether, kKeepingBalance };

  // Two teams, and the games between them. A game stays within the stage of its round.
  struct Pairing {
    std::array<int, 2> teams;
    Ints stages;  // by round; negative where they cannot meet
    Reversal reversal;
    Ints games;
  };
  enum Side : std::int8_t { kVisits = -1, kRests = 0, kHosts = 1 };
  static constexpr int kOut = -1;
  struct Place {
    int round;  // or kOut
    int host;   // which of the pairing's teams hosts: 0 or 1
  };
  struct Change {
    int game;
    Place place;
  };

  Tournament(int teams, int rounds);
  void add_pairing(Pairing pairing, const std::vector<Place>& places);

  // Once, after the last pairing. No move will make a choice that is marked here. Every game is
  // taken out, with no gaps left behind, and the move that puts them all back is returned.
  std::vector<Change> open(const Flags& barred);

  // Each fills `move` and returns true, or gives up on this draw. The first leaves no game out and
  // puts none in, and the last two need one that is out.
  bool propose(const MoveMix& mix, Random& random, std::vector<Change>& move);
  bool propose_ejection(Random& random, std::vector<Change>& move) const;
  bool propose_insertion(Random& random, std::vector<Change>& move) const;
  bool propose_choice(std::size_t choice, Random& random, std::vector<Change>& move) const;
  void apply(const std::vector<Change>& move);
  void turn(std::size_t cell, Side side) { sides_[cell] = side; }

  [[nodiscard]] int teams() const { return teams_; }
  [[nodiscard]] int rounds() const { return rounds_; }
  // The team's game in that round, or kNone.
  [[nodiscard]] int at(int team, int round) const { return at_[cell(team, round)]; }
  [[nodiscard]] int opponent_of(int game, int team) const {
    const auto [first, second] = teams_of(game);
    return first + second - team;
  }
  [[nodiscard]] const std::array<int, 2>& teams_of(int game) const { return games_[game].teams; }
  [[nodiscard]] Side side(std::size_t cell) const { return sides_[cell]; }
  // Teams that a chain of pairings joins are a group, which has the number of one of them.
  [[nodiscard]] int group_of(int team) const { return groups_[team]; }
  [[nodiscard]] const std::vector<Place>& places() const { return places_; }
  [[nodiscard]] const Ints& left_out() const { return left_out_; }
  [[nodiscard]] const std::vector<Pairing>& pairings() const { return pairings_; }
  [[nodiscard]] const Pairing& pairing_of(int game) const {
    return pairings_[games_[game].pairing];
  }
  [[nodiscard]] std::size_t cell(int team, int round) const {
    return (static_cast<std::size_t>(team) * rounds_) + round;
  }
  // Numbers the places of all pairings: by pairing, then round, then host.
  [[nodiscard]] std::size_t choice(int game, Place place) const {
    return (2 * cell(games_[game].pairing, place.round)) + place.host;
  }
  // The rounds in which the team has a gap, or rests though it could play.
  [[nodiscard]] const Ints& idle_rounds(int team) const { return idle_rounds_[team]; }

 private:
  // What every draw reads, kept close together.
  struct Game {
    std::array<int, 2> teams;
    int pairing, stage;
  };

  [[nodiscard]] bool may_take(int game, int round) const {
    return stages_[cell(games_[game].pairing, round)] == games_[game].stage;
  }
  [[nodiscard]] int pairing_between(int first, int second) const {
    return between_[(static_cast<std::size_t>(first) * teams_) + second];
  }
  [[nodiscard]] bool is_open(const std::vector<Change>& move) const;
  [[nodiscard]] int some_open_round(int game, Random& random) const;
  void find_groups();
  void fill(int game);
  void vacate(int team, int round);

  [[nodiscard]] bool hosts(int game, int team) const;
  [[nodiscard]] int counterpart(int game, int from, int to, bool alike) const;
  bool reassign(int game, int round, std::vector<Change>& move);
  bool reverse_hosts(int game, Random& random, std::vector<Change>& move) const;
  bool kempe_chain(int game, int round, std::size_t longest, std::vector<Change>& move);
  bool swap_rounds(int game, int round, std::vector<Change>& move);
  bool exchange_opponents(int game, int from, int to, bool alike, std::size_t longest,
                          std::vector<Change>& move);
  bool swap_teams(int first, int second, std::vector<Change>& move);

  bool let_meet(int pairing, Place place, Random& random, std::vector<Change>& move) const;
  bool displace(int game, Place place, Random& random, std::vector<Change>& move) const;

  int teams_, rounds_;
  std::vector<Pairing> pairings_;
  std::vector<Ints> opponents_;       // by team
  Ints between_;                      // by two teams: their pairing
  std::vector<std::int16_t> stages_;  // by pairing and round
  Ints at_;                           // by cell: its game
  std::vector<Side> sides_;           // by cell
  Ints groups_;                       // by team
  Flags barred_;                      // by choice
  // The cells that could have a game and have none: by team, and by the cell of group and round.
  std::vector<Ints> idle_rounds_, idle_teams_;
  Ints left_out_;

  // By game.
  std::vector<Game> games_;
  std::vector<Place> places_;
  std::vector<Ints> open_rounds_;
  std::vector<std::uint64_t> moved_;  // the last move that took it
  std::uint64_t stamp_ = 0;
};

}  // namespace scheduler
