#include "bindings/bindings.hpp"

NB_MODULE(_annealers, module) {
  scheduler::bind_tournament(module);
  scheduler::bind_tours(module);
  scheduler::bind_timetable(module);
  // An annealer may outlive the interpreter in a thread that was told to stop; that is no leak.
  nb::set_leak_warnings(false);
}
