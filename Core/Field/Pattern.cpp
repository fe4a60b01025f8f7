#include "Field/Pattern.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Field/FarFields.h"
#include "Field/Shown.h"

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

} // namespace

Table pattern(const helmholtz::Solution& solution, const PatternSettings& settings,
              const Monitor& monitor) {
  const helmholtz::Excitation& excitation = solution.settings.excitation;
  const bool monostatic = settings.mode == Mode::Monostatic;
  if (!monostatic && settings.mode != Mode::Bistatic) {
    throw InputError("Mode must be Bistatic or Monostatic.");
  }
  const auto background = backgroundOf(solution, solution.responses.back().frequency);
  const std::optional<physics::Bearing> source = background->bearing();
  if (monostatic && !source) {
    throw InputError("Monostatic needs a plane wave, or a point source away from the origin. Set "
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
                           "FarFieldImaginary"}) {
    table.columns.push_back({name, {}});
  }
  const bool measured = !solution.comparisons.empty();
  if (measured) {
    table.columns.push_back({"Uncertainty", {}});
  }
  FarFields farFields(solution);
  double errorNorm = 0;
  double norm = 0;
  for (int n = 0; n < count(solution.responses); ++n) {
    const helmholtz::Response& response = solution.responses[n];
    monitor.progress(1.0 * n / count(solution.responses),
                     text("Integrating the far field at ", response.frequency, " Hz"));
    const auto [values, errors, envelope] =
        swept ? farFields.monostatic(n, aspects) : farFields.bistatic(n, aspects, elevation);
    norm = std::hypot(norm, values.stableNorm());
    errorNorm = std::hypot(errorNorm, errors.stableNorm());
    for (int a = 0; a < count(aspects); ++a) {
      const std::array row{response.frequency,
                           aspects[a],
                           elevation,
                           targetStrength(values[a], excitation.amplitude),
                           values[a].real(),
                           values[a].imag(),
                           measured ? uncertainty(values[a], envelope[a]) : 0};
      for (int c = 0; c < count(table.columns); ++c) {
        table.columns[c].values.push_back(row[c]);
      }
    }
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
