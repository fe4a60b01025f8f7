#include "Display/Figures/Section.h"

#include "Base/Error.h"
#include "Display/Cells.h"
#include "Display/Figures/Captions.h"
#include "Display/Figures/Source.h"
#include "Domain/Scene/Plane.h"
#include "Field/NearFieldReach.h"
#include "Field/Shown.h"

#include <map>

namespace igapml::display {
namespace {

constexpr double sectionSamples = 16;
/// The cells along a side.
constexpr double leastCells = 300;
constexpr double mostCells = 800;
/// Where the pressure ends along an edge is found in two rounds of so many steps.
constexpr int searchSteps = 12;

/// A square with its sides along two of the axes.
struct Square {
  Vector3 centre;
  int across = 0;
  int up = 1;
  double half = 1;

  [[nodiscard]] int normal() const { return 3 - across - up; }
  /// Each goes from -1 to 1.
  [[nodiscard]] Vector3 at(double right, double height) const {
    return centre + half * (right * Vector3::Unit(across) + height * Vector3::Unit(up));
  }
  [[nodiscard]] bool covers(const Vector3& point) const {
    return std::max(std::abs((point - centre)[across]), std::abs((point - centre)[up])) <= half;
  }
};

Square squareFor(const domain::Domain& domain, const SectionSettings& settings, double wavelength,
                 const std::optional<physics::Bearing>& source) {
  requireWithin("Width", settings.width, 0, 1e4 * (domain.radius + wavelength));
  if (settings.width > 0) {
    requireWithin("Width", settings.width, 1e-3 * domain.radius, HUGE_VAL);
  }
  requireWithin("Offset", settings.offset, -1e4 * (domain.radius + wavelength),
                1e4 * (domain.radius + wavelength));
  const std::optional<domain::Plane> floor = domain::planeOf(domain);
  SectionPlane plane = settings.plane;
  if (plane == SectionPlane::Automatic) {
    const Vector3 from = source ? unitVector(source->aspect, 0) : Vector3::UnitX();
    plane = !floor && (!source || std::abs(source->elevation) <= 45) ? SectionPlane::XY
            : std::abs(from.y()) > std::abs(from.x())                ? SectionPlane::YZ
                                                                     : SectionPlane::XZ;
  }
  Square square{domain.origin, plane == SectionPlane::YZ ? 1 : 0,
                plane == SectionPlane::XY ? 1 : 2};
  square.centre[square.normal()] += settings.offset;
  // Over a seabed the field is known within the mesh alone.
  const double usual =
      floor && !floor->mirrors()
          ? 1.1 * (domain.radius + domain.gap)
          : domain.radius + std::clamp(2 * wavelength, domain.radius, 4 * domain.radius);
  square.half = settings.width > 0 ? settings.width / 2 : usual;
  return square;
}

std::span<const double> flat(const std::vector<Vector3>& points) {
  return {points.empty() ? nullptr : points[0].data(), 3 * points.size()};
}

/// Moves each point, which has a pressure, toward its end, which has none, as far as there is one.
void advance(const helmholtz::Solution& solution, std::vector<Vector3>& points,
             std::vector<Vector3> ends, const Monitor& monitor) {
  for (int round = 0; round < 2 && !points.empty(); ++round) {
    std::vector<Vector3> trials;
    for (int n = 0; n < count(points); ++n) {
      for (int step = 1; step < searchSteps; ++step) {
        trials.emplace_back(points[n] + (ends[n] - points[n]) * step / searchSteps);
      }
    }
    const std::vector<char> has = field::hasNearField(solution, flat(trials), monitor);
    for (int n = 0; n < count(points); ++n) {
      for (int trial = n * (searchSteps - 1); trial < (n + 1) * (searchSteps - 1); ++trial) {
        (has[trial] != 0 ? points : ends)[n] = trials[trial];
        if (has[trial] == 0) {
          break;
        }
      }
    }
  }
}

/// A grid whose cells are cut off where the pressure ends.
Mesh gridOver(const helmholtz::Solution& solution, const Square& square, int cells,
              const Monitor& monitor) {
  std::vector<Vector3> grid;
  for (int j = 0; j <= cells; ++j) {
    for (int i = 0; i <= cells; ++i) {
      grid.push_back(square.at(2.0 * i / cells - 1, 2.0 * j / cells - 1));
    }
  }
  const std::vector<char> has = field::hasNearField(solution, flat(grid), monitor);
  Mesh mesh;
  std::vector<int> numbers(grid.size(), -1);
  for (int n = 0; n < count(grid); ++n) {
    if (has[n] != 0) {
      numbers[n] = count(mesh.points) / 3;
      mesh.points.insert(mesh.points.end(), grid[n].begin(), grid[n].end());
    }
  }
  // The points on cut edges follow those of the grid.
  std::map<std::pair<int, int>, int> cuts;
  std::vector<Vector3> starts;
  std::vector<Vector3> ends;
  const auto cutOn = [&](int from, int to) {
    const auto [cut, isNew] = cuts.try_emplace({from, to}, count(mesh.points) / 3 + count(starts));
    if (isNew) {
      starts.push_back(grid[from]);
      ends.push_back(grid[to]);
    }
    return cut->second;
  };
  const auto addPartOf = [&](const std::array<int, 3>& triangle) {
    std::vector<int> kept;
    for (int c = 0; c < 3; ++c) {
      const int own = triangle[c];
      const int next = triangle[(c + 1) % 3];
      if (has[own] != 0) {
        kept.push_back(numbers[own]);
      }
      if (has[own] != has[next]) {
        kept.push_back(has[own] != 0 ? cutOn(own, next) : cutOn(next, own));
      }
    }
    if (!kept.empty()) {
      addQuad(mesh, {kept[0], kept[1], kept[2], kept.back()});
    }
  };
  for (int cell = 0; cell < cells * cells; ++cell) {
    const int a = cell / cells * (cells + 1) + cell % cells;
    const std::array corners{a, a + 1, a + cells + 2, a + cells + 1};
    if (std::ranges::all_of(corners, [&](int n) { return has[n] != 0; })) {
      addQuad(mesh, {numbers[a], numbers[a + 1], numbers[corners[2]], numbers[corners[3]]});
    } else {
      addPartOf({corners[0], corners[1], corners[2]});
      addPartOf({corners[0], corners[2], corners[3]});
    }
  }
  advance(solution, starts, std::move(ends), monitor);
  mesh.points.insert(mesh.points.end(), flat(starts).begin(), flat(starts).end());
  return mesh;
}

void addOutline(Markings& markings, const domain::Domain& domain, const Square& square) {
  const Mesh surfaces = drawSurfaces(domain);
  const auto corner = [&](int n) {
    return Vector3::Map(&surfaces.points[3L * surfaces.corners[n]]);
  };
  // A plane of symmetry runs along the edges of faces, and this passes just beside them.
  const double level = square.centre[square.normal()] + 1e-7 * domain.radius;
  for (int face = 0; face < count(surfaces.types); ++face) {
    const int first = surfaces.offsets[face];
    const int size = surfaces.offsets[face + 1] - first;
    std::vector<Vector3> crossings;
    for (int c = 0; c < size; ++c) {
      const Vector3 from = corner(first + c);
      const Vector3 to = corner(first + (c + 1) % size);
      const double share = (level - from[square.normal()]) / (to - from)[square.normal()];
      if ((from[square.normal()] > level) != (to[square.normal()] > level)) {
        crossings.emplace_back(from + share * (to - from));
      }
    }
    if (std::ranges::all_of(crossings,
                            [&](const Vector3& point) { return square.covers(point); })) {
      markings.strokes.insert(markings.strokes.end(), crossings.begin(), crossings.end());
    }
  }
  if (const auto floor = domain::planeOf(domain); floor && square.up == 2) {
    const double height = (floor->level - square.centre.z()) / square.half;
    if (std::abs(height) <= 1) {
      addLine(markings.strokes, std::array{square.at(-1, height), square.at(1, height)});
    }
  }
}

/// A cross at each point source that is in the square, or else an arrow from outside it.
void addSources(Markings& markings, const helmholtz::Excitation& excitation, const Square& square,
                const std::optional<physics::Bearing>& bearing) {
  std::vector<Vector3> places;
  if (excitation.kind == helmholtz::ExcitationKind::PointSource) {
    for (std::size_t first = 0; first + 4 < excitation.pointSources.size(); first += 5) {
      places.emplace_back(&excitation.pointSources[first]);
    }
    places = places.empty() ? std::vector{excitation.position} : places;
  }
  std::erase_if(places, [&](const Vector3& place) {
    return !square.covers(place) ||
           std::abs((place - square.centre)[square.normal()]) > 0.03 * square.half;
  });
  for (Vector3 place : places) {
    place[square.normal()] = square.centre[square.normal()];
    for (const int axis : {square.across, square.up}) {
      const Vector3 arm = 0.03 * square.half * Vector3::Unit(axis);
      markings.strokes.insert(markings.strokes.end(), {place - arm, place + arm});
    }
  }
  if (!bearing || !places.empty()) {
    return;
  }
  Vector3 outward = unitVector(bearing->aspect, bearing->elevation);
  outward[square.normal()] = 0;
  // Sound that comes square to the plane has no direction in it.
  if (outward.norm() > 0.1) {
    const Vector3 edge = square.centre + square.half * outward / outward.cwiseAbs().maxCoeff();
    const Vector3 step = 0.02 * square.half * outward.normalized();
    markings.addArrow(edge + 8 * step, edge + step, step.cross(Vector3::Unit(square.normal())));
    markings.labels.push_back({edge + 9 * step, step, "Source"});
  }
}

/// Under the cells, which a floor may have cut short.
void addScale(Markings& markings, const Square& square, const Mesh& cells) {
  const Vector3 corner =
      Eigen::Matrix3Xd::Map(cells.points.data(), 3, count(cells.points) / 3).rowwise().minCoeff();
  const double length = roundStep(2 * square.half, 8);
  const auto at = [&](double share, double below) {
    return Vector3(corner + share * length * Vector3::Unit(square.across) -
                   below * square.half * Vector3::Unit(square.up));
  };
  addLine(markings.strokes, std::array{at(0, 0.03), at(0, 0.05), at(1, 0.05), at(1, 0.03)});
  markings.labels.push_back({at(0.5, 0.07), -Vector3::Unit(square.up), text(length, " m")});
}

} // namespace

Figure drawSection(const helmholtz::Solution& solution, const SectionSettings& settings,
                   const Monitor& monitor) {
  const domain::Domain& domain = solution.domain;
  const double frequency = field::shownFrequency(solution);
  const double wavelength = 2 * pi / domain.wavenumber(frequency);
  const auto bearing = bearingFromBodies(solution);
  const Square square = squareFor(domain, settings, wavelength, bearing);
  const double waves = 2 * square.half / wavelength;
  // With an odd number, no point is at the centre or on an axis, where a source is likely to be.
  const int cells = static_cast<int>(std::clamp(sectionSamples * waves, leastCells, mostCells)) | 1;
  if (cells < 4 * waves) {
    monitor.warn(
        text("The plane has only ", roughly(cells / waves),
             " points a wavelength, so the picture between them is not right. Lower Width, "
             "or give Points a finer plane."));
  }
  const double level = square.centre[square.normal()];
  Figure figure{gridOver(solution, square, cells, monitor),
                {},
                text("Near field, ", hertz(frequency), ", ", "xyz"[square.normal()], " = ",
                     roughly(std::abs(level) < 1e-6 * domain.radius ? 0 : level), " m")};
  if (figure.mesh.types.empty()) {
    throw InputError("No part of the plane has a pressure: it is within a body, beyond a floor or "
                     "the sea surface, or over a seabed beyond the mesh. Change Width or Offset.");
  }
  addOutline(figure.markings, domain, square);
  addSources(figure.markings, solution.settings.excitation, square, bearing);
  addScale(figure.markings, square, figure.mesh);
  return figure;
}

Report levelFigures(const helmholtz::Solution& solution, const field::Pressures& pressures) {
  const double amplitude = solution.settings.excitation.amplitude;
  std::vector<double> levels;
  for (const Complex pressure : pressures.total) {
    if (const double level = field::levelOf(pressure, amplitude); std::isfinite(level)) {
      levels.push_back(level);
    }
  }
  std::ranges::sort(levels);
  const std::size_t first = levels.size() / 100;
  const auto [low, high] =
      levelRange(std::span(levels).subspan(first, levels.size() - first - levels.size() / 1000),
                 shownDecibels);
  Report figures = solution.figures;
  figures.numbers.insert({{"LowLevel", low}, {"HighLevel", high}, {"Amplitude", amplitude}});
  return figures;
}

} // namespace igapml::display
