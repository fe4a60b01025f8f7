#pragma once

#include <map>
#include <string>
#include <vector>

namespace igapml {

/// Named figures about a result, which the filters show as field data.
struct Report {
  std::map<std::string, double> numbers;
  std::map<std::string, std::string> words;
};

/// A table of numbers, column by column.
struct Table {
  struct Column {
    std::string name;
    std::vector<double> values;
  };
  std::vector<Column> columns;
  /// About the table as a whole.
  Report figures{};
};

} // namespace igapml
