// What it costs to leave a match out, steered so that about as many are out as was asked for.
//
// A high penalty on every match would freeze the last gaps where they are, since the way to close
// one often leads through more. So the common penalty stays low, and the rest of the pull falls on
// the matches and cells that stay open, until the gaps move on. All penalties are in units of
// temperature.
#pragma once

#include <vector>

#include "anneal/tournament.hpp"
#include "common/random.hpp"

namespace satcore {

class GapPenalties {
 public:
  // `must_fill` is by cell.
  GapPenalties(std::size_t matches, std::vector<std::uint8_t> must_fill);

  [[nodiscard]] float price(const Tournament& tournament,
                            const std::vector<Tournament::Change>& move) const;
  void steer(const Tournament& tournament, float wanted, Random& random);
  void fade();
  [[nodiscard]] const std::vector<std::uint8_t>& must_fill() const { return must_fill_; }

 private:
  float pull_;
  std::vector<float> of_match_, of_cell_;
  std::vector<std::uint8_t> must_fill_;
};

}  // namespace satcore
