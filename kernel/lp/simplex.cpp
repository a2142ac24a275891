// The simplex method's model and basis. Its pivoting and its proofs have files of their own.
#include "lp/simplex.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "common/random.hpp"

namespace longway {

Simplex::Simplex(std::vector<Variable> variables, std::vector<char> is_active)
    : variables_(std::move(variables)), is_active_(std::move(is_active)) {
  double range = 1;
  std::vector<Length> sizes;
  for (int variable = 0; const auto& [gain, lower, upper] : variables_) {
    if (gain != 0) sizes.push_back(std::abs(gain));
    range += is_active_[variable++] * (upper - lower);
  }
  // Tolerances go by an ordinary gain, which a few huge penalties or bonuses must not drown.
  if (!sizes.empty()) {
    const auto quartile = sizes.begin() + sizes.size() / 4;
    std::ranges::nth_element(sizes, quartile);
    gain_unit_ = static_cast<double>(*quartile);
  }
  // Equal gains make the method stall. The noise adds up to well under one unit of length, unless
  // that would be too little to register.
  constexpr double kLeastNoise = 1e-10;
  const double noise = std::clamp(0.2 / gain_unit_ / range, kLeastNoise, 1e-4);
  noise_matters_ = noise == kLeastNoise;
  Random random(0);
  for (const auto& [gain, lower, upper] : variables_) {
    gain_.push_back(gain / gain_unit_ + noise * (2 * random.fraction() - 1));
    lower_.push_back(lower);
    upper_.push_back(upper);
  }
  now_.row_of.assign(gain_.size(), kNone);
  now_.value = lower_;
}

void Simplex::add_constraints(std::vector<Constraint> constraints) {
  for (Constraint& constraint : constraints) {
    double most_slack = constraint.limit;
    for (const auto [variable, coefficient] : constraint.terms) {
      const Variable& bounds = variables_[variable];
      most_slack -= 1.0 * coefficient * (coefficient > 0 ? bounds.lower : bounds.upper);
    }
    most_slack = std::ldexp(most_slack, -constraint.scale_bits);
    lower_.push_back(0);
    upper_.push_back(constraint.is_equation ? 0 : std::max(most_slack, 0.0) + 1);
    gain_.push_back(0);
    now_.row_of.push_back(static_cast<int>(now_.rows.size()));
    now_.rows.push_back({variable_count(), false, 0, 0, 0, 1});
    now_.value.push_back(0);
    idle_rounds_.push_back(0);
    constraints_.push_back(std::move(constraint));
    matrix_changed_ = true;
  }
}

std::vector<Constraint> Simplex::retire_slack_constraints(int first, int patience) {
  const int offset = first_slack();
  std::vector<Constraint> retired;
  int kept = first;
  for (int number = first; number < std::ssize(constraints_); ++number) {
    const int slack = offset + number, row = now_.row_of[slack];
    idle_rounds_[number] =
        row == kNone || constraints_[number].is_lasting ? 0 : idle_rounds_[number] + 1;
    // A tight constraint whose dual is zero may be needed again at once, so it gets longer.
    const bool is_idle = idle_rounds_[number] > (now_.value[slack] > 1e-6 ? 1 : 3) * patience;
    if (row != kNone) now_.rows[row].variable = is_idle ? kNone : offset + kept;
    if (is_idle) {
      retired.push_back(std::move(constraints_[number]));
      continue;
    }
    std::swap(constraints_[kept], constraints_[number]);
    idle_rounds_[kept] = idle_rounds_[number];
    now_.row_of[offset + kept] = row;
    now_.value[offset + kept] = now_.value[slack];
    upper_[offset + kept++] = upper_[slack];
  }
  if (retired.empty()) return retired;
  constraints_.resize(kept);
  idle_rounds_.resize(kept);
  now_.row_of.resize(offset + kept);
  for (auto* column : {&gain_, &lower_, &upper_, &now_.value}) column->resize(offset + kept);
  std::erase_if(now_.rows, [](const Basis::Row& row) { return row.variable == kNone; });
  matrix_changed_ = true;
  return retired;
}

void Simplex::set_bounds(int variable, int lower, int upper) {
  assert(variables_[variable].lower <= lower && lower <= upper);
  assert(upper <= variables_[variable].upper);
  bounds_changed_ |= lower != lower_[variable] || upper != upper_[variable];
  lower_[variable] = lower;
  upper_[variable] = upper;
  if (!is_active_[variable] && lower > variables_[variable].lower) {
    is_active_[variable] = matrix_changed_ = true;
  }
}

void Simplex::reset_bounds() {
  for (int variable = 0; variable < first_slack(); ++variable) {
    set_bounds(variable, variables_[variable].lower, variables_[variable].upper);
  }
  steps += first_slack() / 4;
}

void Simplex::fix(int variable, int value) {
  lower_[variable] = upper_[variable] = variables_[variable].lower = variables_[variable].upper =
      value;
  matrix_changed_ = fixed_for_good_ = true;
}

void Simplex::prepare() {
  if (matrix_changed_) {
    rebuild_matrix();
    refactor();
  } else if (bounds_changed_) {
    recompute();
  }
}

void Simplex::rebuild_matrix() {
  std::vector<char> is_in(first_slack());
  in_matrix_.clear();
  objective_outside_ = 0;
  has_waiting_columns_ = false;
  for (int variable = 0; variable < first_slack(); ++variable) {
    const bool is_free = variables_[variable].lower < variables_[variable].upper;
    is_in[variable] = now_.row_of[variable] != kNone || (is_active_[variable] && is_free);
    if (is_in[variable]) {
      in_matrix_.push_back(variable);
    } else {
      objective_outside_ += gain_[variable] * (now_.value[variable] = lower_[variable]);
      has_waiting_columns_ |= is_free;
    }
  }
  const auto has_vanished = [&](Term term) {
    return !is_in[term.variable] && variables_[term.variable].upper == 0;
  };
  rows_.clear();
  limits_.clear();
  for (Constraint& constraint : constraints_) {
    if (fixed_for_good_) std::erase_if(constraint.terms, has_vanished);
    const double scale = 1.0 / (1 << constraint.scale_bits);
    limits_.push_back(scale * constraint.limit);
    for (const auto [variable, coefficient] : constraint.terms) {
      if (is_in[variable]) {
        rows_.push({variable, scale * coefficient});
      } else {
        limits_.back() -= scale * coefficient * lower_[variable];
      }
    }
    in_matrix_.push_back(first_slack() + rows_.size());
    rows_.push({in_matrix_.back(), 1});
    rows_.end_list();
    steps += constraint.terms.size() / 2;
  }
  columns_.transpose(rows_, variable_count());
  pivot_row_.assign(variable_count(), 0);
  now_.reduced_gain.assign(variable_count(), -INFINITY);
  now_.freedom.assign(variable_count(), 0);
  by_row_.assign(rows_.size(), 0);
  touched_.clear();
  steps += variable_count();
  matrix_changed_ = fixed_for_good_ = false;
}

void Simplex::refactor() {
  SparseLists basis;
  for (int attempt = 0;; ++attempt) {
    basis.clear();
    for (const Basis::Row& row : now_.rows) {
      for (Entry entry : columns_[row.variable]) basis.push(entry);
      basis.end_list();
      now_.row_of[row.variable] = kNone;
    }
    // A row left without a pivot takes its slack; should that fail too, they all do.
    const std::vector<int> column_of = now_.factor.build(basis);
    const bool singular = std::ranges::count(column_of, -1) > 0;
    std::vector<Basis::Row> rows(column_of.size());
    for (int row = 0; row < std::ssize(rows); ++row) {
      const bool takes_slack = column_of[row] < 0 || (singular && attempt > 0);
      rows[row] = takes_slack ? Basis::Row{first_slack() + row, false, 0, 0, 0, 1}
                              : now_.rows[column_of[row]];
      now_.row_of[rows[row].variable] = row;
    }
    now_.rows = std::move(rows);
    if (!singular) return recompute();
  }
}

void Simplex::compute_duals(bool perturbed) {
  duals_.clear();
  for (int row = 0; row < std::ssize(now_.rows); ++row) {
    const int variable = now_.rows[row].variable;
    if (variable >= first_slack()) continue;
    duals_.push_back({row, perturbed ? gain_[variable] : variables_[variable].gain / gain_unit_});
  }
  now_.factor.solve_transposed(duals_);
}

// Any basis is dual feasible once each other variable rests at the bound that its gain favours.
void Simplex::recompute() {
  constexpr double kIndifferent = 1e-12;
  compute_duals(true);
  for (int variable : in_matrix_) now_.reduced_gain[variable] = gain_[variable];
  for (const auto [row, dual] : duals_) {
    for (const auto [variable, value] : rows_[row]) now_.reduced_gain[variable] -= dual * value;
  }
  scratch_.clear();
  for (int row = 0; row < rows_.size(); ++row) scratch_.push_back({row, limits_[row]});
  now_.objective = objective_outside_;
  for (int variable : in_matrix_) {
    now_.freedom[variable] = 0;
    if (now_.row_of[variable] != kNone) continue;
    const double gain = now_.reduced_gain[variable];
    double& value = now_.value[variable];
    const bool high = std::abs(gain) > kIndifferent ? gain > 0 : value >= upper_[variable];
    value = high ? upper_[variable] : lower_[variable];
    if (lower_[variable] < upper_[variable]) now_.freedom[variable] = high ? -1 : 1;
    if (value == 0) continue;
    now_.objective += gain_[variable] * value;
    for (const auto [row, entry] : columns_[variable]) scratch_[row].value -= value * entry;
  }
  now_.factor.solve(scratch_);
  now_.infeasible.clear();
  for (int row = 0; row < rows_.size(); ++row) {
    const int variable = now_.rows[row].variable;
    now_.rows[row] = {variable, true, 0, lower_[variable], upper_[variable], now_.rows[row].weight};
    now_.infeasible.push_back(row);
  }
  for (const auto [row, value] : scratch_) {
    now_.rows[row].value = value;
    now_.objective += gain_[now_.rows[row].variable] * value;
  }
  steps += rows_.entry_count() / 3 + in_matrix_.size();
  bounds_changed_ = false;
}

void Simplex::publish_values() {
  for (const Basis::Row& row : now_.rows) now_.value[row.variable] = row.value;
}

Simplex::Status Simplex::solve(Length cutoff, std::int64_t effort, Control& control) {
  constexpr auto kAnyNumber = std::numeric_limits<std::int64_t>::max();
  for (const std::int64_t last_step = steps + effort;;) {
    prepare();
    const Status status = pivot_until_done(cutoff, last_step, kAnyNumber, control);
    publish_values();
    if (status == Status::kCutOff || status == Status::kUnfinished) return status;
    if (!activate_priced(status == Status::kStuck)) return status;
  }
}

void Simplex::begin_probing() {
  prepare();
  if (now_.factor.update_count() > 8) refactor();
  steps += now_.factor.take_work() / 3;
  saved_ = now_;
}

double Simplex::probe(int variable, int lower, int upper, Length cutoff, std::int64_t most_pivots,
                      Control& control) {
  const int number = now_.row_of[variable];
  if (number == kNone) return objective();
  Basis::Row& row = now_.rows[number];
  const double old_lower = std::exchange(lower_[variable], row.lower = lower);
  const double old_upper = std::exchange(upper_[variable], row.upper = upper);
  if (!std::exchange(row.is_listed, true)) now_.infeasible.push_back(number);
  constexpr auto kAnyNumber = std::numeric_limits<std::int64_t>::max();
  const Status status = pivot_until_done(cutoff, kAnyNumber, pivots + most_pivots, control);
  const double estimate = status == Status::kCutOff ? -INFINITY : objective();
  lower_[variable] = old_lower;
  upper_[variable] = old_upper;
  now_ = saved_;
  steps += (variable_count() + 8 * rows_.size()) / 6;
  return estimate;
}

}  // namespace longway
