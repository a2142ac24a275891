// The dynamic program over a decomposition: finds the longest answer above a cutoff, or proves
// there is none.
#pragma once

#include <cstdint>
#include <memory>

#include "common/control.hpp"
#include "dp/decomposition.hpp"
#include "dp/faces.hpp"
#include "dp/multipliers.hpp"

namespace longway {

// In rows.
struct TableSizes {
  int least_split;  // Lagrangian splitting begins at the first table this large.
  int beam_width;   // Unless it is 0, a table keeps only this many, the most promising.
};

class DynamicProgram {
 public:
  static bool can_run(const Decomposition& decomposition);
  static std::unique_ptr<DynamicProgram> create(const Decomposition& decomposition,
                                                const Multipliers& multipliers, Length cutoff,
                                                std::size_t memory, TableSizes sizes,
                                                std::span<const DrawnLink> drawing);
  virtual ~DynamicProgram() = default;

  virtual void raise_cutoff(Length cutoff) = 0;
  // Goes on for about `effort` steps, or until it is finished, out of memory or stopped.
  virtual void run(std::int64_t effort, Control& control) = 0;

  bool is_exact = true;  // Until the beam first drops a row. The bound falls no further then.
  bool finished = false;
  bool out_of_memory = false;
  std::int64_t steps = 0;
  Length bound = kUnbounded;  // Proven at any time, and never below the cutoff.
  Walk best;  // The optimum if it is above the cutoff; otherwise just a good answer, if any.
};

}  // namespace longway
