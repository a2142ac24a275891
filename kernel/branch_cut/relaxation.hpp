// One node of branch and cut at a time: solve the relaxation, cut, and say where to branch.
//
// Cutoffs must never fall from one call to the next, as what is fixed for one stays fixed.
#pragma once

#include <span>
#include <vector>

#include "branch_cut/branching.hpp"
#include "branch_cut/dual_solution.hpp"
#include "branch_cut/separation.hpp"
#include "common/guide.hpp"

namespace longway {

class Relaxation {
 public:
  Relaxation(const Circuit& circuit, const Limits& limits, const Areas& areas, std::size_t memory,
             std::uint64_t seed);

  // Adds variables of 0 or 1 that every cycle determines, with the rows that tie them to it. In the
  // rows they are numbered after the circuit's edges. They are never branched on, so moves keep
  // their meaning. No node is entered afterwards.
  void extend(int variable_count, std::vector<Constraint> rows);

  // Goes to the node that these moves lead to. False if it holds nothing above the cutoff.
  bool enter(std::span<const Move> moves, Length cutoff);
  // The same, for a child of the present node. It keeps what that node's bound implies.
  bool descend(Move move, Length cutoff);

  // Pivots for a while and, once solved, adds cuts. Returns whether another round looks worthwhile.
  bool tighten(Length cutoff, std::int64_t effort, Control& control);

  // See `Branching::choose`.
  std::vector<Move> branch(Length cutoff, Control& control);

  // By edge of the circuit: its value in the present solution, and its mean in the latest ones.
  std::vector<double> edge_values() const { return by_edge(simplex_.values()); }
  std::vector<double> mean_edge_values() const { return by_edge(mean_values_); }
  // The graph's edges that are not fixed at zero.
  std::vector<int> usable_edges() const;
  // Those that the present solution uses.
  std::vector<int> support() const;
  // With the edges held rigid that cost more than `loss` to change.
  Guide guide(double loss) const;
  Duals duals() { return dual_solution(model_, simplex_); }
  const Simplex& simplex() const { return simplex_; }
  std::int64_t steps() const { return simplex_.steps; }

  Length bound = kUnbounded;  // Of the present node.
  Walk best;                  // The present solution, if it is one cycle.
  bool is_solved = false;

 private:
  int own_variable_count() const { return model_.variable_count(); }
  std::vector<double> by_edge(std::span<const double> values) const;
  void note_solution();
  bool apply(Move move);
  bool is_whole() const;
  bool has_stalled(Length cutoff);
  void stop_dodging(Cuts& cuts);
  void read_cycle();
  void learn_from_root(Length cutoff);
  bool fix_for_good(Length cutoff);
  std::vector<Move> split_any_variable() const;

  Model model_;
  Simplex simplex_;
  Separation separation_;
  Branching branching_;
  int model_rows_;
  std::int64_t pivots_when_solved_ = 0;
  std::vector<double> objectives_;  // Of this node's rounds.
  std::vector<double> mean_values_;
  int solution_count_ = 0;
  // By variable, the best that a solution at the root has implied.
  std::vector<Simplex::Hold> root_holds_;
  Length fixed_above_ = kNoPath;
  bool at_root_ = true, keeps_local_cuts_ = false;
};

}  // namespace longway
