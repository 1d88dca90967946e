#include "tournament/network.hpp"

#include <algorithm>

namespace scheduler {

std::uint8_t Network::Gate::output() const {
  return (static_cast<unsigned>(table) >> static_cast<unsigned>(std::min(sum, 7))) & 1U;
}

std::int32_t Network::Row::deviation(std::int32_t total) const {
  return std::max(0, total - high) + std::max(0, low - total);
}

void Network::Fans::append(std::span<const Fan> list) {
  all.insert(all.end(), list.begin(), list.end());
  starts.push_back(static_cast<std::uint32_t>(all.size()));
}

Network::Network(Var variables)
    : cells_(variables + 1, {kNoCell, kNoCell}),
      known_(variables + 1),
      chosen_(variables + 1),
      values_(variables + 1),
      gates_(variables + 1) {}

void Network::add_gate(Var output, std::vector<Term> inputs, std::uint8_t table) {
  gates_[output].table = table;
  gate_inputs_.emplace_back(output, std::move(inputs));
}

void Network::add_row(std::vector<Term> terms, int low, int high, int penalty) {
  const auto weight = static_cast<float>(penalty);
  rows_.push_back({0, low, high, penalty < 0 ? weight / -100 : weight});
  penalties_.push_back(penalty);
  row_terms_.push_back(std::move(terms));
}

void Network::declare_input(Var var, Cells cells, bool chosen) {
  known_[var] = 1;
  cells_[var] = cells;
  chosen_[var] = chosen ? 1 : 0;
}

void Network::shift_gates(Shift shift) {
  if (shift.fans.empty()) return;
  gate_shifts_.push_back(shift);
  work_ += static_cast<std::int64_t>(shift.fans.size());
  for (const Fan& fan : shift.fans) {
    gates_[fan.target].sum += shift.sign * fan.delta;
    unsettled_.push_back(fan.target);
  }
}

void Network::toggle(Var var) {
  toggled_.push_back(var);
  work_ += 4;
  shift_gates({gate_fans_.of(var), (values_[var] ^= 1U) != 0 ? 1 : -1});
}

void Network::choose(std::size_t choice, std::int32_t sign) {
  row_shifts_.push_back({row_tables_.of(choice), sign});
  shift_gates({gate_tables_.of(choice), sign});
}

// First come, first served: that spares most gates a passing change.
void Network::settle() {
  std::size_t next = 0;
  while (next < unsettled_.size()) {
    const Var var = unsettled_[next++];
    if (gates_[var].output() != values_[var]) toggle(var);
  }
  unsettled_.clear();
}

float Network::price() {
  settle();
  for (const Var var : toggled_) {
    if (values_[var] == kept_values_[var]) continue;
    kept_values_[var] = values_[var];
    row_shifts_.push_back({row_fans_.of(var), values_[var] != 0 ? 1 : -1});
  }
  std::size_t visits = 0;
  for (const Shift& shift : row_shifts_) visits += shift.fans.size();
  work_ += static_cast<std::int64_t>(visits);
  if (worsened_.size() < visits) worsened_.resize(2 * visits);
  // Few rows cross a limit. Each is written down and then counted or not, to spare a branch.
  Fan* next = worsened_.data();
  Row* const rows = rows_.data();
  for (const auto [fans, sign] : row_shifts_) {
    for (const Fan fan : fans) {
      Row& row = rows[fan.target];
      const std::int32_t before = row.deviation(row.sum);
      row.sum += sign * fan.delta;
      const std::int32_t worse = row.deviation(row.sum) - before;
      *next = {fan.target, worse};
      next += worse != 0 ? 1 : 0;
    }
  }
  priced_ = {worsened_.data(), next};
  float change = 0;
  for (const auto [row, worse] : priced_) change += rows[row].weight * static_cast<float>(worse);
  return change;
}

void Network::keep() {
  for (const auto [row, worse] : priced_) {
    cost_ += std::int64_t{std::max(0, penalties_[row])} * worse;
    if (penalties_[row] != 0) continue;
    broken_ += worse;
    broken_weight_ += rows_[row].weight * static_cast<float>(worse);
  }
  forget();
}

void Network::undo() {
  for (const Var var : toggled_) kept_values_[var] = values_[var] ^= 1U;
  for (const auto& [fans, sign] : gate_shifts_) {
    for (const Fan& fan : fans) gates_[fan.target].sum -= sign * fan.delta;
  }
  for (const auto [fans, sign] : row_shifts_) {
    for (const Fan fan : fans) rows_[fan.target].sum -= sign * fan.delta;
  }
  forget();
}

void Network::forget() {
  toggled_.clear();
  gate_shifts_.clear();
  row_shifts_.clear();
}

void Network::reweigh(const Weighing& weights) {
  work_ += static_cast<std::int64_t>(hard_rows_.size());
  broken_weight_ = 0;
  short_rows_.clear();
  for (HardRow& hard : hard_rows_) {
    Row& row = rows_[hard.index];
    const std::int32_t deviation = row.deviation(row.sum);
    hard.gain = weights.next_gain(hard.gain, deviation > 0);
    row.weight = weights.floor + hard.gain;
    broken_weight_ += row.weight * static_cast<float>(deviation);
    if (row.sum < row.low && !hard.raisers.empty()) short_rows_.push_back(&hard);
  }
}

std::optional<std::size_t> Network::wanted_choice(Random& random) const {
  if (short_rows_.empty()) return {};
  return random.one_of(random.one_of(short_rows_)->raisers);
}

}  // namespace scheduler
