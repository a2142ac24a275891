#include "dp/links.hpp"

#include <algorithm>

namespace longway {

Links::Links(const Circuit& circuit) : circuit(circuit), degree(circuit.vertex_count) {
  if (circuit.hub != kNone && circuit.incident[circuit.hub].size() > 2) {
    const bool one_is_fixed = std::ssize(circuit.incident[circuit.hub]) == circuit.vertex_count;
    free_ends = one_is_fixed || circuit.required_edge != kNone ? 1 : 2;
  }
  all.reserve(circuit.edges.size());
  std::vector<int> link_to(circuit.vertex_count, kNone);
  // Each link is made at its higher end, and the hub is the highest vertex.
  for (int high = 0; high < circuit.vertex_count; ++high) {
    const int first_new = static_cast<int>(all.size());
    for (const auto [low, edge] : circuit.incident[high]) {
      if (low > high) continue;
      if (link_to[low] < first_new || circuit.rule == Rule::kTrail) {
        link_to[low] = static_cast<int>(all.size());
        all.push_back({{low, high}, {kNone, kNone}});
        ++degree[low];
        ++degree[high];
      }
      all[link_to[low]].arcs[circuit.directed && circuit.edges[edge].tail == high] = edge;
    }
    if (high != circuit.hub) graph_link_count = static_cast<int>(all.size());
  }
}

LinkFinder::LinkFinder(const Links& links) {
  std::vector<Edge> ends;
  for (const Link& link : links.all) ends.push_back({link.ends[0], link.ends[1], 0});
  to_higher_ = Adjacency(links.circuit.vertex_count, ends, Adjacency::kOutgoing);
}

// Links are made in the order of their higher ends.
int LinkFinder::between(int one, int other) const {
  const auto steps = to_higher_[std::min(one, other)];
  const auto found = std::ranges::lower_bound(steps, std::max(one, other), {}, &Step::vertex);
  return found != steps.end() && found->vertex == std::max(one, other) ? found->edge : kNone;
}

}  // namespace longway
