// Rewrites a cycle's length as a ceiling less losses that are local and never negative, so that a
// partial answer which has lost too much can be dropped.
//
// Every vertex has two used links or none. Adding a multiple of that equation, or moving value
// between the links of one induced vertex, changes no cycle's length. So any multipliers are sound,
// and good ones, those of the linear relaxation's dual, only make the ceiling low.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "common/control.hpp"
#include "dp/credits.hpp"

namespace longway {

// One way to decide a link.
struct Choice {
  int arc_side;                 // Which of the link's arcs is used, or kNone.
  std::array<bool, 2> visited;  // What it says of its ends; of induced ones also when unused.
  Length loss;
};

struct Choices {
  std::array<Choice, 6> items;
  int count = 0;

  std::span<const Choice> all() const { return {items.data(), items.data() + count}; }
};

class Multipliers {
 public:
  // With no sweeps, and for trails, all multipliers are zero. The duals may be empty.
  Multipliers(const Links& links, int sweeps, Control& control, const Duals& duals);

  Choices choices(const Links& links, int link) const;
  // By link, in lengths: what its second best choice loses.
  std::vector<double> margins(const Links& links) const;

  // Losses and the ceiling count in units of 2^-shift of a length.
  int shift = 0;
  Length ceiling = 0;
  std::vector<Length> skip_loss;  // For leaving out a vertex that is not induced.

  // Null without cuts. With them, a loss is a bound only once its credit is taken off.
  std::shared_ptr<const Credits> credits;
  std::vector<Length> prices;  // By cut.
  Length skip_credit(int vertex) const;

 private:
  // With each choice's value in the place of its loss.
  Choices valued_choices(const Links& links, int link) const;
  Length credit(int link, int arc_side) const;
  // With its credit.
  Length best_value(const Choices& valued, int link) const;

  std::vector<Length> multiplier_;  // Paid by a used link at each of its ends.
  std::vector<Length> potential_;   // Paid by an arc at its tail, and earned at its head.
  std::vector<std::array<Length, 2>> reward_;  // Earned by a link for each visited induced end.
};

}  // namespace longway
