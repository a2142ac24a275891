// A cycle crosses the edge of any set of junctions an even number of times.
//
// On open graphs the relaxation has countless optima, and dodges a small cut of this kind by moving
// its fault a little way. So the sets here are whole regions within which it can move at no cost.
#include <algorithm>

#include "core/disjoint_sets.hpp"
#include "linear/cuts.hpp"
#include "reduce/components.hpp"

namespace longway {
namespace {

// Node 2j stands for "junction j is short of a corridor", and 2j + 1 for "it has one too many".
// A change that costs nothing and keeps all degrees right is a cycle of such nodes.
std::vector<int> components_of_free_changes(const Model& model, const Simplex& simplex) {
  std::vector<Edge> changes;
  const auto add = [&](int variable, int tail, int head, bool adds_degree) {
    for (bool rises : {false, true}) {
      if (!simplex.moves_freely(variable, rises)) continue;
      const int before = rises != adds_degree, after = !before;
      changes.push_back({2 * tail + before, 2 * head + after, 0});
      changes.push_back({2 * head + before, 2 * tail + after, 0});
    }
  };
  for (int corridor = 0; corridor < std::ssize(model.corridors); ++corridor) {
    add(corridor, model.corridors[corridor].tail, model.corridors[corridor].head, true);
  }
  for (int junction = 0; junction < model.junction_count; ++junction) {
    add(model.visits(junction), junction, junction, false);
  }
  return strong_components(2 * model.junction_count, changes);
}

}  // namespace

void find_region_cuts(const Model& model, const Simplex& simplex, Cuts& cuts) {
  if (model.circuit.directed) return;
  const auto values = simplex.values();
  const std::vector<int> component = components_of_free_changes(model, simplex);
  DisjointSets regions(model.junction_count);
  for (int corridor = 0; corridor < std::ssize(model.corridors); ++corridor) {
    const auto [tail, head, weight] = model.corridors[corridor];
    for (bool rises : {false, true}) {
      if (simplex.moves_freely(corridor, rises) &&
          component[2 * tail + !rises] == component[2 * head + rises]) {
        regions.unite(tail, head);
      }
    }
  }
  std::vector<std::vector<int>> crossing(model.junction_count);
  for (int corridor = 0; corridor < std::ssize(model.corridors); ++corridor) {
    const int first = regions.find(model.corridors[corridor].tail);
    const int second = regions.find(model.corridors[corridor].head);
    if (first == second) continue;
    crossing[first].push_back(corridor);
    crossing[second].push_back(corridor);
  }
  for (const std::vector<int>& corridors : crossing) find_odd_choice_cut(corridors, values, cuts);
}

}  // namespace longway
