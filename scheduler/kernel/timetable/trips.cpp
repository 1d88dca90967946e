// The moves for seasons in which teams go on trips. Each takes some games to new rounds by force,
// and then finds free rounds for the games that stood in their way.
#include <limits>

#include "timetable/parameters.hpp"
#include "timetable/proposals.hpp"

namespace scheduler::timetable {

const std::uint64_t* Proposals::open_rounds(int game) const {
  const Assignment& now = (*timetable_)[game];
  return &open_[static_cast<std::size_t>((2 * now.pairing) + now.host) * timetable_->words()];
}

bool Proposals::is_open(int game, int round) const {
  if (round < 0 || round >= timetable_->rounds()) return false;
  return (open_rounds(game)[round / Timetable::kWordBits] & Timetable::bit_of(round)) != 0;
}

// The game that the team would have in the round, after the changes so far.
int Proposals::occupant(int team, int round) const {
  for (const Move::Change& change : move_->changes()) {
    if (change.after.round != round) continue;
    const auto [host, guest] = timetable_->teams(change.after);
    if (host == team || guest == team) return change.game;
  }
  const int there = timetable_->game_at(team, round);
  return there == kNone || move_->has(there) ? kNone : there;
}

// Games in the way lose their rounds, unless this move has put them there.
bool Proposals::force(int game, int round) {
  if (!is_open(game, round)) return false;
  move_->edit(game).round = kNone;
  for (const int team : timetable_->teams((*timetable_)[game])) {
    const int there = occupant(team, round);
    if (there == kNone) continue;
    if (move_->has(there)) return false;
    move_->edit(there).round = kNone;
  }
  move_->edit(game).round = round;
  return true;
}

// Rounds are priced as the season stood before the move, which is near enough to choose by.
int Proposals::cheapest_free_round(int game) {
  const auto [host, guest] = timetable_->teams((*timetable_)[game]);
  const Itineraries& itineraries = pricing_->itineraries();
  const int site = itineraries.site_of(host, guest, kNone);
  int cheapest = kNone;
  float least = std::numeric_limits<float>::infinity();
  for (int word = 0; word < timetable_->words(); ++word) {
    std::array<std::uint64_t, 2> busy = {timetable_->busy(host, word),
                                         timetable_->busy(guest, word)},
                                 taken{};
    for (const auto& [moved, before, after] : move_->changes()) {
      const auto [first, second] = timetable_->teams(before);
      for (const int side : {0, 1}) {
        const int team = side == 0 ? host : guest;
        if (first != team && second != team) continue;
        if (before.round != kNone && before.round / Timetable::kWordBits == word)
          busy[side] &= ~Timetable::bit_of(before.round);
        if (after.round != kNone && after.round / Timetable::kWordBits == word)
          taken[side] |= Timetable::bit_of(after.round);
      }
    }
    std::uint64_t free = open_rounds(game)[word] & ~(busy[0] | busy[1] | taken[0] | taken[1]);
    for (; free != 0; free &= free - 1) {
      const int round = (word * Timetable::kWordBits) + std::countr_zero(free);
      work_ += 6;
      float price = temperature_ * KNOB(NOISE, 3) * static_cast<float>(random_->fraction());
      price += itineraries.price_of_stop(guest, round, site);
      if (price > least) continue;
      price += itineraries.price_of_stop(host, round, site);
      for (const int team : {host, guest}) {
        if (price > least) break;
        bool near = false;
        for (const auto& [moved, before, after] : move_->changes()) {
          const auto [first, second] = timetable_->teams(before);
          near = near || ((first == team || second == team) &&
                          std::abs(before.round - round) <= KNOB(NEAR, 1));
        }
        work_ += 8;
        if (!near) price += pricing_->windows().price(team, round);
      }
      if (price < least) {
        least = price;
        cheapest = round;
      }
    }
  }
  return cheapest;
}

bool Proposals::resettle() {
  std::vector<Move::Change>& changes = move_->changes();
  const auto is_out = [](const Move::Change& change) { return change.after.round == kNone; };
  if (std::ranges::count_if(changes, is_out) > KNOB(MOSTOUT, 2)) return false;
  for (Move::Change& change : changes) {
    if (is_out(change)) change.after.round = cheapest_free_round(change.game);
    if (is_out(change)) return false;
  }
  return true;
}

bool Proposals::displace(int game) {
  for (int tries = 0; tries < Parameters::kRoundsCompared; ++tries) {
    int round = (*timetable_)[game].round + static_cast<int>(random_->below(7)) - 3;
    if (toss()) round = any_of(timetable_->stage_rounds(game));
    if (round != (*timetable_)[game].round && is_open(game, round)) return force(game, round);
  }
  return false;
}

bool Proposals::swap_guests(int game) { return false; }
bool Proposals::join_trip(int game) { return false; }
bool Proposals::shift_trip(int game) { return false; }
bool Proposals::trade_trips(int game) { return false; }

}  // namespace scheduler::timetable
