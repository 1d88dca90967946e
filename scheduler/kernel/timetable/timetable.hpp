// The state of the search: where each game is, and what may go where.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "timetable/problem.hpp"

namespace scheduler::timetable {

class Timetable {
 public:
  static constexpr int kWordBits = 64;

  // It starts with every game left out. The problem must outlive it.
  explicit Timetable(const Problem& problem);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] int rounds() const { return rounds_; }
  [[nodiscard]] const std::vector<Assignment>& assignments() const { return assignments_; }
  [[nodiscard]] const Assignment& operator[](int game) const { return assignments_[game]; }

  // The host, and then the guest.
  [[nodiscard]] std::array<int, 2> teams(const Assignment& assignment) const {
    const auto& teams = problem_->pairings[assignment.pairing].teams;
    return {teams[assignment.host], teams[1 - assignment.host]};
  }
  [[nodiscard]] int opponent(int game, int team) const {
    const auto& teams = problem_->pairings[assignments_[game].pairing].teams;
    return teams[0] + teams[1] - team;
  }
  [[nodiscard]] int division_of(int game) const {
    return problem_->teams[teams(assignments_[game])[0]].division;
  }
  [[nodiscard]] int game_at(int team, int round) const { return at_[cell(team, round)]; }
  [[nodiscard]] std::size_t cell(int team, int round) const {
    return (static_cast<std::size_t>(team) * rounds_) + round;
  }
  // The team's game in the round or, failing that, the nearest within so many days.
  [[nodiscard]] int game_near(int team, int round, int days) const;
  // In the order of their rounds.
  template <class Visit>
  void for_each_game(int team, Visit visit) const {
    for (int word = 0; word < words_; ++word) {
      for (std::uint64_t bits = busy_[word_of(team, word)]; bits != 0; bits &= bits - 1) {
        visit(game_at(team, (word * kWordBits) + std::countr_zero(bits)));
      }
    }
  }

  // A bit for each of 64 rounds, set where the team has a game.
  [[nodiscard]] std::uint64_t busy(int team, int word) const { return busy_[word_of(team, word)]; }
  static std::uint64_t bit_of(int round) {
    return std::uint64_t{1} << (static_cast<unsigned>(round) % kWordBits);
  }
  [[nodiscard]] int words() const { return words_; }

  [[nodiscard]] const Ints& members(int division) const { return members_[division]; }
  [[nodiscard]] const Ints& games_of(int pairing) const { return games_of_[pairing]; }
  // As (opponent, pairing).
  [[nodiscard]] const std::vector<std::pair<int, int>>& pairings_of(int team) const {
    return pairings_of_[team];
  }
  [[nodiscard]] int pairing_between(int team, int opponent) const;
  // The game that this one replays, if any.
  [[nodiscard]] int source(int game) const { return sources_[game]; }
  [[nodiscard]] int replay(int division, int round) const { return replays_[division][round]; }

  [[nodiscard]] const Ints& stage_rounds(int game) const {
    return problem_->stages[problem_->games[game].stage];
  }
  [[nodiscard]] bool may_take(int game, int round) const {
    return in_stage_[cell(problem_->games[game].stage, round)] != 0;
  }
  // The places open to those teams, with that host, in that round.
  [[nodiscard]] std::span<const int> places(const Assignment& assignment) const {
    return offered_[cell(offer(assignment), assignment.round)];
  }
  // The only place open to it, or else the one that it has if that is open, or else kNone.
  [[nodiscard]] int settled_place(const Assignment& assignment) const;

  // For trying a move. Between the two, the game must not be asked about.
  void lift(int game);
  void put(int game, const Assignment& assignment);
  // For keeping one.
  void note_new_pairing(int game, int before);
  void swap_replays(int division, int round, int other);

 private:
  [[nodiscard]] std::size_t word_of(int team, int word) const {
    return (static_cast<std::size_t>(team) * words_) + word;
  }
  [[nodiscard]] int offer(const Assignment& assignment) const {
    const auto [host, guest] = teams(assignment);
    return problem_->teams[problem_->teams[host].borrows ? guest : host].offer;
  }
  void mark(const Assignment& assignment, int game);

  const Problem* problem_;
  int rounds_, words_;
  std::vector<Assignment> assignments_;
  Ints at_, sources_;
  std::vector<std::uint64_t> busy_;
  std::vector<Ints> members_, games_of_, replays_, offered_;
  std::vector<std::vector<std::pair<int, int>>> pairings_of_;
  Flags in_stage_;
};

}  // namespace scheduler::timetable
