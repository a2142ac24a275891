// A dual simplex method for maximising over whole coefficients, with every variable boxed.
//
// It works in floating point and nothing rests on its accuracy: `proven_bound` turns whatever duals
// it reached into a bound in exact integer arithmetic.
//
// Only the active columns take part in pivots. The rest wait at their lower bounds, and are priced
// whenever the active ones are solved, so every result holds for all of them.
#pragma once

#include <cstdint>
#include <vector>

#include "common/control.hpp"
#include "lp/constraint.hpp"
#include "lp/factor.hpp"

namespace longway {

class Simplex {
 public:
  enum class Status { kOptimal, kCutOff, kUnfinished, kStuck };

  // A variable must stay at `value` in any solution above `above`.
  struct Hold {
    Length above;
    int variable, value;
  };

  Simplex(std::vector<Variable> variables, std::vector<char> is_active);

  void add_constraints(std::vector<Constraint> constraints);
  // Takes out the constraints from `first` on that were slack at the last `patience` calls.
  std::vector<Constraint> retire_slack_constraints(int first, int patience);
  // Within the variable's lasting bounds.
  void set_bounds(int variable, int lower, int upper);
  void reset_bounds();
  // Narrows the lasting bounds to one value.
  void fix(int variable, int value);
  // Lets the columns wait that have the least promise, keeping about `kept`.
  void deactivate_all_but(int kept);

  // kCutOff proves that nothing within the bounds is above the cutoff.
  Status solve(Length cutoff, std::int64_t effort, Control& control);
  // Probes start from the state at the last `begin_probing`, and go back to it.
  void begin_probing();
  // Estimates the optimum with other bounds on a basic variable. -INFINITY is a proven cut-off.
  double probe(int variable, int lower, int upper, Length cutoff, std::int64_t most_pivots,
               Control& control);

  Length proven_bound();
  // In lengths: the duals by constraint, and the reduced gain of each variable.
  std::pair<SparseVector, std::vector<double>> dual_solution();
  // Those that hold above `cutoff` or above some greater length under the bound.
  std::vector<Hold> holds(Length cutoff, bool only_now);

  // Whether the variable has room to rise, or to fall, at no more than this loss.
  bool moves_freely(int variable, bool rises, double loss) const;

  double objective() const { return now_.objective * gain_unit_; }
  std::span<const double> values() const { return std::span(now_.value).first(variables_.size()); }
  double slack(int constraint) const { return now_.value[variables_.size() + constraint]; }
  int lower(int variable) const { return static_cast<int>(lower_[variable]); }
  int upper(int variable) const { return static_cast<int>(upper_[variable]); }
  bool is_active(int variable) const { return is_active_[variable]; }
  const std::vector<Constraint>& constraints() const { return constraints_; }
  // With their lasting bounds.
  const std::vector<Variable>& variables() const { return variables_; }

  std::int64_t steps = 0;  // Roughly in proportion to the time spent.
  std::int64_t pivots = 0;

 private:
  __extension__ using Wide = __int128;
  static constexpr int kFractionBits = 24;

  // All that a pivot changes. Each constraint adds a slack variable after the given ones.
  struct Basis {
    struct Row {
      int variable;
      bool is_listed;  // In `infeasible`.
      double value, lower, upper;
      double weight;  // For steepest-edge pricing.

      double excess() const { return std::max(lower - value, value - upper); }
    };

    std::vector<Row> rows;
    std::vector<int> infeasible;  // These rows, and some that have become feasible.
    std::vector<int> row_of;      // By variable; kNone if it rests at a bound.
    // By variable: 1 if it can rise from its bound, -1 if it can fall, and 0 if basic or fixed.
    std::vector<signed char> freedom;
    std::vector<double> value;  // A basic variable's is in its row until `publish_values`.
    std::vector<double> reduced_gain;
    double objective = 0;
    Factor factor;
  };

  int variable_count() const { return static_cast<int>(now_.value.size()); }
  int first_slack() const { return static_cast<int>(variables_.size()); }
  void prepare();
  void rebuild_matrix();
  void refactor();
  void recompute();
  void publish_values();
  void compute_duals(bool perturbed);
  bool activate_priced(bool for_feasibility);

  Status pivot_until_done(Length cutoff, std::int64_t last_step, std::int64_t last_pivot,
                          Control& control);
  int choose_leaving_row();
  void compute_pivot_row(int row);
  int choose_entering(double direction, double infeasibility);
  void move_basic(const SparseVector& solved, double multiple);
  bool pivot(int row, int entering, double target);

  Wide weak_duality(const SparseVector& duals, double scale, bool with_gains);

  std::vector<Variable> variables_;
  std::vector<char> is_active_;
  std::vector<Constraint> constraints_;
  std::vector<int> idle_rounds_;
  // The active columns that are not fixed for good, and the slack variables.
  std::vector<int> in_matrix_;
  SparseLists rows_, columns_;
  std::vector<double> limits_;  // Less what the other columns add.
  double objective_outside_ = 0;
  std::vector<double> gain_, lower_, upper_;
  double gain_unit_ = 1;
  bool noise_matters_ = false;
  Basis now_, saved_;
  bool matrix_changed_ = true, bounds_changed_ = true, has_waiting_columns_ = false;
  bool fixed_for_good_ = false;

  SparseVector duals_, inverse_row_, pivot_column_, scratch_;
  std::vector<double> pivot_row_, by_row_;
  std::vector<int> touched_, flips_;
  std::vector<Entry> ratios_;
  std::vector<Wide> exact_gain_;
  std::size_t scan_start_ = 0;
};

}  // namespace longway
