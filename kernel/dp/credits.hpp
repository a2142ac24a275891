// The relaxation's cuts, restated over links, so that their prices can tighten the losses.
//
// A partial answer is credited a cut's price for each unit that it counts toward the cut's need,
// up to the whole need. An answer that obeys the cut gets all of that, however it is divided into
// clusters, so the ceiling falls by as much. Whatever is counted beyond the need is then a loss.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "common/duals.hpp"
#include "dp/links.hpp"

namespace longway {

using Count = std::uint16_t;

struct Credits {
  static constexpr int kMostNeed = 0x7fff;  // So that two counts can be added.

  struct Cut {
    double price;
    int need;
    int capacity = 0;  // The most that all links and vertices could count.
  };
  // What a link counts toward a cut: with its first arc, with its second, and unused.
  struct LinkCount {
    int cut;
    std::array<int, 3> counts;
  };
  struct SkipCount {
    int cut, count;
  };
  static int place_of(int arc_side) { return arc_side == kNone ? 2 : arc_side; }

  Credits(const Links& links, std::span<const PricedCut> priced_cuts);

  // False if this choice alone keeps a cut from its need.
  bool allows(int link, int arc_side) const;

  std::vector<Cut> cuts;
  std::vector<std::vector<LinkCount>> by_link;
  std::vector<std::vector<SkipCount>> by_vertex;
};

}  // namespace longway
