#include "Formats/Parsers.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Formats/Splines/GismoNumbers.h"

#include <pugixml.hpp>

#include <algorithm>
#include <climits>
#include <set>

namespace igapml::formats {
namespace {

constexpr int deepestXml = 64;

class GismoFile {
public:
  explicit GismoFile(const Source& source) : source_(source) {
    // As a fragment, so that a comment may come before the declaration, as G+Smo allows.
    const pugi::xml_parse_result result =
        document_.load_buffer(source.text.data(), source.text.size(),
                              pugi::parse_default | pugi::parse_fragment, pugi::encoding_utf8);
    if (!result) {
      source.fail(result.offset, text("the XML is damaged or cut short (",
                                      lowerCase(result.description()), "). Export it again."));
    }
  }

  Contents read() {
    for (const pugi::xml_node root : document_.children()) {
      visit(root, 0);
    }
    warnOfUnlisted();
    return std::move(contents_);
  }

private:
  void visit(pugi::xml_node node, int depth) {
    const std::string_view name = node.name();
    if (depth > deepestXml) {
      fail(node, text("the XML is nested more than ", deepestXml, " deep, which is the limit."));
    }
    if (name == "Geometry") {
      readGeometry(node);
    } else if (name == "MultiPatch" && node.child("patches")) {
      readPatchList(node.child("patches"));
    } else if (name == "Solid" || name == "TrimSurface" || name == "Mesh" || name == "SurfMesh") {
      fail(node, text("a ", name, " is not read. Export tensor-product patches, or STEP."));
    } else {
      for (const pugi::xml_node child : node.children()) {
        visit(child, depth + 1);
      }
    }
  }

  void readPatchList(pugi::xml_node list) {
    const std::string numbers = textOf(list);
    Words words(source_.name, numbers, lineOf(list));
    const bool ranges = std::string_view(list.attribute("type").value()) == "id_range";
    while (!words.atEnd()) {
      const double first = words.number("a patch's id");
      listed_.emplace_back(first, ranges ? words.number("the last patch's id") : first);
    }
  }

  /// A file may keep other splines beside its MultiPatch, such as a field or an earlier shape.
  void warnOfUnlisted() {
    std::multiset<std::pair<double, int>> unlisted(geometries_.begin(), geometries_.end());
    for (const auto& [first, last] : listed_) {
      if (first <= last) {
        unlisted.erase(unlisted.lower_bound({first, 0}), unlisted.upper_bound({last, INT_MAX}));
      }
    }
    if (!listed_.empty() && !unlisted.empty()) {
      contents_.repairs.warnings.push_back(
          text("Patches that no MultiPatch lists were read too: ", unlisted.size(),
               ", one of them at line ", unlisted.begin()->second, "."));
    }
  }

  void readGeometry(pugi::xml_node node) {
    const std::string_view type = trimmed(node.attribute("type").value());
    const int line = lineOf(node);
    if (type == "BSpline" || type == "Nurbs" || type == "TensorBSpline1") {
      contents_.leaveOut("a curve", line);
      return;
    }
    const bool rational = type.starts_with("TensorNurbs");
    const std::string_view suffix =
        type.substr(std::min<std::size_t>(rational ? 11 : 13, type.size()));
    if ((!rational && !type.starts_with("TensorBSpline")) || (suffix != "2" && suffix != "3")) {
      fail(node, text("a Geometry of type ", shown(type),
                      " is not read. Export it as TensorBSpline or TensorNurbs patches."));
    }
    if (const pugi::xml_node map = node.child("transform"); map.first_child()) {
      fail(map, "a transform is not read. Apply it to the coefs, and export the file again.");
    }
    geometries_.emplace_back(node.attribute("id").as_int(-1), line);
    const pugi::xml_node outer = child(node, "Basis");
    spline::Patch patch{readBases(rational ? child(outer, "Basis") : outer, suffix == "2" ? 2 : 3),
                        {}};
    const pugi::xml_node coefficients = child(node, "coefs");
    if (trimmed(coefficients.attribute("geoDim").as_string("3")) != "3") {
      fail(coefficients, "geoDim must be 3; a body needs surfaces or solids in three dimensions.");
    }
    const std::string coordinates = numbersOf(coefficients);
    Words words(source_.name, coordinates, lineOf(coefficients));
    const auto [rows, columns, layers] = patch.extents();
    requireCount(coefficients, words, 3.0 * rows * columns * layers);
    allocateNet(patch, words, 3);
    // With this order come all the x, then all the y, then all the z; with any other, the points.
    const bool byAxis = trimmed(coefficients.attribute("order").value()) == "coordinates";
    for (int i = 0, size = patch.size(); i < 3 * size; ++i) {
      listedPoint(patch, byAxis ? i % size : i / 3)[byAxis ? i / size : i % 3] =
          words.number("a control point's coordinate");
    }
    if (rational) {
      const pugi::xml_node list = child(outer, "weights");
      const std::string numbers = numbersOf(list);
      Words weights(source_.name, numbers, lineOf(list));
      requireCount(list, weights, patch.size());
      for (int i = 0; i < patch.size(); ++i) {
        listedPoint(patch, i) *= readWeight(weights);
      }
    }
    contents_.add(patch, line, words);
  }

