#include "Helmholtz/Resonance.h"

#include "Base/Text.h"
#include "Domain/Sizing/Media.h"
#include "Domain/Sizing/Resolution.h"
#include "Helmholtz/Excitation.h"

namespace igapml::helmholtz {
namespace {

/// A lofted body has no cavity.
bool mayRing(const domain::Domain& domain) {
  return domain.meshed() || domain.parts[0].material.fluid();
}

/// Near the integral of |p|^2 over a region's blocks, with coefficients standing for values.
double overBlocks(const Problem& problem, int region, const Eigen::VectorXd& squares) {
  const domain::Domain& domain = problem.domain;
  double sum = 0;
  double weights = 0;
  for (int b = 0; b < count(domain.blocks); ++b) {
    if (domain.regionOf(b) != region) {
      continue;
    }
    for (const int node : problem.space.parts[b].nodes) {
      const Vector3 place = problem.space.places.col(node);
      // The nodes crowd toward the centre.
      const double weight = (domain.axial ? place.y() : 1) * place.norm();
      sum += weight * squares[node];
      weights += weight;
    }
  }
  const Boundary around(domain, region);
  return sum / weights * std::abs(around.points.cwiseProduct(around.areas).sum()) / 3;
}

/// The same over its cells, from their corners alone.
double overCells(const meshing::Cells& cells, int region, const Eigen::VectorXd& squares) {
  const int degree = cells.degree;
  const std::array corners{0, degree, (degree + 1) * (degree + 2) / 2 - 1,
                           static_cast<int>(cells.nodes.rows()) - 1};
  double sum = 0;
  for (int c = 0; c < cells.size(); ++c) {
    if (cells.regions[c] != region) {
      continue;
    }
    const Eigen::Vector4i nodes = cells.nodes.col(c)(corners);
    const auto at = [&](int corner) -> Vector3 { return cells.points.col(nodes[corner]); };
    const Vector3 base = (at(1) - at(0)).cross(at(2) - at(0));
    const double volume = cells.dimension == 2 ? base.norm() * pi / 3 * (at(0) + at(1) + at(2)).y()
                                               : std::abs(base.dot(at(3) - at(0))) / 6;
    sum += volume * squares(nodes.head(cells.dimension + 1)).mean();
  }
  return sum;
}

/// k times the integral of |p0|^2 over all directions.
double radiated(const Problem& problem, const Excitation& excitation, double wavenumber,
                const Answer& answer) {
  const Boundary& boundary = problem.skin.boundary;
  const Eigen::MatrixXcd flux =
      answer.flux.size() > 0
          ? boundary.sampled({answer.flux}) * boundary.sizes().asDiagonal()
          : incidentWave(excitation, problem.domain, boundary, wavenumber, false).slope;
  return std::abs(boundary.sampled({answer.trace}).conjugate().cwiseProduct(flux).sum().imag());
}

/// The same for what falls on the body: it leaves a weak or thin one without being scattered.
double intercepted(const Problem& problem, const Excitation& excitation, double wavenumber) {
  if (excitation.kind != ExcitationKind::PlaneWave &&
      excitation.kind != ExcitationKind::PointSource) {
    return 0;
  }
  const double range =
      excitation.kind == ExcitationKind::PointSource
          ? std::max((excitation.position - problem.domain.origin).norm(), problem.domain.radius)
          : 1;
  return wavenumber * std::pow(excitation.amplitude / range, 2) *
         problem.skin.boundary.sizes().sum() / 4;
}

/// The relative error of the wavenumber on the mesh. The factor is three times what fits spheres,
/// since the true resonance lies beside the mesh's.
double mistuning(const domain::Domain& domain, double wavenumber) {
  const double needed = domain::usualResolution(domain).elementsPerWavelength;
  // At low frequency the body's curvature sets the elements, as if it had ka = 4.
  const double resolved = std::max(domain.wavenumber(domain.settings.frequency),
                                   4 / (domain.radius * domain::surfaceSlowness(domain)));
  const double waves = std::pow(wavenumber / resolved, 2 * domain.layerBasis.degree);
  // The edges of a cavity's mouth mistune it at any frequency.
  const double edges = !domain.meshed() ? 0 : domain.axial ? 0.005 : 0.25;
  return 0.6 * domain::aimedError(domain) * std::max(waves, edges) *
         std::pow(needed / domain.fineness, 2 * domain.layerBasis.degree);
}

} // namespace

double resonanceError(const Problem& problem, const Excitation& excitation, double wavenumber,
                      const Answer& answer) {
  const domain::Domain& domain = problem.domain;
  if (!mayRing(domain)) {
    return 0;
  }
  const Eigen::VectorXd squares = answer.field.rowwise().squaredNorm();
  double stored = domain.meshed() ? overCells(domain.cells, meshing::openFluid, squares) : 0;
  for (int part = 0; part < count(domain.parts); ++part) {
    if (const int region = meshing::firstInterior + part; domain.parts[part].material.fluid()) {
      const auto [slowness, lightness] = domain.medium(region);
      stored += lightness * slowness * slowness *
                (domain.meshed() ? overCells(domain.cells, region, squares)
                                 : overBlocks(problem, region, squares));
    }
  }
  const double k = wavenumber;
  const double leaving = std::max(
      {radiated(problem, excitation, k, answer), intercepted(problem, excitation, k), 1e-300});
  // The mesh is already sized for a wave that crosses the body once.
  const double crossing = 5 * k * domain::surfaceSlowness(domain) * domain.radius;
  return mistuning(domain, k) * std::max(0.0, 2 * k * k * stored / leaving - crossing);
}

std::vector<Excitation> sweepProbes(const domain::Domain& domain, const Excitation& excitation) {
  std::vector<Excitation> probes;
  if (mayRing(domain)) {
    // Waves that circle an axis are excited from near broadside, and those that run along it from a
    // slant.
    const double endOn = std::atan2(domain.axes(1, 0), domain.axes(0, 0)) / radiansPerDegree;
    for (const double turn : {79, 137}) {
      probes.emplace_back(excitation).aspect = endOn + turn;
    }
  }
  return probes;
}

std::string resonanceWarning(const std::vector<double>& frequencies) {
  constexpr int mostNamed = 5;
  std::string list;
  for (int n = 0; n < std::min(mostNamed, count(frequencies)); ++n) {
    list += text(n > 0 ? ", " : "", frequencies[n]);
  }
  return text(
      "At ", list, " Hz",
      count(frequencies) > mostNamed ? text(" and ", count(frequencies) - mostNamed, " more") : "",
      " a fluid body or a cavity rings, which magnifies the mesh's error, so the Accuracy may be "
      "missed there. Check with EstimateError, or raise ElementsPerWavelength.");
}

} // namespace igapml::helmholtz
