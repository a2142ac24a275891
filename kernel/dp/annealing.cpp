// Improves a decomposition by rotations of its tree.
#include <algorithm>
#include <cmath>
#include <random>
#include <utility>

#include "dp/boundaries.hpp"
#include "dp/decomposition.hpp"
#include "dp/join_cost.hpp"

namespace longway {
namespace {

// The last cluster is the top, but the others may be in any order.
using Tree = std::vector<Decomposition::Cluster>;

// Children before their parents.
std::vector<int> joins_from_leaves(const Tree& tree) {
  std::vector<int> joins{static_cast<int>(tree.size()) - 1};
  for (std::size_t next = 0; next < joins.size(); ++next) {
    for (int child : tree[joins[next]].children) {
      if (tree[child].children[0] != kNone) joins.push_back(child);
    }
  }
  std::ranges::reverse(joins);
  return joins;
}

// A join costs about the same whichever of its three sides is the result. With the top in the
// middle of the work, the costliest joins come last, when most losses are known and pruning is
// strongest.
void centre(Tree& tree) {
  const std::vector<int> joins = joins_from_leaves(tree);
  std::vector<double> work(tree.size());
  for (int join : joins) {
    work[join] = tree[join].cost + work[tree[join].children[0]] + work[tree[join].children[1]];
  }
  const auto heavier_first = [&](Decomposition::Cluster& cluster) {
    if (work[cluster.children[0]] < work[cluster.children[1]]) {
      std::swap(cluster.children[0], cluster.children[1]);
    }
  };
  Decomposition::Cluster& top = tree.back();
  heavier_first(top);
  while (2 * work[top.children[0]] > work.back()) {
    const int moved = top.children[0];
    heavier_first(tree[moved]);
    top.children = {std::exchange(tree[moved].children[0], top.children[1]), moved};
  }
}

// Makes the tree the decomposition's own, with its joins in order and measured. Returns their
// boundaries.
Boundaries install(Tree tree, Decomposition& decomposition) {
  Boundaries boundaries(decomposition.links->of_graph(), decomposition.degree,
                        decomposition.doubts);
  const std::vector<int> joins = joins_from_leaves(tree);
  std::vector<int> number(tree.size());
  std::iota(number.begin(), number.end(), 0);
  decomposition.width = 2;
  for (int join : joins) {
    const int left = number[tree[join].children[0]], right = number[tree[join].children[1]];
    JoinCost measure(decomposition);
    number[join] = boundaries.add_union(left, right, measure);
    decomposition.clusters[number[join]] = {{left, right}, measure.cost};
    decomposition.width = std::max(decomposition.width, measure.width);
  }
  return boundaries;
}

}  // namespace

void Decomposition::weigh(std::span<const double> losses, double temperature) {
  doubts.clear();
  std::ranges::fill(degree, 0);
  for (int link = 0; link < links->graph_link_count; ++link) {
    doubts.push_back(1 + std::lround((kFullDoubt - 1) * std::exp(-losses[link] / temperature)));
    for (int end : links->all[link].ends) degree[end] += doubts.back();
  }
  if (std::ssize(clusters) > links->graph_link_count) install(clusters, *this);
}

// A rotation turns ((moved, kept), uncle) into ((uncle, kept), moved). Only the inner boundary
// changes. Judging it by the ratio of the two joins' costs lets cheap regions move as freely as
// costly ones, which they must, to make way.
void Decomposition::refine(std::int64_t effort, std::uint64_t seed, Control& control) {
  constexpr double kHottest = 0.4, kLastTemperature = 0.01;
  constexpr int kStepsPerRotation = 10;
  const int first_join = links->graph_link_count;
  const int joins = static_cast<int>(clusters.size()) - first_join;
  if (joins < 2) return;
  Boundaries boundaries = install(clusters, *this);
  Tree trial = clusters, best = clusters;
  double least_cost = total_cost(best);
  std::mt19937_64 random(seed);
  const std::int64_t sweeps = 1 + effort / kStepsPerRotation / joins;
  // A short run has no time to cool from a high temperature.
  const double first_temperature = std::min(kHottest, kLastTemperature * sweeps);
  for (std::int64_t sweep = 0; sweep < sweeps && !control.poll(); ++sweep) {
    const double temperature =
        first_temperature * std::pow(kLastTemperature / first_temperature, (sweep + 1.0) / sweeps);
    for (Cluster& outer : std::span(trial).subspan(first_join)) {
      const std::uint64_t bits = random();
      int side = bits & 1;
      if (outer.children[side] < first_join) side = 1 - side;
      if (outer.children[side] < first_join) continue;
      Cluster& inner = trial[outer.children[side]];
      int& uncle = outer.children[1 - side];
      int& moved = inner.children[bits >> 1 & 1];
      const int kept = inner.children[~bits >> 1 & 1];
      const float draw = static_cast<float>((bits >> 40) + 1) / (1 << 24);
      const double limit = (inner.cost + outer.cost) * (1 - temperature * std::log(draw));
      JoinCost new_inner(*this), new_outer(*this);
      const int rotated = boundaries.add_union(uncle, kept, new_inner);
      if (new_inner.cost <= limit) boundaries.for_each_vertex(rotated, moved, new_outer);
      if (new_inner.cost + new_outer.cost > limit) {
        boundaries.drop_last();
        continue;
      }
      std::swap(uncle, moved);
      boundaries.move_last_to(outer.children[side]);
      inner.cost = new_inner.cost;
      outer.cost = new_outer.cost;
    }
    if (const double cost = total_cost(trial); cost < 0.97 * least_cost) {
      least_cost = cost;
      best = trial;
    }
  }
  centre(best);
  install(std::move(best), *this);
}

}  // namespace longway
