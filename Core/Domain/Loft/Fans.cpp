#include "Domain/Loft/Corners.h"

#include "Geometry/Samples.h"
#include "Spline/Refine.h"

#include <map>

namespace igapml::domain {
namespace {

Edge edgeAlong(const std::vector<Sheet>& sheets, const std::vector<spline::Patch>& mesh,
               const geometry::Side& side, bool flipped) {
  const std::vector<int> points = geometry::controlPoints(mesh, side, flipped);
  const spline::Patch& patch = mesh[side.patch];
  return {{{patch.bases[side.along()], {}, {}}, patch.net(Eigen::all, points)},
          sheets[side.patch].direction.net(Eigen::all, points).colwise().hnormalized(),
          {}};
}

/// The vector that has turned a share of the way from `a` to `b`.
Vector3 turned(const Vector3& a, const Vector3& b, double share) {
  const double angle = angleBetween(a, b);
  const Vector3 between = angle < 1e-9 ? a
                                       : Vector3(std::sin((1 - share) * angle) * a.normalized() +
                                                 std::sin(share * angle) * b.normalized());
  return between.normalized() * std::lerp(a.norm(), b.norm(), share);
}

Sheet fanOut(const Edge& edge, const spline::Basis& arc) {
  const spline::Bases bases{edge.curve.bases[0], arc, {}};
  const spline::Extents extents = spline::extentsOf(bases);
  const spline::Parameters along = spline::greville(edge.curve.bases);
  const auto from = spline::positions(spline::withPoints(edge.curve, edge.from), along);
  const auto to = spline::positions(spline::withPoints(edge.curve, edge.to), along);
  const std::vector<double> shares = spline::greville(arc);
  spline::Patch base{bases, Eigen::Matrix4Xd(4, spline::product(extents))};
  Eigen::Matrix3Xd directions(3, base.size());
  spline::forEachIndex(extents, [&](spline::Extents at, int flat) {
    base.net.col(flat) = edge.curve.net.col(at[0]);
    directions.col(flat) = turned(from.col(at[0]), to.col(at[0]), shares[at[1]]);
  });
  directions = spline::interpolate(base, directions);
  directions(Eigen::all, spline::sideIndices(extents, 1, 0)) = edge.from;
  directions(Eigen::all, spline::sideIndices(extents, 1, 1)) = edge.to;
  return {base, spline::withPoints(base, directions)};
}

Sheet facingOutward(const Sheet& sheet) {
  const spline::Parameters middle{{{0.5}, {0.5}, {0.5}}};
  const double length = spline::bounds({sheet.base}).diagonal().norm();
  const double distance = length > 1e-9 * sheet.base.point(0).norm() ? 1e-3 * length : 1;
  const Vector3 normal =
      geometry::areaVectors(sheet.base, spline::evaluate(sheet.offset(distance), middle));
  return normal.dot(Vector3(spline::positions(sheet.direction, middle))) > 0
             ? sheet
             : Sheet{spline::reversed(sheet.base, 1), spline::reversed(sheet.direction, 1)};
}

/// The arcs of directions around a vertex, each as an edge that is collapsed onto it.
std::vector<Edge> rimOf(const Vertex& vertex, const std::vector<Sheet>& wedges) {
  std::vector<Edge> rim = vertex.apices;
  for (const auto& [edge, point] : vertex.edgeEnds) {
    const int end = point == 0 ? 0 : 1;
    const spline::Patch arc = spline::swapped(spline::side(wedges[edge].direction, 0, end), 0, 1);
    if ((arc.point(0) - arc.point(arc.size() - 1)).norm() > 0) {
      rim.push_back(
          {spline::swapped(spline::side(wedges[edge].base, 0, end), 0, 1), arc.points(), {}});
    }
  }
  return rim;
}

} // namespace

Openings findOpenings(const LoftSurface& surface, const std::vector<Sheet>& sheets) {
  std::vector<spline::Patch> mesh;
  mesh.reserve(sheets.size());
  for (const Sheet& sheet : sheets) {
    mesh.push_back(sheet.base);
  }
  const geometry::Nodes nodes = geometry::findNodes(mesh, surface.topology);
  Openings openings;
  std::map<int, Vertex> vertices;
  for (const auto& [first, second, flipped] : surface.sharpEdges) {
    Edge edge = edgeAlong(sheets, mesh, first, false);
    edge.to = edgeAlong(sheets, mesh, second, flipped).from;
    const std::vector<int> points = geometry::controlPoints(mesh, first);
    for (int end = 0; end < 2 && count(points) > 1; ++end) {
      const int point = end * (count(points) - 1);
      vertices[nodes.of[first.patch][points[point]]].edgeEnds.emplace_back(count(openings.edges),
                                                                           point);
    }
    openings.edges.push_back(std::move(edge));
  }
  for (const geometry::Side& apex : surface.apices) {
    vertices[nodes.of[apex.patch][geometry::controlPoints(mesh, apex)[0]]].apices.push_back(
        edgeAlong(sheets, mesh, apex, false));
  }
  for (auto& [node, vertex] : vertices) {
    if (!vertex.apices.empty() || count(vertex.edgeEnds) > 2) {
      openings.vertices.push_back(std::move(vertex));
    }
  }
  return openings;
}

std::vector<Sheet> fans(const Openings& openings, const spline::Basis& arc) {
  std::vector<Sheet> sheets;
  sheets.reserve(openings.edges.size());
  for (const Edge& edge : openings.edges) {
    sheets.push_back(fanOut(edge, arc));
  }
  for (const Vertex& vertex : openings.vertices) {
    std::vector<Edge> rim = rimOf(vertex, sheets);
    Vector3 middle = Vector3::Zero();
    for (const Edge& edge : rim) {
      for (Index i = 1; i < edge.from.cols(); ++i) {
        middle += (edge.from.col(i) - edge.from.col(i - 1)).norm() *
                  (edge.from.col(i) + edge.from.col(i - 1));
      }
      middle.x() += edge.from.cols() == 1 ? edge.from(0, 0) : 0; // A meridian's is the axis.
    }
    for (Edge& edge : rim) {
      edge.to = middle.normalized().replicate(1, edge.from.cols());
      sheets.push_back(fanOut(edge, arc));
    }
  }
  for (Sheet& sheet : sheets) {
    sheet = facingOutward(sheet);
  }
  return sheets;
}

} // namespace igapml::domain
