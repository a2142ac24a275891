// The first plan: a greedy elimination order, in about linear time.
#pragma once

#include "program/plan.hpp"

namespace longway {

// Adds the joins to a plan that has only its links. False if it is stopped, or hopelessly wide.
bool join_by_elimination(Plan& plan, Control& control);

}  // namespace longway
