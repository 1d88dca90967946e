#include "timetable/annealer.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>

#include "timetable/parameters.hpp"

namespace scheduler::timetable {

Annealer::Annealer(Problem problem, std::uint64_t seed)
    : problem_(std::move(problem)),
      random_(seed),
      games_in_(problem_.divisions.size()),
      best_(timetable_.assignments()),
      has_changed_(problem_.games.size()) {
  start();
  note_best();
}

void Annealer::start() {
  Ints games(problem_.games.size());
  std::iota(games.begin(), games.end(), 0);
  std::ranges::stable_partition(games, [&](int game) { return problem_.games[game].fixed; });
  for (const int game : games) {
    games_in_[timetable_.division_of(game)].push_back(game);
    if (timetable_.source(game) != kNone) continue;
    move_.clear();
    move_.edit(game) = problem_.games[game].start;
    if (!move_.complete()) continue;
    for (Move::Change& change : move_.changes()) {
      change.after.place = problem_.games[change.game].start.place;
    }
    pricing_.price();
    keep();
  }
}

int Annealer::draw_game_of(int team) {
  const auto& pairings = timetable_.pairings_of(team);
  const Ints& games = timetable_.games_of(pairings[random_.below(pairings.size())].second);
  return games.empty() ? kNone : games[random_.below(games.size())];
}

// The game that last made a row worse, or another of one of its teams.
int Annealer::draw_focused_game() {
  for (const Tier tier : {kHard, kCost, kFault}) {
    if (tier != kHard && has_tours()) break;
    const Ints& rows = pricing_.rows().deviating(tier);
    // A weightier tier gets most of these draws, but cannot have them all.
    if (rows.empty() || (tier != kFault && random_.below(Parameters::kFocusOdds) == 0)) continue;
    const int witness = pricing_.rows().witness(rows[random_.below(rows.size())]);
    if (witness == kNone) return kNone;
    if (narrowed_ && tier != kHard && timetable_.division_of(witness) != division_) return kNone;
    is_mending_ = tier == kHard;
    if (timetable_[witness].round == kNone || random_.below(2) == 0) return witness;
    return draw_game_of(timetable_.teams(timetable_[witness])[random_.below(2)]);
  }
  return kNone;
}

// That of the game or, with none, of any: so each division gets draws by its size.
void Annealer::choose_division(int game) {
  while (game == kNone || games_in_[timetable_.division_of(game)].empty()) {
    game = static_cast<int>(random_.below(problem_.games.size()));
  }
  division_ = timetable_.division_of(game);
}

int Annealer::narrow() {
  if (problem_.games.empty()) return 0;
  restore_best();
  narrowed_ = false;
  choose_division(random_.below(Parameters::kFocusOdds) == 0 ? kNone : draw_focused_game());
  narrowed_ = true;
  next_sweep_ = draws_;
  return static_cast<int>(games_in_[division_].size());
}

void Annealer::restore_best() {
  move_.clear();
  for (const int game : changed_since_best_) move_.edit(game) = best_[game];
  move_.is_legal();  // It always is, but pricing needs to know which rounds it fills.
  pricing_.price();
  keep();
  for (const auto& [division, round, other] : swaps_since_best_ | std::views::reverse) {
    timetable_.swap_replays(division, round, other);
  }
  note_best();
  pricing_.rows().forget_gains();
}

int Annealer::draw_game() {
  if (draws_++ % Parameters::kDrawsInADivision == 0 && !narrowed_) choose_division(kNone);
  const bool seldom =
      random_.below(wanted_out_ ? Parameters::kFocusOddsBesideGaps : Parameters::kFocusOdds) == 0;
  if (best_score_.broken > 0 && !wanted_out_ ? !seldom : seldom) {
    if (const int game = draw_focused_game(); game != kNone) return game;
  }
  return games_in_[division_][random_.below(games_in_[division_].size())];
}

void Annealer::keep() {
  pricing_.keep();
  for (const Move::Change& change : move_.changes()) {
    gaps_.follow(change);
    if (std::exchange(has_changed_[change.game], 1) == 0)
      changed_since_best_.push_back(change.game);
  }
  if (const auto& swap = move_.replay_swap()) {
    timetable_.swap_replays(swap->division, swap->round, swap->other);
    swaps_since_best_.push_back(*swap);
  }
}

void Annealer::note_best() {
  best_score_ = score();
  for (const int game : changed_since_best_) {
    best_[game] = timetable_[game];
    has_changed_[game] = 0;
  }
  changed_since_best_.clear();
  swaps_since_best_.clear();
}

// Keeps the move if it costs no more than is allowed. Returns what it cost, or else 0.
float Annealer::settle(float allowed, bool is_screened) {
  const float of_gaps = wanted_out_ ? gaps_.price(move_.changes()) : 0;
  const float price =
      of_gaps + (is_screened ? pricing_.screened_price(allowed - of_gaps) : pricing_.price());
  if (price > allowed) {
    pricing_.undo();
    return 0;
  }
  keep();
  if (score() <= best_score_) note_best();
  return price;
}

void Annealer::attempt(float temperature) {
  const std::int64_t before = work();
  work_ += Parameters::kWorkOfADraw;
  is_mending_ = false;
  const int game = draw_game();
  const bool left_out = timetable_[game].round == kNone;
  if (left_out && wanted_out_) return;
  const Kind kind = left_out ? kInsertion : mix_.draw(random_);
  float change = 0;
  if (proposals_.propose(kind, game)) {
    const bool screened = has_tours() && !is_mending_ && draws_ % Parameters::kUnscreenedOdds != 0;
    change = settle(draw_climb(random_, temperature), screened) / temperature;
  }
  work_ += Parameters::kWorkOfAChange * std::ssize(move_.changes());
  if (!left_out) mix_.record(kind, work() - before, change);
}

void Annealer::attempt_return(float temperature) {
  work_ += Parameters::kWorkOfADraw;
  ++draws_;
  const int game = random_.one_of(gaps_.games());
  const float allowed = draw_climb(random_, temperature);
  gaps_.press(game, temperature);
  if (proposals_.propose_return(game, allowed)) settle(allowed, false);
}

void Annealer::end_sweep() {
  pricing_.rows().reweigh();
  mix_.revise();
  if (wanted_out_) gaps_.fade();
  // A game that stays when another leaves an overfull place is not yet known as its holder.
  std::int64_t games = 0;
  for (int division = 0; division < std::ssize(games_in_); ++division) {
    if (narrowed_ && division != division_) continue;
    for (const int game : games_in_[division]) pricing_.tallies().note_holder(game);
    games += std::ssize(games_in_[division]);
  }
  next_sweep_ =
      draws_ + std::max(Parameters::kShortestSweep, Parameters::kDrawsOfAGameInASweep * games);
}

void Annealer::keep_out(float games) {
  if (!has_tours()) return;
  if (!wanted_out_) {
    mix_ = MoveMix(kKinds, Parameters::kLeastShareBesideGaps);
    pricing_.tallies().waive_left_out(true);
  }
  wanted_out_ = games;
}

std::int64_t Annealer::run(std::int64_t work, float temperature, const Weights& weights,
                           const Score& goal) {
  const std::int64_t before = this->work();
  if (problem_.games.empty()) return 0;
  pricing_.rows().set_weights(weights);
  gaps_.open_at(weights[kHard].floor);
  while (this->work() - before < work && best_score_ > goal) {
    if (wanted_out_) gaps_.steer(*wanted_out_, temperature);
    if (wanted_out_ && !gaps_.games().empty() && random_.fraction() < Parameters::kShareOfReturns) {
      attempt_return(temperature);
    } else {
      attempt(temperature);
    }
    if (draws_ >= next_sweep_) end_sweep();
  }
  return this->work() - before;
}

}  // namespace scheduler::timetable
