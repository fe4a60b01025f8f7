#include "Helmholtz/Resonance.h"

#include "Base/Text.h"
#include "Domain/Media.h"
#include "Domain/Resolution.h"
#include "Helmholtz/Excitation.h"

namespace igapml::helmholtz {
namespace {

/// Near the integral of |p|^2 over a region, with coefficients standing for values.
double squareIntegral(const Problem& problem, int region, const Eigen::MatrixXcd& field) {
  const domain::Domain& domain = problem.domain;
  const Eigen::VectorXd squares = field.rowwise().squaredNorm();
  double sum = 0;
  double weights = 0;
  for (int piece = 0; piece < domain.pieces(); ++piece) {
    if (domain.regionOf(piece) != region) {
      continue;
    }
    const int cell = piece - count(domain.blocks);
    const auto nodes = cell < 0 ? std::span<const int>(problem.space.parts[piece].nodes)
                                : std::span<const int>(domain.cells.nodes.col(cell).data(),
                                                       domain.cells.nodes.rows());
    for (const int node : nodes) {
      const Vector3 place = problem.space.places.col(node);
      // Lofted nodes crowd toward the centre.
      const double weight = (domain.axial ? place.y() : 1) * (cell < 0 ? place.norm() : 1);
      sum += weight * squares[node];
      weights += weight;
    }
  }
  const Boundary around(domain, region);
  return sum / weights * std::abs(around.points.cwiseProduct(around.areas).sum()) / 3;
}

/// k times the integral of |p0|^2 over all directions.
double radiated(const Problem& problem, const Job& job, const Answer& answer) {
  const Boundary& boundary = problem.skin.boundary;
  const Eigen::MatrixXcd products =
      boundary.sampled({answer.trace}).conjugate().cwiseProduct(boundary.sampled({answer.flux}));
  const double power = std::abs(products.imag().colwise().sum().dot(boundary.sizes()));
  const Excitation& source = job.excitation;
  if (source.kind != ExcitationKind::PlaneWave && source.kind != ExcitationKind::PointSource) {
    return power;
  }
  // What merely passes through a weak or thin body leaves it too.
  const double range =
      source.kind == ExcitationKind::PointSource
          ? std::max((source.position - problem.domain.origin).norm(), problem.domain.radius)
          : 1;
  return std::max(power, job.wavenumber * std::pow(source.amplitude / range, 2) *
                             boundary.sizes().sum() / 4);
}

} // namespace

double resonanceError(const Problem& problem, const Job& job, const Answer& answer) {
  const domain::Domain& domain = problem.domain;
  double stored = 0;
  for (int part = 0; part < count(domain.parts); ++part) {
    if (const int region = meshing::firstInterior + part; domain.parts[part].material.fluid()) {
      const auto [slowness, lightness] = domain.medium(region);
      stored += lightness * std::pow(slowness * job.wavenumber, 2) *
                squareIntegral(problem, region, answer.field);
    }
  }
  if (stored == 0) {
    return 0;
  }
  const double needed = (domain.meshed() ? domain::cellResolution(domain)
                                         : domain::chooseResolution(domain, domain.gap))
                            .elementsPerWavelength;
  // At low frequency the body's curvature sets the elements, as if it had ka = 4.
  const double resolved = std::max(domain.wavenumber(domain.settings.frequency),
                                   4 / (domain.radius * domain::surfaceSlowness(domain)));
  const double coarseness = job.wavenumber / resolved * needed / domain.fineness;
  // The factor is three times what fits spheres: the true resonance lies beside the mesh's.
  const double mistuning =
      0.6 * domain::aimedError(domain) * std::pow(coarseness, 2 * domain.layerBasis.degree);
  // The mesh is already sized for a wave that crosses the body once.
  const double crossing = 5 * job.wavenumber * domain::surfaceSlowness(domain) * domain.radius;
  return mistuning *
         std::max(0.0, 2 * stored / (radiated(problem, job, answer) + 1e-300) - crossing);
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
      " a fluid body rings, which magnifies the mesh's error, so the Accuracy may be missed "
      "there. Check with EstimateError, or raise ElementsPerWavelength.");
}

} // namespace igapml::helmholtz
