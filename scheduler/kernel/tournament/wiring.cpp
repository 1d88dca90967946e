// Connecting a network: who listens to each variable, and the table of each choice.
#include <algorithm>

#include "tournament/network.hpp"

namespace scheduler {

class Wiring {
 public:
  Wiring(Network& network, std::span<const std::uint8_t> must_fill)
      : network_(network),
        must_fill_(must_fill),
        size_(network.values_.size()),
        needed_(size_),
        barred_(2 * size_),
        inner_(size_),
        outer_(size_),
        rows_(size_),
        of_filling_(must_fill.size()) {
    network_.values_[1] = 1;
    network_.declare_input(1, {Network::kEveryCell, Network::kEveryCell}, false);
    classify();
    wire_gates();
    wire_rows();
    network_.kept_values_ = network_.values_;
  }

  // The choices are tried on a network that has only the gates within cells.
  Flags tabulate(std::span<const Network::Choice> choices) {
    for (const List& list : inner_) network_.gate_fans_.append(list);
    Flags barred;
    for (const Network::Choice& choice : choices) barred.push_back(add_table(choice) ? 1 : 0);
    note_gains(choices.size());
    network_.gate_fans_ = {};
    for (Var var = 0; var < size_; ++var) {
      List fans;
      if (!is_tabled(var)) {
        fans = outer_[var];
        for (const Network::Fan& fan : inner_[var]) {
          if (!is_tabled(fan.target)) fans.push_back(fan);
        }
      }
      network_.gate_fans_.append(fans);
      network_.row_fans_.append(is_tabled(var) ? List{} : rows_[var]);
    }
    return barred;
  }

 private:
  using List = std::vector<Network::Fan>;

  [[nodiscard]] bool is_local(Var var) const { return network_.cells_[var][0] != Network::kNoCell; }
  [[nodiscard]] bool is_tabled(Var var) const {
    return network_.chosen_[var] != 0 && is_local(var);
  }
  [[nodiscard]] bool all_known(const std::vector<Term>& terms) const {
    return std::ranges::all_of(terms,
                               [&](Term term) { return network_.known_[var_of(term.lit)] != 0; });
  }
  void need(const std::vector<Term>& terms) {
    for (const Term& term : terms) needed_[var_of(term.lit)] = 1;
  }

  static Network::Cells common(Network::Cells first, Network::Cells second) {
    if (first[0] == Network::kEveryCell) return second;
    if (second[0] == Network::kEveryCell) return first;
    for (int& cell : first) {
      if (cell != second[0] && cell != second[1]) cell = Network::kNoCell;
    }
    return {std::max(first[0], first[1]), std::min(first[0], first[1])};
  }

  void classify() {
    for (const auto& [output, inputs] : network_.gate_inputs_) {
      network_.known_[output] = all_known(inputs) ? 1 : 0;
      Network::Cells cells = {Network::kEveryCell, Network::kEveryCell};
      for (const Term& term : inputs) {
        cells = common(cells, network_.cells_[var_of(term.lit)]);
        network_.chosen_[output] |= network_.chosen_[var_of(term.lit)];
      }
      network_.cells_[output] = cells;
    }
    for (const std::vector<Term>& terms : network_.row_terms_) {
      if (all_known(terms)) need(terms);
    }
    for (std::size_t index = network_.gate_inputs_.size(); index-- > 0;) {
      const auto& [output, inputs] = network_.gate_inputs_[index];
      if (needed_[output] != 0) need(inputs);
    }
  }

  // Returns the present sum of the terms.
  std::int32_t wire(std::uint32_t target, const std::vector<Term>& terms,
                    std::vector<List>& fans) const {
    std::int32_t sum = 0;
    for (const Term& term : terms) {
      const auto weight = static_cast<std::int32_t>(term.weight);
      List& list = fans[var_of(term.lit)];
      if (list.empty() || list.back().target != target) list.push_back({target, 0});
      list.back().delta += weight * sign_of(term.lit);
      if (network_.holds(term.lit)) sum += weight;
    }
    return sum;
  }

  void wire_gates() {
    for (const auto& [output, inputs] : network_.gate_inputs_) {
      if (needed_[output] == 0) continue;
      network_.gates_[output].sum = wire(output, inputs, is_local(output) ? inner_ : outer_);
      network_.values_[output] = network_.gates_[output].output();
    }
  }

