// Reads Python's tuples a field at a time, and checks each, so that the annealers can trust them.
#pragma once

#include <string>

#include "bindings/bindings.hpp"
#include "itineraries/itineraries.hpp"

namespace scheduler {

// These limits are small enough that no sum can overflow.
constexpr int kLargestLimit = 1U << 29U, kLargestWeight = 1U << 20U;

// Values from `low` up to, but not including, `end`.
struct Range {
  const char* name;
  std::int64_t low, end;
  [[nodiscard]] Range or_none() const { return {name, kNone, end}; }
  void check(std::int64_t value) const {
    if (value < low || value >= end)
      throw std::invalid_argument(name + std::string(" is out of range"));
  }
};

template <class List>
Range index_in(const List& list, const char* name) {
  return {name, 0, std::ssize(list)};
}

class Fields {
 public:
  explicit Fields(nb::handle tuple) : tuple_(nb::borrow(tuple)) {}

  nb::object next() { return tuple_[index_++]; }
  bool flag() { return nb::cast<bool>(next()); }
  int number(const Range& range) {
    const int value = nb::cast<int>(next());
    range.check(value);
    return value;
  }
  Ints numbers(const Range& range) { return numbers_in(next(), range); }

  static Ints numbers_in(nb::handle list, const Range& range) {
    Ints values = nb::cast<Ints>(list);
    for (const int value : values) range.check(value);
    return values;
  }

 private:
  nb::object tuple_;
  std::size_t index_ = 0;
};

inline std::vector<Ints> read_lists(nb::handle lists, const Range& range) {
  std::vector<Ints> read;
  for (const nb::handle list : lists) read.push_back(Fields::numbers_in(list, range));
  return read;
}

// `make` builds one element from the fields of each tuple.
template <class Make>
auto read_each(nb::handle tuples, Make make) {
  std::vector<std::invoke_result_t<Make, Fields>> read;
  for (const nb::handle tuple : tuples) read.push_back(make(Fields(tuple)));
  return read;
}

Penalty read_penalty(Fields fields);
std::vector<RowLimits> read_rows(nb::handle costs);
ItineraryCosts read_itineraries(nb::handle costs, int teams, std::size_t rounds,
                                std::size_t places);

}  // namespace scheduler
