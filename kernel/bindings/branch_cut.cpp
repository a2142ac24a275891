#include <nanobind/stl/pair.h>

#include "bindings/limits.hpp"
#include "branch_cut/relaxation.hpp"

namespace longway {

using namespace nb::literals;
using RowTuple = std::tuple<std::vector<std::tuple<int, int>>, int, bool>;

namespace {

// The present linear program, for other solvers: gains with their bounds, and rows.
auto program_of(const Relaxation& relaxation) {
  std::pair<std::vector<std::tuple<Length, int, int>>, std::vector<RowTuple>> program;
  for (const auto& [gain, lower, upper] : relaxation.simplex().variables()) {
    program.first.emplace_back(gain, lower, upper);
  }
  for (const Constraint& row : relaxation.simplex().constraints()) {
    auto& terms =
        std::get<0>(program.second.emplace_back(RowTuple{{}, row.limit, row.is_equation}));
    for (const auto& [variable, coefficient] : row.terms) terms.emplace_back(variable, coefficient);
  }
  return program;
}

DualsTuple duals_tuple(const Duals& duals) {
  DualsTuple tuple;
  auto& [cuts, vertices] = tuple;
  for (const auto& [price, need, literals] : duals.cuts) {
    std::vector<int> numbers;
    for (const auto [tail, head, count] : literals)
      numbers.insert(numbers.end(), {tail, head, count});
    cuts.emplace_back(price, need, std::move(numbers));
  }
  for (const auto [vertex, leaving, arriving] : duals.vertices)
    vertices.emplace_back(vertex, leaving, arriving);
  return tuple;
}

}  // namespace

void bind_branch_cut(nb::module_& module) {
  nb::class_<Guide>(module, "Guide")
      .def(
          "__init__",
          [](Guide* self, std::vector<double> values) { new (self) Guide{std::move(values), {}}; },
          "values"_a);

  nb::class_<Relaxation>(module, "Relaxation")
      .def(
          "__init__",
          [](Relaxation* self, const Circuit& circuit, LimitTuples limits, const Areas& areas,
             std::size_t memory, std::uint64_t seed) {
            new (self) Relaxation(circuit, from_tuples(std::move(limits)), areas, memory, seed);
          },
          "circuit"_a, "limits"_a, "areas"_a, "memory"_a, "seed"_a, ReleaseGil())
      .def(
          "extend",
          [](Relaxation& self, int variable_count, const std::vector<RowTuple>& tuples) {
            std::vector<Constraint> rows;
            for (const auto& [terms, limit, is_equation] : tuples) {
              Constraint& row = rows.emplace_back(Constraint{{}, limit, is_equation});
              for (const auto& [item, coefficient] : terms)
                row.terms.push_back({item, coefficient});
            }
            self.extend(variable_count, std::move(rows));
          },
          "variable_count"_a, "rows"_a)
      .def(
          "enter",
          [](Relaxation& self, const std::vector<Move>& moves, Length cutoff) {
            return self.enter(moves, cutoff);
          },
          "moves"_a, "cutoff"_a)
      .def("descend", &Relaxation::descend, "move"_a, "cutoff"_a)
      .def("tighten", &Relaxation::tighten, "cutoff"_a, "effort"_a, "control"_a, ReleaseGil())
      .def("branch", &Relaxation::branch, "cutoff"_a, "control"_a, ReleaseGil())
      .def("edge_values", &Relaxation::edge_values)
      .def("mean_edge_values", &Relaxation::mean_edge_values)
      .def("support", &Relaxation::support)
      .def("usable_edges", &Relaxation::usable_edges)
      .def("guide", &Relaxation::guide, "loss"_a, ReleaseGil())
      .def(
          "duals", [](Relaxation& self) { return duals_tuple(self.duals()); }, ReleaseGil())
      .def("program", &program_of)
      .def_prop_ro("steps", &Relaxation::steps)
      .def_ro("bound", &Relaxation::bound)
      .def_ro("is_solved", &Relaxation::is_solved)
      .def_prop_ro("best", [](const Relaxation& self) { return to_tuple(self.best); });
}

}  // namespace longway
