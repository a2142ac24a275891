// Finds multipliers by lowering a smoothed ceiling one vertex at a time while the smoothing cools.
// Unlike a corner of the dual polyhedron, the result spreads losses over every poor choice, which
// prunes far more.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "common/control.hpp"
#include "dp/credits.hpp"

namespace longway {

// All its numbers count in heaviest weights.
class Diffusion {
 public:
  // The `priced` vertices keep their prices. `credits` may be null.
  Diffusion(const Links& links, const Credits* credits, std::span<const PricedVertex> priced,
            double heaviest);

  void run(int sweeps, Control& control);
  // Of all the numbers that go into losses.
  double total_size() const;

  std::vector<double> multiplier, potential;
  std::vector<std::array<double, 2>> reward;

 private:
  struct End {
    int link, side;
  };

  double net_weight(int link, int side, const Credits* credits) const;
  void balance(int vertex);
  double solve_multiplier(double multiplier, bool may_skip, double skip_credit) const;

  const Links& links_;
  const double heaviest_;
  std::vector<std::vector<End>> around_;
  std::vector<char> is_priced_;
  std::vector<double> skip_credit_, weight_, eagerness_, idle_;
  double sharpness_ = 1, mean_weight_ = 1e-3, credit_size_ = 0;
};

}  // namespace longway
