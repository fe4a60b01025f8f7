#pragma once

#include "Formats/Table.h"

namespace igapml::formats {

/// Which columns of a table hold a profile, and in what terms.
struct ProfileColumns {
  struct Column {
    int number = 0;
    /// In metres; 0 if none is named.
    double unit = 0;
  };
  Column axial;
  Column radial;
  /// The radius for each unit of the radial column, which may be a diameter or a girth.
  double radius = 1;
  /// How many cells the headings have; 0 without headings.
  int width = 0;
  /// Whether the headings say which column is r, and which x.
  bool named = false;
  /// What had to be assumed, for the user.
  std::vector<std::string> doubts;
};

/// The same table in columns, if it has x in one row and r in another.
TextTable upright(const Source& source, TextTable table);

/// From the headings, or else from the order x, r. Throws InputError if neither settles it.
ProfileColumns findProfileColumns(const Source& source, const TextTable& table);

} // namespace igapml::formats
