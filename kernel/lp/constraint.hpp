// The pieces of an integer program. All its numbers are whole.
#pragma once

#include <span>
#include <vector>

#include "common/graph.hpp"

namespace longway {

struct Term {
  int variable;
  int coefficient;

  auto operator<=>(const Term&) const = default;
};

// The terms add up to at most `limit`, or to exactly that.
struct Constraint {
  std::vector<Term> terms;
  int limit = 0;
  bool is_equation = false;
  // The simplex method ignores it. Adding these rows of the model makes every number even.
  std::vector<int> handle = {};
  // The simplex method divides the row by this power of two, to suit its tolerances.
  int scale_bits = 0;
  bool is_lasting = false;  // It is never retired.

  bool operator==(const Constraint&) const = default;
};

struct Variable {
  Length gain;
  int lower, upper;
};

inline double violation(const Constraint& cut, std::span<const double> values) {
  double total = -cut.limit;
  for (const auto [variable, coefficient] : cut.terms) total += coefficient * values[variable];
  return total;
}

}  // namespace longway
