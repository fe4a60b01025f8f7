#include "Display/Pictures.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Display/Cells.h"
#include "Domain/Scene/Plane.h"
#include "Field/FarFields.h"
#include "Field/Shown.h"
#include "Helmholtz/Sweep/Harmonics.h"

#include <algorithm>

namespace igapml::display {
namespace {

constexpr double mostMapPoints = 4e6;
constexpr double grazingElevation = 0.5;

/// A picture of a pattern, and the axes that it is drawn on.
struct PatternPicture : Mesh {
  PolarAxes axes;
};

/// Puts each point in its direction, as far out as its value says.
PatternPicture placeOn(const PolarAxes& axes, const std::vector<Vector3>& directions,
                       const std::vector<double>& values) {
  PatternPicture mesh{{}, axes};
  for (int i = 0; i < count(directions); ++i) {
    const Vector3 point = axes.place(values[i], directions[i]);
    mesh.points.insert(mesh.points.end(), point.begin(), point.end());
  }
  return mesh;
}

/// `elevation` is that of the rings.
PatternPicture placeLevels(const domain::Domain& domain, const std::vector<Vector3>& directions,
                           std::vector<double> levels, double elevation) {
  const double peak = std::ranges::max(levels);
  PatternPicture mesh =
      placeOn({domain.origin, domain.radius, peak - shownDecibels, peak, false, elevation},
              directions, levels);
  mesh.pointArrays = {{"TargetStrength", {}, std::move(levels)}};
  return mesh;
}

/// The rows that have a level, and this value in the column of that number.
Table rowsWith(const Table& table, int column, double value) {
  Table some{{table.columns.begin(), table.columns.begin() + 4}, table.figures};
  for (int c = 0; c < count(some.columns); ++c) {
    some.columns[c].values.clear();
    for (int row = 0; row < count(table.columns[c].values); ++row) {
      if (table.columns[column].values[row] == value && !std::isnan(table.columns[3].values[row])) {
        some.columns[c].values.push_back(table.columns[c].values[row]);
      }
    }
  }
  return some;
}

/// How many rows share the first one's value in a column.
int runLength(const Table& table, int column) {
  const std::vector<double>& values = table.columns[column].values;
  return values.empty() ? 0 : static_cast<int>(std::ranges::count(values, values[0]));
}

/// Joins points that come in lines of so many aspects.
void addGrid(Mesh& mesh, int rows, int aspects) {
  for (int row = 0; row + aspects < rows; ++row) {
    if ((row + 1) % aspects != 0) {
      addQuad(mesh, {row, row + aspects, row + aspects + 1, row + 1});
    }
  }
}

PatternPicture aspectFrequencyMap(const domain::Domain& domain, const Table& table, int aspects) {
  const int rows = count(table.columns[0].values);
  if (rows > mostMapPoints) {
    throw SizeError(text("The map would have ", roughly(rows), " points; the limit is ",
                         roughly(mostMapPoints), ". Raise AspectStep, or set Plot to Polar."));
  }
  std::vector<Vector3> directions;
  for (const double aspect : table.columns[1].values) {
    directions.push_back(unitVector(aspect, 0));
  }
  const std::vector<double>& frequencies = table.columns[0].values;
  const auto [lowest, highest] = std::ranges::minmax(frequencies);
  PatternPicture mesh =
      placeOn({domain.origin, domain.radius, lowest, highest, true, 0}, directions, frequencies);
  mesh.pointArrays = {{"TargetStrength", {}, table.columns[3].values},
                      {"Frequency", {}, frequencies}};
  addGrid(mesh, rows, aspects);
  return mesh;
}

/// A table of one frequency, as a line for each elevation or as the `surface` through them.
PatternPicture polar(const domain::Domain& domain, const Table& table, bool surface) {
  const int rows = count(table.columns[0].values);
  // Rows that point into a plane have nothing to draw.
  if (rows == 0) {
    return {{}, {domain.origin, domain.radius, -shownDecibels, 0, false, 0}};
  }
  std::vector<Vector3> directions(rows);
  for (int row = 0; row < rows; ++row) {
    directions[row] = unitVector(table.columns[1].values[row], table.columns[2].values[row]);
  }
  const int aspects = runLength(table, 2);
  // The rings of several elevations are level, as a balloon's are.
  PatternPicture mesh = placeLevels(domain, directions, table.columns[3].values,
                                    aspects < rows ? 0 : table.columns[2].values[0]);
  if (surface) {
    addGrid(mesh, rows, aspects);
  }
  for (int first = 0; first < rows && !surface; first += aspects) {
    // One direction is a line of no length.
    for (int a = 0; a < std::max(aspects, 2); ++a) {
      mesh.corners.push_back(first + std::min(a, aspects - 1));
    }
    mesh.types.push_back(CellType::PolyLine);
    mesh.offsets.push_back(count(mesh.corners));
  }
  return mesh;
}

/// Near a plane it covers the directions in the water, and its rim stays open.
PatternPicture balloon(const helmholtz::Solution& solution, field::Content content,
                       const Monitor& monitor) {
  const helmholtz::Response& response = solution.responses[solution.shown];
  const domain::Domain& domain = solution.domain;
  const auto surface = fem::SurfaceQuadrature::around(domain);
  const helmholtz::FarField farField = field::farFieldOf(solution, response, surface);
  const int steps = 2 * static_cast<int>(std::clamp(
                            domain.wavenumber(response.frequency) * domain.radius, 24.0, 60.0));
  const std::vector<double> aspects = helmholtz::evenAspects(4 * steps);
  const std::optional<domain::Plane> plane = domain::planeOf(domain);
  const auto background = field::backgroundOf(solution, response.frequency);
  // Just off the plane, along which the far field may vanish.
  const double lowest = !plane || plane->up() < 0 ? -90 : grazingElevation;
  const double highest = !plane || plane->up() > 0 ? 90 : -grazingElevation;
  std::vector<Vector3> directions;
  std::vector<double> levels;
  std::vector<int> starts{0};
  for (int e = 0; e <= steps; ++e) {
    monitor.progress(1.0 * e / steps, "Drawing the balloon");
    const double elevation = std::lerp(lowest, highest, 1.0 * e / steps);
    Eigen::VectorXcd values = farField.around(aspects, elevation);
    if (content == field::Content::Total) {
      values += field::sourcesFarField(*background, aspects, elevation);
    }
    for (int a = 0; a < (std::abs(elevation) == 90 ? 1 : count(aspects)); ++a) {
      directions.push_back(unitVector(aspects[a], elevation));
      levels.push_back(field::targetStrength(values[a], solution.settings.excitation.amplitude));
    }
    starts.push_back(count(levels));
  }
  PatternPicture mesh = placeLevels(domain, directions, std::move(levels), 0);
  const auto corner = [&](int e, int a) { return starts[e] + a % (starts[e + 1] - starts[e]); };
  for (int e = 0; e < steps; ++e) {
    for (int a = 0; a < count(aspects); ++a) {
      addQuad(mesh, {corner(e, a), corner(e, a + 1), corner(e + 1, a + 1), corner(e + 1, a)});
    }
  }
  return mesh;
}

PatternPicture pictureOf(const helmholtz::Solution& solution,
                         const field::PatternSettings& settings, const Table& table, Plot plot,
                         const Monitor& monitor) {
  if (plot == Plot::Balloon && settings.mode == field::Mode::Bistatic) {
    return balloon(solution, settings.content, monitor);
  }
  if (plot == Plot::Map) {
    const Table level = rowsWith(table, 2, table.figures.numbers.at("ShownElevation"));
    if (const int aspects = runLength(level, 0); aspects > 0) {
      return aspectFrequencyMap(solution.domain, level, aspects);
    }
  }
  return polar(solution.domain, rowsWith(table, 0, field::shownFrequency(solution)),
               plot == Plot::Balloon);
}

/// A small ring about each point.
void markPoints(Markings& markings, const Mesh& mesh, double radius) {
  for (std::size_t first = 0; first < mesh.points.size(); first += 3) {
    std::vector<Vector3> ring;
    for (int aspect = 0; aspect <= 360; aspect += 30) {
      ring.emplace_back(Vector3::Map(&mesh.points[first]) + radius * unitVector(aspect, 0));
    }
    addLine(markings.strokes, ring);
  }
}

} // namespace

Figure drawPattern(const helmholtz::Solution& solution, const field::PatternSettings& settings,
                   const Table& table, const Plots& plots, const Monitor& monitor) {
  PatternPicture picture = pictureOf(solution, settings, table, plots.picture, monitor);
  const PolarAxes axes = picture.axes;
  std::optional<SourceMark> source = plots.source;
  if (source && (plots.picture != Plot::Balloon || source->swept)) {
    // These are seen from above, where the arrow would lie over the curve.
    source->elevation = axes.elevation;
  }
  Figure figure{std::move(picture), markingsOf(axes, source, plots.picture == Plot::Balloon),
                plots.pictureTitle};
  const std::vector<double>& aspects = table.columns[1].values;
  if (plots.picture == Plot::Polar &&
      std::ranges::count(aspects, aspects[0]) == std::ssize(aspects)) {
    // One direction makes no curve.
    markPoints(figure.markings, figure.mesh, 0.05 * axes.radius);
  }
  return figure;
}

} // namespace igapml::display
