#include "timetable/annealer.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <ranges>

#include "timetable/parameters.hpp"

namespace scheduler::timetable {
namespace {

Problem validated(Problem problem) {
  validate(problem);
  return problem;
}

// Measures and accounts name the problem's rows by number, so those come first.
Rows rows_of(const Problem& problem) {
  Rows rows;
  for (const RowLimits& limits : problem.rows) rows.create(limits, kNone);
  return rows;
}

}  // namespace

Annealer::Annealer(Problem problem, std::uint64_t seed)
    : problem_(validated(std::move(problem))),
      random_(seed),
      rows_(rows_of(problem_)),
      matches_in_(problem_.groups.size()),
      measured_(problem_.players.size()),
      best_(timetable_.assignments()),
      has_changed_(problem_.matches.size()) {
  rows_.price();
  rows_.keep();
  start();
  note_best();
}

void Annealer::start() {
  for (int match = 0; match < std::ssize(problem_.matches); ++match) {
    matches_in_[timetable_.group_of(match)].push_back(match);
    if (timetable_.source(match) != kNone) continue;
    move_.clear();
    move_.edit(match) = problem_.matches[match].start;
    if (!move_.complete()) continue;
    for (Move::Change& change : move_.changes()) {
      change.after.place = problem_.matches[change.match].start.place;
    }
    apply();
    keep();
  }
}

int Annealer::draw_match_of(int player) {
  const auto& pairings = timetable_.pairings_of(player);
  const Ints& matches = timetable_.matches_of(pairings[random_.below(pairings.size())].second);
  return matches.empty() ? kNone : matches[random_.below(matches.size())];
}

// The match that last made a row worse, or another of one of its players.
int Annealer::draw_focused_match() {
  for (const Tier tier : {kHard, kCost, kFault}) {
    const Ints& rows = rows_.deviating(tier);
    // A weightier tier gets most of these draws, but cannot have them all.
    if (rows.empty() || (tier != kFault && random_.below(Parameters::kFocusOdds) == 0)) continue;
    const int witness = rows_.witness(rows[random_.below(rows.size())]);
    if (witness == kNone) return kNone;
    if (narrowed_ && tier != kHard && timetable_.group_of(witness) != group_) return kNone;
    if (timetable_[witness].round == kNone || random_.below(2) == 0) return witness;
    return draw_match_of(timetable_.players(timetable_[witness])[random_.below(2)]);
  }
  return kNone;
}

// That of the match or, with none, of any: so each group gets draws by its size.
void Annealer::choose_group(int match) {
  while (match == kNone || matches_in_[timetable_.group_of(match)].empty()) {
    match = static_cast<int>(random_.below(problem_.matches.size()));
  }
  group_ = timetable_.group_of(match);
}

int Annealer::narrow() {
  if (problem_.matches.empty()) return 0;
  restore_best();
  narrowed_ = false;
  choose_group(random_.below(Parameters::kFocusOdds) == 0 ? kNone : draw_focused_match());
  narrowed_ = true;
  next_sweep_ = draws_;
  return static_cast<int>(matches_in_[group_].size());
}

void Annealer::restore_best() {
  move_.clear();
  for (const int match : changed_since_best_) move_.edit(match) = best_[match];
  apply();
  keep();
  for (const auto& [group, round, other] : swaps_since_best_ | std::views::reverse) {
    timetable_.swap_replays(group, round, other);
  }
  note_best();
  rows_.forget_boosts();
}

int Annealer::draw_match() {
  if (draws_++ % Parameters::kDrawsInAGroup == 0 && !narrowed_) choose_group(kNone);
  const bool seldom = random_.below(Parameters::kFocusOdds) == 0;
  if (best_score_.broken > 0 ? !seldom : seldom) {
    if (const int match = draw_focused_match(); match != kNone) return match;
  }
  return matches_in_[group_][random_.below(matches_in_[group_].size())];
}

// The cheapest of a few free places. If none is free, any is taken, at the price of its overflow.
int Annealer::choose_place(Assignment assignment) {
  const auto places = timetable_.places(assignment);
  if (places.size() == 1) return places[0];
  std::size_t at = random_.below(places.size());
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

float Annealer::apply() {
  std::vector<Move::Change>& changes = move_.changes();
  for (Move::Change& change : changes) {
    tallies_.count(change.match, change.before, -1);
    timetable_.lift(change.match);
    if (!timetable_.has_usable_place(change.after)) change.after.place = kNone;
  }
  for (const Move::Change& change : changes) {
    if (change.after.place != kNone) tallies_.count(change.match, change.after, 1);
  }
  for (Move::Change& change : changes) {
    if (change.after.place == kNone && change.after.round != kNone) {
      change.after.place = choose_place(change.after);
      tallies_.count(change.match, change.after, 1);
    }
    timetable_.put(change.match, change.after);
  }
  measure_sequences();
  return rows_.price();
}

void Annealer::measure_sequences() {
  ++moves_;
  for (const auto& [match, before, after] : move_.changes()) {
    const bool only_place =
        before.round == after.round && before.host == after.host && before.pairing == after.pairing;
    for (const int pairing : {before.pairing, after.pairing}) {
      for (const int player : problem_.pairings[pairing].players) {
        if (measured_[player] == moves_ || (only_place && !sequences_.reads_places(player))) {
          continue;
        }
        measured_[player] = moves_;
        sequences_.measure(player, match);
      }
    }
  }
}

void Annealer::keep() {
  rows_.keep();
  sequences_.keep();
  for (const auto& [match, before, after] : move_.changes()) {
    tallies_.note_holder(match);
    if (before.pairing != after.pairing) timetable_.note_new_pairing(match, before.pairing);
    if (has_changed_[match] == 0) changed_since_best_.push_back(match);
    has_changed_[match] = 1;
  }
  if (const auto& swap = move_.replay_swap()) {
    timetable_.swap_replays(swap->group, swap->round, swap->other);
    swaps_since_best_.push_back(*swap);
  }
}

void Annealer::undo() {
  rows_.undo();
  sequences_.undo();
  for (const Move::Change& change : move_.changes()) timetable_.lift(change.match);
  for (const Move::Change& change : move_.changes()) timetable_.put(change.match, change.before);
}

void Annealer::note_best() {
  best_score_ = score();
  for (const int match : changed_since_best_) {
    best_[match] = timetable_[match];
    has_changed_[match] = 0;
  }
  changed_since_best_.clear();
  swaps_since_best_.clear();
}

void Annealer::attempt(float temperature) {
  const std::int64_t before = work();
  work_ += Parameters::kWorkOfADraw;
  const int match = draw_match();
  const bool left_out = timetable_[match].round == kNone;
  const Kind kind = left_out ? kInsertion : mix_.draw(random_);
  float climb = 0;
  if (proposals_.propose(kind, match)) {
    climb = apply() / temperature;
    const bool hopeless = climb > Parameters::kHopelessClimb;
    if (hopeless || (climb > 0 && climb >= -std::log(1 - random_.fraction()))) {
      undo();
      climb = 0;
    } else {
      keep();
      if (score() <= best_score_) note_best();
    }
  }
  work_ += Parameters::kWorkOfAChange * std::ssize(move_.changes());
  if (!left_out) mix_.record(kind, work() - before, climb);
}

void Annealer::end_sweep() {
  rows_.reweigh();
  mix_.revise();
  // A match that stays when another leaves an overfull place is not yet known as its holder.
  std::int64_t matches = 0;
  for (int group = 0; group < std::ssize(matches_in_); ++group) {
    if (narrowed_ && group != group_) continue;
    for (const int match : matches_in_[group]) tallies_.note_holder(match);
    matches += std::ssize(matches_in_[group]);
  }
  next_sweep_ =
      draws_ + std::max(Parameters::kShortestSweep, Parameters::kDrawsOfAMatchInASweep * matches);
}

std::int64_t Annealer::run(std::int64_t work, float temperature, const Weights& weights,
                           const Score& goal) {
  const std::int64_t before = this->work();
  if (problem_.matches.empty()) return 0;
  rows_.set_weights(weights);
  while (this->work() - before < work && best_score_ > goal) {
    attempt(temperature);
    if (draws_ >= next_sweep_) end_sweep();
  }
  return this->work() - before;
}

}  // namespace scheduler::timetable
