#include "Field/Pattern.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Field/FarField.h"
#include "Helmholtz/Plan.h"

#include <optional>

namespace igapml::field {
namespace {

constexpr double mostRows = 2e7;

/// Both ends are included, so the last step may be shorter.
std::vector<double> aspectsOf(const PatternSettings& settings, int frequencies) {
  requireWithin("The start of AspectRange", settings.firstAspect, -1e6, 1e6);
  requireWithin("The end of AspectRange", settings.lastAspect, settings.firstAspect, 1e6);
  requirePositive("AspectStep", settings.aspectStep);
  const double range = settings.lastAspect - settings.firstAspect;
  const double steps =
      range == 0 ? 0 : std::max(1.0, std::ceil(range / settings.aspectStep - 1e-6));
  if ((steps + 1) * frequencies > mostRows) {
    throw SizeError(text("The table would have ", roughly((steps + 1) * frequencies),
                         " rows; the limit is ", roughly(mostRows), ". Raise AspectStep."));
  }
  std::vector<double> aspects(static_cast<std::size_t>(steps) + 1, settings.lastAspect);
  for (int a = 0; a + 1 < count(aspects); ++a) {
    aspects[a] = settings.firstAspect + a * settings.aspectStep;
  }
  return aspects;
}

/// The aspect and the elevation at which the source stands; not numbers if there is no such place.
std::pair<double, double> anglesOf(const helmholtz::Excitation& excitation) {
  if (excitation.kind == helmholtz::ExcitationKind::PlaneWave) {
    return {excitation.aspect, excitation.elevation};
  }
  const Vector3& at = excitation.position;
  if (excitation.kind != helmholtz::ExcitationKind::PointSource || at.isZero(0)) {
    return {std::nan(""), std::nan("")};
  }
  return {std::fmod(std::atan2(at.y(), at.x()) / radiansPerDegree + 360, 360),
          std::atan2(at.z(), at.head<2>().norm()) / radiansPerDegree};
}

} // namespace

Table pattern(const helmholtz::Solution& solution, const PatternSettings& settings,
              const Monitor& monitor) {
  const helmholtz::Excitation& excitation = solution.settings.excitation;
  const bool monostatic = settings.mode == Mode::Monostatic;
  if (!monostatic && settings.mode != Mode::Bistatic) {
    throw InputError("Mode must be Bistatic or Monostatic.");
  }
  const auto [sourceAspect, sourceElevation] = anglesOf(excitation);
  if (monostatic && std::isnan(sourceAspect)) {
    throw InputError("Monostatic needs a plane wave, or a point source away from the origin. Set "
                     "Mode to Bistatic.");
  }
  const bool swept = monostatic && solution.settings.monostaticSweep;
  const double elevation = monostatic ? sourceElevation : settings.elevation;
  requireWithin("Elevation", elevation, -90, 90);
  const std::vector<double> aspects = monostatic && !swept
                                          ? std::vector{sourceAspect}
                                          : aspectsOf(settings, count(solution.responses));
  std::optional<helmholtz::Boundary> boundary;
  if (!swept) {
    boundary.emplace(solution.domain);
  }
  Table table;
  for (const char* name : {"Frequency", "Aspect", "Elevation", "TargetStrength", "FarFieldReal",
                           "FarFieldImaginary"}) {
    table.columns.push_back({name, {}});
  }
  for (int n = 0; n < count(solution.responses); ++n) {
    const helmholtz::Response& response = solution.responses[n];
    monitor.progress(1.0 * n / count(solution.responses),
                     text("Integrating the far field at ", response.frequency, " Hz"));
    const Eigen::VectorXcd values =
        boundary ? FarField(solution, response, *boundary).around(aspects, elevation)
                 : backscatter(solution, response, aspects);
    for (int a = 0; a < count(aspects); ++a) {
      const std::array row{response.frequency, aspects[a],
                           elevation,          targetStrength(values[a], excitation.amplitude),
                           values[a].real(),   values[a].imag()};
      for (int c = 0; c < count(row); ++c) {
        table.columns[c].values.push_back(row[c]);
      }
    }
  }
  std::for_each(solution.warnings.begin(), solution.warnings.end(), monitor.warn);
  if (!monostatic && solution.settings.monostaticSweep) {
    if (const auto warning = helmholtz::grazingWarning(solution.domain, solution.settings,
                                                       solution.responses.back().frequency)) {
      monitor.warn(*warning);
    }
  }
  return table;
}

} // namespace igapml::field
