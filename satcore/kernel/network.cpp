#include "network.hpp"

#include <algorithm>

namespace satcore {

std::uint8_t Network::Gate::output() const {
  return (static_cast<unsigned>(table) >> static_cast<unsigned>(std::min(sum, 7))) & 1U;
}

std::int32_t Network::Row::deviation(std::int32_t total) const {
  return std::max(0, total - high) + std::max(0, low - total);
}

void Network::Fans::build(const std::vector<std::vector<Fan>>& lists) {
  for (const std::vector<Fan>& list : lists) {
    starts.push_back(static_cast<std::uint32_t>(all.size()));
    all.insert(all.end(), list.begin(), list.end());
  }
  starts.push_back(static_cast<std::uint32_t>(all.size()));
}

Network::Network(Var variables)
    : values_(variables + 1), known_(variables + 1), gates_(variables + 1) {}

void Network::add_gate(Var output, std::vector<Term> inputs, std::uint8_t table) {
  gates_[output].table = table;
  gate_inputs_.emplace_back(output, std::move(inputs));
}

void Network::add_row(std::vector<Term> terms, int low, int high, int penalty) {
  rows_.push_back({0, 0, low, high, static_cast<float>(penalty), penalty});
  row_terms_.push_back(std::move(terms));
}

// Returns the present sum of the terms.
std::int32_t Network::wire(std::uint32_t target, const std::vector<Term>& terms,
                           std::vector<std::vector<Fan>>& fans) const {
  std::int32_t sum = 0;
  for (const Term& term : terms) {
    const auto weight = static_cast<std::int32_t>(term.weight);
    std::vector<Fan>& list = fans[var_of(term.lit)];
    if (list.empty() || list.back().target != target) list.push_back({target, 0});
    list.back().delta += weight * sign_of(term.lit);
    if ((values_[var_of(term.lit)] != 0) != is_negative(term.lit)) sum += weight;
  }
  return sum;
}

void Network::connect() {
  const auto all_known = [&](const std::vector<Term>& terms) {
    return std::ranges::all_of(terms, [&](Term term) { return known_[var_of(term.lit)] != 0; });
  };
  std::vector<std::uint8_t> needed(values_.size());
  const auto need = [&](const std::vector<Term>& terms) {
    for (const Term& term : terms) needed[var_of(term.lit)] = 1;
  };
  for (const auto& [output, inputs] : gate_inputs_) known_[output] = all_known(inputs) ? 1 : 0;
  for (const std::vector<Term>& terms : row_terms_) {
    if (all_known(terms)) need(terms);
  }
  for (std::size_t index = gate_inputs_.size(); index-- > 0;) {
    if (needed[gate_inputs_[index].first] != 0) need(gate_inputs_[index].second);
  }

  std::vector<std::vector<Fan>> fans(values_.size());
  for (const auto& [output, inputs] : gate_inputs_) {
    if (needed[output] == 0) continue;
    gates_[output].sum = wire(output, inputs, fans);
    values_[output] = gates_[output].output();
  }
  gate_fans_.build(fans);

  fans.assign(values_.size(), {});
  for (std::uint32_t index = 0; index < rows_.size(); ++index) {
    if (!all_known(row_terms_[index])) continue;
    Row& row = rows_[index];
    row.sum = wire(index, row_terms_[index], fans);
    cost_ += std::int64_t{row.penalty} * row.deviation(row.sum);
    if (row.penalty != 0) continue;
    broken_ += row.deviation(row.sum);
    hard_rows_.push_back(index);
  }
  row_fans_.build(fans);
  kept_values_ = values_;
  gate_inputs_ = {};
  row_terms_ = {};
}

void Network::toggle(Var var) {
  while (true) {
    const std::int32_t sign = (values_[var] ^= 1U) != 0 ? 1 : -1;
    toggles_.push_back({var, sign});
    const std::span<const Fan> fans = gate_fans_.of(var);
    work_ += static_cast<std::int64_t>(fans.size()) + 4;
    for (const Fan& fan : fans) {
      Gate& gate = gates_[fan.target];
      gate.sum += sign * fan.delta;
      if (gate.output() != values_[fan.target]) stack_.push_back(fan.target);
    }
    do {
      if (stack_.empty()) return;
      var = stack_.back();
      stack_.pop_back();
    } while (gates_[var].output() == values_[var]);
  }
}

double Network::price() {
  touched_.clear();
  shifts_.clear();
  for (const Toggle& toggled : toggles_) {
    const Var var = toggled.var;
    if (values_[var] == kept_values_[var]) continue;
    kept_values_[var] = values_[var];
    const std::int32_t sign = values_[var] != 0 ? 1 : -1;
    for (const Fan& fan : row_fans_.of(var)) {
      rows_[fan.target].pending += sign * fan.delta;
      touched_.push_back(fan.target);
    }
  }
  work_ += static_cast<std::int64_t>(touched_.size());
  float change = 0;
  for (const std::uint32_t index : touched_) {
    Row& row = rows_[index];
    if (row.pending == 0) continue;
    const std::int32_t worse = row.deviation(row.sum + row.pending) - row.deviation(row.sum);
    change += row.weight * static_cast<float>(worse);
    shifts_.emplace_back(index, row.pending);
    row.pending = 0;
  }
  return change;
}

void Network::keep() {
  for (const auto& [index, shift] : shifts_) {
    Row& row = rows_[index];
    const std::int64_t worse = row.deviation(row.sum + shift) - row.deviation(row.sum);
    row.sum += shift;
    cost_ += row.penalty * worse;
    broken_ += row.penalty == 0 ? worse : 0;
  }
  toggles_.clear();
}

void Network::undo() {
  for (const auto& [var, sign] : toggles_) {
    kept_values_[var] = values_[var] ^= 1U;
    for (const Fan& fan : gate_fans_.of(var)) gates_[fan.target].sum -= sign * fan.delta;
  }
  toggles_.clear();
}

void Network::reweigh(const Pressure& pressure) {
  work_ += static_cast<std::int64_t>(hard_rows_.size());
  for (const std::uint32_t index : hard_rows_) {
    Row& row = rows_[index];
    const float gain = std::max(0.0F, row.weight - pressure.floor);
    const bool is_broken = row.deviation(row.sum) > 0;
    row.weight = pressure.floor + (is_broken ? gain + pressure.step : gain * pressure.decay);
  }
}

}  // namespace satcore
