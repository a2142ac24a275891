// The estimated work of one join, as a product over the vertices of its two sides.
#pragma once

#include <algorithm>
#include <array>

#include "dp/decomposition.hpp"

namespace longway {

// A visitor for `Boundaries`.
class JoinCost {
 public:
  explicit JoinCost(const Decomposition& decomposition)
      : growth_(kGrowthByRule[static_cast<int>(decomposition.links->circuit.rule)].data()),
        degree_(decomposition.degree.data()),
        is_weighed_(!decomposition.doubts.empty()) {}

  void operator()(int vertex, int inside_left, int inside_right) {
    const int outside = degree_[vertex] - inside_left - inside_right;
    const int minor = degree_[vertex] - std::max({inside_left, inside_right, outside});
    const int least = std::min({inside_left, inside_right, outside});
    if (is_weighed_) {
      cost *= 1 + kPerDoubt * std::min(minor, 2 * kFull) +
              kPerJunctionDoubt * std::min(least, kFull) + 4 * (width > kCrowded);
    } else {
      cost *= growth_[(minor > 1) + (least > 0)];
    }
    ++width;
  }

  double cost = 1;
  int width = 0;

 private:
  // How much a vertex multiplies the work if it is narrow, wide or a junction. It is narrow where a
  // single link lies on one side of it, and a junction where links lie on the left, on the right
  // and outside.
  using Growth = std::array<double, 3>;
  static constexpr Growth kSimpleGrowth{1.9, 2.7, 3.3};
  static constexpr Growth kInducedGrowth{2.3, 2.5, 2.9};
  static constexpr Growth kTrailGrowth{2.8, 4.2, 6.5};
  static constexpr std::array kGrowthByRule{kSimpleGrowth, kInducedGrowth, kTrailGrowth};

  // With weighed links it grows by degrees. Beyond some width, every vertex is made to count, or a
  // join could outgrow the states.
  static constexpr int kFull = Decomposition::kFullDoubt, kCrowded = 52;
  static constexpr double kPerDoubt = 0.1, kPerJunctionDoubt = 0.2;

  const double* growth_;
  const int* degree_;
  const bool is_weighed_;
};

}  // namespace longway
