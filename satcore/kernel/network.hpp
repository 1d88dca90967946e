// Incremental evaluation for local search: gates over input variables, and rows over both.
//
// Invariant: between moves every gate has the value of its inputs, and every row the sum of its
// true terms. A move sets inputs, asks what that would cost, and is then kept or undone. Rows are
// touched only by variables that end up changed, and only a kept move writes to them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "literal.hpp"

namespace satcore {

// What hard rows weigh: never less than `floor`. A broken one gains `step` at each reweighing, and
// the gain of any other is multiplied by `decay`.
struct Pressure {
  float floor, step, decay;
};

class Network {
 public:
  explicit Network(Var variables);

  // The output is bit min(sum, 7) of `table`. Gates come in an order in which inputs precede them.
  void add_gate(Var output, std::vector<Term> inputs, std::uint8_t table);
  // Each unit by which the sum lies outside its limits costs `penalty`; 0 makes the row hard.
  void add_row(std::vector<Term> terms, int low, int high, int penalty);
  void declare_input(Var var) { known_[var] = 1; }
  // Once, with every input false. Rows that rest on a variable of unknown value are left out.
  void connect();

  void set(Lit lit, bool truth) {
    if ((values_[var_of(lit)] != 0) != (truth != is_negative(lit))) toggle(var_of(lit));
  }
  // The change in weighted cost since the last `keep` or `undo`.
  double price();
  void keep();
  void undo();

  void reweigh(const Pressure& pressure);

  [[nodiscard]] std::int64_t broken() const { return broken_; }
  [[nodiscard]] std::int64_t cost() const { return cost_; }
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  struct Fan {
    std::uint32_t target;
    std::int32_t delta;  // when the variable becomes true
  };
  struct Fans {
    std::vector<std::uint32_t> starts;
    std::vector<Fan> all;
    void build(const std::vector<std::vector<Fan>>& lists);
    [[nodiscard]] std::span<const Fan> of(Var var) const {
      return {all.data() + starts[var], all.data() + starts[var + 1]};
    }
  };
  struct Gate {
    std::int32_t sum = 0;
    std::uint8_t table = 0;
    [[nodiscard]] std::uint8_t output() const;
  };
  struct Row {
    std::int32_t sum, pending, low, high;
    float weight;
    std::int32_t penalty;
    [[nodiscard]] std::int32_t deviation(std::int32_t total) const;
  };

  void toggle(Var var);
  std::int32_t wire(std::uint32_t target, const std::vector<Term>& terms,
                    std::vector<std::vector<Fan>>& fans) const;

  std::vector<std::pair<Var, std::vector<Term>>> gate_inputs_;
  std::vector<std::vector<Term>> row_terms_;

  std::vector<std::uint8_t> values_, kept_values_, known_;
  std::vector<Gate> gates_;  // by output
  std::vector<Row> rows_;
  std::vector<std::uint32_t> hard_rows_;
  Fans gate_fans_, row_fans_;

  struct Toggle {
    Var var;
    std::int32_t sign;
  };
  std::vector<Toggle> toggles_;
  std::vector<Var> stack_;
  std::vector<std::uint32_t> touched_;
  std::vector<std::pair<std::uint32_t, std::int32_t>> shifts_;

  std::int64_t broken_ = 0, cost_ = 0, work_ = 0;
};

}  // namespace satcore
