// The moves for seasons in which teams go on trips. Each takes some games to new rounds by force,
// and leaves out the games that stand in their way.
#include <limits>

#include "timetable/parameters.hpp"
#include "timetable/proposals.hpp"

namespace scheduler::timetable {
namespace {

constexpr float kOutOfTheQuestion = std::numeric_limits<float>::infinity();

}  // namespace

void Proposals::find_open_rounds() {
  const int sides = 2 * static_cast<int>(timetable_->problem().pairings.size());
  open_.resize(static_cast<std::size_t>(sides) * timetable_->words());
  for (int side = 0; side < sides; ++side) {
    for (int round = 0; round < timetable_->rounds(); ++round) {
      const auto is_barred = [&](int place) {
        return pricing_->tallies().is_barred({side / 2, side % 2, round, place});
      };
      if (std::ranges::all_of(timetable_->places({side / 2, side % 2, round}), is_barred)) continue;
      open_[(side * timetable_->words()) + (round / Timetable::kWordBits)] |=
          Timetable::bit_of(round);
    }
  }
}

const std::uint64_t* Proposals::open_rounds(int game) const {
  const Assignment& now = (*timetable_)[game];
  return &open_[static_cast<std::size_t>((2 * now.pairing) + now.host) * timetable_->words()];
}

bool Proposals::is_open(int game, int round) const {
  if (round < 0 || round >= timetable_->rounds() || !timetable_->may_take(game, round))
    return false;
  return (open_rounds(game)[round / Timetable::kWordBits] & Timetable::bit_of(round)) != 0;
}

// If this move has put another of the teams' games there, it will be found illegal.
bool Proposals::force(int game, int round) {
  if (!is_open(game, round)) return false;
  move_->edit(game).round = round;
  for (const int team : timetable_->teams((*timetable_)[game])) {
    const int there = timetable_->game_at(team, round);
    if (there != kNone && !move_->has(there)) move_->edit(there).round = kNone;
  }
  return true;
}

// What it would cost to leave out the team's game in the round, and to stop at the site instead.
float Proposals::price_of_ousting(int team, int round, int site) const {
  const int there = timetable_->game_at(team, round);
  if (timetable_->problem().games[there].fixed) return kOutOfTheQuestion;
  const Itineraries& itineraries = pricing_->itineraries();
  const int other = timetable_->opponent(there, team);
  return gaps_->price(there) + itineraries.price_of_stop(team, round, site) +
         itineraries.price_of_stop(other, round, kNone) +
         pricing_->windows().price_of_leaving(other, round);
}

// From travel and windows alone. Where the team is too busy, a game of the next round may make way.
Proposals::Guess Proposals::guess_for(int team, int round, int site) {
  work_ += Parameters::kWorkOfAGuess;
  const int there = timetable_->game_at(team, round);
  if (there != kNone) return {price_of_ousting(team, round, site), there};
  const float crowding = pricing_->windows().price(team, round);
  Guess guess{crowding + pricing_->itineraries().price_of_stop(team, round, site), kNone};
  if (crowding == 0) return guess;
  const int step = toss() ? 1 : -1;
  for (const int near : {round + step, round - step}) {
    if (near < 0 || near >= timetable_->rounds()) continue;
    if (const int neighbour = timetable_->game_at(team, near); neighbour != kNone) {
      const float price = price_of_ousting(team, near, site);
      return price < guess.price ? Guess{price, neighbour} : guess;
    }
  }
  return guess;
}

bool Proposals::propose_return(int game, float allowed) {
  move_->clear();
  while (timetable_->source(game) != kNone) game = timetable_->source(game);
  const auto [host, guest] = timetable_->teams((*timetable_)[game]);
  const int site = pricing_->itineraries().site_of(host, guest, kNone);
  const bool may_oust_two = random_->below(Parameters::kOustingTwoOdds) == 0;
  const bool may_go_back = random_->below(Parameters::kGoingBackOdds) == 0;
  int cheapest = kNone;
  std::array<int, 2> ousted{};
  float least = allowed + gaps_->price(game);
  for (int word = 0; word < timetable_->words(); ++word) {
    // A quarter of the rounds. The best of all would be the same one time after time.
    std::uint64_t rounds = open_rounds(game)[word] & random_->next();
    rounds &= random_->next();
    if (!may_oust_two) rounds &= ~(timetable_->busy(host, word) & timetable_->busy(guest, word));
    for (; rounds != 0; rounds &= rounds - 1) {
      const int round = (word * Timetable::kWordBits) + std::countr_zero(rounds);
      if (round == gaps_->last_round(game) && !may_go_back) continue;
      if (!timetable_->may_take(game, round)) continue;
      const Guess of_guest = guess_for(guest, round, site);
      if (of_guest.price > least) continue;
      const Guess of_host = guess_for(host, round, site);
      if (of_guest.price + of_host.price >= least) continue;
      least = of_guest.price + of_host.price;
      cheapest = round;
      ousted = {of_guest.ousted, of_host.ousted};
    }
  }
  if (cheapest == kNone) return false;
  for (const int other : ousted) {
    if (other != kNone) move_->edit(other).round = kNone;
  }
  move_->edit(game).round = cheapest;
  return move_->complete();
}

int Proposals::draw_near_round(int game) {
  const int offset = static_cast<int>(random_->below((2 * Parameters::kNearRounds) + 1));
  return (*timetable_)[game].round + offset - Parameters::kNearRounds;
}

bool Proposals::displace(int game) {
  for (int tries = 0; tries < Parameters::kRoundsCompared; ++tries) {
    const int round = toss() ? any_of(timetable_->stage_rounds(game)) : draw_near_round(game);
    if (round != (*timetable_)[game].round && force(game, round)) return true;
  }
  return false;
}

// The guest's away games from this one on, for as long as it does not go home between them.
const Ints& Proposals::trip_from(int game) {
  const int guest = timetable_->teams((*timetable_)[game])[1];
  const std::size_t longest = 2 + random_->below(Parameters::kLongestTripMoved - 1);
  trip_.assign(1, game);
  for (int round = (*timetable_)[game].round + 1; round < timetable_->rounds(); ++round) {
    if (!pricing_->itineraries().continues((*timetable_)[trip_.back()].round, round)) break;
    const int next = timetable_->game_at(guest, round);
    if (next == kNone) continue;
    if (trip_.size() == longest || timetable_->teams((*timetable_)[next])[1] != guest) break;
    trip_.push_back(next);
  }
  return trip_;
}

// An open round for a trip's next game, in the direction of `step`. A day's rest, and a host that
// is idle, each make a round likelier.
int Proposals::next_stop(int game, int round, int step) {
  const int host = timetable_->teams((*timetable_)[game])[0];
  int chosen = kNone, chances = 0;
  for (int apart = 1; apart <= Parameters::kNearRounds; ++apart) {
    const int next = round + (step * apart);
    if (!is_open(game, next)) continue;
    if (!pricing_->itineraries().continues(std::min(round, next), std::max(round, next))) break;
    int odds = apart > 1 ? Parameters::kGoodStopOdds : 1;
    if (timetable_->game_at(host, next) == kNone) odds *= Parameters::kGoodStopOdds;
    chances += odds;
    if (static_cast<int>(random_->below(chances)) < odds) chosen = next;
  }
  return chosen;
}

bool Proposals::shift_trip(int game) {
  const Ints& trip = trip_from(game);
  int round = toss() ? any_of(timetable_->stage_rounds(game)) : draw_near_round(game);
  if (trip.size() < 2 || round < 0 || round >= timetable_->rounds()) return false;
  const int step = toss() ? 1 : -1;
  for (const int stop : trip) {
    round = next_stop(stop, round, step);
    if (!force(stop, round)) return false;
  }
  return true;
}

}  // namespace scheduler::timetable
