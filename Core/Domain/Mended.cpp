#include "Domain/Mended.h"

#include "Base/Failure.h"
#include "Base/Text.h"
#include "Domain/Sizing/Budget.h"
#include "Geometry/Facets/Mender.h"
#include "Geometry/Materials/Conditions.h"
#include "Geometry/Measures.h"
#include "Meshing/Mesher.h"

#include <utility>

namespace igapml::domain {
namespace {

/// In wavelengths of the surrounding fluid. A round hole starts to guide waves at 0.59.
constexpr double widestOpening = 0.25;
/// The share of the promised error that a mended surface may take by standing off the given one.
/// Wraps of machine parts changed the far field by up to twice the estimate in allowedOffset.
constexpr double offsetShare = 0.5;
/// About how far a wrap of the usual looseness is off on average, as a share of the body's size.
constexpr double usualWrapOffset = 1e-4;
/// Such a wrap fills gaps of up to 6% of the size.
constexpr double loosestWrap = 3;

void requireSmallHoles(const geometry::Mending& mending, double wavelength) {
  if (mending.opening > widestOpening * wavelength) {
    throw GeometryError(text("The surface is open at ", place(mending.openingPlace), ", by a hole ",
                             roughly(mending.opening), " m wide. That is ",
                             roughly(mending.opening / wavelength),
                             " wavelengths; only holes up to ", widestOpening, " are closed. ",
                             geometry::remedyForOpening));
  }
}

/// A surface that moves out by d changes an echo by 2 k d, and the volume by d times the area.
double allowedOffset(const geometry::Body& body, double wavelength, Accuracy accuracy) {
  const auto [area, volume] = geometry::measuresOf(body);
  return offsetShare * promisedError(accuracy) * std::min(wavelength / (4 * pi), volume / area);
}

/// The body that mending these triangles makes, with the other's material and warnings.
std::optional<geometry::Body> mendedAgain(const geometry::Body& body, geometry::Facets facets,
                                          double looseness, bool wrapWhole,
                                          const Monitor& monitor) {
  std::optional<geometry::Body> result;
  failureOf([&] {
    const geometry::Precision precision = geometry::checkSoup(facets);
    // The holes have been judged already.
    geometry::Body again = geometry::mended(
        {std::move(facets), precision, precision.size, wrapWhole, looseness}, {monitor.progress});
    result = body;
    result->shells = std::move(again.shells);
    result->mending = {again.mending.distance, 0, Vector3::Zero(), {}, again.mending.offset};
  });
  return result;
}

/// Says how far the surface is off, if that is too far or has changed since it was opened.
void tellOffset(geometry::Body& body, double allowed, Accuracy accuracy, bool changed) {
  const double offset = body.mending.offset;
  if (changed || offset > allowed) {
    body.warnings.push_back(text(
        "The mended surface is ", roughly(offset), " m from the given one on average, and up to ",
        roughly(body.mending.distance), " m. This wavelength and Accuracy allow ", roughly(allowed),
        " m on average",
        offset > allowed ? text(", so the given surface's far field may differ by up to ",
                                roughly(100 * promisedError(accuracy) * offset / allowed), "%.")
                         : "."));
  }
}

/// One wrap of all the body's surfaces; nothing if that would lose an exact or an inner surface,
/// or the faces that a condition selects.
std::optional<geometry::Body> wrapOf(const geometry::Body& body, double looseness,
                                     const Monitor& monitor) {
  if (!body.patches.empty() || geometry::selectsFaces(body) ||
      (body.material.penetrable() && count(body.shells) > 1) ||
      std::ranges::any_of(body.shells, [](const auto& shell) { return !shell.exact.empty(); })) {
    return std::nullopt;
  }
  std::optional<geometry::Body> wrap =
      mendedAgain(body, geometry::facetsOf(body.shells), looseness, true, monitor);
  if (wrap) {
    wrap->mending.offset += body.mending.offset;
    wrap->mending.distance += body.mending.distance;
    wrap->warnings.emplace_back("The surface could not be meshed as it is, and was wrapped, which "
                                "fills narrow gaps and drops inner surfaces.");
  }
  return wrap;
}

} // namespace

Domain withMended(std::vector<geometry::Body> bodies, const Settings& settings,
                  const Monitor& monitor,
                  const std::function<Domain(const std::vector<geometry::Body>&)>& build) {
  const double wavelength = settings.soundSpeed / settings.frequency;
  std::vector<geometry::Facets> given;
  for (geometry::Body& body : bodies) {
    requireSmallHoles(body.mending, wavelength);
    given.push_back(std::exchange(body.mending.wrapped, {}));
  }
  const auto allowed = [&](const geometry::Body& body) {
    return allowedOffset(body, wavelength, settings.accuracy);
  };
  // From the truest to the easiest to mesh. Each gives nothing for a body that it leaves as it is.
  using Change = std::function<std::optional<geometry::Body>(int)>;
  const Change closer = [&](int b) {
    const geometry::Body& body = bodies[b];
    return given[b].triangles.size() > 0 && !geometry::selectsFaces(body) &&
                   body.mending.offset > allowed(body)
               ? mendedAgain(body, given[b], 0.7 * allowed(body) / body.mending.offset, false,
                             monitor)
               : std::nullopt;
  };
  const auto suitable = [&](int b) {
    const double size = geometry::bounds(bodies[b]).diagonal().norm();
    return std::min(allowed(bodies[b]) / (usualWrapOffset * size), loosestWrap);
  };
  const Change wrap = [&](int b) { return wrapOf(bodies[b], suitable(b), monitor); };
  const auto looser = [&](double looseness) -> Change {
    return [&, looseness](int b) {
      return looseness > 1.5 * suitable(b) ? wrapOf(bodies[b], looseness, monitor) : std::nullopt;
    };
  };
  std::exception_ptr failure;
  for (const Change& change : {closer, Change(), wrap, looser(1), looser(loosestWrap)}) {
    std::vector<geometry::Body> trial;
    bool changed = !change;
    for (int b = 0; b < count(bodies); ++b) {
      const std::optional<geometry::Body> other = change ? change(b) : std::nullopt;
      changed = changed || other;
      if (geometry::Body& body = trial.emplace_back(other.value_or(bodies[b]));
          body.mending.offset > 0) {
        tellOffset(body, allowed(body), settings.accuracy, other.has_value());
      }
    }
    try {
      if (changed) {
        return build(trial);
      }
    } catch (const meshing::AwkwardSurface&) {
      failure = change && failure ? failure : std::current_exception();
    } catch (const Error&) {
      // What goes wrong with a changed body says nothing of the user's.
      if (!change) {
        throw;
      }
    }
  }
  std::rethrow_exception(failure);
}

} // namespace igapml::domain
