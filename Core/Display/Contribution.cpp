#include "Display/Contribution.h"

#include "Base/Parallel.h"
#include "Fem/Symmetry/Modes.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Field/Shown.h"
#include "Geometry/BoxTree.h"
#include "Physics/Background/Strata.h"

namespace igapml::display {
namespace {

constexpr int fluxNeighbours = 4;

/// The share of the surface that each point stands for, as VTK integrates: its area, and its normal
/// times that.
struct Lumps {
  Eigen::VectorXd areas;
  Eigen::Matrix3Xd vectors;
};

Lumps lumpsOf(const Mesh& mesh) {
  const Eigen::Map<const Eigen::Matrix3Xd> points(mesh.points.data(), 3, count(mesh.points) / 3);
  Lumps lumps{Eigen::VectorXd::Zero(points.cols()), Eigen::Matrix3Xd::Zero(3, points.cols())};
  for (int cell = 0; cell < count(mesh.types); ++cell) {
    const int first = mesh.corners[mesh.offsets[cell]];
    for (int n = mesh.offsets[cell] + 1; n + 1 < mesh.offsets[cell + 1]; ++n) {
      const std::array corners{first, mesh.corners[n], mesh.corners[n + 1]};
      const Vector3 third = (points.col(corners[1]) - points.col(first))
                                .cross(points.col(corners[2]) - points.col(first)) /
                            6;
      for (const int corner : corners) {
        lumps.areas[corner] += third.norm();
        lumps.vectors.col(corner) += third;
      }
    }
  }
  return lumps;
}

/// A response's flux between the points of its rule.
class FluxNearby {
public:
  /// All must outlive it.
  FluxNearby(const physics::Background& background, const helmholtz::Response& response,
             const fem::SurfaceQuadrature& rule)
      : domain_(background.domain), rule_(rule), flux_(rule.sampled(response.flux)),
        wave_(background.waveVector().value_or(Vector3::Zero())) {
    geometry::Boxes boxes;
    boxes.reserve(rule.size());
    for (const auto& point : rule.points.colwise()) {
      boxes.emplace_back(Vector3(point), Vector3(point));
    }
    tree_ = geometry::BoxTree(boxes);
  }

  /// At a point of the world: a mean of the nearest, each moved there as the incident wave would.
  [[nodiscard]] Complex at(const Vector3& point) const {
    const fem::Symmetry& symmetry = fem::symmetryOf(domain_);
    const Vector3 local = domain_.toLocal(point);
    const Vector3 place = symmetry.toMesh(local);
    std::array<std::pair<double, int>, fluxNeighbours> nearest;
    nearest.fill({HUGE_VAL, 0});
    tree_.search(
        nearest.back().first,
        [&](const Eigen::AlignedBox3d& box, double) { return box.squaredExteriorDistance(place); },
        [&](int q) {
          nearest.back() = {(rule_.points.col(q) - place).squaredNorm(), q};
          std::ranges::sort(nearest);
        });
    Complex sum = 0;
    double weights = 0;
    for (const auto& [squared, q] : nearest) {
      const double weight = 1 / (std::sqrt(squared) + domain_.rounding());
      const Vector3 step = local - symmetry.turnedTo(local, rule_.points.col(q));
      sum += std::polar(weight, wave_.dot(step)) *
             fem::sumOfModes(flux_.col(q).transpose(), symmetry.azimuthOf(local));
      weights += weight;
    }
    return sum / weights;
  }

private:
  const domain::Domain& domain_;
  const fem::SurfaceQuadrature& rule_;
  Eigen::MatrixXcd flux_;
  Vector3 wave_;
  geometry::BoxTree tree_;
};

} // namespace

std::optional<Mesh::Array> echoContribution(const helmholtz::Solution& solution,
                                            const Canvas& surface) {
  const domain::Domain& domain = solution.domain;
  const helmholtz::Response& response = solution.responses[solution.shown];
  const auto background = field::backgroundOf(solution, response.frequency);
  const std::optional<physics::Bearing> back = background->bearing();
  const std::optional<domain::Plane> plane = domain::planeOf(domain);
  if (!back || (plane && plane->hides(back->elevation))) {
    return std::nullopt;
  }
  const std::span aspect(&back->aspect, 1);
  const auto rule = fem::SurfaceQuadrature::around(domain);
  std::optional<FluxNearby> flux;
  if (!response.flux.empty()) {
    flux.emplace(*background, response, rule);
  }
  const physics::Strata receiver(domain, response.frequency, back->elevation);
  const Complex phase = helmholtz::fromWorldOrigin(
      Eigen::VectorXcd::Ones(1), domain, response.frequency, aspect, back->elevation, 1)[0];
  const double step = 1e-4 / domain.wavenumber(response.frequency);
  const Lumps lumps = lumpsOf(surface.mesh);

  Eigen::VectorXcd shares = Eigen::VectorXcd::Zero(lumps.areas.size());
  parallelRuns(count(shares), 4096, [&](int first, int end) {
    for (int n = first; n < end; ++n) {
      const int region = surface.pointRegions[n];
      if (domain.hostOf(region) != meshing::openFluid || lumps.areas[n] == 0) {
        continue;
      }
      const Vector3 point = Vector3::Map(&surface.mesh.points[3L * n]);
      const Vector3 away = step * lumps.vectors.col(n) / lumps.areas[n];
      const Complex kernel = phase * receiver.at(back->aspect, point);
      const Complex slope = (phase * receiver.at(back->aspect, point + away) - kernel) / step;
      // Without a flux of its own, the surface is rigid and the kernel is the incident wave.
      const Complex own = flux ? flux->at(point) : solution.settings.excitation.amplitude * slope;
      shares[n] =
          (domain.medium(region).lightness * surface.values[n] * slope + kernel * own) / (4 * pi);
    }
  });
  const Complex echo =
      helmholtz::FarField(*background, response, rule).around(aspect, back->elevation)[0];
  const Complex missed = echo - (shares.array() * lumps.areas.array()).sum();
  shares += missed / (shares.cwiseAbs().dot(lumps.areas) + 1e-300) * shares.cwiseAbs().eval();
  const auto* parts = reinterpret_cast<const double*>(shares.data());
  return Mesh::Array{"EchoContribution", {"Real", "Imaginary"}, {parts, parts + 2 * shares.size()}};
}

} // namespace igapml::display
