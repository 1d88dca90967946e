#include "tournament/move.hpp"

#include <utility>

namespace scheduler {

void Move::find_turns() {
  has_turns_ = true;
  for (const auto& [game, place] : changes_) {
    if (place.round == Tournament::kOut) continue;
    for (const int index : {0, 1}) {
      const int team = tournament_.teams_of(game)[index];
      const auto side = index == place.host ? Tournament::kHosts : Tournament::kVisits;
      if (tournament_.side(tournament_.cell(team, place.round)) != side)
        turns_.push_back({team, place.round, side});
    }
  }
  bool has_claimed = false;
  for (std::size_t index = 0, count = turns_.size(); index < count; ++index) {
    const Turn turn = turns_[index];
    if (tournament_.side(tournament_.cell(turn.team, turn.round)) != Tournament::kRests) continue;
    if (!std::exchange(has_claimed, true)) claim_cells();
    rest_instead(turn);
  }
}

void Move::claim_cells() {
  ++stamp_;
  for (const Turn& turn : turns_) claimed_[tournament_.cell(turn.team, turn.round)] = stamp_;
  for (const auto& [game, place] : changes_) {
    moving_[game] = stamp_;
    if (place.round == Tournament::kOut) continue;
    for (const int team : tournament_.teams_of(game))
      claimed_[tournament_.cell(team, place.round)] = stamp_;
  }
}

// A team that loses a bye gets one in place of a gap: of that side if it can, to keep its balance.
void Move::rest_instead(Turn lost_bye) {
  const int team = lost_bye.team;
  int found = kNone;
  for (int round = 0; round < tournament_.rounds(); ++round) {
    const std::size_t cell = tournament_.cell(team, round);
    if (tournament_.side(cell) == Tournament::kRests || claimed_[cell] == stamp_) continue;
    const int game = tournament_.at(team, round);
    if (game != kNone && moving_[game] != stamp_) continue;
    found = round;
    if (tournament_.side(cell) == lost_bye.side) break;
  }
  if (found == kNone) return;  // Only the first move, which fills an empty tournament.
  claimed_[tournament_.cell(team, found)] = stamp_;
  turns_.push_back({team, found, Tournament::kRests});
}

}  // namespace scheduler
