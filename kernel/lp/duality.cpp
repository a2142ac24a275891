// Exact bounds from inexact duals, and the pricing of the columns that wait.
#include <algorithm>
#include <cmath>

#include "lp/simplex.hpp"

namespace longway {

// For any multipliers y, at least 0 on inequalities, gain.x <= y.limits + (gain - yA).x, and the
// last term is largest at a corner of the box. Without the gains, a negative total shows that the
// box holds no solution at all. The result counts in units of 2^-kFractionBits.
//
// No sum can overflow: the gains add less than 2^82, and a multiplier is taken as zero, which is as
// sound as any other value, if it could bring the rest to 2^125.
Simplex::Wide Simplex::weak_duality(const SparseVector& duals, double scale, bool with_gains) {
  exact_gain_.resize(variables_.size());
  double widest = 1;
  for (std::size_t at = 0; at < variables_.size(); ++at) {
    exact_gain_[at] = with_gains ? variables_[at].gain * (Wide{1} << kFractionBits) : 0;
    widest = std::max({widest, upper_[at], -lower_[at]});
  }
  Wide total = 0;
  double room = 0x1p125;
  scale = std::ldexp(scale, kFractionBits);
  for (const auto [row, dual] : duals) {
    const Constraint& constraint = constraints_[row];
    const double scaled = dual * scale / (1 << constraint.scale_bits), size = std::abs(scaled);
    if (!(size >= 1) || (scaled < 0 && !constraint.is_equation)) continue;
    double mass = 0x1p31 * widest * (constraint.terms.size() + 1);
    if (size * mass >= room / constraints_.size()) {
      mass = std::abs(1.0 * constraint.limit) + 1;
      for (Term term : constraint.terms) mass += std::abs(widest * term.coefficient);
      if (!(size * mass < room)) continue;
    }
    room -= size * mass;
    // A cast from double to Wide would call a library that clang-cl does not link.
    const Wide multiplier = size < 0x1p62 ? std::llround(scaled) : [&] {
      const int shift = std::ilogb(size) - 61;
      return std::llround(std::ldexp(scaled, -shift)) * (Wide{1} << shift);
    }();
    total += multiplier * constraint.limit;
    for (const auto [variable, coefficient] : constraint.terms) {
      exact_gain_[variable] -= multiplier * coefficient;
    }
    steps += 2 + constraint.terms.size() / 3;
  }
  for (int at = 0; at < first_slack(); ++at) {
    total += exact_gain_[at] * (exact_gain_[at] > 0 ? upper(at) : lower(at));
  }
  steps += first_slack() / 2;
  return total;
}

Length Simplex::proven_bound() {
  compute_duals(!noise_matters_);
  const Wide bound = weak_duality(duals_, gain_unit_, true) >> kFractionBits;
  return static_cast<Length>(std::clamp<Wide>(bound, kNoPath, kUnbounded));
}

std::pair<SparseVector, std::vector<double>> Simplex::dual_solution() {
  prepare();
  proven_bound();
  SparseVector duals = duals_;
  for (auto& [row, dual] : duals) dual *= gain_unit_ / (1 << constraints_[row].scale_bits);
  std::vector<double> reduced_gains;
  for (Wide gain : exact_gain_) {
    const Wide coarse = std::clamp<Wide>(gain >> kFractionBits / 2, kNoPath, kUnbounded);
    reduced_gains.push_back(std::ldexp(static_cast<Length>(coarse), -kFractionBits / 2));
  }
  return {std::move(duals), std::move(reduced_gains)};
}

// Moving a variable one step from its favoured corner lowers that bound by its exact reduced gain.
std::vector<Simplex::Hold> Simplex::holds(Length cutoff, bool only_now) {
  compute_duals(!noise_matters_);
  const Wide bound = weak_duality(duals_, gain_unit_, true);
  const Wide most = only_now ? cutoff : (bound >> kFractionBits) - 1;
  std::vector<Hold> holds;
  for (int at = 0; at < first_slack(); ++at) {
    const Wide gain = exact_gain_[at], moved = (bound - (gain > 0 ? gain : -gain)) >> kFractionBits;
    if (lower_[at] == upper_[at] || moved > most) continue;
    holds.push_back({static_cast<Length>(std::clamp<Wide>(moved, kNoPath, kUnbounded)), at,
                     gain > 0 ? upper(at) : lower(at)});
  }
  return holds;
}

// The most promising join first, as their arrival changes what the others are worth.
bool Simplex::activate_priced(bool for_feasibility) {
  if (!has_waiting_columns_) return false;
  if (!for_feasibility) proven_bound();
  std::vector<int> wanted;
  for (int at = 0; at < first_slack(); ++at) {
    if (!is_active_[at] && lower_[at] < upper_[at] && exact_gain_[at] > 0) wanted.push_back(at);
  }
  if (const std::size_t most = 100 + constraints_.size(); wanted.size() > most) {
    std::ranges::nth_element(wanted, wanted.begin() + most, std::greater{},
                             [&](int at) { return std::pair{exact_gain_[at], gain_[at]}; });
    wanted.resize(most);
  }
  for (int variable : wanted) is_active_[variable] = matrix_changed_ = true;
  return !wanted.empty();
}

void Simplex::deactivate_all_but(int kept) {
  proven_bound();
  std::vector<int> resting;
  for (int at = 0; at < first_slack(); ++at) {
    if (now_.row_of[at] != kNone || variables_[at].lower == variables_[at].upper) continue;
    if (now_.value[at] == variables_[at].lower && exact_gain_[at] <= 0) resting.push_back(at);
  }
  if (std::ssize(resting) <= kept) return;
  std::ranges::nth_element(resting, resting.begin() + kept, std::greater{},
                           [&](int at) { return std::pair{exact_gain_[at], gain_[at]}; });
  for (int place = 0; place < std::ssize(resting); ++place)
    is_active_[resting[place]] = place < kept;
  matrix_changed_ = true;
}

bool Simplex::moves_freely(int variable, bool rises, double loss) const {
  // The noise in the gains comes to less than this length.
  constexpr double kLeastRoom = 1e-3, kNegligibleLength = 0.05;
  const double value = now_.value[variable];
  const double room = rises ? upper_[variable] - value : value - lower_[variable];
  return room > kLeastRoom &&
         std::abs(now_.reduced_gain[variable]) * gain_unit_ < loss + kNegligibleLength;
}

}  // namespace longway
