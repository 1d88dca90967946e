#include "bindings/bindings.hpp"
#include "itineraries/starters.hpp"

NB_MODULE(_annealers, module) {
  scheduler::bind_tournament(module);
  nb::class_<scheduler::StarterSearch>(module, "StarterSearch")
      .def(nb::init<int, std::uint64_t>())
      .def("dive", &scheduler::StarterSearch::dive, nb::call_guard<nb::gil_scoped_release>())
      .def("best", &scheduler::StarterSearch::best);
  scheduler::bind_timetable(module);
  scheduler::bind_cover(module);
  // An annealer may outlive the interpreter in a thread that was told to stop; that is no leak.
  nb::set_leak_warnings(false);
}
