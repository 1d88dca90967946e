// A directed multigraph whose edges have colours, no two alike at any node: a symmetric
// all-different constraint for each colour. Every move proposed here keeps that true, so local
// search never has to mend it.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "literal.hpp"
#include "random.hpp"

namespace satcore {

class Colouring {
 public:
  // How the edges between two nodes may change direction.
  enum class Turning : std::uint8_t { kNever, kTogether, kKeepingBalance };

  // Two nodes, and the edges between them. An edge stays within the zone of its colour.
  struct Link {
    std::array<int, 2> nodes;
    std::vector<int> zones;  // by colour; negative where it cannot go
    std::vector<Lit> lits;   // by colour: the link has an edge of it
    Turning turning;
    std::vector<int> edges;
  };
  struct Place {
    int colour;
    int tail;  // which of the link's nodes the edge leaves: 0 or 1
  };
  struct Change {
    int edge;
    Place place;
  };

  Colouring(int nodes, int colours);
  void add_link(Link link, const std::vector<Place>& places);

  // Fills `move` and returns true, or gives up on this draw.
  bool propose(Random& random, std::vector<Change>& move);
  void apply(const std::vector<Change>& move);

  [[nodiscard]] const std::vector<Place>& places() const { return places_; }
  [[nodiscard]] const Link& link_of(int edge) const { return links_[link_index_[edge]]; }
  [[nodiscard]] std::size_t cell(int node, int colour) const {
    return (static_cast<std::size_t>(node) * colours_) + colour;
  }

 private:
  static constexpr int kNone = -1;

  [[nodiscard]] int at(int node, int colour) const { return at_[cell(node, colour)]; }
  [[nodiscard]] int other_end(int edge, int node) const;
  [[nodiscard]] bool leaves(int edge, int node) const;
  [[nodiscard]] bool may_take(int edge, int colour) const;
  [[nodiscard]] int link_between(int first, int second) const;
  [[nodiscard]] int counterpart(int edge, int from, int to, bool alike) const;
  bool recolour(int edge, int colour, std::vector<Change>& move);

  bool turn(int edge, Random& random, std::vector<Change>& move) const;
  bool kempe_chain(int edge, int colour, std::size_t longest, std::vector<Change>& move);
  bool swap_colours(int edge, int colour, std::vector<Change>& move);
  bool exchange_neighbours(int edge, int from, int to, bool alike, std::size_t longest,
                           std::vector<Change>& move);
  bool swap_nodes(int first, int second, std::vector<Change>& move);

  int nodes_, colours_;
  std::vector<Link> links_;
  std::vector<std::vector<std::array<int, 2>>> neighbours_;  // by node: (node, link), sorted
  std::vector<int> at_;                                      // by cell: its edge
  std::vector<int> link_index_;                              // by edge
  std::vector<Place> places_;                                // by edge
  std::vector<std::uint64_t> moved_;                         // by edge: the last move that took it
  std::uint64_t stamp_ = 0;
};

}  // namespace satcore
