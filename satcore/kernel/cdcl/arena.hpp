// Long clauses lie back to back in one array: three words of header, then the literals.
#pragma once

#include <cstdint>
#include <new>
#include <span>
#include <vector>

#include "common/literal.hpp"

namespace satcore {

using ClauseRef = std::uint32_t;

// A view into the arena. Adding a clause invalidates it.
class Clause {
 public:
  static constexpr std::uint32_t kHeader = 3;
  enum Flag : std::uint8_t { kLearned = 1, kGarbage = 2, kVivified = 4 };

  explicit Clause(std::uint32_t* words) : words_(words) {}

  [[nodiscard]] std::uint32_t size() const { return words_[0]; }
  [[nodiscard]] Lit* begin() const { return words_ + kHeader; }
  [[nodiscard]] Lit* end() const { return begin() + size(); }
  [[nodiscard]] std::span<const Lit> lits() const { return {begin(), size()}; }
  Lit& operator[](std::size_t index) const { return begin()[index]; }

  // Where the last search for a new watch ended.
  [[nodiscard]] std::uint32_t& cursor() const { return words_[1]; }

  [[nodiscard]] bool has(Flag flag) const { return (words_[2] & flag) != 0; }
  void mark(Flag flag) const { words_[2] |= flag; }

  // How many more cleanups the clause survives without being used: 0 to 3.
  [[nodiscard]] std::uint32_t lives() const { return (words_[2] >> 3U) & 3U; }
  void set_lives(std::uint32_t lives) const { words_[2] = (words_[2] & ~24U) | (lives << 3U); }

  [[nodiscard]] std::uint32_t glue() const { return words_[2] >> 5U; }
  void set_glue(std::uint32_t glue) const { words_[2] = (words_[2] & 31U) | (glue << 5U); }

 private:
  std::uint32_t* words_;
};

class Arena {
 public:
  ClauseRef add(std::span<const Lit> lits) {
    if (words_.size() + lits.size() + Clause::kHeader > UINT32_MAX) throw std::bad_alloc();
    const ClauseRef ref = end();
    words_.insert(words_.end(), {static_cast<std::uint32_t>(lits.size()), 2, 0});
    words_.insert(words_.end(), lits.begin(), lits.end());
    return ref;
  }

  Clause operator[](ClauseRef ref) { return Clause(words_.data() + ref); }
  [[nodiscard]] ClauseRef end() const { return static_cast<ClauseRef>(words_.size()); }
  [[nodiscard]] ClauseRef after(ClauseRef ref) const { return ref + Clause::kHeader + words_[ref]; }
  void reserve(std::size_t words) { words_.reserve(words); }

 private:
  std::vector<std::uint32_t> words_;
};

}  // namespace satcore
