#include "Formats/Parsers.h"

#include "Base/Error.h"
#include "Base/Text.h"

#include <pugixml.hpp>

#include <algorithm>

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
    } else if (name == "Solid" || name == "TrimSurface" || name == "Mesh" || name == "SurfMesh") {
      fail(node, text("a ", name, " is not read. Export tensor-product patches, or STEP."));
    } else {
      for (const pugi::xml_node child : node.children()) {
        visit(child, depth + 1);
      }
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
    const pugi::xml_node outer = child(node, "Basis");
    spline::Patch patch{readBases(rational ? child(outer, "Basis") : outer, suffix == "2" ? 2 : 3),
                        {}};
    const pugi::xml_node coefficients = child(node, "coefs");
    if (trimmed(coefficients.attribute("geoDim").as_string("3")) != "3") {
      fail(coefficients, "geoDim must be 3; a body needs surfaces or solids in three dimensions.");
    }
    const std::string coordinates = textOf(coefficients);
    Words words(source_.name, coordinates, lineOf(coefficients));
    const auto [rows, columns, layers] = patch.extents();
    requireCount(coefficients, words, 3.0 * rows * columns * layers);
    allocateNet(patch, words, 3);
    for (int i = 0; i < 3 * patch.size(); ++i) {
      listedPoint(patch, i / 3)[i % 3] = words.number("a control point's coordinate");
    }
    if (rational) {
      const pugi::xml_node list = child(outer, "weights");
      const std::string numbers = textOf(list);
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
      const pugi::xml_node knots = child(node, "KnotVector");
      const std::string_view given = knots.attribute("degree").as_string("none");
      const int degree =
          Words(source_.name, given, lineOf(knots)).integer("the degree", 1, spline::maximumDegree);
      const std::string numbers = textOf(knots);
      Words words(source_.name, numbers, lineOf(knots));
      const int size = countNumbers(words) - degree - 1;
      if (size <= degree) {
        fail(knots, text("a KnotVector of degree ", degree, " needs at least ", 2 * degree + 2,
                         " knots."));
      }
      bases[direction] = readKnots(words, degree, size);
    }
    if (found != directions) {
      fail(tensor, text("the Basis holds ", found, " knot vectors; it needs ", directions, "."));
    }
    return bases;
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
