#include "cover/annealer.hpp"

#include <algorithm>

namespace scheduler {
namespace {

constexpr std::int64_t kMovesBetweenReweighing = 2048, kWorkOfAMove = 10;
// While a row is broken, one move in so many takes any option, since no gap may be near the row.
constexpr std::uint32_t kAnyOptionOdds = 16;

}  // namespace

CoverAnnealer::CoverAnnealer(const Cover& cover, Pattern pattern, const ItemPrices& prices,
                             std::uint64_t seed)
    : offer_(cover, pattern),
      rows_(cover.rows),
      random_(seed),
      chosen_for_(cover.is_optional.size(), kNone),
      positions_(chosen_for_.size()) {
  require(prices.of_item.size() == chosen_for_.size(), "the prices are those of another cover");
  for (int item = 0; item < std::ssize(chosen_for_); ++item) uncover(item);
  needed_ = uncovered_;
  for (int index = 0; index < std::ssize(offer_.options); ++index) {
    const CoverOption& option = *offer_.options[index];
    profits_.push_back(static_cast<float>(-option.cost));
    for (const int item : option.items) profits_.back() += prices.of_item[item];
    const auto is_uncovered = [&](int item) { return chosen_for_[item] == kNone; };
    if (option.cost == 0 && std::ranges::all_of(option.items, is_uncovered)) {
      add_to_rows(index, 1);
      choose(index);
    }
  }
  rows_.keep();
  first_profits_ = profits_;
}

std::int64_t CoverAnnealer::run(std::int64_t moves, const CoverSettings& settings) {
  const auto is_hopeless = [&](int item) { return offer_.options_of[item].empty(); };
  if (needed_.empty() || std::ranges::any_of(needed_, is_hopeless)) return 1;
  const std::int64_t before = rows_.work();
  for (std::int64_t move = 0; move < moves; ++move) {
    if (move % kMovesBetweenReweighing == 0) reweigh(settings);
    const bool is_broken = !rows_.deviating(kHard).empty();
    if (uncovered_.empty() && !is_broken) note_cover();
    if (uncovered_.empty()) {
      const int option = chosen_for_[random_.one_of(needed_)];
      add_to_rows(option, -1);
      rows_.keep();
      drop(option);
    }
    const int option = is_broken && random_.below(kAnyOptionOdds) == 0
                           ? static_cast<int>(random_.below(profits_.size()))
                           : random_.one_of(offer_.options_of[random_.one_of(uncovered_)]);
    attempt(option, draw_climb(random_, settings.temperature));
  }
  return (moves * kWorkOfAMove) + rows_.work() - before;
}

void CoverAnnealer::attempt(int option, float allowed) {
  in_the_way_.clear();
  allowed += profits_[option] + gap_price_;
  for (const int item : offer_.options[option]->items) {
    const int other = chosen_for_[item];
    if (other == kNone || std::ranges::find(in_the_way_, other) != in_the_way_.end()) continue;
    in_the_way_.push_back(other);
    allowed -= profits_[other] + gap_price_;
  }
  // Rows are dear to price, and can pay for a move only if one of them is broken.
  if (allowed + (rows_.deviating(kHard).empty() ? 0 : gap_price_) < 0) return;
  add_to_rows(option, 1);
  for (const int other : in_the_way_) add_to_rows(other, -1);
  if (rows_.price() > allowed) {
    rows_.undo();
    return;
  }
  rows_.keep();
  for (const int other : in_the_way_) drop(other);
  choose(option);
}

void CoverAnnealer::add_to_rows(int option, int sign) {
  for (const auto& [row, amount] : offer_.options[option]->entries)
    rows_.add(row, static_cast<std::int64_t>(sign) * amount, kNone);
}

void CoverAnnealer::choose(int option) {
  cost_ += offer_.options[option]->cost;
  for (const int item : offer_.options[option]->items) {
    chosen_for_[item] = option;
    if (offer_.is_optional[item] != 0) continue;
    const int last = uncovered_[positions_[item]] = uncovered_.back();
    positions_[last] = positions_[item];
    uncovered_.pop_back();
  }
}

void CoverAnnealer::drop(int option) {
  cost_ -= offer_.options[option]->cost;
  for (const int item : offer_.options[option]->items) uncover(item);
}

void CoverAnnealer::uncover(int item) {
  chosen_for_[item] = kNone;
  if (offer_.is_optional[item] != 0) return;
  positions_[item] = static_cast<int>(uncovered_.size());
  uncovered_.push_back(item);
}

void CoverAnnealer::note_cover() {
  if (best_cost_ && *best_cost_ <= cost_) return;
  best_cost_ = cost_;
  best_.clear();
  for (const int item : needed_) {
    const CoverOption& option = *offer_.options[chosen_for_[item]];
    if (option.items.front() == item) best_.push_back(option.number);
  }
}

// An item that stays uncovered gains in price, until the search goes out of its way to cover it.
void CoverAnnealer::reweigh(const CoverSettings& settings) {
  for (std::size_t option = 0; option < profits_.size(); ++option)
    profits_[option] += settings.fading * (first_profits_[option] - profits_[option]);
  for (const int item : uncovered_) {
    for (const int option : offer_.options_of[item]) profits_[option] += settings.rise;
  }
  gap_price_ = settings.gap_price;
  rows_.set_weights({settings.rows});
  rows_.reweigh();
}

}  // namespace scheduler
