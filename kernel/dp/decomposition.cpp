#include "dp/decomposition.hpp"

#include <cmath>

#include "dp/elimination.hpp"

namespace longway {

Decomposition::Decomposition(const Circuit& circuit, Control& control, int widest)
    : links(std::make_shared<Links>(circuit)), degree(circuit.vertex_count) {
  if (circuit.rule == Rule::kTrail && circuit.directed) return;
  for (const Link& link : links->of_graph()) {
    if (link.ends[0] == link.ends[1]) return;
    for (int end : link.ends) ++degree[end];
  }
  clusters.reserve(2 * links->graph_link_count);
  clusters.resize(links->graph_link_count);
  if (!join_by_elimination(*this, widest, control)) clusters = std::vector<Cluster>();
}

// A free end can lie at about any boundary vertex, which the joins' costs leave out.
double Decomposition::steps() const {
  constexpr double kStepsPerCost = 8, kGrowthPerFreeEnd = 0.1;
  if (!exists()) return INFINITY;
  const double cost = total_cost(clusters);
  return kStepsPerCost * cost * std::pow(1 + kGrowthPerFreeEnd * std::log2(cost), links->free_ends);
}

double total_cost(const std::vector<Decomposition::Cluster>& clusters) {
  double total = 1;
  for (const Decomposition::Cluster& cluster : clusters) total += cluster.cost;
  return total;
}

}  // namespace longway
