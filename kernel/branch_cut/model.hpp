// A circuit as an integer program: a variable for each corridor, and one for each junction's
// visits.
#pragma once

#include <vector>

#include "common/circuit.hpp"
#include "limits/limit.hpp"
#include "lp/constraint.hpp"

namespace longway {

// Sets of vertices without the root. Any two are nested or apart, and the smaller comes first.
using Areas = std::vector<std::vector<int>>;

// A cycle takes all of a chain of vertices of degree two, or none, so the chain is one variable.
// Induced cycles can touch a chain's ends alone, and keep their edges as they are.
//
// A trail may take equal parallel corridors in any order, so it takes them from the first on. All
// but the first are then one variable that counts them, a bundle.
//
// Each area has a variable too, which says whether the cycle enters it.
struct Model {
  Model(const Circuit& circuit, const Limits& edge_limits, const Areas& vertex_areas);

  int corridor_count() const { return static_cast<int>(corridors.size()); }
  int visits(int junction) const { return corridor_count() + junction; }
  int entered(int area) const { return visits(junction_count) + area; }
  int variable_count() const { return entered(static_cast<int>(areas.size())); }
  bool is_trail() const { return circuit.rule == Rule::kTrail; }
  std::vector<Variable> variables() const;
  // The degree equations, and for induced cycles the ban on chords. Cuts supply the rest.
  // Undirected, equation j is junction j's. A digraph has two for each: arriving, then leaving.
  std::vector<Constraint> constraints() const;
  // The columns to start from: each junction's cheapest corridors, and among equals the heaviest.
  std::vector<char> promising_variables() const;
  // Takes the corridors that are fixed at zero out of `live`.
  void drop_unusable(std::span<const Variable> variables);

  Circuit circuit;
  std::vector<Edge> corridors;  // Between junctions. Corridor i is variable i.
  std::vector<int> copies;      // By corridor: how many it stands for.
  std::vector<int> leader;      // By corridor: for a bundle, the first of its kind; else kNone.
  // By edge of the circuit, which is in use if its corridor's value exceeds its place.
  std::vector<int> corridor_of, place_in_bundle;
  Limits limits;  // With their costs by corridor.
  Areas areas;    // Of junctions.
  int junction_count = 0;
  std::vector<int> vertex_of;  // By junction.
  int root = kNone, hub = kNone;
  Adjacency incident, live;

 private:
  // Gives each vertex's junction, or kNone.
  std::vector<int> contract_chains();
  void add_up_costs(const Limits& edge_limits);
  void tie_areas(std::vector<Constraint>& constraints) const;
  void bundle_parallel_corridors();
};

// Adds up the terms of each variable, drops those that cancel, and sorts the rest.
void tidy(Constraint& constraint);

}  // namespace longway
