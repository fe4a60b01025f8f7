#include "Formats/Tables/MaterialTable.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Formats/Tables/Values.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace igapml::formats {
namespace {

/// A heading's letters and digits, in lower case.
std::string keyOf(std::string_view heading) {
  std::string key = lowerCase(heading);
  std::erase_if(key, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); });
  return key;
}

/// The value in SI units of those that a property may be given in, by their keys.
std::map<std::string, double> unitsOf(const std::string& property) {
  const auto has = [&](const char* word) { return property.find(word) != std::string::npos; };
  if (has("Frequency")) {
    return {{"hz", 1}, {"khz", 1e3}, {"mhz", 1e6}};
  }
  if (has("Modulus")) {
    return {{"pa", 1}, {"kpa", 1e3}, {"mpa", 1e6}, {"gpa", 1e9}};
  }
  if (has("Density")) {
    return {{"kgm3", 1}, {"kgm", 1}, {"gcm3", 1e3}, {"gcm", 1e3}};
  }
  if (has("Speed") || has("Velocity")) {
    return {{"ms", 1}, {"ms1", 1}, {"kms", 1e3}};
  }
  if (has("Attenuation")) {
    return {{"db", 1}, {"dbwavelength", 1}, {"dbperwavelength", 1}, {"dbawavelength", 1}};
  }
  return has("Viscosity") ? std::map<std::string, double>{{"pas", 1}}
                          : std::map<std::string, double>{};
}

struct MaterialColumn {
  std::string property;
  double unit = 1;
};

MaterialColumn columnNamed(const Source& source, int line, std::string_view heading,
                           const std::vector<std::string>& names) {
  const std::string key = keyOf(heading);
  std::string list;
  for (const std::string& name : names) {
    std::map<std::string, double> units = unitsOf(name);
    units[""] = 1;
    for (const auto& [unit, value] : units) {
      if (key == keyOf(name) + unit) {
        return {name, value};
      }
    }
    list += (list.empty() ? "" : ", ") + name;
  }
  throw InputError(
      source.name, line,
      text("The heading ", shown(heading),
           " is no property that a table can give, or has an unknown unit. Use SI units "
           "and some of: ",
           list, "."));
}

/// The last line above the numbers that names the frequency, so that a row of units may not pass
/// unseen.
const TextRow& headingsOf(const Source& source, const TextTable& table) {
  const auto namesFrequency = [](const TextRow& row) {
    return count(row.cells) > 1 && std::ranges::any_of(row.cells, [](std::string_view cell) {
             return keyOf(cell).starts_with("frequency");
           });
  };
  for (auto row = table.above.rbegin(); row != table.above.rend() && !table.rows.empty(); ++row) {
    if (namesFrequency(*row)) {
      return *row;
    }
    if (!row->comment) {
      break;
    }
  }
  throw InputError(source.name, table.rows.empty() ? 1 : table.rows[0].line,
                   "MaterialTable needs a line of headings right above its numbers, with Frequency "
                   "and at least one property, such as: Frequency,SoundSpeed");
}

/// All but those of notes, which have no number, nor the heading of a property.
std::vector<int> usedColumns(const TextTable& table, const TextRow& headings,
                             const std::vector<std::string>& names) {
  std::set<int> used;
  for (int column = 0; column < count(headings.cells); ++column) {
    const std::string key = keyOf(headings.cells[column]);
    if (std::ranges::any_of(names,
                            [&](const auto& name) { return key.starts_with(keyOf(name)); })) {
      used.insert(column);
    }
  }
  for (const TextRow& row : table.rows) {
    for (int column = 0; column < count(row.cells); ++column) {
      if (cellNumber(row.cells[column]).valid()) {
        used.insert(column);
      }
    }
  }
  return {used.begin(), used.end()};
}

} // namespace

geometry::MaterialTable readMaterialTable(const Source& source, std::vector<std::string>& warnings,
                                          std::vector<std::string> names) {
  names.insert(names.begin(), "Frequency");
  const TextTable given = splitTable(source, mostMaterialRows);
  if (count(given.rows) > mostMaterialRows) {
    throw SizeError(text("MaterialTable has over ", mostMaterialRows, " rows. Thin it out."));
  }
  const TextRow& headings = headingsOf(source, given);
  const std::vector<int> used = usedColumns(given, headings, names);
  const int width = count(used);
  std::vector<LengthCell> cells;
  for (const TextRow& row : given.rows) {
    for (const int column : used) {
      const std::string_view cell = cellOf(row, column);
      cells.push_back({row.line, cell, cellNumber(cell)});
      if (column >= count(headings.cells) || !cells.back().number.valid() ||
          cells.back().number.unit != 0) {
        throw InputError(source.name, row.line,
                         text("Column ", column + 1, " has ", shown(cell),
                              ", but each row needs just one number for each heading."));
      }
    }
  }
  for (const TextRow& row : given.below) {
    if (!row.comment && cellNumber(cellOf(row, 0)).valid()) {
      throw InputError(source.name, row.line,
                       text("This row needs ", width, " numbers, one for each heading."));
    }
  }
  const std::vector<double> values = valuesOf(source, cells, given.separator, warnings);
  geometry::MaterialTable table;
  for (int column = 0; column < width; ++column) {
    const auto [property, unit] =
        columnNamed(source, headings.line, headings.cells[used[column]], names);
    std::vector<double>& own = table.columns[property];
    if (!own.empty()) {
      throw InputError(source.name, headings.line,
                       text("There are two columns of ", property, ". Remove one."));
    }
    for (int row = 0; row < count(given.rows); ++row) {
      own.push_back(unit * values[row * width + column]);
    }
  }
  const std::vector<double> frequencies = table.columns["Frequency"];
  std::vector<int> order(frequencies.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int row) { return frequencies[row]; });
  for (auto& [property, own] : table.columns) {
    const std::vector<double> unsorted = own;
    std::ranges::transform(order, own.begin(), [&](int row) { return unsorted[row]; });
  }
  table.frequencies = std::move(table.columns.extract("Frequency").mapped());
  return table;
}

} // namespace igapml::formats
