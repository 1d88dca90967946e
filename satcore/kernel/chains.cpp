// Moves that exchange colours along a chain of edges, so that as many have a colour as before.
#include <algorithm>

#include "colouring.hpp"

namespace satcore {

int Colouring::other_end(int edge, int node) const {
  const auto [first, second] = link_of(edge).nodes;
  return first + second - node;
}

bool Colouring::leaves(int edge, int node) const {
  return link_of(edge).nodes[places_[edge].tail] == node;
}

// The edge that joins `to` to the same neighbour as `edge` joins `from`, and could take its colour.
int Colouring::counterpart(int edge, int from, int to, bool alike) const {
  const int link = link_between(to, other_end(edge, from));
  int found = kNone;
  if (link == kNone) return found;
  for (const int other : links_[link].edges) {
    if (moved_[other] == stamp_ || places_[other].colour == kOut ||
        !may_take(other, places_[edge].colour))
      continue;
    if (found == kNone || (leaves(other, to) == leaves(edge, from)) == alike) found = other;
  }
  return found;
}

bool Colouring::recolour(int edge, int colour, std::vector<Change>& move) {
  if (!may_take(edge, colour) || barred_[choice(edge, {colour, places_[edge].tail})] != 0)
    return false;
  moved_[edge] = stamp_;
  move.push_back({edge, {colour, places_[edge].tail}});
  return true;
}

bool Colouring::propose(Random& random, std::vector<Change>& move) {
  if (places_.empty()) return false;
  move.clear();
  ++stamp_;
  const auto edge = static_cast<int>(random.below(places_.size()));
  if (places_[edge].colour == kOut) return false;
  const std::uint32_t kind = random.below(1000);
  if (kind < 100) return turn(edge, random, move) && is_open(move);

  // Long chains are dear to price and seldom kept, so most draws give up on them early.
  const std::uint32_t patience = random.below(256);
  std::size_t longest = patience < 96 ? 4 : 8;
  if (patience == 0) longest = places_.size();
  if (kind < 600) {
    const int colour = some_open_colour(edge, random);
    if (colour == places_[edge].colour) return false;
    return kind == 100 ? swap_colours(edge, colour, move)
                       : kempe_chain(edge, colour, longest, move);
  }
  const int from = link_of(edge).nodes[random.below(2)];
  const int to = neighbours_[from][random.below(neighbours_[from].size())];
  if (kind == 600) return left_out_.empty() && swap_nodes(from, to, move) && is_open(move);
  return exchange_neighbours(edge, from, to, random.below(4) != 0, longest, move);
}

bool Colouring::turn(int edge, Random& random, std::vector<Change>& move) const {
  const Link& link = link_of(edge);
  const auto reverse = [&](int chosen) {
    move.push_back({chosen, {places_[chosen].colour, 1 - places_[chosen].tail}});
  };
  if (link.turning == Turning::kNever) return false;
  if (link.turning == Turning::kTogether || link.edges.size() <= 2) {
    std::ranges::for_each(link.edges, reverse);
    return true;
  }
  const auto alike = [&](int other) { return places_[other].tail == places_[edge].tail; };
  const int other = link.edges[random.below(link.edges.size())];
  reverse(edge);
  if (!alike(other)) reverse(other);
  const auto sharing = static_cast<std::size_t>(std::ranges::count_if(link.edges, alike));
  return !alike(other) || 2 * sharing > link.edges.size();
}

// Swaps two colours along the path or cycle that they form through the edge.
bool Colouring::kempe_chain(int edge, int colour, std::size_t longest, std::vector<Change>& move) {
  const int both = colour + places_[edge].colour;
  if (!recolour(edge, colour, move)) return false;
  for (int node : link_of(edge).nodes) {
    for (int next = at(node, colour); next != kNone && moved_[next] != stamp_;) {
      const int swapped = both - places_[next].colour;
      if (move.size() == longest || !recolour(next, swapped, move)) return false;
      node = other_end(next, node);
      next = at(node, swapped);
    }
  }
  return true;
}

// The same for all chains of the two colours that touch the edge's neighbours.
bool Colouring::swap_colours(int edge, int colour, std::vector<Change>& move) {
  const int own = places_[edge].colour;
  if (!kempe_chain(edge, colour, places_.size(), move)) return false;
  for (const int node : neighbours_[link_of(edge).nodes[0]]) {
    for (const auto& [from, to] : {std::pair(own, colour), std::pair(colour, own)}) {
      const int next = at(node, from);
      if (next == kNone || moved_[next] == stamp_) continue;
      if (!kempe_chain(next, to, places_.size(), move)) return false;
    }
  }
  return true;
}

// Two nodes trade the colours in which they meet a neighbour, then mend each clash the same way.
bool Colouring::exchange_neighbours(int edge, int from, int to, bool alike, std::size_t longest,
                                    std::vector<Change>& move) {
  const int start = places_[edge].colour;
  for (int pass = 0; pass < 2; ++pass) {
    while (edge != kNone && moved_[edge] != stamp_) {
      const int other = counterpart(edge, from, to, alike);
      if (other == kNone || move.size() >= longest) return false;
      const int colour = places_[other].colour;
      if (!recolour(edge, colour, move) || !recolour(other, places_[edge].colour, move))
        return false;
      edge = at(from, colour);
    }
    std::swap(from, to);
    edge = at(from, start);
  }
  return true;
}

// Two nodes trade places altogether, directions included.
bool Colouring::swap_nodes(int first, int second, std::vector<Change>& move) {
  for (const auto& [from, to] : {std::pair(first, second), std::pair(second, first)}) {
    for (int colour = 0; colour < colours_; ++colour) {
      const int edge = at(from, colour);
      if (edge == kNone || (from == second && other_end(edge, from) == first)) continue;
      const int other = other_end(edge, from) == to ? edge : counterpart(edge, from, to, true);
      if (other == kNone || link_of(other).turning == Turning::kNever ||
          link_of(other).edges.size() != link_of(edge).edges.size() ||
          link_of(other).turning != link_of(edge).turning) {
        return false;
      }
      moved_[other] = stamp_;
      move.push_back(
          {other, {colour, (link_of(other).nodes[0] == to) == leaves(edge, from) ? 0 : 1}});
    }
  }
  return true;
}

}  // namespace satcore
