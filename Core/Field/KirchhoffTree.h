#pragma once

#include "Field/Outgoing.h"
#include "Helmholtz/Solution.h"

#include <optional>

namespace igapml::field {

/// The shown scattered pressure beyond the artificial boundary, by Kirchhoff's integral over the
/// outermost surfaces. Their points form a tree of nodes, and a series stands for a far node.
class KirchhoffTree {
public:
  /// `targets` is the number of points that will be asked for; few are not worth the series.
  KirchhoffTree(const helmholtz::Solution& solution, Index targets, const Monitor& monitor);

  /// At local points, which should be near one another, and at least a gap from the surfaces.
  [[nodiscard]] ComplexLanes at(const PointLanes& points) const;

  /// Whether a local point that is not in the gap is inside a surface.
  [[nodiscard]] bool encloses(const Vector3& point) const;

private:
  struct Source {
    Vector3 point;
    /// The normal times the area.
    Vector3 area;
    Complex pressure;
    Complex flux;
  };
  struct Node {
    int first = 0;
    int last = 0;
    Vector3 centre = Vector3::Zero();
    double reach = 0;
    Vector3 area = Vector3::Zero();
    /// The first of its two halves; 0 if it has none.
    int halves = 0;
    int depth = 0;
    std::optional<OutgoingSeries> series{};
  };

  void sample(const helmholtz::Solution& solution);
  void split(int node);
  void fitSeries(const Monitor& monitor);
  [[nodiscard]] ComplexLanes fieldOf(const Node& node, const PointLanes& points) const;
  /// Over 4 pi; infinite if the point is well within a gap of the node.
  [[nodiscard]] double solidAngle(const Node& node, const Vector3& point) const;

  double wavenumber_;
  double gap_;
  /// The reflection in a rigid floor or the sea surface, and the sign of its image; or else 0.
  Eigen::Affine3d mirror_ = Eigen::Affine3d::Identity();
  double imageSign_ = 0;
  std::vector<Source> sources_;
  std::vector<Node> nodes_;
};

/// Orders the numbers of points so that neighbours in the list are near each other.
void sortSpatially(std::span<int> numbers, const Eigen::Matrix3Xd& points);

} // namespace igapml::field
