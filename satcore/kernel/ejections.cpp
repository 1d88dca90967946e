// Moves that leave edges out for a while. A chain of them, priced one step at a time, finds its way
// round cycles that no single move between full colourings could.
#include "colouring.hpp"

namespace satcore {

int Colouring::some_gap(int node, Random& random) const {
  return gaps_of_node_[node][random.below(gaps_of_node_[node].size())];
}

bool Colouring::propose_ejection(Random& random, std::vector<Change>& move) const {
  if (places_.empty()) return false;
  const auto edge = static_cast<int>(random.below(places_.size()));
  move = {{edge, {kOut, places_[edge].tail}}};
  return places_[edge].colour != kOut;
}

bool Colouring::propose_insertion(Random& random, std::vector<Change>& move) const {
  int edge = left_out_[random.below(left_out_.size())];
  const int node = link_of(edge).nodes[random.below(2)];
  const std::uint32_t kind = random.below(100);
  const int colour = kind < 10 ? some_open_colour(edge, random) : some_gap(node, random);
  if (kind >= 75) {
    // Two nodes that lack a colour may meet in it, instead of where they do now.
    const std::vector<int>& idle = gaps_of_colour_[colour];
    const int link = link_between(node, idle[random.below(idle.size())]);
    if (link == kNone || links_[link].edges.empty()) return false;
    edge = links_[link].edges[random.below(links_[link].edges.size())];
  }
  const int tail = places_[edge].tail;
  return displace(edge, {colour, random.below(10) == 0 ? 1 - tail : tail}, move) && is_open(move);
}

// The edge takes that place, and whatever is in its way is left out.
bool Colouring::displace(int edge, Place place, std::vector<Change>& move) const {
  const Link& link = link_of(edge);
  if (!may_take(edge, place.colour)) return false;
  const int first = at(link.nodes[0], place.colour);
  const int second = at(link.nodes[1], place.colour);
  if (first != kNone && first == second) return false;
  move = {{edge, place}};
  for (const int other : {first, second}) {
    if (other != kNone) move.push_back({other, {kOut, places_[other].tail}});
  }
  if (place.tail == places_[edge].tail) return true;
  for (const int other : link.edges) {
    if (other != edge) move.push_back({other, {places_[other].colour, 1 - places_[other].tail}});
  }
  return link.turning != Turning::kNever;
}

}  // namespace satcore
