#include "dp/multipliers.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "dp/diffusion.hpp"

namespace longway {
namespace {

constexpr int kMostShift = 10;
// Sums of losses stay well clear of overflow while all their terms together fit in these bits.
constexpr int kSafeBits = 58;

}  // namespace

Multipliers::Multipliers(const Links& links, int sweeps, Control& control, const Duals& duals)
    : skip_loss(links.degree.size()),
      multiplier_(links.degree.size()),
      potential_(links.degree.size()),
      reward_(links.all.size()) {
  const Circuit& circuit = links.circuit;
  double heaviest = 1;
  for (const Edge& edge : circuit.edges) heaviest = std::max(heaviest, std::abs(1.0 * edge.weight));
  std::optional<Diffusion> diffusion;
  double headroom = -1;
  if (sweeps > 0 && circuit.rule != Rule::kTrail) {
    if (!duals.cuts.empty() && circuit.rule == Rule::kSimple)
      credits = std::make_shared<Credits>(links, duals.cuts);
    diffusion.emplace(links, credits.get(), duals.vertices, heaviest).run(sweeps, control);
    headroom = kSafeBits - std::log2(heaviest * diffusion->total_size());
  }
  if (!(headroom >= 0)) {
    credits.reset();
  } else {
    shift = std::min(kMostShift, static_cast<int>(headroom));
    const double unit = std::ldexp(heaviest, shift);
    if (credits) {
      for (const auto [price, need, capacity] : credits->cuts) {
        ceiling -= prices.emplace_back(std::llround(std::ldexp(price, shift))) * need;
      }
    }
    std::vector<Length> owed(multiplier_.size());
    for (std::size_t vertex = 0; vertex < multiplier_.size(); ++vertex) {
      multiplier_[vertex] = std::llround(diffusion->multiplier[vertex] * unit);
      potential_[vertex] = std::llround(diffusion->potential[vertex] * unit);
      owed[vertex] = 2 * multiplier_[vertex];
    }
    // An induced vertex's last link takes up the rounding, so that its rewards total two
    // multipliers.
    std::vector<int> links_left = links.degree;
    for (std::size_t link = 0; link < reward_.size(); ++link) {
      for (int side : {0, 1}) {
        const int vertex = links.all[link].ends[side];
        if (!links.is_induced(vertex)) continue;
        const bool is_last = --links_left[vertex] == 0;
        reward_[link][side] =
            is_last ? owed[vertex] : std::llround(diffusion->reward[link][side] * unit);
        owed[vertex] -= reward_[link][side];
      }
    }
  }
  for (int vertex = 0; vertex < circuit.vertex_count; ++vertex) {
    if (links.is_induced(vertex)) continue;
    if (vertex != circuit.root)
      multiplier_[vertex] = std::max(multiplier_[vertex], (skip_credit(vertex) + 1) / 2);
    if (links.degree[vertex] == 0) multiplier_[vertex] = 0;  // No stage would take its loss.
    ceiling += skip_loss[vertex] = 2 * multiplier_[vertex];
  }
  for (int link = 0; link < std::ssize(links.all); ++link) {
    ceiling += best_value(valued_choices(links, link), link);
  }
}

Length Multipliers::skip_credit(int vertex) const {
  Length credit = 0;
  if (!credits) return credit;
  for (const auto [cut, count] : credits->by_vertex[vertex]) credit += prices[cut] * count;
  return credit;
}

Length Multipliers::credit(int link, int arc_side) const {
  Length total = 0;
  if (!credits) return total;
  for (const auto& [cut, counts] : credits->by_link[link]) {
    total += prices[cut] * counts[Credits::place_of(arc_side)];
  }
  return total;
}

Length Multipliers::best_value(const Choices& valued, int link) const {
  Length best = kNoPath;
  for (const auto& [arc_side, visited, value] : valued.all()) {
    best = std::max(best, value + credit(link, arc_side));
  }
  return best;
}

std::vector<double> Multipliers::margins(const Links& links) const {
  std::vector<double> margins;
  for (int link = 0; link < links.graph_link_count; ++link) {
    std::array<Length, 2> least{kUnbounded, kUnbounded};
    const Choices offered = choices(links, link);
    for (const auto& [arc_side, visited, loss] : offered.all()) {
      if (credits && !credits->allows(link, arc_side)) continue;
      least[1] = std::min(least[1], loss - credit(link, arc_side));
      std::ranges::sort(least);
    }
    margins.push_back(std::ldexp(least[1], -shift));
  }
  return margins;
}

Choices Multipliers::valued_choices(const Links& links, int number) const {
  const Link& link = links.all[number];
  const Circuit& circuit = links.circuit;
  const auto [first, second] = link.ends;
  Choices choices;
  const auto add = [&](int arc_side, bool at_first, bool at_second, Length value) {
    value += at_first * reward_[number][0] + at_second * reward_[number][1];
    choices.items[choices.count++] = {arc_side, {at_first, at_second}, value};
  };
  for (int side : {0, 1}) {
    if (link.arcs[side] == kNone) continue;
    const Length weight = circuit.edges[link.arcs[side]].weight << shift;
    const Length rise = potential_[link.ends[1 - side]] - potential_[link.ends[side]];
    add(side, true, true, weight + rise - multiplier_[first] - multiplier_[second]);
  }
  if (circuit.required_edge != kNone && link.arcs[0] == circuit.required_edge) return choices;
  const auto may_be = [&](int vertex, bool visited) {
    if (!links.is_induced(vertex)) return !visited;
    return visited || vertex != circuit.root;
  };
  // Two visited induced ends would make an unused link a chord.
  for (const auto [at_first, at_second] :
       {std::array{false, false}, {true, false}, {false, true}}) {
    if (may_be(first, at_first) && may_be(second, at_second)) add(kNone, at_first, at_second, 0);
  }
  return choices;
}

Choices Multipliers::choices(const Links& links, int link) const {
  Choices choices = valued_choices(links, link);
  const Length best = best_value(choices, link);
  for (int at = 0; at < choices.count; ++at) choices.items[at].loss = best - choices.items[at].loss;
  return choices;
}

}  // namespace longway
