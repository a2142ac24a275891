// Inequalities that the relaxation's present solution breaks, and that every cycle within the
// variables' lasting bounds obeys.
#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "branch_cut/model.hpp"
#include "common/random.hpp"
#include "lp/simplex.hpp"

namespace longway {

inline constexpr double kWhole = 1e-6;           // How near a whole number counts as on it.
inline constexpr double kLeastViolation = 0.01;  // A cut must be broken by this to be worth a row.

using Cuts = std::vector<Constraint>;

inline double fraction(double value) { return std::abs(value - std::round(value)); }

// A solution to be cut off, with the corridors that it uses.
struct Point {
  Point(const Model& model, const Simplex& simplex);

  // An integer variable's nearer lasting bound, and how far it is from it.
  bool is_high(int variable) const {
    return 2 * values[variable] > variables[variable].lower + variables[variable].upper;
  }
  int nearer_bound(int variable) const {
    return is_high(variable) ? variables[variable].upper : variables[variable].lower;
  }
  double distance(int variable) const {
    return std::abs(values[variable] - nearer_bound(variable));
  }

  const Model& model;
  std::span<const Variable> variables;
  std::span<const double> values;
  Adjacency support;
  mutable std::int64_t steps = 0;  // What the separators have spent on it.
};

// These two reject every whole solution of the model that is not one cycle. The first gives the
// inequalities that are broken by at least `margin`, which may be negative.
void find_local_cuts(const Point& point, double margin, Cuts& cuts);
void find_connectivity_cuts(const Point& point, Cuts& cuts);

// The local cuts, broken or not, at the small junctions whose visits cost nothing to change.
void list_free_local_cuts(const Model& model, const Simplex& simplex, Cuts& cuts);
void find_area_cuts(const Point& point, Cuts& cuts);
void find_clique_cuts(const Point& point, Cuts& cuts);
void find_blossom_cuts(const Point& point, Cuts& cuts);
// The blossom inequality, if it is broken, of each set of junctions that share a number.
void find_cuts_around(const Point& point, std::span<const int> set_of, Cuts& cuts);
// From sums of these constraints.
void find_zero_half_cuts(const Point& point, std::span<const Constraint* const> constraints,
                         Random& random, Cuts& cuts);

}  // namespace longway
