// The first decomposition: a greedy elimination order, in about linear time.
#pragma once

#include "dp/decomposition.hpp"

namespace longway {

// Adds the joins to a decomposition that has only its links. False if stopped, or far too wide.
bool join_by_elimination(Decomposition& decomposition, int widest, Control& control);

}  // namespace longway
