#include <nanobind/stl/optional.h>

#include <map>
#include <unordered_map>

#include "bindings/bindings.hpp"
#include "cover/annealer.hpp"

namespace scheduler {
namespace {

using CoverOptionData = std::tuple<int, Ints, Ints, Ints>;
using CoverRowData = std::tuple<Ints, Ints, int, int>;

void create_cover(Cover* self, const std::vector<CoverOptionData>& options,
                  const std::vector<CoverRowData>& rows) {
  Cover cover;
  std::unordered_map<int, Ints> with_key;
  for (const auto& [cost, items, needs, keys] : options) {
    require(cost >= 0 && !items.empty(), "an option needs an item, and no negative cost");
    for (const int item : items) {
      require(item >= 0 && std::ranges::count(items, item) == 1, "an option's items must differ");
      if (item >= std::ssize(cover.is_optional)) cover.is_optional.resize(item + 1);
    }
    const auto number = static_cast<int>(cover.options.size());
    cover.options.push_back({number, cost, items, needs, {}});
    for (const int key : keys) with_key[key].push_back(number);
  }
  for (const auto& [keys, weights, low, high] : rows) {
    require(keys.size() == weights.size(), "a row needs a weight for each key");
    std::map<int, int> amounts;  // By option.
    for (std::size_t index = 0; index < keys.size(); ++index) {
      for (const int option : with_key[keys[index]]) amounts[option] += weights[index];
    }
    cover.add_limit(amounts, low, high);
  }
  new (self) Cover(std::move(cover));
}

Pattern pattern_in(const nb::bytes& model) { return {model.c_str(), model.size()}; }

ItemPrices price_cover(const Cover& cover, const nb::bytes& model, const ItemPrices* start,
                       float smoothing, float most, int sweeps, double enough) {
  const Pattern pattern = pattern_in(model);
  const nb::gil_scoped_release unlocked;
  ItemPrices prices{start != nullptr ? start->of_item
                                     : std::vector<float>(cover.is_optional.size())};
  require(prices.of_item.size() == cover.is_optional.size(),
          "the prices are those of another cover");
  price_items(Offer(cover, pattern), {smoothing, most, sweeps}, enough, prices);
  return prices;
}

void create_cover_annealer(CoverAnnealer* self, const Cover& cover, const nb::bytes& model,
                           const ItemPrices& prices, std::uint64_t seed) {
  new (self) CoverAnnealer(cover, pattern_in(model), prices, seed);
}

std::int64_t run_cover_annealer(CoverAnnealer& annealer, std::int64_t moves, float temperature,
                                float gap_price, float rise, float fading,
                                const WeighingData& rows) {
  return annealer.run(moves, {temperature, gap_price, rise, fading, weighing_from(rows)});
}

}  // namespace

void bind_cover(nb::module_& module) {
  nb::class_<ItemPrices>(module, "ItemPrices")
      .def_ro("estimate", &ItemPrices::estimate)
      .def_ro("pace", &ItemPrices::pace)
      .def_ro("work", &ItemPrices::work);
  nb::class_<Cover>(module, "Cover")
      .def("__init__", &create_cover)
      .def("price", &price_cover, nb::arg(), nb::arg().none(), nb::arg(), nb::arg(), nb::arg(),
           nb::arg());
  nb::class_<CoverAnnealer>(module, "CoverAnnealer")
      .def("__init__", &create_cover_annealer, nb::keep_alive<1, 2>())
      .def("run", &run_cover_annealer, nb::call_guard<nb::gil_scoped_release>())
      .def("best_cost", &CoverAnnealer::best_cost)
      .def("best", &CoverAnnealer::best);
}

}  // namespace scheduler
