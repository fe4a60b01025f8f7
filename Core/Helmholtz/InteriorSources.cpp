#include "Helmholtz/Excitation.h"

#include "Base/Error.h"
#include "Base/Parallel.h"
#include "Base/Text.h"
#include "Domain/Budget.h"

#include <unsupported/Eigen/FFT>

namespace igapml::helmholtz {

Pressure sourcesField(const Excitation& excitation, const domain::Domain& domain, double wavenumber,
                      const Vector3& point) {
  const Vector3 world = domain.toWorld(point);
  Pressure field;
  for (std::size_t s = 0; s < excitation.sources.size(); s += 4) {
    const Vector3 away = world - Vector3::Map(&excitation.sources[s]);
    const double r = away.norm();
    const Complex value = excitation.amplitude * excitation.sources[s + 3] / (4 * pi * r) *
                          std::polar(1.0, wavenumber * r);
    field.value += value;
    field.gradient += value * Complex(-1 / r, wavenumber) / r * away;
  }
  field.gradient = domain.axes.transpose() * field.gradient;
  return field;
}

std::vector<std::string> checkSources(const Excitation& excitation, const domain::Domain& domain,
                                      const Boundary& boundary) {
  std::vector<std::string> warnings;
  const Eigen::Matrix3Xd normals = unitColumns(boundary.areas);
  for (int s = 0; s < count(excitation.sources); s += 4) {
    const Vector3 world = Vector3::Map(&excitation.sources[s]);
    Vector3 source = domain.toLocal(world);
    if (domain.axial) {
      source = {source.x(), source.tail<2>().norm(), 0};
    }
    // The solid angle would be inexact near the surface; the nearest point's side is not.
    Index q = 0;
    const double distance = (boundary.points.colwise() - source).colwise().norm().minCoeff(&q);
    if (!(normals.col(q).dot(boundary.points.col(q) - source) > 1e-6 * domain.radius)) {
      throw InputError(text("Source ", s / 4 + 1, " at ", place(world),
                            " is not inside the body. Move it inside."));
    }
    const double area = boundary.areas.col(q).norm();
    const double spacing = domain.axial ? area / (2 * pi * boundary.points(1, q)) : std::sqrt(area);
    if (warnings.empty() && distance < 1.2 * spacing * (domain.layerBasis.degree + 2)) {
      warnings.push_back(text("Source ", s / 4 + 1, " is ", roughly(distance),
                              " m from the surface, which is about an element or less, so the "
                              "Accuracy may be missed. Move it, or raise ElementsPerWavelength."));
    }
  }
  return warnings;
}

Eigen::MatrixXcd ringFlux(const Excitation& excitation, const domain::Domain& domain,
                          const Boundary& boundary, double wavenumber) {
  // Far below the promise, since these solutions serve to measure convergence.
  constexpr double tolerance = 1e-9;
  int samples = 16;
  while (samples < 3 * domain::bandLimit(wavenumber * domain.girth, tolerance)) {
    samples *= 2;
  }
  for (; samples <= 8192 && 16.0 * samples * boundary.size() < 2e9; samples *= 2) {
    Eigen::MatrixXcd modes(samples, boundary.size());
    std::vector<Eigen::FFT<double>> transforms(threadCount());
    parallelFor(boundary.size(), [&](int q) {
      Eigen::VectorXcd around(samples);
      for (int j = 0; j < samples; ++j) {
        const Eigen::Matrix3d turn(Eigen::AngleAxisd(2 * pi * j / samples, Vector3::UnitX()));
        const Pressure field =
            sourcesField(excitation, domain, wavenumber, turn * boundary.points.col(q));
        around[j] = -(turn * boundary.areas.col(q)).dot(field.gradient) / (1.0 * samples);
      }
      transforms[threadNumber()].fwd(&modes(0, q), around.data(), samples);
    });
    const Eigen::VectorXd sizes = modes.rowwise().norm();
    int highest = samples / 2;
    while (highest > 0 &&
           std::max(sizes[highest], sizes[samples - highest]) <= tolerance * sizes.maxCoeff()) {
      --highest;
    }
    if (highest < samples / 2 - 2) {
      Eigen::MatrixXcd flux(2 * highest + 1, boundary.size());
      flux << modes.bottomRows(highest), modes.topRows(highest + 1);
      return flux;
    }
  }
  throw InputError("A source is so near the surface that it needs too many Fourier modes. Move it "
                   "deeper into the body.");
}

} // namespace igapml::helmholtz
