// A branch decomposition: the order in which the dynamic program joins the links' tables.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "common/control.hpp"
#include "dp/links.hpp"

namespace longway {

// The hub is left out: it joins everything, yet adds only one vertex to any boundary.
class Decomposition {
 public:
  struct Cluster {
    std::array<int, 2> children{kNone, kNone};
    double cost = 0;
  };

  // Annealing can still narrow a decomposition of this width to one that is of use without cuts.
  static constexpr int kUsualWidest = 44;

  // Eliminates the vertices greedily, each time the one that leaves the smallest boundary. It gives
  // up at one of more than `widest` vertices.
  Decomposition(const Circuit& circuit, Control& control, int widest);

  // From now on a link costs a boundary less, the more is lost by going against the relaxation.
  void weigh(std::span<const double> losses, double temperature);

  // Anneals a copy by rotations for about `effort` steps, and keeps it if it is cheaper.
  void refine(std::int64_t effort, std::uint64_t seed, Control& control);

  // False for a graph so wide that it was given up, and for directed trails or self-loops.
  bool exists() const { return !clusters.empty(); }
  // The estimated steps of the dynamic program, before pruning; infinite unless it `exists`.
  double steps() const;

  std::shared_ptr<const Links> links;
  // First the graph's links, one each. A join comes after its children, so the last holds all.
  std::vector<Cluster> clusters;
  static constexpr int kFullDoubt = 8;
  std::vector<int> doubts;  // By link, from 1 up, once they are weighed.
  std::vector<int> degree;  // Without the hub. Once links are weighed, the sum of their doubts.
  int width = 2;            // The most vertices in one join.
};

double total_cost(const std::vector<Decomposition::Cluster>& clusters);

}  // namespace longway
