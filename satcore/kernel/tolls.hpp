// What it costs to leave an edge out, steered so that about as many are out as was asked for.
//
// A high toll on every edge would freeze the last gaps where they are, since the way to close one
// often leads through more. So the common toll stays low, and the rest of the pull falls on the
// edges and cells that stay open, until the gaps move on. All tolls are in units of temperature.
#pragma once

#include <vector>

#include "colouring.hpp"
#include "random.hpp"

namespace satcore {

class Tolls {
 public:
  // `must_fill` is by cell.
  Tolls(std::size_t edges, std::vector<std::uint8_t> must_fill);

  [[nodiscard]] float price(const Colouring& colouring,
                            const std::vector<Colouring::Change>& move) const;
  void steer(const Colouring& colouring, float wanted, Random& random);
  void fade();

 private:
  float pull_;
  std::vector<float> of_edge_, of_cell_;
  std::vector<std::uint8_t> must_fill_;
};

}  // namespace satcore
