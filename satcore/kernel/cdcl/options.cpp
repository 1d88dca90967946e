#include "cdcl/options.hpp"

#include <stdexcept>

namespace satcore {
namespace {

double in_range(const std::string& key, double value, double low, double high) {
  if (value >= low && value <= high) return value;
  throw std::invalid_argument("option " + key + " must lie between " + std::to_string(low) +
                              " and " + std::to_string(high));
}

}  // namespace

void Options::set(const std::string& key, double value) {
#define SATCORE_SET(name, initial, low, high, meaning) \
  if (key == #name) {                                  \
    (name) = in_range(key, value, low, high);          \
    return;                                            \
  }
  SATCORE_OPTIONS(SATCORE_SET)
#undef SATCORE_SET
  throw std::invalid_argument("unknown option " + key);
}

std::vector<OptionInfo> Options::describe() {
#define SATCORE_INFO(name, initial, low, high, meaning) {#name, initial, low, high, meaning},
  return {SATCORE_OPTIONS(SATCORE_INFO)};
#undef SATCORE_INFO
}

}  // namespace satcore
