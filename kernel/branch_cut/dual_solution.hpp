// The relaxation's dual solution, for the dynamic program.
#pragma once

#include "branch_cut/cuts.hpp"
#include "common/duals.hpp"

namespace longway {

// The cuts and fixings that have a price. They hold for the simple cycles within the variables'
// lasting bounds.
Duals dual_solution(const Model& model, Simplex& simplex);

}  // namespace longway
