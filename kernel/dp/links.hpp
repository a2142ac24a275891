// The circuit as the dynamic program sees it: one link for each pair of joined vertices, or in
// a trail for each edge.
#pragma once

#include <array>
#include <vector>

#include "common/circuit.hpp"

namespace longway {

struct Link {
  std::array<int, 2> ends;  // The hub is always the second.
  // arcs[side] leaves ends[side], or is kNone. An undirected edge is only arcs[0].
  std::array<int, 2> arcs;
};

struct Links {
  explicit Links(const Circuit& circuit);

  // Whether a vertex's links record that it is on the cycle even when they go unused.
  bool is_induced(int vertex) const {
    return circuit.rule == Rule::kInduced && vertex != circuit.hub;
  }

  std::span<const Link> of_graph() const { return std::span(all).first(graph_link_count); }

  Circuit circuit;
  std::vector<Link> all;
  std::vector<int> degree;
  int free_ends = 0;
  int graph_link_count = 0;  // The hub's links come after these.
};

class LinkFinder {
 public:
  explicit LinkFinder(const Links& links);

  // The first link between two vertices, or kNone.
  int between(int one, int other) const;

 private:
  Adjacency to_higher_;
};

}  // namespace longway
