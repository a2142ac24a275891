// Cuts on one junction, one bundle, or one clique.
#include <algorithm>
#include <cmath>

#include "branch_cut/cuts.hpp"

namespace longway {
namespace {

// A bundle is used only after its leader.
void find_bundle_cuts(const Point& point, double margin, Cuts& cuts) {
  const Model& model = point.model;
  for (int bundle = 0; bundle < model.corridor_count(); ++bundle) {
    const int leader = model.leader[bundle], copies = model.copies[bundle];
    if (copies > 1 && point.values[bundle] - copies * point.values[leader] >= margin) {
      cuts.push_back({{{bundle, 1}, {leader, -copies}}});
    }
  }
}

}  // namespace

// A corridor in use needs its junction visited. So do two opposite arcs together, as only a trail
// could take both.
void find_local_cuts(const Point& point, double margin, Cuts& cuts) {
  const Model& model = point.model;
  const auto values = point.values;
  if (model.is_trail()) find_bundle_cuts(point, std::max(margin, kWhole), cuts);
  const bool pairs_arcs = model.circuit.directed && !model.is_trail();
  const auto opposite_of = [&](int junction, Step step) {
    const bool from_here = model.live[junction].size() <= model.live[step.vertex].size();
    const auto steps = model.live[from_here ? junction : step.vertex];
    point.steps += steps.size() / 2;
    for (const auto [other, corridor] : steps) {
      if (other == (from_here ? step.vertex : junction) && corridor != step.edge) return corridor;
    }
    return kNone;
  };
  std::vector<double> joint(model.junction_count);
  for (int junction = 0; junction < model.junction_count; ++junction) {
    const double visits = values[model.visits(junction)];
    for (Step step : point.support[junction]) joint[step.vertex] += values[step.edge];
    for (Step step : point.support[junction]) {
      const double together = std::exchange(joint[step.vertex], 0);
      const double used = pairs_arcs ? together : values[step.edge];
      if (used < std::max(visits + margin, kWhole)) continue;
      if (used < visits + kWhole && fraction(visits) + fraction(values[step.edge]) < kWhole)
        continue;
      // Undirected, a trail's bundle may go out and back on one visit.
      if (model.copies[step.edge] > 1) continue;
      cuts.push_back({{{step.edge, 1}, {model.visits(junction), -1}}});
      const int opposite = pairs_arcs ? opposite_of(junction, step) : kNone;
      if (opposite != kNone) cuts.back().terms.push_back({opposite, 1});
    }
  }
  point.steps += 4 * model.junction_count;
}

void list_free_local_cuts(const Model& model, const Simplex& simplex, Cuts& cuts) {
  constexpr std::size_t kMostCorridors = 5;
  for (int junction = 0; junction < model.junction_count; ++junction) {
    const int visits = model.visits(junction);
    const bool is_free =
        simplex.moves_freely(visits, true, 0) || simplex.moves_freely(visits, false, 0);
    if (!is_free || model.live[junction].size() > kMostCorridors) continue;
    for (const auto [other, corridor] : model.live[junction]) {
      if (other == model.hub || other == junction) continue;
      cuts.push_back({{{corridor, 1}, {visits, -1}}});
    }
  }
}

// An induced path meets a clique in one vertex, or in two and the edge between them. A triangle
// that is the whole cycle has as many edges as vertices, and obeys the same inequality.
void find_clique_cuts(const Point& point, Cuts& cuts) {
  const Model& model = point.model;
  const auto values = point.values;
  if (model.circuit.rule != Rule::kInduced) return;
  // For each junction: how many members it is joined to, and what joining them would add.
  std::vector<int> joined(model.junction_count), members;
  std::vector<double> gain(model.junction_count);
  std::vector<char> is_member(model.junction_count);
  for (int seed = 0; seed < model.junction_count; ++seed) {
    if (seed == model.hub || values[model.visits(seed)] < kLeastViolation) continue;
    for (Step step : model.incident[seed]) {
      joined[step.vertex] = 0;
      gain[step.vertex] = values[model.visits(step.vertex)];
    }
    members.clear();
    double total = gain[seed] = values[model.visits(seed)];
    for (int next = seed; next != kNone;) {
      if (next != seed) total += gain[next];
      is_member[next] = true;
      for (const auto [other, corridor] : model.incident[next]) {
        joined[other] += joined[other] == std::ssize(members);
        gain[other] -= values[corridor];
      }
      members.push_back(next);
      point.steps += model.incident[next].size() + model.incident[seed].size();
      next = kNone;
      for (const auto [other, corridor] : model.incident[seed]) {
        if (is_member[other] || other == model.hub || joined[other] != std::ssize(members))
          continue;
        if (gain[other] > -kWhole && (next == kNone || gain[other] > gain[next])) next = other;
      }
    }
    if (total > 1 + kLeastViolation) {
      Constraint& cut = cuts.emplace_back(Constraint{{}, 1});
      for (int member : members) {
        cut.terms.push_back({model.visits(member), 1});
        for (const auto [other, corridor] : model.incident[member]) {
          if (is_member[other] && other < member) cut.terms.push_back({corridor, -1});
        }
      }
    }
    for (int member : members) is_member[member] = false;
  }
}

}  // namespace longway
