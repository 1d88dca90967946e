// A round-robin tournament, in the sense of combinatorial design: matches between pairs of players,
// each with a round and a host, and no player twice in a round. A cell is one player's round.
//
// Every move proposed here keeps that true, so local search never has to mend it, though it may
// leave some matches out for a while.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/basics.hpp"
#include "tournament/parameters.hpp"

namespace scheduler {

class Tournament {
 public:
  // How the matches between two players may change hosts.
  enum class Reversal : std::uint8_t { kNever, kTogether, kKeepingBalance };

  // Two players, and the matches between them. A match stays within the stage of its round.
  struct Pairing {
    std::array<int, 2> players;
    std::vector<int> stages;  // by round; negative where they cannot meet
    Reversal reversal;
    std::vector<int> matches;
  };
  static constexpr int kNone = -1;
  static constexpr int kOut = -1;
  struct Place {
    int round;  // or kOut
    int host;   // which of the pairing's players hosts: 0 or 1
  };
  struct Change {
    int match;
    Place place;
  };

  Tournament(int players, int rounds);
  void add_pairing(Pairing pairing, const std::vector<Place>& places);

  // After the last pairing and before the first move, at least once. No move will take a match to
  // a place that any call has marked; see `choice`.
  void bar(const std::vector<std::uint8_t>& barred);

  // Each fills `move` and returns true, or gives up on this draw. The first leaves no match out and
  // puts none in, and the last two need one that is out.
  bool propose(const MoveMix& mix, Random& random, std::vector<Change>& move);
  bool propose_ejection(Random& random, std::vector<Change>& move) const;
  bool propose_insertion(Random& random, std::vector<Change>& move) const;
  bool propose_choice(std::size_t choice, Random& random, std::vector<Change>& move) const;
  void apply(const std::vector<Change>& move);
  // Gives an idle cell the other side.
  void turn(std::size_t cell) { hosting_[cell] ^= 1U; }

  [[nodiscard]] int players() const { return players_; }
  [[nodiscard]] int rounds() const { return rounds_; }
  // The player's match in that round, or kNone.
  [[nodiscard]] int at(int player, int round) const { return at_[cell(player, round)]; }
  [[nodiscard]] int opponent_of(int match, int player) const {
    const auto [first, second] = players_of(match);
    return first + second - player;
  }
  [[nodiscard]] const std::array<int, 2>& players_of(int match) const {
    return matches_[match].players;
  }
  // An idle cell keeps the side that it last had.
  [[nodiscard]] bool is_hosting(std::size_t cell) const { return hosting_[cell] != 0; }
  [[nodiscard]] bool is_usable(std::size_t cell) const { return usable_[cell] != 0; }
  [[nodiscard]] const std::vector<Place>& places() const { return places_; }
  [[nodiscard]] const std::vector<int>& left_out() const { return left_out_; }
  [[nodiscard]] const std::vector<Pairing>& pairings() const { return pairings_; }
  [[nodiscard]] const Pairing& pairing_of(int match) const {
    return pairings_[matches_[match].pairing];
  }
  [[nodiscard]] std::size_t cell(int player, int round) const {
    return (static_cast<std::size_t>(player) * rounds_) + round;
  }
  [[nodiscard]] std::size_t choices() const { return 2 * pairings_.size() * rounds_; }
  // Numbers the places of all pairings: by pairing, then round, then host.
  [[nodiscard]] std::size_t choice(int match, Place place) const {
    return (2 * cell(matches_[match].pairing, place.round)) + place.host;
  }
  // The rounds in which the player is idle. It has one while a match of its own is out.
  [[nodiscard]] const std::vector<int>& gaps_of(int player) const {
    return gaps_of_player_[player];
  }

 private:
  // What every draw reads, kept close together.
  struct Match {
    std::array<int, 2> players;
    int pairing, stage;
  };

  [[nodiscard]] bool may_take(int match, int round) const {
    return stages_[cell(matches_[match].pairing, round)] == matches_[match].stage;
  }
  [[nodiscard]] int pairing_between(int first, int second) const {
    return between_[(static_cast<std::size_t>(first) * players_) + second];
  }
  [[nodiscard]] bool is_open(const std::vector<Change>& move) const;
  [[nodiscard]] int some_open_round(int match, Random& random) const;
  void fill(int match);
  void vacate(int player, int round);

  [[nodiscard]] bool hosts(int match, int player) const;
  [[nodiscard]] int counterpart(int match, int from, int to, bool alike) const;
  bool reassign(int match, int round, std::vector<Change>& move);
  bool reverse_hosts(int match, Random& random, std::vector<Change>& move) const;
  bool kempe_chain(int match, int round, std::size_t longest, std::vector<Change>& move);
  bool swap_rounds(int match, int round, std::vector<Change>& move);
  bool exchange_opponents(int match, int from, int to, bool alike, std::size_t longest,
                          std::vector<Change>& move);
  bool swap_players(int first, int second, std::vector<Change>& move);

  bool let_meet(int pairing, Place place, Random& random, std::vector<Change>& move) const;
  bool displace(int match, Place place, Random& random, std::vector<Change>& move) const;

  int players_, rounds_;
  std::vector<Pairing> pairings_;
  std::vector<std::vector<int>> opponents_;  // by player
  std::vector<int> between_;                 // by two players: their pairing
  std::vector<std::int16_t> stages_;         // by pairing and round
  std::vector<int> at_;                      // by cell: its match
  std::vector<std::uint8_t> usable_;         // by cell: some pairing may have a match there
  std::vector<std::uint8_t> hosting_;        // by cell
  std::vector<std::uint8_t> barred_;         // by choice
  // The usable cells that have no match: as rounds by player, and as players by round.
  std::vector<std::vector<int>> gaps_of_player_, gaps_of_round_;
  std::vector<int> left_out_;

  // By match.
  std::vector<Match> matches_;
  std::vector<Place> places_;
  std::vector<std::vector<int>> open_rounds_;
  std::vector<std::uint64_t> moved_;  // the last move that took it
  std::uint64_t stamp_ = 0;
};

}  // namespace scheduler
