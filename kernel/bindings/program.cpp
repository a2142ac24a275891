#include "program/program.hpp"

#include <nanobind/stl/unique_ptr.h>

#include "bindings/bindings.hpp"

namespace longway {

using namespace nb::literals;

void bind_program(nb::module_& module) {
  nb::class_<Plan>(module, "Plan")
      .def(nb::init<const Circuit&, Control&>(), "circuit"_a, "control"_a, ReleaseGil())
      .def("refine", &Plan::refine, "effort"_a, "seed"_a, "control"_a, ReleaseGil())
      .def_prop_ro("fits", &Program::can_run)
      .def_prop_ro("steps", &Plan::steps);

  nb::class_<Prices>(module, "Prices")
      .def(
          "__init__",
          [](Prices* self, const Plan& plan, int sweeps, Control& control) {
            new (self) Prices(*plan.links, sweeps, control);
          },
          "plan"_a, "sweeps"_a, "control"_a, ReleaseGil())
      .def_prop_ro("bound", [](const Prices& prices) { return prices.ceiling >> prices.shift; });

  nb::class_<Program>(module, "Program")
      .def_static("create", &Program::create, "plan"_a, "prices"_a, "floor"_a, "memory"_a)
      .def("run", &Program::run, "effort"_a, "control"_a, ReleaseGil())
      .def_ro("finished", &Program::finished)
      .def_ro("out_of_memory", &Program::out_of_memory)
      .def_ro("steps", &Program::steps)
      .def_ro("bound", &Program::bound)
      .def_prop_ro("best", [](const Program& program) { return to_tuple(program.best); });
}

}  // namespace longway
