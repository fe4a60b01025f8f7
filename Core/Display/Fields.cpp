#include "Display/Pictures.h"
#include "Display/Solids.h"

#include "Base/Error.h"
#include "Base/Memory.h"
#include "Base/Parallel.h"
#include "Base/Text.h"
#include "Display/Canvas.h"
#include "Display/Contribution.h"
#include "Display/Lattice.h"
#include "Domain/Numbering.h"
#include "Domain/Sizing/Media.h"
#include "Field/Shown.h"

namespace igapml::display {
namespace {

/// Linear cells then hold a wave to 1%.
constexpr double fineSampling = 24;
constexpr double mostPoints = 5e7;
/// What a drawn point takes, with its cells and the data set's copy; twice that with solids.
constexpr double secondsPerPoint = 3.5e-7;
constexpr double bytesPerPoint = 200;

Mesh withPressures(Canvas& canvas, const helmholtz::Solution& solution) {
  canvas.mesh.pointArrays =
      pressureArrays(field::pressuresAt(solution, canvas.mesh.points, std::move(canvas.values),
                                        canvas.pointRegions),
                     solution);
  // The edges of elements would hide the wave.
  canvas.mesh.elements = {};
  return std::move(canvas.mesh);
}

/// For a field with so many Fourier modes.
Density densityFor(const domain::Domain& domain, const spline::Basis& layerBasis,
                   const FieldSettings& settings, double frequency, double modes) {
  requireWithin("SamplesPerWavelength", settings.samplesPerWavelength, 0, 1000);
  const double wavelength = 2 * pi / domain.wavenumber(frequency);
  // A field with few modes changes little on its way round.
  const double turn =
      std::min(2 * pi, (modes - 1) / 2 * wavelength / domain.girth) * (domain.girth + domain.gap);
  const auto choose = [&](double samples, int leastParts, double budget) {
    return chooseDensity(
        domain, layerBasis,
        {settings.showLayer, wavelength / samples, leastParts, 32 + 16 * leastParts, turn, budget});
  };
  if (settings.samplesPerWavelength == 0) {
    // Cells have two fields where there is a lifting.
    double coefficients = domain.cells.points.cols() * (domain::allRigid(domain) ? 1.0 : 2.0);
    for (int b = 0; b < count(domain.blocks) && !domain.meshed(); ++b) {
      coefficients += spline::product(
          spline::extentsOf(domain::fieldBases(domain, domain.blocks[b], layerBasis)));
    }
    return choose(fineSampling, 4,
                  std::clamp((domain.axial ? 2 : 3) * coefficients * modes, 2.5e5, 4e6));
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

std::vector<Mesh::Array> pressureArrays(const field::Pressures& pressures,
                                        const helmholtz::Solution& solution) {
  std::vector<Mesh::Array> arrays;
  for (const auto& [name, values] : {std::pair("ScatteredPressure", &pressures.scattered),
                                     std::pair("TotalPressure", &pressures.total)}) {
    const auto* parts = reinterpret_cast<const double*>(values->data());
    arrays.push_back({name, {"Real", "Imaginary"}, {parts, parts + 2 * values->size()}});
  }
  std::vector<double> levels(pressures.total.size());
  std::transform(
      pressures.total.begin(), pressures.total.end(), levels.begin(),
      [&](Complex total) { return field::levelOf(total, solution.settings.excitation.amplitude); });
  arrays.push_back({"Level", {}, std::move(levels)});
  return arrays;
}

helmholtz::Cost costOfDrawing(const domain::Domain& domain, const FieldSettings& settings,
                              double frequency, double modes) {
  const double points = densityFor(domain, domain.layerBasis, settings, frequency, modes).points;
  const double solids = domain::Model(domain).hasSolid() ? 2 : 1;
  return {secondsPerPoint * solids * points, bytesPerPoint * solids * points};
}

FieldPictures drawField(const helmholtz::Solution& solution, const FieldSettings& settings,
                        const Monitor& monitor) {
  monitor.progress(0, "Sampling the field");
  const domain::Domain& domain = solution.domain;
  const double wavenumber = domain.wavenumber(field::shownFrequency(solution));
  const Density density =
      densityFor(domain, solution.layerBasis, settings, field::shownFrequency(solution),
                 static_cast<double>(solution.field[0].cols()));
  Canvas volume(domain, density);
  Canvas surface(domain, {density.parts, density.azimuths, density.points / (density.parts + 1)});
  const fem::Function field = field::shownField(solution);
  parallelFor(2, [&](int task) {
    const bool onSurface = task == 1;
    Canvas& canvas = onSurface ? surface : volume;
    addLattices(canvas, onSurface ? CellChoice::Faces : CellChoice::Fluids, field);
    for (int b = 0; b < count(domain.blocks); ++b) {
      const domain::Block& block = domain.blocks[b];
      if (onSurface ? !block.onBody
                    : domain.solid(block.region) || (block.absorbs() && !settings.showLayer)) {
        continue;
      }
      const fem::BlockFunction own = field.onBlock(b);
      addBlock(canvas, block, own.bases(), onSurface,
               [&](const spline::Parameters& grid) { return own.sample(grid); });
    }
  });
  std::optional<field::Motions> inVolume;
  if (!solution.displacement.empty()) {
    inVolume = addSolids(volume, solution, density);
  }
  std::optional<Mesh::Array> contribution = echoContribution(solution, surface);
  FieldPictures pictures{withPressures(volume, solution), withPressures(surface, solution),
                         2 * pi / wavenumber / density.step};
  if (contribution) {
    pictures.surface.pointArrays.push_back(std::move(*contribution));
  }
  if (inVolume) {
    const field::Motions onSurface =
        motionsOn(pictures.surface, pictures.volume, volume.pointRegions, *inVolume, domain);
    std::ranges::move(motionArrays(*inVolume), std::back_inserter(pictures.volume.pointArrays));
    std::ranges::move(motionArrays(onSurface), std::back_inserter(pictures.surface.pointArrays));
  }
  if (pictures.samplesPerWavelength < 3 && settings.samplesPerWavelength == 0) {
    monitor.warn(text("The picture has only ", roughly(pictures.samplesPerWavelength),
                      " samples a wavelength, so values between its points are not right. Raise "
                      "SamplesPerWavelength to probe it. The far field is not affected."));
  }
  return pictures;
}

} // namespace igapml::display
