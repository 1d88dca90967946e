// The boundary with Python, described by _annealers.pyi.
#pragma once

// The two extensions share no type, and each may carry its own C++ runtime, so they are kept apart.
#define NB_DOMAIN scheduler

#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "core/basics.hpp"

namespace nb = nanobind;

namespace scheduler {

using WeighingData = std::array<float, 3>;
inline Weighing weighing_from(const WeighingData& data) { return {data[0], data[1], data[2]}; }

void bind_tournament(nb::module_& module);
void bind_timetable(nb::module_& module);
void bind_cover(nb::module_& module);

}  // namespace scheduler