  // "At home to anyone but these" holds in an idle cell, and so a row of such terms would not let
  // up when a game is left out. In a cell that must be filled in the end, a term counts only once
  // it is. Returns what that takes off the row's sum for now.
  std::int32_t discount_gaps(std::uint32_t row, const std::vector<Term>& terms) {
    std::int32_t discount = 0;
    for (const Term& term : terms) {
      const auto [cell, other] = network_.cells_[var_of(term.lit)];
      if (!is_tabled(var_of(term.lit)) || !network_.holds(term.lit)) continue;
      if (cell < 0 || other != Network::kNoCell || must_fill_[cell] == 0) continue;
      of_filling_[cell].push_back({row, static_cast<std::int32_t>(term.weight)});
      discount += static_cast<std::int32_t>(term.weight);
    }
    return discount;
  }

  void wire_rows() {
    has_ceiling_.resize(network_.rows_.size());
    for (std::uint32_t index = 0; index < network_.rows_.size(); ++index) {
      const std::vector<Term>& terms = network_.row_terms_[index];
      if (!all_known(terms)) continue;
      Network::Row& row = network_.rows_[index];
      row.sum = wire(index, terms, rows_) - discount_gaps(index, terms);
      Weight total = 0;
      for (const Term& term : terms) total += term.weight;
      has_ceiling_[index] = total > row.high ? 1 : 0;
      const std::int64_t penalty = network_.penalties_[index];
      if (penalty > 0) network_.cost_ += penalty * row.deviation(row.sum);
      if (penalty != 0) continue;
      network_.broken_ += row.deviation(row.sum);
      network_.hard_rows_.push_back({index, 0, {}});
      for (const Term& term : terms) {
        if (term.weight > row.high) barred_[term.lit] = 1;
        if (total - term.weight < row.low) barred_[negated(term.lit)] = 1;
      }
    }
  }

  // Returns whether the choice is barred.
  bool add_table(const Network::Choice& choice) {
    List gates;
    List rows;
    for (const int cell : choice.cells)
      rows.insert(rows.end(), of_filling_[cell].begin(), of_filling_[cell].end());
    bool barred = false;
    if (var_of(choice.lit) != 1) {
      network_.set(choice.lit, true);
      for (const Lit lit : choice.plain) {
        network_.set(lit, true);
        barred = barred || (var_of(lit) != 1 && barred_[lit] != 0);
      }
      network_.settle();
    }
    for (const Var var : network_.toggled_) {
      const std::uint8_t value = network_.values_[var];
      if (value == network_.kept_values_[var]) continue;
      network_.kept_values_[var] = value;
      barred = barred || barred_[make_lit(var, value == 0)] != 0;
      if (!is_tabled(var)) continue;
      const std::int32_t sign = value != 0 ? 1 : -1;
      for (const auto& [target, delta] : outer_[var]) gates.push_back({target, sign * delta});
      for (const auto& [target, delta] : rows_[var]) rows.push_back({target, sign * delta});
    }
    network_.undo();
    network_.gate_tables_.append(summed(gates));
    network_.row_tables_.append(summed(rows));
    return barred;
  }

  void note_gains(std::size_t choices) {
    std::vector<Network::HardRow*> hard(network_.rows_.size());
    for (Network::HardRow& row : network_.hard_rows_) hard[row.index] = &row;
    for (std::uint32_t choice = 0; choice < choices; ++choice) {
      bool gains = !network_.gate_tables_.of(choice).empty();
      for (const auto& [row, delta] : network_.row_tables_.of(choice)) {
        const bool raises = delta > 0 && network_.rows_[row].low > 0;
        gains = gains || raises || (delta < 0 && has_ceiling_[row] != 0);
        if (raises && hard[row] != nullptr) hard[row]->raisers.push_back(choice);
      }
      network_.may_gain_.push_back(gains ? 1 : 0);
    }
  }

  static List summed(List& fans) {
    std::ranges::sort(fans, {}, &Network::Fan::target);
    List sums;
    for (const auto& [target, delta] : fans) {
      if (sums.empty() || sums.back().target != target) sums.push_back({target, 0});
      sums.back().delta += delta;
    }
    std::erase_if(sums, [](Network::Fan fan) { return fan.delta == 0; });
    return sums;
  }

  Network& network_;
  std::span<const std::uint8_t> must_fill_;
  std::size_t size_;
  Flags needed_;
  Flags barred_;  // by literal
  // By variable: the gates within its cell that read it, the other gates, and the rows.
  std::vector<List> inner_, outer_, rows_;
  std::vector<List> of_filling_;  // by cell: what any choice in it adds to the rows
  Flags has_ceiling_;             // by row: its sum can be too high
};

Flags Network::connect(std::span<const Choice> choices, std::span<const std::uint8_t> must_fill) {
  Flags barred = Wiring(*this, must_fill).tabulate(choices);
  gate_inputs_ = decltype(gate_inputs_)();
  row_terms_ = decltype(row_terms_)();
  return barred;
}

}  // namespace scheduler
