#include <nanobind/stl/unique_ptr.h>

#include "bindings/bindings.hpp"
#include "dp/dynamic_program.hpp"
#include "dp/neighbourhoods.hpp"

namespace longway {

using namespace nb::literals;

namespace {

Duals duals_of(const DualsTuple& tuple) {
  Duals duals;
  for (const auto& [price, need, numbers] : std::get<0>(tuple)) {
    PricedCut& cut = duals.cuts.emplace_back(PricedCut{price, need, {}});
    for (std::size_t at = 0; at + 2 < numbers.size(); at += 3) {
      cut.literals.push_back({numbers[at], numbers[at + 1], numbers[at + 2]});
    }
  }
  for (const auto& [vertex, leaving, arriving] : std::get<1>(tuple))
    duals.vertices.push_back({vertex, leaving, arriving});
  return duals;
}

}  // namespace

void bind_dp(nb::module_& module) {
  nb::class_<Decomposition>(module, "Decomposition")
      .def(nb::init<const Circuit&, Control&, int>(), "circuit"_a, "control"_a,
           "widest"_a = Decomposition::kUsualWidest, ReleaseGil())
      .def("refine", &Decomposition::refine, "effort"_a, "seed"_a, "control"_a, ReleaseGil())
      .def(
          "weigh",
          [](Decomposition& self, const Multipliers& multipliers, double temperature) {
            self.weigh(multipliers.margins(*self.links), temperature);
          },
          "multipliers"_a, "temperature"_a)
      .def_prop_ro("fits", &DynamicProgram::can_run)
      .def_prop_ro("steps", &Decomposition::steps);

  nb::class_<Multipliers>(module, "Multipliers")
      .def(
          "__init__",
          [](Multipliers* self, const Decomposition& decomposition, int sweeps, Control& control,
             const std::optional<DualsTuple>& duals) {
            new (self) Multipliers(*decomposition.links, sweeps, control,
                                   duals ? duals_of(*duals) : Duals{});
          },
          "decomposition"_a, "sweeps"_a, "control"_a, "duals"_a = nb::none(), ReleaseGil())
      .def_prop_ro("bound", [](const Multipliers& multipliers) {
        return multipliers.ceiling >> multipliers.shift;
      });

  nb::class_<DynamicProgram>(module, "DynamicProgram")
      .def_static(
          "create",
          [](const Decomposition& decomposition, const Multipliers& multipliers, Length cutoff,
             std::size_t memory, int least_split_rows, int beam_width,
             const std::vector<std::tuple<int, int, int, int>>& tuples) {
            std::vector<DrawnLink> drawing;
            for (const auto& [tail, head, left, right] : tuples)
              drawing.push_back({tail, head, left, right});
            return DynamicProgram::create(decomposition, multipliers, cutoff, memory,
                                          {least_split_rows, beam_width}, drawing);
          },
          "decomposition"_a, "multipliers"_a, "cutoff"_a, "memory"_a, "least_split_rows"_a,
          "beam_width"_a = 0, "drawing"_a = nb::tuple())
      .def("raise_cutoff", &DynamicProgram::raise_cutoff, "cutoff"_a)
      .def("run", &DynamicProgram::run, "effort"_a, "control"_a, ReleaseGil())
      .def_ro("is_exact", &DynamicProgram::is_exact)
      .def_ro("finished", &DynamicProgram::finished)
      .def_ro("out_of_memory", &DynamicProgram::out_of_memory)
      .def_ro("steps", &DynamicProgram::steps)
      .def_ro("bound", &DynamicProgram::bound)
      .def_prop_ro("best", [](const DynamicProgram& program) { return to_tuple(program.best); });

  nb::class_<Window>(module, "Window")
      .def_ro("graph", &Window::graph)
      .def_ro("length", &Window::length)
      .def_prop_ro("edge_count", [](const Window& window) { return window.graph.edges.size(); });

  nb::class_<Neighbourhoods>(module, "Neighbourhoods")
      .def(nb::init<const Graph&, std::uint64_t>(), "graph"_a, "seed"_a, nb::keep_alive<1, 2>())
      .def("set_guide", &Neighbourhoods::set_guide, "values"_a)
      .def("window", &Neighbourhoods::window, "size"_a, "least_value"_a, nb::keep_alive<0, 1>(),
           ReleaseGil())
      .def(
          "accept",
          [](Neighbourhoods& self, const Window& window, WalkTuple answer) {
            self.accept(window, from_tuple(std::move(answer)));
          },
          "window"_a, "answer"_a)
      .def(
          "adopt",
          [](Neighbourhoods& self, WalkTuple walk) { self.adopt(from_tuple(std::move(walk))); },
          "walk"_a)
      .def_prop_ro("length", [](const Neighbourhoods& self) { return self.walk.length; })
      .def_prop_ro("walk", [](const Neighbourhoods& self) { return to_tuple(self.walk); });
}

}  // namespace longway
