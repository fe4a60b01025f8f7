#include "Field/KirchhoffTree.h"

#include "Base/Error.h"
#include "Base/Memory.h"
#include "Base/Parallel.h"
#include "Base/Text.h"
#include "Domain/Scene/Plane.h"
#include "Domain/Sizing/Budget.h"
#include "Fem/Symmetry/Modes.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Field/Shown.h"

namespace igapml::field {
namespace {

constexpr int sourcesInLeaf = 48;
/// Larger nodes than this have more terms than their halves together.
constexpr int mostUsefulDegree = 64;
/// A source costs about so many terms of a series.
constexpr double termsPerSource = 12;

/// Puts the items below the median of their longest extent first, and returns how many those are.
template <class Item, class Position>
int halve(std::span<Item> items, const Position& position) {
  Eigen::AlignedBox3d box;
  for (const Item& item : items) {
    box.extend(position(item));
  }
  Index axis = 0;
  box.sizes().maxCoeff(&axis);
  const int half = roundedToLanes(count(items) / 2);
  std::nth_element(
      items.begin(), items.begin() + half, items.end(),
      [&](const Item& a, const Item& b) { return position(a)[axis] < position(b)[axis]; });
  return half;
}

} // namespace

void sortSpatially(std::span<int> numbers, const Eigen::Matrix3Xd& points) {
  if (count(numbers) > laneCount) {
    const int half = halve(numbers, [&](int n) { return points.col(n); });
    sortSpatially(numbers.first(half), points);
    sortSpatially(numbers.subspan(half), points);
  }
}

KirchhoffTree::KirchhoffTree(const helmholtz::Solution& solution, Index targets,
                             const Monitor& monitor)
    : wavenumber_(solution.domain.wavenumber(solution.responses[solution.shown].frequency)),
      gap_(solution.domain.gap) {
  const domain::Domain& domain = solution.domain;
  if (const auto plane = domain::planeOf(domain); plane && plane->mirrors()) {
    const Vector3 normal = domain.axes.row(2);
    mirror_ = Eigen::Translation3d(domain::localImage(domain, *plane, Vector3::Zero())) *
              Eigen::Matrix3d(Eigen::Matrix3d::Identity() - 2 * normal * normal.transpose());
    imageSign_ = plane->up();
  }
  domain::explainingSize(domain, [&] { sample(solution); });
  nodes_.push_back({0, count(sources_)});
  for (int node = 0; node < count(nodes_); ++node) {
    split(node);
  }
  if (targets > 500) {
    fitSeries(monitor);
  }
}

void KirchhoffTree::sample(const helmholtz::Solution& solution) {
  const domain::Domain& domain = solution.domain;
  const helmholtz::Response& response = solution.responses[solution.shown];
  const auto surface =
      fem::SurfaceQuadrature::around(domain, meshing::openFluid, {.spacing = gap_ / 2});
  const Eigen::MatrixXcd pressure = surface.sampled(response.trace);
  const Eigen::MatrixXcd flux =
      helmholtz::fluxOn(*backgroundOf(solution, response.frequency), response, surface);
  std::vector<int> rings;
  double total = 0;
  for (int q = 0; q < surface.size(); ++q) {
    rings.push_back(fem::symmetryOf(domain).azimuths([&] {
      // Enough for the field's modes, and for the kernel's as seen from a gap away.
      const double radius = surface.points(1, q);
      const double modes =
          std::min(static_cast<double>(pressure.rows()) / 2, 12 * radius / gap_ + 3);
      const double kernel = std::max(8 * radius / gap_, 1.2 * wavenumber_ * radius);
      return 4 * std::floor(std::min(1e8, (modes + kernel) / 4 + 3));
    }));
    total += rings.back();
  }
  if (total > 1e9 || 200 * total > freeMemory()) {
    throw SizeError(text("The near field needs ", roughly(total),
                         " points on the surface, which do not fit in memory. Widen the Gap, or "
                         "show a lower frequency."));
  }
  sources_.reserve(static_cast<std::size_t>(total));
  Eigen::MatrixXcd turns;
  for (int q = 0; q < surface.size(); ++q) {
    if (turns.rows() != rings[q]) {
      turns = fem::azimuthFactors(rings[q], pressure.rows());
    }
    const Eigen::VectorXcd pressures = turns * pressure.col(q);
    const Eigen::VectorXcd fluxes = turns * flux.col(q) / rings[q];
    for (int j = 0; j < rings[q]; ++j) {
      const Eigen::Matrix3d turn = fem::azimuthTurn(j, rings[q]);
      sources_.push_back({turn * surface.points.col(q), turn * surface.areas.col(q) / rings[q],
                          pressures[j], fluxes[j]});
    }
  }
}

void KirchhoffTree::split(int node) {
  Node& whole = nodes_[node];
  const auto own = std::span(sources_).subspan(whole.first, whole.last - whole.first);
  Eigen::AlignedBox3d box;
  for (const Source& source : own) {
    box.extend(source.point);
    whole.area += source.area;
  }
  whole.centre = box.center();
  for (const Source& source : own) {
    whole.reach = std::max(whole.reach, (source.point - whole.centre).squaredNorm());
  }
  whole.reach = std::sqrt(whole.reach);
  if (count(own) > sourcesInLeaf) {
    const int middle = whole.first + halve(own, [](const Source& source) -> const Vector3& {
                         return source.point;
                       });
    whole.halves = count(nodes_);
    Node lower{whole.first, middle};
    Node upper{middle, whole.last};
    lower.depth = upper.depth = whole.depth + 1;
    nodes_.push_back(std::move(lower));
    nodes_.push_back(std::move(upper));
  }
}

void KirchhoffTree::fitSeries(const Monitor& monitor) {
  // What each node costs from afar, in terms.
  std::vector<double> costs(nodes_.size());
  const int deepest = nodes_.back().depth;
  for (int end = count(nodes_), first = end; end > 0; end = first) {
    while (first > 0 && nodes_[first - 1].depth == nodes_[end - 1].depth) {
      --first;
    }
    monitor.progress(0.3 * (deepest - nodes_[first].depth) / (deepest + 1),
                     "Summing the surface's sources");
    parallelFor(end - first, [&](int task) {
      Node& node = nodes_[first + task];
      double& cost = costs[first + task];
      cost = node.halves == 0 ? termsPerSource * (node.last - node.first)
                              : costs[node.halves] + costs[node.halves + 1];
      const double reach = std::max(node.reach, gap_ / 4);
      const int degree = OutgoingSeries::degreeFor(wavenumber_, reach);
      const double terms = (degree + 3.0) * (degree + 3.0);
      if (degree <= mostUsefulDegree && 1.3 * terms < cost &&
          termsPerSource * (node.last - node.first) > 4 * terms) {
        OutgoingSeries series(node.centre, 2 * reach, wavenumber_, degree,
                              [&](const PointLanes& points) { return fieldOf(node, points); });
        node.series = std::move(series);
        node.reach = reach;
        cost = terms;
      }
    });
  }
}

ComplexLanes KirchhoffTree::fieldOf(const Node& node, const PointLanes& points) const {
  if (node.series) {
    const Lanes squares = points.from(node.centre).squares();
    if (std::min({squares[0], squares[1], squares[2], squares[3]}) >= 4 * node.reach * node.reach) {
      return node.series->at(points);
    }
  }
  if (node.halves != 0) {
    return fieldOf(nodes_[node.halves], points) + fieldOf(nodes_[node.halves + 1], points);
  }
  ComplexLanes sum;
  for (int s = node.first; s < node.last; ++s) {
    const Source& source = sources_[s];
    const PointLanes away = points.from(source.point);
    const Lanes r = roots(away.squares());
    const Lanes inverse = 1 / r;
    const Lanes facing =
        (away.x * source.area.x() + away.y * source.area.y() + away.z * source.area.z()) * inverse;
    ComplexLanes strength = ComplexLanes{facing * inverse, facing * -wavenumber_} * source.pressure;
    strength.real += source.flux.real();
    strength.imag += source.flux.imag();
    sum += unitPhasors(wavenumber_ * r) * strength * inverse;
  }
  return sum * (0.25 / pi);
}

ComplexLanes KirchhoffTree::at(const PointLanes& points) const {
  const ComplexLanes direct = fieldOf(nodes_.front(), points);
  if (imageSign_ == 0) {
    return direct;
  }
  PointLanes images;
  for (int lane = 0; lane < laneCount; ++lane) {
    images.set(lane, mirror_ * Vector3(points.x[lane], points.y[lane], points.z[lane]));
  }
  return direct + fieldOf(nodes_.front(), images) * imageSign_;
}

double KirchhoffTree::solidAngle(const Node& node, const Vector3& point) const {
  const auto seen = [&](const Vector3& place, const Vector3& area) {
    const double distance = (place - point).norm();
    return distance < 0.5 * gap_
               ? HUGE_VAL
               : area.dot(place - point) / (4 * pi * distance * distance * distance);
  };
  if ((point - node.centre).norm() > std::max(3 * node.reach, node.reach + 0.5 * gap_)) {
    return seen(node.centre, node.area);
  }
  if (node.halves != 0) {
    const double first = solidAngle(nodes_[node.halves], point);
    return std::isinf(first) ? first : first + solidAngle(nodes_[node.halves + 1], point);
  }
  double sum = 0;
  for (int s = node.first; s < node.last; ++s) {
    sum += seen(sources_[s].point, sources_[s].area);
  }
  return sum;
}

bool KirchhoffTree::encloses(const Vector3& point) const {
  const Node& all = nodes_.front();
  // A surface that ends at the plane closes with its image.
  return (point - all.centre).norm() < (imageSign_ == 0 ? 1 : 2) * all.reach + 0.5 * gap_ &&
         solidAngle(all, point) + (imageSign_ == 0 ? 0 : solidAngle(all, mirror_ * point)) > 0.5;
}

} // namespace igapml::field
