#include "Display/Pictures.h"

#include "Base/Error.h"
#include "Base/Lanes.h"
#include "Base/Memory.h"
#include "Base/Parallel.h"
#include "Base/Text.h"
#include "Display/Canvas.h"
#include "Field/BlockField.h"
#include "Helmholtz/Excitation.h"

namespace igapml::display {
namespace {

/// Linear cells then hold a wave to 1%.
constexpr double fineSampling = 24;
constexpr double mostPoints = 5e7;

Mesh withPressures(Canvas& canvas, const helmholtz::Excitation& excitation, double wavenumber) {
  const std::size_t size = canvas.values.size();
  Mesh::Array scattered{"ScatteredPressure", {"Real", "Imaginary"}, std::vector<double>(2 * size)};
  Mesh::Array total{"TotalPressure", {"Real", "Imaginary"}, std::vector<double>(2 * size)};
  Mesh::Array level{"Level", {}, std::vector<double>(size)};
  const Vector3 vector = -wavenumber * unitVector(excitation.aspect, excitation.elevation);
  const Complex atOrigin = helmholtz::incidentPressure(excitation, wavenumber, Vector3::Zero());
  constexpr std::size_t batch = 8192;
  parallelFor(static_cast<int>((size + batch - 1) / batch), [&](int task) {
    for (std::size_t first = task * batch; first < std::min(size, (task + 1) * batch);
         first += laneCount) {
      const auto lanes = static_cast<int>(std::min<std::size_t>(laneCount, size - first));
      Lanes phases{};
      for (int lane = 0; lane < lanes; ++lane) {
        phases[lane] = vector.dot(Vector3::Map(&canvas.mesh.points[3 * (first + lane)]));
      }
      const ComplexLanes incident = unitPhasors(phases) * atOrigin;
      for (int lane = 0; lane < lanes; ++lane) {
        const std::size_t i = first + lane;
        const Complex sum = canvas.values[i] + incident[lane];
        scattered.values[2 * i] = canvas.values[i].real();
        scattered.values[2 * i + 1] = canvas.values[i].imag();
        total.values[2 * i] = sum.real();
        total.values[2 * i + 1] = sum.imag();
        level.values[i] =
            10 / std::numbers::ln10 * std::log(std::norm(sum / excitation.amplitude) + 1e-100);
      }
    }
  });
  for (Mesh::Array* array : {&scattered, &total, &level}) {
    canvas.mesh.pointArrays.push_back(std::move(*array));
  }
  return std::move(canvas.mesh);
}

Density densityFor(const helmholtz::Solution& solution, const FieldSettings& settings,
                   double wavelength) {
  requireWithin("SamplesPerWavelength", settings.samplesPerWavelength, 0, 1000);
  // A field with few modes changes little on its way round.
  const domain::Domain& domain = solution.domain;
  const double periods = static_cast<double>(solution.field[0].cols() - 1) / 2;
  const double turn =
      std::min(2 * pi, periods * wavelength / domain.girth) * (domain.girth + domain.gap);
  const auto choose = [&](double samples, int leastParts, double budget) {
    return chooseDensity(solution.domain, solution.layerBasis, settings.showLayer,
                         wavelength / samples, turn, leastParts, budget);
  };
  if (settings.samplesPerWavelength == 0) {
    double coefficients = 0;
    for (const Eigen::MatrixXcd& part : solution.field) {
      coefficients += static_cast<double>(part.size());
    }
    return choose(fineSampling, 4, std::clamp((domain.axial ? 2 : 3) * coefficients, 2.5e5, 4e6));
  }
  const Density density = choose(settings.samplesPerWavelength, 1, 1e300);
  if (density.points > std::min(mostPoints, freeMemory() / 400)) {
    throw SizeError(
        text("The picture would have ", roughly(density.points), " points; the limit is ",
             roughly(std::min(mostPoints, freeMemory() / 400)), ". Lower SamplesPerWavelength."));
  }
  return density;
}

} // namespace

FieldPictures drawField(const helmholtz::Solution& solution, const FieldSettings& settings,
                        const Monitor& monitor) {
  monitor.progress(0, "Sampling the field");
  const domain::Domain& domain = solution.domain;
  const double wavenumber = domain.wavenumber(solution.responses[solution.shown].frequency);
  const Density density = densityFor(solution, settings, 2 * pi / wavenumber);
  Canvas volume(domain, density.azimuths, density.points);
  Canvas surface(domain, density.azimuths, density.points / (density.parts + 1));
  parallelFor(2, [&](int onSurface) {
    for (int b = 0; b < count(domain.blocks); ++b) {
      const domain::Block& block = domain.blocks[b];
      if (onSurface == 1 ? !block.onBody : block.absorbs() && !settings.showLayer) {
        continue;
      }
      const field::BlockField field(solution, b);
      spline::Parameters grid = spline::subdivided(field.bases(), density.parts);
      grid[2].resize(onSurface == 1 ? 1 : grid[2].size());
      const spline::Frames frames = spline::evaluate(block.patch, grid);
      (onSurface == 1 ? surface : volume)
          .add(spline::extentsOf(grid), frames.positions,
               field.values(spline::Grid(field.bases(), grid), frames), block.absorbs() ? 1 : 0);
    }
  });
  const helmholtz::Excitation& excitation = solution.settings.excitation;
  FieldPictures pictures{withPressures(volume, excitation, wavenumber),
                         withPressures(surface, excitation, wavenumber),
                         2 * pi / wavenumber / density.step};
  if (pictures.samplesPerWavelength < 3 && settings.samplesPerWavelength == 0) {
    monitor.warn(text("The picture has only ", roughly(pictures.samplesPerWavelength),
                      " samples a wavelength, so values between its points are not right. Raise "
                      "SamplesPerWavelength to probe it. The far field is not affected."));
  }
  return pictures;
}

} // namespace igapml::display
