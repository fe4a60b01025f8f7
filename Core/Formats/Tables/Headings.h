#pragma once

#include "Formats/Tables/Table.h"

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
  /// Whether they do so in words that other data seldom use: x and radius, not depth and width.
  bool plain = false;
  /// Whether r is headed rho, which to most programs is a density.
  bool mayBeDensity = false;
  /// The headings of other columns that only say how uncertain those two are.
  std::vector<std::string> statistics;
  /// Whether there are any other columns of numbers, apart from one that counts the rows.
  bool crowded = false;
  /// What had to be assumed, for the user.
  std::vector<std::string> doubts;
};

/// The same table in columns, if it has x in one row and r in another.
TextTable upright(const Source& source, TextTable table);

/// From the headings, or else from the order x, r. Throws InputError if neither settles it, or if
/// the headings describe sections that are not round.
ProfileColumns findProfileColumns(const Source& source, const TextTable& table);

} // namespace igapml::formats
