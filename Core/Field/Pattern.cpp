#include "Field/Pattern.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Field/Shown.h"
#include "Field/Spectrum.h"
#include "Physics/Background/Monopoles.h"
#include "Physics/Background/Strata.h"

#include <optional>

namespace igapml::field {
namespace {

constexpr double mostRows = 2e7;

/// Angles of which both ends are included, so the last step may be shorter. `name` starts the names
/// of their properties, and each has so many rows.
std::vector<double> anglesOf(const std::string& name, const std::array<double, 2>& range,
                             double step, double limit, double rowsEach) {
  requireWithin("The start of " + name + "Range", range[0], -limit, limit);
  requireWithin("The end of " + name + "Range", range[1], range[0], limit);
  requirePositive(name + "Step", step);
  const double width = range[1] - range[0];
  const double steps = width == 0 ? 0 : std::max(1.0, std::ceil(width / step - 1e-6));
  if ((steps + 1) * rowsEach > mostRows) {
    throw SizeError(text("The table would have ", roughly((steps + 1) * rowsEach),
                         " rows; the limit is ", roughly(mostRows), ". Raise ", name, "Step."));
  }
  std::vector<double> angles(static_cast<std::size_t>(steps) + 1, range[1]);
  for (int a = 0; a + 1 < count(angles); ++a) {
    angles[a] = range[0] + a * step;
  }
  return angles;
}

/// The directions of a table's rows.
struct Directions {
  std::vector<double> aspects;
  std::vector<double> elevations;
  bool swept = false;
  /// The one of those that a picture takes.
  double shownElevation = 0;
};

Directions directionsOf(const helmholtz::Solution& solution, const PatternSettings& settings,
                        const std::optional<physics::Bearing>& source, int frequencies) {
  Directions all;
  if (settings.mode == Mode::Bistatic) {
    requireWithin("Elevation", settings.elevation, -90, 90);
    requireWithin("ElevationStep", settings.elevationStep, 0, 1e6);
    all.elevations = settings.elevationStep == 0
                         ? std::vector{settings.elevation}
                         : anglesOf("Elevation", {settings.firstElevation, settings.lastElevation},
                                    settings.elevationStep, 90, frequencies);
    all.shownElevation = std::ranges::min(
        all.elevations, {}, [&](double own) { return std::abs(own - settings.elevation); });
  } else if (!source) {
    throw InputError(
        "Monostatic needs a plane wave, or one point source that is seen from the origin. Set "
        "Mode to Bistatic.");
  } else {
    all = {{source->aspect},
           helmholtz::otherElevationsOf(solution.settings),
           solution.settings.monostaticSweep,
           source->elevation};
    all.elevations.insert(std::ranges::upper_bound(all.elevations, source->elevation),
                          source->elevation);
  }
  if (all.aspects.empty() || all.swept) {
    all.aspects = anglesOf("Aspect", {settings.firstAspect, settings.lastAspect},
                           settings.aspectStep, 1e6, 1.0 * frequencies * count(all.elevations));
  }
  return all;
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

/// Whether rows at this elevation have no far field.
bool pointsIntoPlane(const domain::Domain& domain, double elevation) {
  const std::optional<domain::Plane> plane = domain::planeOf(domain);
  return plane && plane->hides(elevation);
}

/// Warns of the first elevation whose rows have no far field, or are zero.
void warnOfPlane(const domain::Domain& domain, const std::vector<double>& elevations,
                 const Monitor& monitor) {
  const std::optional<domain::Plane> plane = domain::planeOf(domain);
  for (const double elevation : elevations) {
    const bool hidden = pointsIntoPlane(domain, elevation);
    if (plane &&
        (hidden || physics::Strata(domain, domain.settings.frequency, elevation).silent())) {
      monitor.warn(
          text(count(elevations) > 1 ? "ElevationRange has " : "Elevation is ", elevation,
               ", so the rows point ", hidden ? "into" : "along", " the ", plane->name(),
               hidden ? ", and have no value." : ", where its reflection cancels the far field.",
               " Make it ", plane->up() > 0 ? "positive." : "negative."));
      return;
    }
  }
}

/// Fills a table, one subband at a time.
struct Filler {
  const helmholtz::Solution& solution;
  const Directions& directions;
  bool total;
  /// As referenceOf.
  double reference;
  const Monitor& monitor;
  Table table{};
  /// The frequencies that are done, and the norms of their values and errors.
  std::size_t done = 0;
  double norm = 0;
  double errorNorm = 0;

  void add(Spectrum spectrum) {
    const std::vector<double>& frequencies = spectrum.frequencies();
    const std::vector<double> powers = spectrum.powers(total);
    const std::vector<double>& aspects = directions.aspects;
    const std::size_t levels = directions.elevations.size();
    for (std::size_t level = 0; level < levels; ++level) {
      const double elevation = directions.elevations[level];
      const bool hidden = pointsIntoPlane(solution.domain, elevation);
      const auto take = [&](int n, Rows rows) {
        const std::size_t before = done * levels + level * frequencies.size() + n;
        monitor.progress(static_cast<double>(before * aspects.size()) /
                             static_cast<double>(table.columns[0].values.size()),
                         text("Integrating the far field at ", frequencies[n], " Hz"));
        if (total && !hidden) {
          rows.values +=
              sourcesFarField(*backgroundOf(solution, frequencies[n]), aspects, elevation);
        }
        norm = std::hypot(norm, rows.values.stableNorm());
        errorNorm = std::hypot(errorNorm, rows.errors.stableNorm());
        put(((done + n) * levels + level) * aspects.size(), {frequencies[n], elevation, powers[n]},
            rows, hidden);
      };
      if (!hidden) {
        spectrum.forEach({aspects, elevation, directions.swept}, take);
      }
      for (int n = 0; n < count(frequencies) && hidden; ++n) {
        take(n, {Eigen::VectorXcd::Zero(count(aspects))});
      }
    }
    done += frequencies.size();
  }

  void put(std::size_t first, const std::array<double, 3>& common, const Rows& rows, bool hidden) {
    const auto& [frequency, elevation, power] = common;
    const auto known = [&](double value) { return hidden ? std::nan("") : value; };
    for (int a = 0; a < count(rows.values); ++a) {
      const Complex value = rows.values[a];
      const std::array row{
          frequency,
          directions.aspects[a],
          elevation,
          known(targetStrength(value, solution.settings.excitation.amplitude)),
          known(value.real()),
          known(value.imag()),
          known(rows.envelope.size() > 0 ? uncertainty(value, rows.envelope[a]) : 0),
          known(targetStrength(value, reference)),
          power};
      for (int c = 0; c < count(table.columns); ++c) {
        table.columns[c].values[first + a] = row[c];
      }
    }
  }
};

} // namespace

Table pattern(const helmholtz::Solution& solution, const PatternSettings& settings,
              const Monitor& monitor) {
  const helmholtz::Excitation& excitation = solution.settings.excitation;
  if (settings.mode != Mode::Monostatic && settings.mode != Mode::Bistatic) {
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
  const int frequencies = count(frequenciesIn(solution));
  const Directions directions =
      directionsOf(solution, settings, background->bearing(), frequencies);
  warnOfPlane(solution.domain, directions.elevations, monitor);
  Filler filler{solution, directions, total, reference, monitor};
  for (const char* name : {"Frequency", "Aspect", "Elevation", "TargetStrength", "FarFieldReal",
                           "FarFieldImaginary", "Uncertainty", "SoundPressureLevel", "Power"}) {
    filler.table.columns.push_back(
        {name, std::vector<double>(frequencies * directions.elevations.size() *
                                   directions.aspects.size())});
  }
  if (solution.subbands.empty()) {
    filler.add({solution, nullptr});
  }
  for (const helmholtz::Subband& subband : solution.subbands) {
    filler.add({solution, &subband});
  }
  Table table = std::move(filler.table);
  table.figures.numbers["ShownElevation"] = directions.shownElevation;
  const bool measured = !solution.comparisons.empty();
  std::erase_if(table.columns, [&](const Table::Column& column) {
    return column.name == "Uncertainty" && !measured;
  });
  if (total && !background->openSources().positions.empty()) {
    table.figures.words["LevelMeaning"] = "Total level [dB re the source's own]";
  }
  std::for_each(solution.warnings.begin(), solution.warnings.end(), monitor.warn);
  if (measured) {
    const double error = helmholtz::relativeTo(filler.errorNorm, filler.norm);
    table.figures.numbers["EstimatedError"] = error;
    warnOfWeakRows(solution, error, monitor);
  }
  return table;
}

} // namespace igapml::field
