#pragma once

#include <nanobind/nanobind.h>

namespace satcore {

void bind_annealer(nanobind::module_& module);

}  // namespace satcore
