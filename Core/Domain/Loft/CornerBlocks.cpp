#include "Domain/Loft/Corners.h"

#include "Spline/Glue.h"

#include <algorithm>

namespace igapml::domain {
namespace {

/// Beyond this the two directions are too nearly opposite to span a block.
constexpr double widestTurn = 121 * radiansPerDegree;

spline::Patch swept(const spline::Patch& patch, const Eigen::Matrix3Xd& directions,
                    const Stage& stage, int direction) {
  const Eigen::Matrix3Xd each = directions.replicate(1, patch.size() / directions.cols());
  return spline::loft(spline::withPoints(patch, patch.points() + stage.from * each),
                      spline::withPoints(patch, patch.points() + stage.to * each), direction);
}

void addEdgeBlocks(Edge edge, const std::vector<Stage>& stages, std::vector<Block>& blocks) {
  const bool meridian = edge.curve.bases[0].absent();
  const int middle = edge.curve.size() / 2;
  const Vector3 along = meridian ? Vector3::UnitZ()
                                 : Vector3(edge.curve.point(middle) - edge.curve.point(middle - 1));
  if (along.cross(edge.from.col(middle)).dot(edge.to.col(middle)) < 0) {
    std::swap(edge.from, edge.to);
  }
  Eigen::Matrix3Xd last(3, 2 * edge.curve.size());
  for (Index i = 0; i < last.cols(); ++i) {
    last.col(i) = edge.to.col(i / 2);
  }
  for (const Stage& second : stages) {
    for (const Stage& third : stages) {
      blocks.push_back({swept(swept(edge.curve, edge.from, second, 1), last, third, 2),
                        {meridian ? Role::Azimuth : Role::Surface, second.role, third.role}});
    }
  }
}

bool addVertexBlocks(const Vertex& vertex, const std::vector<Edge>& edges,
                     const std::vector<Stage>& stages, std::vector<Block>& blocks) {
  spline::PointIndex directions(1e-9);
  spline::Patch point;
  for (const auto& [edge, at] : vertex.edgeEnds) {
    directions.insert(edges[edge].from.col(at));
    directions.insert(edges[edge].to.col(at));
    point.net = spline::weighted(edges[edge].curve.point(at));
  }
  if (count(vertex.edgeEnds) != 3 || directions.size() != 3 || !vertex.apices.empty()) {
    return false;
  }
  const int second = directions[0].cross(directions[1]).dot(directions[2]) > 0 ? 1 : 2;
  spline::forEachIndex({count(stages), count(stages), count(stages)}, [&](spline::Extents at, int) {
    Block block{point};
    for (int d = 0; d < 3; ++d) {
      const int which = d == 0 ? 0 : d == 1 ? second : 3 - second;
      block.patch = swept(block.patch, directions[which], stages[at[d]], d);
      block.roles[d] = stages[at[d]].role;
    }
    blocks.push_back(std::move(block));
  });
  return true;
}

} // namespace

std::optional<std::vector<Block>> cornerBlocks(Openings& openings,
                                               const std::vector<Stage>& stages) {
  std::vector<Block> blocks;
  for (const Edge& edge : openings.edges) {
    for (Index i = 0; i < edge.from.cols(); ++i) {
      if (angleBetween(edge.from.col(i), edge.to.col(i)) > widestTurn) {
        return std::nullopt;
      }
    }
    addEdgeBlocks(edge, stages, blocks);
  }
  Openings left;
  for (const Vertex& vertex : openings.vertices) {
    if (vertex.edgeEnds.empty()) {
      left.vertices.push_back(vertex);
    } else if (!addVertexBlocks(vertex, openings.edges, stages, blocks)) {
      return std::nullopt;
    }
  }
  openings = std::move(left);
  return blocks;
}

} // namespace igapml::domain
