#include "timetable/pricing.hpp"

#include <limits>

#include "timetable/parameters.hpp"

namespace scheduler::timetable {

Pricing::Pricing(Timetable& timetable, Move& move, Random& random)
    : timetable_(&timetable),
      move_(&move),
      random_(&random),
      rows_(timetable.problem().rows),
      itineraries_(timetable.problem().itineraries,
                   static_cast<int>(timetable.problem().teams.size()), timetable.rounds(), rows_),
      reliefs_(timetable.assignments().size()),
      measured_(timetable.problem().teams.size()) {}

std::int64_t Pricing::work() const {
  return work_ + rows_.work() + sequences_.work() +
         (Parameters::kWorkOfAStop * itineraries_.stops_changed());
}

float Pricing::price() {
  price_itineraries();
  price_counts();
  price_sequences();
  return rows_.price();
}

float Pricing::screened_price(float allowed) {
  constexpr float kHopeless = std::numeric_limits<float>::infinity();
  Relief relief;
  for (const Move::Change& change : move_->changes()) {
    if (change.before.round == kNone) return price();
    const Relief& of_game = relief_of(change.game);
    relief.in_all += of_game.in_all;
    relief.in_sequences += of_game.in_sequences;
  }
  price_itineraries();
  if (rows_.price() - relief.in_all > allowed) return kHopeless;
  price_counts();
  if (rows_.price() - relief.in_sequences > allowed) return kHopeless;
  price_sequences();
  return rows_.price();
}

const Pricing::Relief& Pricing::relief_of(int game) {
  Relief& relief = reliefs_[game];
  if (relief.until > kept_) return relief;
  const Assignment now = (*timetable_)[game];
  timetable_->lift(game);
  for (const int team : timetable_->teams(now)) sequences_.measure(team, game);
  relief.in_sequences = rows_.gains();
  tallies_.count(game, now, -1);
  for (const int team : timetable_->teams(now)) windows_.count(team, now.round, -1, game);
  relief.in_all = rows_.gains();
  relief.until = kept_ + (std::ssize(reliefs_) / Parameters::kReliefsInATurnover) + 1;
  timetable_->put(game, now);
  windows_.undo();
  rows_.undo();
  return relief;
}

void Pricing::set_stops(int game, const Assignment& assignment) {
  const auto [host, guest] = timetable_->teams(assignment);
  const int place =
      assignment.place == kNone ? timetable_->places(assignment)[0] : assignment.place;
  const int site = itineraries_.site_of(host, guest, place);
  itineraries_.set(host, assignment.round, guest, site, game);
  itineraries_.set(guest, assignment.round, host, site, game);
}

void Pricing::price_itineraries() {
  for (auto& [game, before, after] : move_->changes()) {
    after.place = timetable_->settled_place(after);
    if (!itineraries_.is_used()) continue;
    if (after.round != kNone) set_stops(game, after);
    if (before.round == kNone) continue;
    for (const int team : timetable_->teams(before)) {
      if (!move_->fills(team, before.round))
        itineraries_.set(team, before.round, kNone, kNone, game);
    }
  }
}

void Pricing::price_counts() {
  std::vector<Move::Change>& changes = move_->changes();
  for (const auto& [game, before, after] : changes) {
    tallies_.count(game, before, -1);
    if (timetable_->problem().windows.empty()) continue;
    work_ += Parameters::kWorkOfWindows;
    for (const int team : timetable_->teams(before)) {
      if (before.round == kNone || move_->fills(team, before.round)) continue;
      windows_.count(team, before.round, -1, game);
    }
    for (const int team : timetable_->teams(after)) {
      if (after.round == kNone || timetable_->game_at(team, after.round) != kNone) continue;
      windows_.count(team, after.round, 1, game);
    }
  }
  has_moved_games_ = true;
  for (const Move::Change& change : changes) {
    timetable_->lift(change.game);
    if (change.after.place != kNone) tallies_.count(change.game, change.after, 1);
  }
  for (auto& [game, before, after] : changes) {
    if (after.place == kNone && after.round != kNone) {
      after.place = choose_place(after);
      tallies_.count(game, after, 1);
      if (itineraries_.has_tours()) set_stops(game, after);
    }
    timetable_->put(game, after);
  }
  itineraries_.measure_spreads();
}

// The cheapest of a few free places. If none is free, any is taken, at the price of its overflow.
int Pricing::choose_place(Assignment assignment) {
  const auto places = timetable_->places(assignment);
  std::size_t at = random_->below(places.size());
  int chosen = places[at], compared = 0;
  float least = std::numeric_limits<float>::infinity();
  for (std::size_t seen = 0; seen < places.size(); ++seen) {
    assignment.place = places[at];
    if (++at == places.size()) at = 0;
    ++work_;
    if (!tallies_.is_free(assignment.place)) continue;
    work_ += Parameters::kWorkOfADraw;
    if (const float price = tallies_.price(assignment); price < least) {
      least = price;
      chosen = assignment.place;
    }
    if (++compared == Parameters::kPlacesCompared) break;
  }
  return chosen;
}

void Pricing::price_sequences() {
  ++moves_;
  for (const auto& [game, before, after] : move_->changes()) {
    const bool only_place =
        before.round == after.round && before.host == after.host && before.pairing == after.pairing;
    for (const int pairing : {before.pairing, after.pairing}) {
      for (const int team : timetable_->problem().pairings[pairing].teams) {
        if (measured_[team] == moves_ || (only_place && !sequences_.reads_places(team))) {
          continue;
        }
        measured_[team] = moves_;
        sequences_.measure(team, game);
      }
    }
  }
}

void Pricing::keep() {
  rows_.keep();
  windows_.keep();
  has_moved_games_ = false;
  ++kept_;
  for (const auto& [game, before, after] : move_->changes()) {
    reliefs_[game].until = 0;
    tallies_.note_holder(game);
    if (before.pairing != after.pairing) timetable_->note_new_pairing(game, before.pairing);
  }
}

void Pricing::undo() {
  rows_.undo();
  if (!std::exchange(has_moved_games_, false)) return;
  windows_.undo();
  for (const Move::Change& change : move_->changes()) timetable_->lift(change.game);
  for (const Move::Change& change : move_->changes()) timetable_->put(change.game, change.before);
}

}  // namespace scheduler::timetable
