#include "scenarios/input/cost/cost_rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "algorithms/support/ids.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/input/text/table_reader.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

constexpr double blocked = std::numeric_limits<double>::quiet_NaN();

/// Classes are compared in single precision, as many rasters hold them. Whole numbers of a
/// size that is written out in full stay exact.
double as_class(double value) {
  constexpr double largest = std::numeric_limits<float>::max();
  const bool is_exact =
      value == std::floor(value) && (std::abs(value) < 1e15 || std::abs(value) > 1.001 * largest);
  return is_exact ? value : static_cast<float>(std::clamp(value, -largest, largest));
}

std::map<double, double> read_reclass_table(const std::filesystem::path& path,
                                            std::vector<std::string>& notes) {
  const TableReader::Names class_names{"class", "code", "value", "category", "id", "landcover"};
  const TableReader::Names cost_names{"cost", "weight", "friction", "resistance"};
  const std::string text = as_utf8(read_contents(path), path);
  TableReader table(text, path, {class_names, cost_names});

  auto classes = table.columns_named(class_names);
  auto costs = table.columns_named(cost_names);
  if (table.column_count() == 2 && (classes.size() != 1 || costs.size() != 1)) {
    const bool cost_is_first = costs == std::vector<std::size_t>{0};
    if (costs.empty() && !table.header().empty())
      notes.push_back(fmt::format("the column {} of {} is taken for the cost",
                                  quote(table.header()[1]), path.filename().string()));
    classes = {cost_is_first ? 1U : 0U};
    costs = {cost_is_first ? 0U : 1U};
  }
  if (classes.size() != 1 || costs.size() != 1) {
    throw bad_input("{}: expected two columns, or a header with one named class and one named cost",
                    path.string());
  }

  std::map<double, double> cost_of_class;
  while (table.next_row()) {
    const double code = table.number(classes[0], "a class number");
    const std::string word = lower_case(table.field(costs[0]));
    const bool blocks = word == "barrier" || word == "nodata";
    const double cost = blocks ? blocked : table.number(costs[0], "a cost or \"barrier\"");
    if (std::isnan(code)) throw table.lines().unexpected("a class number", table.field(classes[0]));
    if (!blocks && !is_cost(cost))
      throw table.lines().fault("the cost is {}; {}", cost, what_a_cost_is);
    if (!cost_of_class.try_emplace(as_class(code), cost).second)
      throw table.lines().fault("class {} is listed twice", code);
  }
  table.conclude(notes);
  return cost_of_class;
}

/// Those of the cells after `first`, so that the table can be mended at one go.
std::string other_missing_classes(const Raster& raster, CellId first, const CostRules& rules,
                                  const std::map<double, double>& cost_of_class) {
  constexpr std::size_t most = 30;
  std::set<double> missing;
  for (CellId cell = first; cell < raster.values.size() && missing.size() <= most; ++cell) {
    const double code = as_class(raster.values[cell]);
    if (raster.has_data(cell) && !cost_of_class.contains(code) &&
        std::ranges::count(rules.barriers, code, as_class) == 0)
      missing.insert(code);
  }
  const bool has_more = missing.size() > most;
  missing.erase(as_class(raster.values[first]));
  return missing.empty() ? ""
                         : fmt::format("; it also lacks {:.9g}{}", fmt::join(missing, ", "),
                                       has_more ? " and more" : "");
}

}  // namespace

void apply_cost_rules(const CostRules& rules, Raster& raster) {
  const auto fault_at = [&](CellId cell, std::string_view cause) {
    return bad_input("{}: cell:{},{} is {}{}", raster.path.string(), cell / raster.columns,
                     cell % raster.columns, raster.values[cell], cause);
  };
  const auto is_nan = [](double value) { return std::isnan(value); };
  if (raster.first_undeclared_nan && std::ranges::none_of(rules.barriers, is_nan)) {
    throw fault_at(*raster.first_undeclared_nan,
                   ", which the file does not declare as nodata; --barrier nan blocks such cells");
  }
  raster.note_other_bands();
  // A table of classes names every value, and a barrier is no better than nodata.
  if (const auto& doubt = raster.doubtful_nodata;
      doubt && rules.reclass.empty() && is_cost(raster.values[doubt->first]) &&
      std::ranges::count(rules.barriers, as_class(raster.values[doubt->first]), as_class) == 0)
    throw raster.undeclared_nodata();
  std::map<double, double> cost_of_class;
  if (!rules.reclass.empty()) cost_of_class = read_reclass_table(rules.reclass, raster.notes);

  const bool has_no_table = rules.reclass.empty();
  std::vector<bool> barrier_is_used(rules.barriers.size());
  for (CellId cell = 0; cell < raster.values.size(); ++cell) {
    if (!raster.has_data(cell)) continue;
    double& value = raster.values[cell];
    if (rules.barriers.empty() && has_no_table && is_cost(value)) continue;
    if (const auto barrier = std::ranges::find(rules.barriers, as_class(value), as_class);
        barrier != rules.barriers.end()) {
      barrier_is_used[barrier - rules.barriers.begin()] = true;
      value = blocked;
    } else if (!rules.reclass.empty()) {
      const auto entry = cost_of_class.find(as_class(value));
      if (entry == cost_of_class.end())
        throw fault_at(cell, ", a class that " + rules.reclass.string() + " does not list" +
                                 other_missing_classes(raster, cell, rules, cost_of_class));
      value = entry->second;
    } else if (!is_cost(value)) {
      throw fault_at(cell, fmt::format("; {} (--barrier blocks a value)", what_a_cost_is));
    }
  }
  for (std::size_t i = 0; i < rules.barriers.size(); ++i) {
    if (barrier_is_used[i] || std::isnan(rules.barriers[i])) continue;
    raster.notes.push_back(fmt::format("--barrier {}: no cell with data in {} has that value",
                                       rules.barriers[i], raster.path.filename().string()));
  }
}

}  // namespace parpath
