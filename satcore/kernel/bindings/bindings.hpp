#pragma once

#include <nanobind/nanobind.h>

#include <stdexcept>

namespace satcore {

inline void require(bool holds, const char* message) {
  if (!holds) throw std::invalid_argument(message);
}

void bind_annealer(nanobind::module_& module);
void bind_tours(nanobind::module_& module);
void bind_timetable(nanobind::module_& module);

}  // namespace satcore
