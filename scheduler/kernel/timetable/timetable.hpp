// The state of the search: where each match is, and what may go where.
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
  // It starts with every match left out. The problem must outlive it.
  explicit Timetable(const Problem& problem);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] int rounds() const { return rounds_; }
  [[nodiscard]] const std::vector<Assignment>& assignments() const { return assignments_; }
  [[nodiscard]] const Assignment& operator[](int match) const { return assignments_[match]; }

  // The host, and then the guest.
  [[nodiscard]] std::array<int, 2> players(const Assignment& assignment) const {
    const auto& players = problem_->pairings[assignment.pairing].players;
    return {players[assignment.host], players[1 - assignment.host]};
  }
  [[nodiscard]] int opponent(int match, int player) const {
    const auto& players = problem_->pairings[assignments_[match].pairing].players;
    return players[0] + players[1] - player;
  }
  [[nodiscard]] int group_of(int match) const {
    return problem_->players[players(assignments_[match])[0]].group;
  }
  [[nodiscard]] int match_at(int player, int round) const { return at_[cell(player, round)]; }
  [[nodiscard]] std::size_t cell(int player, int round) const {
    return (static_cast<std::size_t>(player) * rounds_) + round;
  }
  // The player's match in the round or, failing that, the nearest within so many days.
  [[nodiscard]] int match_near(int player, int round, int days) const;
  // In the order of their rounds.
  template <class Visit>
  void for_each_match(int player, Visit visit) const {
    for (int word = 0; word < words_; ++word) {
      for (std::uint64_t bits = busy_[word_of(player, word)]; bits != 0; bits &= bits - 1) {
        visit(match_at(player, (word * kWordBits) + std::countr_zero(bits)));
      }
    }
  }

  [[nodiscard]] const Ints& members(int group) const { return members_[group]; }
  [[nodiscard]] const Ints& matches_of(int pairing) const { return matches_of_[pairing]; }
  // As (opponent, pairing).
  [[nodiscard]] const std::vector<std::pair<int, int>>& pairings_of(int player) const {
    return pairings_of_[player];
  }
  [[nodiscard]] int pairing_between(int player, int opponent) const;
  // The match that this one replays, if any.
  [[nodiscard]] int source(int match) const { return sources_[match]; }
  [[nodiscard]] int replay(int group, int round) const { return replays_[group][round]; }

  [[nodiscard]] const Ints& stage_rounds(int match) const {
    return problem_->stages[problem_->matches[match].stage];
  }
  [[nodiscard]] bool may_take(int match, int round) const {
    return in_stage_[cell(problem_->matches[match].stage, round)] != 0;
  }
  // The places open to those players, with that host, in that round.
  [[nodiscard]] std::span<const int> places(const Assignment& assignment) const {
    return offered_[cell(offer(assignment), assignment.round)];
  }
  [[nodiscard]] bool has_usable_place(const Assignment& assignment) const;

  // For trying a move. Between the two, the match must not be asked about.
  void lift(int match);
  void put(int match, const Assignment& assignment);
  // For keeping one.
  void note_new_pairing(int match, int before);
  void swap_replays(int group, int round, int other);

 private:
  static constexpr int kWordBits = 64;

  [[nodiscard]] std::size_t word_of(int player, int word) const {
    return (static_cast<std::size_t>(player) * words_) + word;
  }
  [[nodiscard]] int offer(const Assignment& assignment) const {
    const auto [host, guest] = players(assignment);
    return problem_->players[problem_->players[host].borrows ? guest : host].offer;
  }
  void mark(const Assignment& assignment, int match);

  const Problem* problem_;
  int rounds_, words_;
  std::vector<Assignment> assignments_;
  Ints at_, sources_;
  std::vector<std::uint64_t> busy_;
  std::vector<Ints> members_, matches_of_, replays_, offered_, offers_of_place_;
  std::vector<std::vector<std::pair<int, int>>> pairings_of_;
  std::vector<std::uint8_t> in_stage_;
};

}  // namespace scheduler::timetable
