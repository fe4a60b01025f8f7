#include "Domain/Sizing/Sizing.h"

#include "Base/Text.h"
#include "Domain/Loft/Interior.h"
#include "Domain/Refinement/Refinement.h"
#include "Domain/Sizing/Breaks.h"
#include "Domain/Sizing/Budget.h"
#include "Domain/Sizing/Media.h"
#include "Geometry/Repair/Conform.h"

#include <algorithm>
#include <numeric>

namespace igapml::domain {
namespace {

/// Element counts are doubles until the budget has passed them, as they may be absurd.
struct Counts {
  /// For each chord, on each knot span of the loft surface.
  std::vector<std::vector<double>> surface;
  double arc = 0;
  double gap = 0;
  double layer = 0;
  /// Across each fluid part.
  std::vector<double> inside{};
};

/// Rounds up. The allowance is an odd number, so that the counts of a regular shape, which are
/// often whole, do not turn on rounding.
double whole(double elements) {
  return std::max(1.0, std::ceil(elements - 0.0537));
}

double sum(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

SizeFunction gapSizes(const ChordSizes& along, const Resolution& resolution, double gap,
                      const Domain& domain) {
  SizeFunction wanted{spline::evenlySpaced(16), std::vector(16, gap / 16),
                      std::vector(16, resolution.length * surfaceSlowness(domain))};
  wanted.splitEnds();
  wanted.gradeFrom(0, along.smallestSize, resolution.edgeGrowth);
  if (along.guided) {
    gradeFromGuide(0, resolution, wanted);
  }
  return wanted;
}

/// Whether a part is a wall in 3D, and far thinner than its waves are long. Lofted parts nest, so
/// all but the last hold another.
bool isThinWall(int part, const Domain& domain) {
  const double wavenumber = domain.wavenumber(domain.settings.frequency) * surfaceSlowness(domain);
  return !domain.axial && domain.parts[part].material.solid() && part + 1 < count(domain.parts) &&
         wavenumber * domain.parts[part].width < fitted::thinWallPhase;
}

/// Its extra degree is against locking along it, and is not needed across.
int degreeAcross(int part, int degree, const Domain& domain) {
  return degree - (isThinWall(part, domain) && !isFixed(domain) ? 1 : 0);
}

Counts countsFor(const ChordSizes& along, const SizeFunction& gap,
                 const std::vector<SizeFunction>& inside, double arc, int layer,
                 int separatorSpacing, const Domain& domain) {
  Counts counts{
      {}, whole(arc), whole(gap.elementsBetween(0, 1) - fitted::gapShortfall), 1.0 * layer};
  for (int part = 0; part < count(inside); ++part) {
    counts.inside.push_back(whole(inside[part].elementsBetween(0, 1) -
                                  (isThinWall(part, domain) ? fitted::wallShortfall : 0)));
  }
  for (int c = 0; c < count(along.chords); ++c) {
    const std::vector<double> ends = spline::breaks(along.bases[c]);
    auto& spans = counts.surface.emplace_back();
    for (int e = 0; e + 1 < count(ends); ++e) {
      spans.push_back(whole(along.sizes[c].elementsBetween(ends[e], ends[e + 1])));
    }
    // Two stretches between separators need a break in the middle.
    if (count(spans) == 1 && separatorSpacing > 0 && std::round(spans[0] / separatorSpacing) == 2) {
      spans[0] = 2 * std::ceil(spans[0] / 2);
    }
  }
  return counts;
}

/// The paper's mesh number halves the coarsest mesh of near-square elements, evenly.
Counts paperCounts(ChordSizes along, const std::vector<SizeFunction>& inside,
                   const LoftSurface& surface, double widestGap, const Domain& domain) {
  double side = HUGE_VAL;
  for (const SizeFunction& wanted : along.sizes) {
    side = std::min(side, wanted.length());
  }
  if (domain.axial) {
    side = std::min(side, spline::bounds(surface.patches).max().y() * pi / 2);
  }
  const double halved = std::exp2(domain.settings.refinement - 1);
  const auto across = [&](double length) {
    return std::max(1.0, std::exp2(std::round(std::log2(length * halved / side))));
  };
  Counts counts{{},
                across(surface.sharpestTurn * (widestGap + domain.thickness)),
                across(widestGap),
                across(domain.thickness)};
  for (const SizeFunction& wanted : inside) {
    counts.inside.push_back(across(wanted.length()));
  }
  for (int c = 0; c < count(along.chords); ++c) {
    SizeFunction& wanted = along.sizes[c];
    wanted.sizes.assign(wanted.sizes.size(), side);
    const std::vector<double> ends = spline::breaks(along.bases[c]);
    auto& spans = counts.surface.emplace_back();
    for (int e = 0; e + 1 < count(ends); ++e) {
      const double squares = wanted.elementsBetween(ends[e], ends[e + 1]);
      spans.push_back(std::max(1.0, std::round(squares - 1e-6)) * halved);
    }
  }
  return counts;
}

MeshSize sizeOf(const Counts& counts, const ChordSizes& along, const LoftSurface& surface,
                int degree, const Domain& domain) {
  const double each = domain.settings.basis == BasisKind::Nurbs ? 1 : degree;
  std::vector<std::array<double, 2>> functions(surface.patches.size(), {1, 1});
  for (int c = 0; c < count(along.chords); ++c) {
    for (const auto& member : along.chords[c].members) {
      functions[member.patch][member.direction] = sum(counts.surface[c]) * each + degree - each;
    }
  }
  MeshSize size{0, (counts.gap + counts.layer) * each + 2 * (degree - each), degree};
  for (int part = 0; part < count(counts.inside); ++part) {
    const double across = counts.inside[part] * each + degreeAcross(part, degree, domain) - each;
    size.radial += domain.parts[part].material.solid() ? 3 * across : across - 1;
  }
  for (const auto& [first, second] : functions) {
    size.surface += first * second;
  }
  for (const geometry::Seam& edge : surface.sharpEdges) {
    size.surface +=
        functions[edge.first.patch][edge.first.along()] * (counts.arc * each + degree - each);
  }
  return size;
}

void warnIfCoarse(const Counts& counts, const Counts& needed, Domain& domain) {
  const Settings& settings = domain.settings;
  std::vector<std::string> causes;
  const auto blame = [&](bool guilty, const std::string& cause) {
    if (guilty) {
      causes.push_back(cause);
    }
  };
  bool coarse = false;
  for (int c = 0; c < count(counts.surface); ++c) {
    coarse = coarse || sum(counts.surface[c]) < sum(needed.surface[c]);
  }
  coarse = coarse || sum(counts.inside) < sum(needed.inside);
  blame(coarse, text(settings.refinement > 0 ? "Refinement" : "ElementsPerWavelength",
                     " gives too few elements along the body"));
  blame(counts.gap < needed.gap, text("the gap needs ", needed.gap, " elements"));
  blame(counts.layer < needed.layer, text("the layer needs ", needed.layer, " elements"));
  blame(settings.degree == 1, "Degree 1 errs more with every wavelength");
  blame(settings.basis == BasisKind::Subparametric ||
            (settings.basis == BasisKind::Isoparametric && settings.degree == 2),
        "this Basis only approximates the body");
  warnOfSettings(std::move(causes), domain);
}

} // namespace

OrObstacle<Sizing> chooseSizing(const std::vector<LoftSurface>& surfaces,
                                std::optional<double> usersGap, Domain& domain) {
  const LoftSurface& surface = surfaces.front();
  const Settings& settings = domain.settings;
  const double widestGap = usersGap.value_or(domain.gap);
  // Lines to the user's boundary leave the body at a slant, which stretches the elements.
  Resolution resolution =
      chooseResolution(domain, widestGap).scaled(usersGap ? fitted::slantShrink : 1);
  const int degree = resolution.degree;
  std::vector<SizeFunction> inside;
  ChordSizes along = measureSurfaces(surfaces, resolution, domain, inside);
  if (along.crease) {
    return Obstacle{
        .reason = text("The body cannot be lofted: a patch has a crease or a fold inside it near ",
                       place(domain.toWorld(*along.crease)), ".")};
  }
  if (const auto wall = findWallForCells(surfaces, along, resolution, domain)) {
    return *wall;
  }
  domain.nearScale = domain.gap + (surface.sharpestTurn > 0 ? 0 : along.smallestRadius);
  domain.layerBasis.degree = degree;
  const int layer = layerElementsNeeded(domain, domain.wavenumber(settings.frequency));
  SizeFunction gap = gapSizes(along, resolution, widestGap, domain);
  const auto arc = [&] { return surface.sharpestTurn / resolution.turn; };
  const Counts needed =
      countsFor(along, gap, inside, arc(), layer, resolution.separatorSpacing, domain);

  Counts counts = needed;
  const bool even = settings.refinement > 0;
  if (even) {
    counts = paperCounts(along, inside, surface, widestGap, domain);
  } else if (settings.elementsPerWavelength > 0) {
    // Every size follows, so that a study in this setting converges everywhere.
    const double factor = resolution.elementsPerWavelength / settings.elementsPerWavelength;
    resolution = resolution.scaled(factor);
    along = measureSurfaces(surfaces, resolution, domain, inside);
    gap = gapSizes(along, resolution, widestGap, domain);
    counts =
        countsFor(along, gap, inside, arc(), static_cast<int>(std::min(1e6, whole(layer / factor))),
                  resolution.separatorSpacing, domain);
  }
  counts.gap = settings.gapElements > 0 ? settings.gapElements : counts.gap;
  counts.layer = settings.layerElements > 0 ? settings.layerElements : counts.layer;
  const Need need = needOfLoft(sizeOf(counts, along, surface, degree, domain), domain);
  if (const auto lack = lackOfRoom(need, domain)) {
    return Obstacle{Obstacle::Kind::Size, *lack};
  }
  warnIfCoarse(counts, needed, domain);
  domain.fineness = resolution.elementsPerWavelength *
                    (even ? sum(counts.surface[0]) / sum(needed.surface[0]) : 1);

  const int mapping = geometryDegree(settings, degree);
  std::vector<spline::Basis> bases;
  for (int c = 0; c < count(along.chords); ++c) {
    const spline::Basis own = spline::elevated(along.bases[c], degree);
    const auto breaks = breaksAlong(own, counts.surface[c], even ? nullptr : &along.sizes[c]);
    const auto stretches = separators(breaks, even ? 0 : resolution.separatorSpacing);
    bases.push_back(
        settings.basis != BasisKind::Nurbs
            ? basisOfKind(settings, mapping, breaks)
            : spline::merged(spline::merged(own, spline::basisOn(own.degree, breaks), 0),
                             spline::basisOn(own.degree, stretches, own.degree), 0));
  }
  const spline::Basis line = spline::uniformBasis(1, 1);
  // Each function across the gap adds much to a factor in 3D, and a narrow gap can spare one.
  const bool spare = !domain.axial && !isFixed(domain) && degree > 2 &&
                     widestGap < fitted::lowerGapWidth * along.smallestRadius &&
                     gap.elementsBetween(0, 1) * elementsAtOneDegreeLess(domain, degree) < 1;
  domain.gapBasis = basisOfKind(settings, degree - (spare ? 1 : 0),
                                breaksAlong(line, {counts.gap}, even ? nullptr : &gap));
  domain.layerBasis = basisOfKind(settings, degree, breaksAlong(line, {counts.layer}, nullptr));
  for (int part = 0; part < count(inside); ++part) {
    domain.parts[part].basis =
        basisOfKind(settings, degreeAcross(part, degree, domain),
                    breaksAlong(line, {counts.inside[part]}, even ? nullptr : &inside[part]));
  }
  domain.figures.numbers.insert(
      {{"Degree", degree},
       {"Memory", need.onEachRank() / 1e9},
       {"GapElements", counts.gap},
       {"LayerElements", counts.layer},
       {"ElementsPerWavelength", even ? 0 : resolution.elementsPerWavelength}});
  return Sizing{degree, geometry::patchBases(count(surface.patches), along.chords, bases),
                basisOfKind(settings, mapping, breaksAlong(line, {counts.arc}, nullptr))};
}

} // namespace igapml::domain
