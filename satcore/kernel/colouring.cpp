#include "colouring.hpp"

#include <algorithm>
#include <stdexcept>

namespace satcore {
namespace {

void drop(std::vector<int>& items, int item) {
  *std::find(items.rbegin(), items.rend(), item) = items.back();
  items.pop_back();
}

}  // namespace

Colouring::Colouring(int nodes, int colours)
    : nodes_(nodes),
      colours_(colours),
      neighbours_(nodes),
      between_(static_cast<std::size_t>(nodes) * nodes, kNone),
      at_(cell(nodes, 0), kNone),
      usable_(at_.size()),
      gaps_of_node_(nodes),
      gaps_of_colour_(colours) {}

void Colouring::add_link(Link link, const std::vector<Place>& places) {
  const auto [first, second] = link.nodes;
  const auto colours = static_cast<std::size_t>(colours_);
  if (std::min(first, second) < 0 || std::max(first, second) >= nodes_ || first == second ||
      link.zones.size() != colours || link.lits.size() != colours) {
    throw std::invalid_argument(
        "a link joins two nodes, with a zone and a literal for each colour");
  }
  if (link_between(first, second) != kNone) throw std::invalid_argument("two nodes have one link");
  const auto index = static_cast<int>(links_.size());
  Link& added = links_.emplace_back(std::move(link));
  for (int colour = 0; colour < colours_; ++colour) {
    for (const int node : added.nodes) {
      if (added.zones[colour] < 0 || usable_[cell(node, colour)] != 0) continue;
      usable_[cell(node, colour)] = 1;
      vacate(node, colour);
    }
  }
  for (const Place& place : places) {
    const bool fits = place.colour >= 0 && place.colour < colours_ &&
                      (place.tail == 0 || place.tail == 1) && added.zones[place.colour] >= 0;
    if (!fits || at(first, place.colour) != kNone || at(second, place.colour) != kNone) {
      throw std::invalid_argument("the edges are not properly coloured");
    }
    added.edges.push_back(static_cast<int>(places_.size()));
    for (const int node : added.nodes) fill(node, place.colour, added.edges.back());
    zones_.push_back(added.zones[place.colour]);
    places_.push_back(place);
    link_index_.push_back(index);
    moved_.push_back(0);
  }
  for (const auto& [node, other] : {std::pair(first, second), std::pair(second, first)}) {
    neighbours_[node].push_back(other);
    between_[(static_cast<std::size_t>(node) * nodes_) + other] = index;
  }
}

void Colouring::bar(std::vector<std::uint8_t> barred) {
  barred_ = std::move(barred);
  for (int edge = 0; edge < std::ssize(places_); ++edge) {
    std::vector<int>& open = open_colours_.emplace_back();
    for (int colour = 0; colour < colours_; ++colour) {
      const bool either_way = is_open({{edge, {colour, 0}}}) || is_open({{edge, {colour, 1}}});
      if (may_take(edge, colour) && either_way) open.push_back(colour);
    }
    if (open.empty()) open.push_back(places_[edge].colour);
  }
}

bool Colouring::is_open(const std::vector<Change>& move) const {
  return std::ranges::all_of(move, [&](const Change& change) {
    return change.place.colour == kOut || barred_[choice(change.edge, change.place)] == 0;
  });
}

int Colouring::some_open_colour(int edge, Random& random) const {
  return open_colours_[edge][random.below(open_colours_[edge].size())];
}

void Colouring::fill(int node, int colour, int edge) {
  at_[cell(node, colour)] = edge;
  drop(gaps_of_node_[node], colour);
  drop(gaps_of_colour_[colour], node);
}

void Colouring::vacate(int node, int colour) {
  at_[cell(node, colour)] = kNone;
  gaps_of_node_[node].push_back(colour);
  gaps_of_colour_[colour].push_back(node);
}

void Colouring::apply(const std::vector<Change>& move) {
  for (const auto& [edge, place] : move) {
    const int colour = places_[edge].colour;
    if (colour == kOut) {
      drop(left_out_, edge);
      continue;
    }
    for (const int node : link_of(edge).nodes) vacate(node, colour);
  }
  for (const auto& [edge, place] : move) {
    places_[edge] = place;
    if (place.colour == kOut) {
      left_out_.push_back(edge);
      continue;
    }
    for (const int node : link_of(edge).nodes) fill(node, place.colour, edge);
  }
}

}  // namespace satcore
