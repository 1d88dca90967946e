// A directed multigraph whose edges have colours, no two alike at any node: a symmetric
// all-different constraint for each colour. Every move proposed here keeps that true, so local
// search never has to mend it, though it may leave some edges without a colour for a while.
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
  static constexpr int kOut = -1;
  struct Place {
    int colour;  // or kOut
    int tail;    // which of the link's nodes the edge leaves: 0 or 1
  };
  struct Change {
    int edge;
    Place place;
  };

  Colouring(int nodes, int colours);
  void add_link(Link link, const std::vector<Place>& places);

  // Once, after the last link. No move will take an edge to these places; see `choice`.
  void bar(std::vector<std::uint8_t> barred);

  // Each fills `move` and returns true, or gives up on this draw. The first leaves no edge out and
  // puts none in, and the last needs one that is out.
  bool propose(Random& random, std::vector<Change>& move);
  bool propose_ejection(Random& random, std::vector<Change>& move) const;
  bool propose_insertion(Random& random, std::vector<Change>& move) const;
  void apply(const std::vector<Change>& move);

  [[nodiscard]] const std::vector<Place>& places() const { return places_; }
  [[nodiscard]] const std::vector<int>& left_out() const { return left_out_; }
  [[nodiscard]] const std::vector<Link>& links() const { return links_; }
  [[nodiscard]] const Link& link_of(int edge) const { return links_[link_index_[edge]]; }
  [[nodiscard]] std::size_t cell(int node, int colour) const {
    return (static_cast<std::size_t>(node) * colours_) + colour;
  }
  // Numbers the places of all links: by link, then colour, then tail.
  [[nodiscard]] std::size_t choice(int edge, Place place) const {
    return (2 * cell(link_index_[edge], place.colour)) + place.tail;
  }
  // A colour that the node lacks. It has one while an edge of its own is out.
  [[nodiscard]] int some_gap(int node, Random& random) const;

 private:
  static constexpr int kNone = -1;

  [[nodiscard]] int at(int node, int colour) const { return at_[cell(node, colour)]; }
  [[nodiscard]] bool may_take(int edge, int colour) const {
    return link_of(edge).zones[colour] == zones_[edge];
  }
  [[nodiscard]] int link_between(int first, int second) const {
    return between_[(static_cast<std::size_t>(first) * nodes_) + second];
  }
  [[nodiscard]] bool is_open(const std::vector<Change>& move) const;
  [[nodiscard]] int some_open_colour(int edge, Random& random) const;
  void fill(int node, int colour, int edge);
  void vacate(int node, int colour);

  [[nodiscard]] int other_end(int edge, int node) const;
  [[nodiscard]] bool leaves(int edge, int node) const;
  [[nodiscard]] int counterpart(int edge, int from, int to, bool alike) const;
  bool recolour(int edge, int colour, std::vector<Change>& move);
  bool turn(int edge, Random& random, std::vector<Change>& move) const;
  bool kempe_chain(int edge, int colour, std::size_t longest, std::vector<Change>& move);
  bool swap_colours(int edge, int colour, std::vector<Change>& move);
  bool exchange_neighbours(int edge, int from, int to, bool alike, std::size_t longest,
                           std::vector<Change>& move);
  bool swap_nodes(int first, int second, std::vector<Change>& move);

  bool displace(int edge, Place place, std::vector<Change>& move) const;

  int nodes_, colours_;
  std::vector<Link> links_;
  std::vector<std::vector<int>> neighbours_;  // by node
  std::vector<int> between_;                  // by two nodes: their link
  std::vector<int> at_;                       // by cell: its edge
  std::vector<std::uint8_t> usable_;          // by cell: some link may have an edge there
  std::vector<std::uint8_t> barred_;          // by choice
  // The usable cells that have no edge: as colours by node, and as nodes by colour.
  std::vector<std::vector<int>> gaps_of_node_, gaps_of_colour_;
  std::vector<int> left_out_;

  // By edge.
  std::vector<int> link_index_, zones_;
  std::vector<Place> places_;
  std::vector<std::vector<int>> open_colours_;
  std::vector<std::uint64_t> moved_;  // the last move that took it
  std::uint64_t stamp_ = 0;
};

}  // namespace satcore
