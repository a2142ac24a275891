// Adds constraints up, and rewrites cuts by adding degree equations, which changes no solution.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "branch_cut/cuts.hpp"

namespace longway {

class Combination {
 public:
  explicit Combination(const Point& point);

  void add(const Constraint& constraint, std::int64_t multiple = 1);

  // Each of these gives a form of the sum, and starts a new one.

  // The Chvatal-Gomory cut: divided, and rounded down about each variable's nearer bound.
  Constraint rounded(int divisor);
  // With its handle added and halved. Its slack can then be odd, which a zero-half cut needs.
  Constraint halved(std::span<const int> handle);
  // With as few terms as a greedy search finds. Takes a sum without a handle.
  Constraint sparsest();
  // With no visit in its favour, and its greatest value as little above its limit as a greedy
  // search finds. Undirected, it takes a sum with even coefficients.
  Constraint least_excess(const std::function<void(int equation, int multiple)>& on_added);

 private:
  void add_term(int variable, std::int64_t coefficient);
  // A junction's equation, or in a digraph one of its two.
  void for_each_term(int equation, auto&& visit) const;
  void add_equation(int equation, std::int64_t multiple);
  bool is_counted(int variable) const;
  int term_count() const;
  void thin_greedily();
  Constraint take(int divisor);

  const Point& point_;
  const Model& model_;
  std::vector<std::int64_t> coefficients_;
  std::vector<char> is_listed_;
  std::vector<int> listed_;
  std::int64_t limit_ = 0;
  std::vector<int> equations_added_;  // Once for each odd multiple.
  std::vector<int> terms_at_;
};

}  // namespace longway