  spline::Bases readBases(pugi::xml_node tensor, int directions) {
    spline::Bases bases;
    int found = 0;
    for (const pugi::xml_node node : tensor.children("Basis")) {
      const int direction = node.attribute("index").as_int(found++);
      if (direction < 0 || direction >= directions || !bases[direction].absent()) {
        fail(node, text("a Basis has the index ", direction, "; each from 0 to ", directions - 1,
                        " must come once."));
      }
      bases[direction] = readKnotVector(child(node, "KnotVector"));
    }
    if (found != directions) {
      fail(tensor, text("the Basis holds ", found, " knot vectors; it needs ", directions, "."));
    }
    return bases;
  }

  spline::Basis readKnotVector(pugi::xml_node knots) {
    const auto attribute = [&](const char* name) {
      return Words(source_.name, knots.attribute(name).as_string("none"), lineOf(knots));
    };
    const int degree = attribute("degree").integer("the degree", 1, spline::maximumDegree);
    if (knots.attribute("periodic").as_bool()) {
      fail(knots, "a periodic KnotVector is not read. Export the patch with open knots.");
    }
    if (trimmed(knots.attribute("mode").value()) == "uniform") {
      // The file must have room for so many control points.
      const int most = std::min(mostControlPoints, count(source_.text));
      return spline::uniformBasis(degree,
                                  attribute("csize").integer("csize", degree + 1, most) - degree);
    }
    const std::string numbers = numbersOf(knots);
    Words words(source_.name, numbers, lineOf(knots));
    const int size = countNumbers(words) - degree - 1;
    if (size <= degree) {
      fail(knots,
           text("a KnotVector of degree ", degree, " needs at least ", 2 * degree + 2, " knots."));
    }
    return readKnots(words, degree, size);
  }

  std::string numbersOf(pugi::xml_node node) {
    return plainNumbers(textOf(node), node.attribute("format").as_string("ASCII"),
                        Words(source_.name, "", lineOf(node)));
  }

  static int countNumbers(Words words) {
    int numbers = 0;
    for (; !words.atEnd(); ++numbers) {
      words.number("a number");
    }
    return numbers;
  }

  void requireCount(pugi::xml_node node, const Words& words, double needed) {
    if (const int numbers = countNumbers(words); numbers != needed) {
      fail(node, text(node.name(), " holds ", numbers, " numbers; the knots call for ",
                      roughly(needed), "."));
    }
  }

  /// Comments may part it.
  static std::string textOf(pugi::xml_node node) {
    std::string all;
    for (const pugi::xml_node part : node.children()) {
      all.append(part.value()).append(" ");
    }
    return all;
  }

  pugi::xml_node child(pugi::xml_node node, const char* name) {
    if (!node.child(name)) {
      fail(node, text("this ", node.name(), " has no ", name, "."));
    }
    return node.child(name);
  }

  /// Counts on from the last node asked for, which is never far away.
  int lineOf(pugi::xml_node node) {
    const std::ptrdiff_t position =
        std::clamp<std::ptrdiff_t>(node.offset_debug(), 0, std::ssize(source_.text));
    const auto start = source_.text.begin();
    const auto lines = static_cast<int>(std::count(start + std::min(position, counted_),
                                                   start + std::max(position, counted_), '\n'));
    line_ += position > counted_ ? lines : -lines;
    counted_ = position;
    return line_;
  }

  [[noreturn]] void fail(pugi::xml_node node, const std::string& cause) {
    throw InputError(source_.name, lineOf(node), cause);
  }

  const Source& source_;
  pugi::xml_document document_;
  Contents contents_;
  /// The id and the line of each patch, and the ranges of ids that the MultiPatch elements list.
  std::vector<std::pair<double, int>> geometries_;
  std::vector<std::pair<double, double>> listed_;
  std::ptrdiff_t counted_ = 0;
  int line_ = 1;
};

} // namespace

bool looksLikeGismo(const Source& start) {
  const auto has = [&](std::string_view words) {
    return start.text.find(words) != std::string::npos;
  };
  return has("<xml") && (has("<Geometry") || has("<MultiPatch"));
}

Contents readGismo(const Source& source) {
  return GismoFile(source).read();
}

} // namespace igapml::formats
