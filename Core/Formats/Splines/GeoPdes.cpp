#include "Formats/Parsers.h"

#include "Base/Text.h"

namespace igapml::formats {
namespace {

bool startsPatch(std::string_view word) {
  return lowerCase(word.substr(0, 5)) == "patch";
}

/// Degrees, sizes and knots; then each coordinate, times the weight, and the weights, in rows.
spline::Patch readGeoPdesPatch(Words& words, int directions) {
  spline::Extents degrees{};
  spline::Extents sizes{};
  for (int d = 0; d < directions; ++d) {
    degrees[d] = words.integer("a degree", 1, spline::maximumDegree);
  }
  for (int d = 0; d < directions; ++d) {
    sizes[d] = words.integer("the number of control points", degrees[d] + 1, mostControlPoints);
  }
  spline::Patch patch;
  for (int d = 0; d < directions; ++d) {
    patch.bases[d] = readKnots(words, degrees[d], sizes[d]);
  }
  allocateNet(patch, words, 4);
  for (int row = 0; row < 4; ++row) {
    for (int i = 0; i < patch.size(); ++i) {
      listedPoint(patch, i)[row] =
          row < 3 ? words.number("a control point's coordinate") : readWeight(words);
    }
  }
  return patch;
}

} // namespace

bool looksLikeGeoPdes(const Source& start) {
  const std::string head = lowerCase(std::string_view(start.text).substr(0, 200));
  if (head.find("nurbs mesh") != std::string::npos ||
      head.find("nurbs geometry") != std::string::npos) {
    return true;
  }
  Words words(start);
  const bool counts = numberIn(words.peek()).has_value();
  words.restOfLine();
  return counts && startsPatch(words.peek());
}

Contents readGeoPdes(const Source& source) {
  Words words(source);
  const std::string_view firstLine = words.restOfLine();
  int numbers = 0;
  for (Words header(source.name, firstLine, words.line()); !header.atEnd(); ++numbers) {
    header.number("a dimension or a count");
  }
  // Before version 2 the line lacked the dimension of space, and so had 2 or 4 numbers.
  Words header(source.name, firstLine, words.line());
  const int directions = header.integer("the dimension of the patches", 1, 3);
  const std::string_view head = std::string_view(source.text).substr(0, 200);
  const auto says = [&](std::string_view version) { return head.find(version) != head.npos; };
  const bool dated = (numbers == 2 || numbers == 4) && !says("v.2") &&
                     (numbers == 4 || says("v.0") || !trimmed(firstLine).ends_with('3'));
  const int dimension = dated ? directions : header.integer("the dimension of space", 1, 3);
  if (dimension != 3 || directions == 1) {
    header.fail(text("the patches have ", directions, " dimensions in a space of ", dimension,
                     ". A body needs surfaces or solids in three dimensions."));
  }
  const int patches =
      header.atEnd() ? 1 : header.integer("the number of patches", 1, geometry::mostPatches);
  Contents contents;
  for (int p = 0; p < patches; ++p) {
    const bool titled = startsPatch(words.peek());
    const int line = words.line();
    if (titled) {
      words.restOfLine();
    }
    contents.add(readGeoPdesPatch(words, directions), line, words);
  }
  // Interfaces and boundaries follow, which the patches themselves show.
  if (numberIn(words.peek())) {
    words.fail("numbers follow the last patch. Check the counts of patches and control points.");
  }
  while (!words.atEnd()) {
    if (startsPatch(words.restOfLine())) {
      words.fail(text("another patch follows the ", patches, " that the first line counts."));
    }
  }
  return contents;
}

} // namespace igapml::formats
