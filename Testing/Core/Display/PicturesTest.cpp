#include "Display/Pictures.h"

#include "Display/Cutaway.h"
#include "Support/Chain.h"
#include "Support/Scenes.h"
#include "Support/Truth.h"

#include <set>

namespace igapml::support {
namespace {

using display::CellType;
using display::Mesh;

Vector3 pointOf(const Mesh& mesh, Index point) {
  return Vector3(&mesh.points.at(3 * point));
}

const std::vector<double>& pointArray(const Mesh& mesh, const std::string& name) {
  const auto found = std::ranges::find(mesh.pointArrays, name, &Mesh::Array::name);
  return mesh.pointArrays.at(found - mesh.pointArrays.begin()).values;
}

/// A cell's share of the enclosed volume, from its faces as VTK turns them outward.
double signedVolume(const Mesh& mesh, int cell) {
  static const std::map<CellType, std::vector<std::vector<int>>> faces{
      {CellType::Triangle, {{0, 1, 2}}},
      {CellType::Quad, {{0, 1, 2, 3}}},
      {CellType::Tetrahedron, {{0, 1, 3}, {1, 2, 3}, {2, 0, 3}, {0, 2, 1}}},
      {CellType::Pyramid, {{0, 3, 2, 1}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}}},
      {CellType::Wedge, {{0, 1, 2}, {3, 5, 4}, {0, 3, 4, 1}, {1, 4, 5, 2}, {2, 5, 3, 0}}},
      {CellType::Hexahedron,
       {{0, 4, 7, 3}, {1, 2, 6, 5}, {0, 1, 5, 4}, {3, 7, 6, 2}, {0, 3, 2, 1}, {4, 5, 6, 7}}}};
  const auto corner = [&](int i) { return pointOf(mesh, mesh.corners.at(mesh.offsets[cell] + i)); };
  double volume = 0;
  for (const std::vector<int>& face : faces.at(mesh.types[cell])) {
    Vector3 middle = Vector3::Zero();
    Vector3 area = Vector3::Zero();
    for (int i = 0; i < count(face); ++i) {
      middle += corner(face[i]) / count(face);
      area += corner(face[i]).cross(corner(face[(i + 1) % count(face)])) / 2;
    }
    volume += middle.dot(area) / 3;
  }
  return volume;
}

/// Of one region, or of what a surface encloses.
double totalVolume(const Mesh& mesh, int region = 0) {
  double total = 0;
  for (int cell = 0; cell < count(mesh.types); ++cell) {
    total += mesh.regions.empty() || mesh.regions[cell] == region ? signedVolume(mesh, cell) : 0;
  }
  return total;
}

int invertedCells(const Mesh& mesh) {
  int inverted = 0;
  for (int cell = 0; cell < count(mesh.types); ++cell) {
    inverted += signedVolume(mesh, cell) > 0 ? 0 : 1;
  }
  return inverted;
}

TEST(Pictures, CellsFillTheFluidAndTheLayerTheRightWayOut) {
  struct Convex {
    geometry::Body body;
    /// Steiner's polynomial for the volume within a distance of the body.
    std::array<double, 4> terms;
  };
  for (const auto& [body, terms] :
       {Convex{sphere(), {4 * pi / 3, 4 * pi, 4 * pi, 4 * pi / 3}},
        Convex{cylinder(1, 2), {2 * pi, 6 * pi, pi * (2 + pi), 4 * pi / 3}},
        Convex{box({1, 2, 1.5}), {3, 13, 4.5 * pi, 4 * pi / 3}}}) {
    const auto shell = [c = terms](double d) { return d * (c[1] + d * (c[2] + d * c[3])); };
    const geometry::Body placed = geometry::placed(body, askew);
    EXPECT_NEAR(totalVolume(display::drawBody(placed)) / terms[0], 1, 0.02);
    for (const Symmetry symmetry : bothPaths) {
      const auto solution = solve(placed, meshFor(1, symmetry, Accuracy::Draft));
      const domain::Domain& domain = solution.domain;
      const display::FieldPictures field = display::drawField(solution, {true});
      EXPECT_NEAR(totalVolume(field.surface) / terms[0], 1, 0.03);
      for (const Mesh& mesh : {display::drawDomain(domain), field.volume}) {
        EXPECT_EQ(invertedCells(mesh), 0);
        const double fluid = totalVolume(mesh, 0);
        EXPECT_NEAR(noted(fluid / shell(domain.gap)), 1, 0.03);
        EXPECT_NEAR((fluid + totalVolume(mesh, 1)) / shell(domain.gap + domain.thickness), 1, 0.03);
      }
    }
  }
}

TEST(Pictures, CellsAtApicesAndInCornerBlocksAreTheRightWayOut) {
  for (const geometry::Body& body : {profile({-0.6, 0, 0, 0.5, 1, 0}), box({1, 2, 1.5})}) {
    for (const Symmetry symmetry : bothPaths) {
      domain::Settings mesh = meshFor(1, symmetry, Accuracy::Draft);
      mesh.corners = domain::Corners::Block;
      EXPECT_EQ(invertedCells(display::drawDomain(domain::makeDomain(body, mesh))), 0);
    }
  }
}

TEST(Pictures, AMeshedDomainHasNoCracksAndNumbersItsElements) {
  for (const Symmetry symmetry : bothPaths) {
    const auto domain = domain::makeDomain(torus(1, 0.4), meshFor(1, symmetry, Accuracy::Draft));
    const Mesh mesh = display::drawDomain(domain);
    // A crack would show as faces within the fluid, off the torus.
    int onBody = 0;
    for (const auto& [corners, of] :
         display::outerFaces({mesh.points, mesh.types, mesh.offsets, mesh.corners, {}})) {
      const Vector3 x = pointOf(mesh, corners[0]);
      const double height = std::hypot(x.head<2>().norm() - 1, x.z()) - 0.4;
      ASSERT_TRUE(of.onCavity ? std::abs(height) < 0.01 : height > domain.gap) << height;
      onBody += of.onCavity ? 1 : 0;
    }
    EXPECT_GT(onBody, 0);
    ASSERT_EQ(mesh.elements.size(), mesh.types.size());
    EXPECT_EQ(std::set(mesh.elements.begin(), mesh.elements.end()).size(),
              domain.cells.size() +
                  domain.blocks.size() * domain.figures.numbers.at("LayerElements"));
  }
}

TEST(Pictures, TheFieldIsTheSpheresSeries) {
  const RigidSphere series{3};
  helmholtz::Settings settings = waveFrom();
  settings.excitation.amplitude = 2;
  const auto incident = [&](const Vector3& x) {
    return std::polar(2.0, -3 * series.source.dot(x));
  };
  for (const Symmetry symmetry : bothPaths) {
    const auto solution = solve(geometry::placed(sphere(), askew), meshFor(3, symmetry), settings);
    const display::FieldPictures pictures = display::drawField(solution, {});
    for (const Mesh& mesh : {pictures.volume, pictures.surface}) {
      const auto pressure = [&](const std::string& name, Index i) {
        return Complex(pointArray(mesh, name).at(2 * i), pointArray(mesh, name).at(2 * i + 1));
      };
      Eigen::VectorXcd drawn(300);
      Eigen::VectorXcd truth(300);
      for (Index n = 0; n < drawn.size(); ++n) {
        const Index i = n * 7919 % (count(mesh.points) / 3);
        const Vector3 x = pointOf(mesh, i);
        drawn[n] = pressure("ScatteredPressure", i);
        truth[n] = incident(askew.center) * series.scattered(x - askew.center);
        const Complex total = drawn[n] + incident(x);
        ASSERT_LT(std::abs(pressure("TotalPressure", i) - total), 1e-9);
        ASSERT_NEAR(pointArray(mesh, "Level").at(i), 20 * std::log10(std::abs(total) / 2), 1e-6);
      }
      EXPECT_LT(relativeError(drawn, truth), 5e-3);
    }
  }
}

} // namespace
} // namespace igapml::support
