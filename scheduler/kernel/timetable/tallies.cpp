#include "timetable/tallies.hpp"

#include <algorithm>
#include <map>

#include "timetable/parameters.hpp"

namespace scheduler::timetable {
namespace {

int any_game_of(const Timetable& timetable, int team) {
  for (const auto& [opponent, pairing] : timetable.pairings_of(team)) {
    if (!timetable.games_of(pairing).empty()) return timetable.games_of(pairing)[0];
  }
  return kNone;
}

}  // namespace

Tallies::Tallies(const Timetable& timetable, Rows& rows)
    : timetable_(&timetable),
      rows_(&rows),
      lanes_(timetable.problem().teams.size()),
      exclusions_of_(timetable.problem().rounds_of_places.size()),
      holders_(timetable.problem().exclusions.size(), kNone) {
  const RowLimits placed{1, 1, {kHard, Parameters::kWeightOfAGameLeftOut, kNone}};
  for (int game = 0; game < std::ssize(timetable.assignments()); ++game) {
    left_out_rows_.push_back(rows.create(placed, game));
  }
  add_exclusions();
  add_tallies();
}

void Tallies::add_exclusions() {
  const std::vector<Ints>& exclusions = timetable_->problem().exclusions;
  for (int index = 0; index < std::ssize(exclusions); ++index) {
    const int row = rows_->create({0, 1, {kHard, 1, kNone}}, kNone);
    first_exclusion_row_ = row - index;
    for (const int place : exclusions[index]) exclusions_of_[place].push_back(row);
  }
}

void Tallies::add_tallies() {
  const Problem& problem = timetable_->problem();
  // By team and axis: each entry with its value.
  std::vector<std::map<int, std::vector<std::pair<int, Entry>>>> found(problem.teams.size());
  for (const Tally& tally : problem.tallies) {
    const Layout& layout = problem.layouts[tally.layout];
    const int witness = tally.terms.empty() ? kNone : any_game_of(*timetable_, tally.terms[0].team);
    for (const Span& span : layout.spans) {
      const int row = rows_->create({span.low, span.high, penalty_of(tally, span)}, witness);
      for (const Term& term : tally.terms) {
        auto& entries = found[term.team][layout.axis];
        for (const int value : span.values) {
          entries.push_back({value, {row, term.weight, term.selection}});
        }
      }
    }
  }
  for (std::size_t team = 0; team < found.size(); ++team) {
    for (auto& [axis, entries] : found[team]) {
      if (entries.empty()) continue;
      std::ranges::stable_sort(entries, {}, &std::pair<int, Entry>::first);
      Lane lane{problem.axes[axis].data(), entries.front().first, entries.back().first, {0}, {}};
      for (int value = lane.first; value <= lane.last; ++value) {
        while (lane.entries.size() < entries.size() &&
               entries[lane.entries.size()].first == value) {
          lane.entries.push_back(entries[lane.entries.size()].second);
        }
        lane.starts.push_back(static_cast<int>(lane.entries.size()));
      }
      lanes_[team].push_back(std::move(lane));
    }
    found[team].clear();
  }
}

template <class Visit>
void Tallies::for_each_entry(const Assignment& assignment, Visit visit) const {
  const auto teams = timetable_->teams(assignment);
  const auto& sets = timetable_->problem().opponent_sets;
  for (const unsigned side : {0U, 1U}) {
    for (const Lane& lane : lanes_[teams[side]]) {
      const int value = lane.values[assignment.place];
      if (value < lane.first || value > lane.last) continue;
      const int end = lane.starts[value - lane.first + 1];
      for (int at = lane.starts[value - lane.first]; at < end; ++at) {
        const Entry& entry = lane.entries[at];
        const auto [sides, opponents] = entry.selection;
        if ((static_cast<unsigned>(sides) & (1U << side)) == 0) continue;
        if (opponents == 0 || sets[opponents][teams[1 - side]] != 0) visit(entry);
      }
    }
  }
}

void Tallies::count(int game, const Assignment& assignment, int sign) {
  if (assignment.round == kNone) return;
  rows_->add(left_out_rows_[game], sign, game);
  for (const int row : exclusions_of_[assignment.place]) rows_->add(row, sign, game);
  for_each_entry(assignment, [&](const Entry& entry) {
    rows_->add(entry.row, std::int64_t{sign} * entry.weight, game);
  });
}

float Tallies::price(const Assignment& assignment) const {
  float price = 0;
  for_each_entry(assignment, [&](const Entry& entry) {
    price += rows_->price_of_adding(entry.row, entry.weight);
  });
  return price;
}

bool Tallies::is_barred(const Assignment& assignment) const {
  bool barred = false;
  for_each_entry(assignment, [&](const Entry& entry) {
    barred = barred || (entry.weight > 0 && rows_->must_be_zero(entry.row));
  });
  return barred;
}

bool Tallies::is_free(int place) const {
  return std::ranges::none_of(exclusions_of_[place], [&](int row) { return rows_->is_full(row); });
}

int Tallies::holder(int place) const {
  for (const int row : exclusions_of_[place]) {
    if (rows_->is_full(row)) return holders_[row - first_exclusion_row_];
  }
  return kNone;
}

void Tallies::note_holder(int game) {
  const Assignment& assignment = (*timetable_)[game];
  if (assignment.round == kNone) return;
  for (const int row : exclusions_of_[assignment.place]) {
    holders_[row - first_exclusion_row_] = game;
  }
}

}  // namespace scheduler::timetable
