// A DRAT proof in text form.
//
// Invariant: every lemma follows by unit propagation from the input and the lemmas written and not
// yet deleted. Input clauses are never deleted, and units are written before their reasons go.
#pragma once

#include <array>
#include <charconv>
#include <fstream>
#include <span>
#include <stdexcept>
#include <string>

#include "common/literal.hpp"

namespace satcore {

class Proof {
 public:
  explicit Proof(const std::string& path) : file_(path, std::ios::binary) { expect_written(); }

  void add(std::span<const Lit> lits) {
    for (const Lit lit : lits) {
      std::array<char, 12> digits{};
      char* const end = std::to_chars(digits.data(), &digits.back(), to_dimacs(lit)).ptr;
      buffer_.append(digits.data(), end).push_back(' ');
    }
    buffer_ += "0\n";
    if (buffer_.size() >= kBufferSize) flush();
  }

  void remove(std::span<const Lit> lits) {
    buffer_ += "d ";
    add(lits);
  }

  // Takes the whole trail of level 0, and writes the part that is new.
  void add_units(std::span<const Lit> trail) {
    for (; units_ < trail.size(); ++units_) add(trail.subspan(units_, 1));
  }

  // A failed write is reported only here, so that it cannot leave the search half-way.
  void close() {
    flush();
    file_.close();
    expect_written();
  }

 private:
  static constexpr std::size_t kBufferSize = 1U << 16U;

  void flush() {
    file_ << buffer_;
    buffer_.clear();
  }

  void expect_written() const {
    if (!file_) throw std::runtime_error("the proof cannot be written");
  }

  std::ofstream file_;
  std::string buffer_;
  std::size_t units_ = 0;
};

}  // namespace satcore
