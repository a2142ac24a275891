#include "dp/credits.hpp"

#include <algorithm>
#include <cstdlib>

namespace longway {

Credits::Credits(const Links& links, std::span<const PricedCut> priced_cuts)
    : by_link(links.all.size()), by_vertex(links.degree.size()) {
  const LinkFinder finder(links);
  // The link and the side of a literal's arc. The link is kNone if the arc is gone.
  const auto find = [&](const Literal& literal) -> std::array<int, 2> {
    const int link = finder.between(literal.tail, literal.head);
    const int side = links.circuit.directed && literal.tail > literal.head;
    return {link == kNone || links.all[link].arcs[side] == kNone ? kNone : link, side};
  };
  const auto is_certain = [&](const Literal& literal) {
    return literal.head == kNone ? links.degree.at(literal.tail) < 2 : find(literal)[0] == kNone;
  };

  for (auto& [price, whole_need, literals] : priced_cuts) {
    int need = whole_need;
    for (const Literal& literal : literals)
      need += is_certain(literal) * std::min(literal.count, 0);
    if (need <= 0 || need > kMostNeed || !(price >= 0)) continue;
    const int number = static_cast<int>(cuts.size());
    Cut& cut = cuts.emplace_back(Cut{price, need});
    for (const Literal& literal : literals) {
      if (is_certain(literal)) continue;
      const int count = std::min(std::abs(literal.count), need);
      if (literal.head == kNone) {
        by_vertex[literal.tail].push_back({number, count});
        cut.capacity += count;
        continue;
      }
      const auto [link, side] = find(literal);
      if (by_link[link].empty() || by_link[link].back().cut != number) {
        by_link[link].push_back({number, {}});
      }
      std::array<int, 3>& counts = by_link[link].back().counts;
      cut.capacity -= std::ranges::max(counts);
      for (int place = 0; place < 3; ++place) {
        if ((place == side) == (literal.count > 0))
          counts[place] = std::min(counts[place] + count, need);
      }
      cut.capacity += std::ranges::max(counts);
    }
    if (cut.capacity == 0) cuts.pop_back();  // No stage would tally it.
  }
}

bool Credits::allows(int link, int arc_side) const {
  return std::ranges::all_of(by_link[link], [&](const LinkCount& each) {
    const int forgone = std::ranges::max(each.counts) - each.counts[place_of(arc_side)];
    return cuts[each.cut].capacity - forgone >= cuts[each.cut].need;
  });
}

}  // namespace longway
