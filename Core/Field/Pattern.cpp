#include "Field/Pattern.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Field/FarFields.h"
#include "Field/Shown.h"
#include "Physics/Background/Monopoles.h"
#include "Physics/Background/Strata.h"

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

/// The solver answers for whole patterns, and warns by itself where those miss.
void warnOfWeakRows(const helmholtz::Solution& solution, double error, const Monitor& monitor) {
  const double promise = domain::promisedError(solution.domain.settings.accuracy);
  const auto own = solution.figures.numbers.find("EstimatedError");
  if (error > promise && (own == solution.figures.numbers.end() || own->second <= promise)) {
    monitor.warn(text("The estimated error of this table is ", roughly(error),
                      ", so it misses the Accuracy of ", promise,
                      ". Its rows are weaker than the patterns for which the solver keeps that "
                      "promise. Read their Uncertainty, or choose a finer Accuracy."));
  }
}

/// Gases are far lighter than this [kg/m^3], and liquids heavier.
constexpr double heaviestGas = 200;

/// The size of p0 whose sound pressure level is 0 dB [Pa m].
double referenceOf(const PatternSettings& settings, const domain::Domain& domain) {
  requireWithin("Range", settings.range, 1e-30, 1e30);
  requireWithin("ReferencePressure", settings.referencePressure, 0, 1e30);
  const double usual = domain.settings.density < heaviestGas ? 20e-6 : 1e-6;
  return std::sqrt(2.0) * settings.range *
         (settings.referencePressure > 0 ? settings.referencePressure : usual);
}

/// Whether rows at this elevation have no far field. Warns of those, and of rows that are zero.
bool pointsIntoPlane(const domain::Domain& domain, double elevation, const Monitor& monitor) {
  const std::optional<domain::Plane> plane = domain::planeOf(domain);
  if (!plane) {
    return false;
  }
  const bool hidden = plane->hides(elevation);
  if (hidden || physics::Strata(domain, domain.settings.frequency, elevation).silent()) {
    monitor.warn(
        text("Elevation is ", elevation, ", so the rows point ", hidden ? "into" : "along", " the ",
             plane->name(),
             hidden ? ", and have no value." : ", where its reflection cancels the far field.",
             " Make it ", plane->up() > 0 ? "positive." : "negative."));
  }
  return hidden;
}

} // namespace

Table pattern(const helmholtz::Solution& solution, const PatternSettings& settings,
              const Monitor& monitor) {
  const helmholtz::Excitation& excitation = solution.settings.excitation;
  const bool monostatic = settings.mode == Mode::Monostatic;
  if (!monostatic && settings.mode != Mode::Bistatic) {
    throw InputError("Mode must be Bistatic or Monostatic.");
  }
  const bool total = settings.content == Content::Total;
  if (!total && settings.content != Content::Scattered) {
    throw InputError("Field must be Scattered or Total.");
  }
  if (total && excitation.kind == helmholtz::ExcitationKind::PlaneWave) {
    monitor.warn("A plane wave has no far field of its own, so Total is the same as Scattered.");
  }
  const double reference = referenceOf(settings, solution.domain);
  const auto background = backgroundOf(solution, solution.responses.back().frequency);
  const std::optional<physics::Bearing> source = background->bearing();
  if (monostatic && !source) {
    throw InputError(
        "Monostatic needs a plane wave, or one point source that is seen from the origin. Set "
        "Mode to Bistatic.");
  }
  const bool swept = monostatic && solution.settings.monostaticSweep;
  const double elevation = monostatic ? source->elevation : settings.elevation;
  requireWithin("Elevation", elevation, -90, 90);
  const std::vector<double> aspects = monostatic && !swept
                                          ? std::vector{source->aspect}
                                          : aspectsOf(settings, count(solution.responses));
  Table table;
  for (const char* name : {"Frequency", "Aspect", "Elevation", "TargetStrength", "FarFieldReal",
                           "FarFieldImaginary", "Uncertainty", "SoundPressureLevel", "Power"}) {
    table.columns.push_back({name, {}});
  }
  const bool measured = !solution.comparisons.empty();
  const bool hidden = pointsIntoPlane(solution.domain, elevation, monitor);
  FarFields farFields(solution);
  double errorNorm = 0;
  double norm = 0;
  for (int n = 0; n < count(solution.responses); ++n) {
    const helmholtz::Response& response = solution.responses[n];
    monitor.progress(1.0 * n / count(solution.responses),
                     text("Integrating the far field at ", response.frequency, " Hz"));
    auto [values, errors, envelope] = hidden  ? Rows{Eigen::VectorXcd::Zero(count(aspects))}
                                      : swept ? farFields.monostatic(n, aspects)
                                              : farFields.bistatic(n, aspects, elevation);
    if (total) {
      values += sourcesFarField(*backgroundOf(solution, response.frequency), aspects, elevation);
    }
    norm = std::hypot(norm, values.stableNorm());
    errorNorm = std::hypot(errorNorm, errors.stableNorm());
    const double power = farFields.power(n, total);
    for (int a = 0; a < count(aspects); ++a) {
      const auto known = [&](double value) { return hidden ? std::nan("") : value; };
      const std::array row{response.frequency,
                           aspects[a],
                           elevation,
                           known(targetStrength(values[a], excitation.amplitude)),
                           known(values[a].real()),
                           known(values[a].imag()),
                           known(envelope.size() > 0 ? uncertainty(values[a], envelope[a]) : 0),
                           known(targetStrength(values[a], reference)),
                           power};
      for (int c = 0; c < count(table.columns); ++c) {
        table.columns[c].values.push_back(row[c]);
      }
    }
  }
  std::erase_if(table.columns, [&](const Table::Column& column) {
    return column.name == "Uncertainty" && !measured;
  });
  if (total && !background->openSources().positions.empty()) {
    table.figures.words["LevelMeaning"] = "Total level [dB re the source's own]";
  }
  std::for_each(solution.warnings.begin(), solution.warnings.end(), monitor.warn);
  if (measured) {
    const double error = helmholtz::relativeTo(errorNorm, norm);
    table.figures.numbers["EstimatedError"] = error;
    warnOfWeakRows(solution, error, monitor);
  }
  return table;
}

} // namespace igapml::field
