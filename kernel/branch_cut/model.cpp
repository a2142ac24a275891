#include "branch_cut/model.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>

namespace longway {

void tidy(Constraint& constraint) {
  std::vector<Term>& terms = constraint.terms;
  if (!std::ranges::is_sorted(terms, {}, &Term::variable))
    std::ranges::sort(terms, {}, &Term::variable);
  for (std::size_t at = 1; at < terms.size(); ++at) {
    if (terms[at].variable != terms[at - 1].variable) continue;
    terms[at].coefficient += std::exchange(terms[at - 1].coefficient, 0);
  }
  std::erase_if(terms, [](Term term) { return term.coefficient == 0; });
}

Model::Model(const Circuit& circuit, const Limits& edge_limits, const Areas& vertex_areas)
    : circuit(circuit),
      corridor_of(circuit.edges.size(), kNone),
      place_in_bundle(circuit.edges.size()) {
  const std::vector<int> junction_of = contract_chains();
  vertex_of.resize(junction_count);
  for (int vertex = 0; vertex < circuit.vertex_count; ++vertex) {
    if (junction_of[vertex] != kNone) vertex_of[junction_of[vertex]] = vertex;
  }
  for (const std::vector<int>& vertices : vertex_areas) {
    std::vector<int>& area = areas.emplace_back();
    for (int vertex : vertices) {
      if (junction_of.at(vertex) != kNone) area.push_back(junction_of[vertex]);
    }
  }
  copies.assign(corridors.size(), 1);
  leader.assign(corridors.size(), kNone);
  add_up_costs(edge_limits);
  if (is_trail()) {
    bundle_parallel_corridors();
    add_up_costs(edge_limits);
  }
  live = incident = Adjacency(junction_count, corridors, Adjacency::kBoth);
}

std::vector<int> Model::contract_chains() {
  const bool contracts = !circuit.directed && circuit.rule != Rule::kInduced;
  std::vector<int> junction_of(circuit.vertex_count, kNone);
  for (int vertex = 0; vertex < circuit.vertex_count; ++vertex) {
    const auto steps = circuit.incident[vertex];
    const bool passes = steps.size() == 2 && steps[0].vertex != vertex && steps[1].vertex != vertex;
    if (!contracts || !passes || vertex == circuit.root) junction_of[vertex] = junction_count++;
  }
  for (int first = 0; first < std::ssize(circuit.edges); ++first) {
    if (corridor_of[first] != kNone) continue;
    Length weight = circuit.edges[first].weight;
    corridor_of[first] = static_cast<int>(corridors.size());
    const auto follow = [&](int vertex) {
      for (int edge = first; junction_of[vertex] == kNone;) {
        const auto steps = circuit.incident[vertex];
        const Step onward = steps[steps[0].edge == edge];
        if (corridor_of[onward.edge] != kNone)
          return junction_of[vertex] = junction_count++;  // A ring.
        corridor_of[edge = onward.edge] = corridor_of[first];
        weight += circuit.edges[edge].weight;
        vertex = onward.vertex;
      }
      return junction_of[vertex];
    };
    const int head = follow(circuit.edges[first].head), tail = follow(circuit.edges[first].tail);
    corridors.push_back({tail, head, weight});
  }
  if (circuit.root != kNone) root = junction_of[circuit.root];
  if (circuit.hub != kNone) hub = root;
  return junction_of;
}

void Model::add_up_costs(const Limits& edge_limits) {
  limits.clear();
  for (const auto& [costs, least, most] : edge_limits) {
    limits.push_back({std::vector<Length>(corridors.size()), least, most});
    for (std::size_t edge = 0; edge < costs.size(); ++edge) {
      if (place_in_bundle[edge] == 0) limits.back().costs[corridor_of[edge]] += costs[edge];
    }
  }
}

void Model::bundle_parallel_corridors() {
  const auto kind = [&](int corridor) {
    auto [tail, head, weight] = corridors[corridor];
    if (!circuit.directed && tail > head) std::swap(tail, head);
    std::vector<Length> costs;
    for (const Limit& limit : limits) costs.push_back(limit.costs[corridor]);
    return std::tuple{tail, head, weight, std::move(costs)};
  };
  std::vector<int> order(corridors.size()), variable_of(order.size()), place(order.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, kind);
  std::vector<Edge> kept;
  copies.clear();
  leader.clear();
  for (int at = 0, earlier = 0; at < std::ssize(order); ++at) {
    // The hub's corridors stand for the ends, and are not interchangeable.
    const Edge& corridor = corridors[order[at]];
    const bool at_hub = corridor.tail == hub || corridor.head == hub;
    earlier = at > 0 && !at_hub && kind(order[at]) == kind(order[at - 1]) ? earlier + 1 : 0;
    if (earlier <= 1) {
      leader.push_back(earlier == 0 ? kNone : static_cast<int>(kept.size()) - 1);
      kept.push_back(corridor);
      copies.push_back(0);
    }
    variable_of[order[at]] = static_cast<int>(kept.size()) - 1;
    place[order[at]] = copies.back()++;
  }
  for (std::size_t edge = 0; edge < corridor_of.size(); ++edge) {
    place_in_bundle[edge] = place[corridor_of[edge]];
    corridor_of[edge] = variable_of[corridor_of[edge]];
  }
  corridors = std::move(kept);
}

std::vector<char> Model::promising_variables() const {
  constexpr int kEachWay = 8;
  std::vector<char> is_promising(corridors.size());
  is_promising.resize(variable_count(), true);
  std::vector<std::tuple<Length, Length, unsigned, int>> ranked;
  for (int junction = 0; junction < junction_count; ++junction) {
    for (bool leaving : {false, true}) {
      ranked.clear();
      for (const auto [other, corridor] : incident[junction]) {
        const bool is_this_way =
            circuit.directed ? (corridors[corridor].tail == junction) == leaving : leaving;
        // Ties are scattered, so that the choices do not all crowd onto a few junctions.
        const Length cost = limits.empty() ? 0 : limits[0].costs[corridor];
        if (is_this_way)
          ranked.emplace_back(cost, -corridors[corridor].weight, corridor * 2654435761u, corridor);
      }
      if (ranked.size() > kEachWay && !is_trail()) {
        std::ranges::nth_element(ranked, ranked.begin() + kEachWay);
        ranked.resize(kEachWay);
      }
      for (const auto& [cost, weight, scatter, corridor] : ranked) is_promising[corridor] = true;
    }
  }
  return is_promising;
}

void Model::drop_unusable(std::span<const Variable> variables) {
  std::vector<Edge> ends = corridors;
  for (int corridor = 0; corridor < corridor_count(); ++corridor) {
    if (variables[corridor].upper == 0) ends[corridor] = {junction_count, junction_count, 0};
  }
  live = Adjacency(junction_count + 1, ends, Adjacency::kBoth);
}

std::vector<Variable> Model::variables() const {
  std::vector<Variable> variables;
  std::vector<int> degree(junction_count);
  for (int corridor = 0; const auto& [tail, head, weight] : corridors) {
    variables.push_back({weight, 0, copies[corridor]});
    degree[tail] += copies[corridor];
    degree[head] += copies[corridor++];
  }
  if (circuit.required_edge != kNone) variables[corridor_of[circuit.required_edge]].lower = 1;
  for (int junction = 0; junction < junction_count; ++junction) {
    const bool repeats = circuit.rule == Rule::kTrail && junction != hub;
    const int least = junction == root, most = degree[junction] / 2;
    variables.push_back({0, least, std::max(least, repeats ? most : std::min(most, 1))});
  }
  variables.resize(variable_count(), {0, 0, 1});
  return variables;
}

// An area is entered if any of its parts is: the largest areas within it, and its other junctions.
// A trail's visits can exceed 1, so there a junction's loops stand in for them.
void Model::tie_areas(std::vector<Constraint>& constraints) const {
  std::vector<int> last_area(junction_count, kNone);
  for (int area = 0; area < std::ssize(areas); ++area) {
    std::set<int> parts;
    for (int junction : areas[area]) {
      if (const int inner = std::exchange(last_area[junction], area); inner != kNone) {
        parts.insert(entered(inner));
      } else if (!is_trail()) {
        parts.insert(visits(junction));
      } else {
        for (const auto [other, corridor] : incident[junction]) {
          if (other == junction && copies[corridor] == 1) parts.insert(corridor);
        }
      }
    }
    for (int part : parts) constraints.push_back({{{part, 1}, {entered(area), -1}}});
  }
}

std::vector<Constraint> Model::constraints() const {
  std::vector<Constraint> constraints;
  for (int junction = 0; junction < junction_count; ++junction) {
    Constraint leaving{{{visits(junction), -1}}, 0, true}, arriving = leaving;
    for (Step step : incident[junction]) {
      if (corridors[step.edge].tail == junction) leaving.terms.push_back({step.edge, 1});
      if (corridors[step.edge].head == junction) arriving.terms.push_back({step.edge, 1});
    }
    if (circuit.directed) {
      constraints.push_back(arriving);
    } else {
      leaving.terms.insert(leaving.terms.end(), arriving.terms.begin(), arriving.terms.end());
    }
    constraints.push_back(leaving);
  }
  if (circuit.rule == Rule::kInduced) {
    // Two visited neighbours are joined by a used edge.
    std::vector<int> constraint_with(junction_count, kNone);
    for (int high = 0; high < junction_count && high != hub; ++high) {
      const int first_new = static_cast<int>(constraints.size());
      for (const auto [low, corridor] : incident[high]) {
        if (low > high) continue;
        if (constraint_with[low] < first_new) {
          constraint_with[low] = static_cast<int>(constraints.size());
          constraints.push_back({{{visits(low), 1}, {visits(high), 1}}, 1});
        }
        constraints[constraint_with[low]].terms.push_back({corridor, -1});
      }
    }
  }
  tie_areas(constraints);
  for (Constraint& constraint : constraints) tidy(constraint);
  return constraints;
}

}  // namespace longway
