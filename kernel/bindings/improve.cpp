#include "bindings/bindings.hpp"
#include "improve/improver.hpp"

namespace longway {

using namespace nb::literals;
using improve::Improver;

void bind_improve(nb::module_& module) {
  nb::class_<Improver>(module, "Improver")
      .def(
          "__init__",
          [](Improver* self, const Graph& graph, std::uint64_t seed, bool patching, bool annealing,
             bool rotations) {
            new (self) Improver(graph, seed, {patching, annealing, rotations});
          },
          "graph"_a, "seed"_a, "patching"_a, "annealing"_a, "rotations"_a, nb::keep_alive<1, 2>(),
          ReleaseGil())
      .def("bound", &Improver::bound, "control"_a, ReleaseGil())
      .def(
          "run",
          [](Improver& self, std::int64_t effort, Length target, Control& control) {
            return to_tuple(self.run(effort, target, control));
          },
          "effort"_a, "target"_a, "control"_a, ReleaseGil())
      .def(
          "guided",
          [](Improver& self, const std::vector<double>& values, std::int64_t effort, Length target,
             Control& control) { return to_tuple(self.guided(values, effort, target, control)); },
          "values"_a, "effort"_a, "target"_a, "control"_a, ReleaseGil())
      .def(
          "adopt", [](Improver& self, WalkTuple walk) { self.adopt(from_tuple(std::move(walk))); },
          "walk"_a, ReleaseGil());
}

}  // namespace longway
