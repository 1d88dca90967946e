// Incremental evaluation for local search: gates over input variables, and rows over both.
//
// Invariant: between moves every gate has the value of its inputs, and every row the sum of its
// true terms. A move sets inputs, asks what that would cost, and is then kept or undone.
//
// Most gates read one cell alone, and only one choice at a time fills a cell. What a choice does
// through such gates is worked out once, as a table, and they are never evaluated again.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/basics.hpp"

namespace scheduler {

class Network {
 public:
  static constexpr int kNoCell = -1, kEveryCell = -2;
  using Cells = std::array<int, 2>;

  // While it is made, `lit` is true, and so are `plain`, which the mover sets by itself.
  struct Choice {
    Lit lit;
    std::array<Lit, 4> plain;
    Cells cells;
  };

  explicit Network(Var variables);

  // The output is bit min(sum, 7) of `table`. Gates come in an order in which inputs precede them.
  void add_gate(Var output, std::vector<Term> inputs, std::uint8_t table);
  // Each unit by which the sum lies outside its limits costs `penalty`; 0 makes the row hard.
  // A negative one is a bias: it weighs so many hundredths in a move's price, and is no cost.
  void add_row(std::vector<Term> terms, int low, int high, int penalty);
  // A variable that only choices in those cells change. `chosen` ones are the choices' own.
  void declare_input(Var var, Cells cells, bool chosen);
  // Once, with every input false but variable 1. Rows that rest on an unknown variable are left
  // out. `must_fill` is by cell. Returns, by choice, whether a hard row breaks whenever it is made.
  Flags connect(std::span<const Choice> choices, std::span<const std::uint8_t> must_fill);

  [[nodiscard]] bool holds(Lit lit) const {
    return (values_[var_of(lit)] != 0) != is_negative(lit);
  }
  void set(Lit lit, bool truth) {
    if (holds(lit) != truth) toggle(var_of(lit));
  }
  // With a sign of 1 the choice is made, and with -1 given up.
  void choose(std::size_t choice, std::int32_t sign);
  // The change in weighted cost since the last `keep` or `undo`.
  float price();
  void keep();
  void undo();

  void reweigh(const Weighing& weights);
  // Whether making the choice could ever bring a row nearer to its limits.
  [[nodiscard]] bool may_gain(std::size_t choice) const { return may_gain_[choice] != 0; }
  // A choice that would raise a hard row which was too low at the last reweighing.
  std::optional<std::size_t> wanted_choice(Random& random) const;

  [[nodiscard]] std::int64_t broken() const { return broken_; }
  [[nodiscard]] std::int64_t cost() const { return cost_; }
  [[nodiscard]] float weighted() const {
    return static_cast<float>(cost_) + (broken_ == 0 ? 0 : broken_weight_);
  }
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  friend class Wiring;

  struct Fan {
    std::uint32_t target;
    std::int32_t delta;  // when the source becomes true
  };
  struct Fans {
    std::vector<std::uint32_t> starts = {0};
    std::vector<Fan> all;
    void append(std::span<const Fan> list);
    [[nodiscard]] std::span<const Fan> of(std::size_t source) const {
      return {all.data() + starts[source], all.data() + starts[source + 1]};
    }
  };
  struct Gate {
    std::int32_t sum = 0;
    std::uint8_t table = 0;
    [[nodiscard]] std::uint8_t output() const;
  };
  struct Row {
    std::int32_t sum, low, high;
    float weight;
    [[nodiscard]] std::int32_t deviation(std::int32_t total) const;
  };
  struct Shift {
    std::span<const Fan> fans;
    std::int32_t sign;
  };

  void toggle(Var var);
  void shift_gates(Shift shift);
  void settle();
  void forget();

  // Until `connect`.
  std::vector<std::pair<Var, std::vector<Term>>> gate_inputs_;
  std::vector<std::vector<Term>> row_terms_;
  std::vector<Cells> cells_;
  Flags known_, chosen_;

  Flags values_, kept_values_;
  std::vector<Gate> gates_;  // by output
  std::vector<Row> rows_;
  std::vector<std::int32_t> penalties_;
  struct HardRow {
    std::uint32_t index;
    float gain = 0;
    std::vector<std::uint32_t> raisers;  // the choices, if the row has a lower limit
  };
  std::vector<HardRow> hard_rows_;
  std::vector<const HardRow*> short_rows_;
  Flags may_gain_;                 // by choice
  Fans gate_fans_, row_fans_;      // by variable
  Fans gate_tables_, row_tables_;  // by choice

  std::vector<Var> toggled_, unsettled_;
  std::vector<Shift> gate_shifts_, row_shifts_;
  std::vector<Fan> worsened_;
  std::span<const Fan> priced_;  // of those: by how much the last move changed rows' deviations

  std::int64_t broken_ = 0, cost_ = 0, work_ = 0;
  // The weight of all broken units, as of the last reweighing and the moves since.
  float broken_weight_ = 0;
};

}  // namespace scheduler
