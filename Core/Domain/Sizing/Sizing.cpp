#include "Domain/Sizing/Sizing.h"

#include "Base/Text.h"
#include "Domain/Loft/Interior.h"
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

double whole(double elements) {
  return std::max(1.0, std::ceil(elements - 0.0537));
}

double sum(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

SizeFunction gapSizes(const ChordSizes& chordSizes, const Resolution& resolution, double gap,
                      const Domain& domain) {
  SizeFunction sizeFunction{spline::evenlySpaced(16), std::vector(16, gap / 16),
                            std::vector(16, resolution.length * surfaceSlowness(domain))};
  sizeFunction.splitEnds();
  sizeFunction.gradeFrom(0, chordSizes.smallestSize, resolution.edgeGrowth);
  return sizeFunction;
}

/// Around a large, smooth body the gap only has to carry the wave to the layer. Half the gap at one
/// degree less does that as well, and takes a third off the factorisation.
bool thinGapServes(const ChordSizes& chordSizes, const Resolution& resolution,
                   const Domain& domain) {
  const Settings& s = domain.settings;
  const bool automatic = s.degree == 0 && s.gap == 0 && s.gapElements == 0 && s.refinement == 0 &&
                         s.elementsPerWavelength == 0 && s.basis == BasisKind::Nurbs;
  return automatic && domain.gap == chooseGap(s, domain.radius) && !domain.axial &&
         allRigid(domain) && s.accuracy == Accuracy::Standard &&
         chordSizes.smallestRadius > resolution.wavelength &&
         chordSizes.smallestSize > 0.4 * resolution.length;
}

Counts countsFor(const ChordSizes& chordSizes, const SizeFunction& gap,
                 const std::vector<SizeFunction>& inside, double arc, int layer, int run) {
  Counts counts{{}, whole(arc), whole(gap.elementsBetween(0, 1) - 0.1), 1.0 * layer};
  for (const SizeFunction& sizeFunction : inside) {
    counts.inside.push_back(whole(sizeFunction.elementsBetween(0, 1)));
  }
  for (int c = 0; c < count(chordSizes.chords); ++c) {
    const std::vector<double> ends = spline::breaks(chordSizes.bases[c]);
    auto& spans = counts.surface.emplace_back();
    for (int e = 0; e + 1 < count(ends); ++e) {
      spans.push_back(whole(chordSizes.chordSizes[c].elementsBetween(ends[e], ends[e + 1])));
    }
    // Two runs need a break in the middle.
    if (count(spans) == 1 && run > 0 && std::round(spans[0] / run) == 2) {
      spans[0] = 2 * std::ceil(spans[0] / 2);
    }
  }
  return counts;
}

/// The paper's mesh number halves the coarsest mesh of near-square elements, evenly.
Counts paperCounts(ChordSizes chordSizes, const std::vector<SizeFunction>& inside,
                   const LoftSurface& loft, double widestGap, const Domain& domain) {
  double side = HUGE_VAL;
  for (const SizeFunction& sizeFunction : chordSizes.chordSizes) {
    side = std::min(side, sizeFunction.length());
  }
  if (domain.axial) {
    side = std::min(side, spline::bounds(loft.patches).max().y() * pi / 2);
  }
  const double halved = std::exp2(domain.settings.refinement - 1);
  const auto across = [&](double length) {
    return std::max(1.0, std::exp2(std::round(std::log2(length * halved / side))));
  };
  Counts counts{{},
                across(loft.sharpestTurn * (widestGap + domain.thickness)),
                across(widestGap),
                across(domain.thickness)};
  for (const SizeFunction& sizeFunction : inside) {
    counts.inside.push_back(across(sizeFunction.length()));
  }
  for (int c = 0; c < count(chordSizes.chords); ++c) {
    SizeFunction& sizeFunction = chordSizes.chordSizes[c];
    sizeFunction.sizes.assign(sizeFunction.sizes.size(), side);
    const std::vector<double> ends = spline::breaks(chordSizes.bases[c]);
    auto& spans = counts.surface.emplace_back();
    for (int e = 0; e + 1 < count(ends); ++e) {
      const double squares = sizeFunction.elementsBetween(ends[e], ends[e + 1]);
      spans.push_back(std::max(1.0, std::round(squares - 1e-6)) * halved);
    }
  }
  return counts;
}

MeshSize sizeOf(const Counts& counts, const ChordSizes& chordSizes, const LoftSurface& loft,
                int degree, const Domain& domain) {
  const double each = domain.settings.basis == BasisKind::Nurbs ? 1 : degree;
  std::vector<std::array<double, 2>> functions(loft.patches.size(), {1, 1});
  for (int c = 0; c < count(chordSizes.chords); ++c) {
    for (const auto& member : chordSizes.chords[c].members) {
      functions[member.patch][member.direction] = sum(counts.surface[c]) * each + degree - each;
    }
  }
  MeshSize size{0, (counts.gap + counts.layer) * each + 2 * (degree - each), degree};
  for (const double elements : counts.inside) {
    size.radial += elements * each + degree - each - 1;
  }
  for (const auto& [first, second] : functions) {
    size.surface += first * second;
  }
  for (const geometry::Seam& edge : loft.sharpEdges) {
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

Sizing chooseSizing(const std::vector<LoftSurface>& lofts, std::optional<double> usersGap,
                    int mirrors, Domain& domain) {
  const LoftSurface& loft = lofts.front();
  const Settings& settings = domain.settings;
  double widestGap = usersGap.value_or(domain.gap);
  // Lines to the user's boundary leave the body at a slant, which stretches the elements.
  Resolution resolution = chooseResolution(domain, widestGap).scaled(usersGap ? 0.75 : 1);
  const int degree = resolution.degree;
  std::vector<SizeFunction> inside;
  ChordSizes chordSizes = measureSurfaces(lofts, resolution, domain, inside);
  const bool thin = !usersGap && thinGapServes(chordSizes, resolution, domain);
  domain.gap *= thin ? 0.5 : 1;
  widestGap = thin ? domain.gap : widestGap;
  domain.nearScale = domain.gap + (loft.sharpestTurn > 0 ? 0 : chordSizes.smallestRadius);
  domain.layerBasis.degree = degree;
  const int layer = layerElementsNeeded(domain, domain.wavenumber(settings.frequency));
  SizeFunction gap = gapSizes(chordSizes, resolution, widestGap, domain);
  const auto arc = [&] { return loft.sharpestTurn / resolution.turn; };
  const Counts needed = countsFor(chordSizes, gap, inside, arc(), layer, resolution.run);

  Counts counts = needed;
  const bool even = settings.refinement > 0;
  if (even) {
    counts = paperCounts(chordSizes, inside, loft, widestGap, domain);
  } else if (settings.elementsPerWavelength > 0) {
    // Every size follows, so that a study in this setting converges everywhere.
    const double factor = resolution.elementsPerWavelength / settings.elementsPerWavelength;
    resolution = resolution.scaled(factor);
    chordSizes = measureSurfaces(lofts, resolution, domain, inside);
    gap = gapSizes(chordSizes, resolution, widestGap, domain);
    counts = countsFor(chordSizes, gap, inside, arc(),
                       static_cast<int>(std::min(1e6, whole(layer / factor))), resolution.run);
  }
  counts.gap = settings.gapElements > 0 ? settings.gapElements : counts.gap;
  counts.layer = settings.layerElements > 0 ? settings.layerElements : counts.layer;
  requireRoom(sizeOf(counts, chordSizes, loft, degree, domain), mirrors, domain);
  warnIfCoarse(counts, needed, domain);
  domain.fineness = resolution.elementsPerWavelength *
                    (even ? sum(counts.surface[0]) / sum(needed.surface[0]) : 1);

  const int mapping = geometryDegree(settings, degree);
  std::vector<spline::Basis> bases;
  for (int c = 0; c < count(chordSizes.chords); ++c) {
    const spline::Basis own = spline::elevated(chordSizes.bases[c], degree);
    const auto breaks =
        breaksAlong(own, counts.surface[c], even ? nullptr : &chordSizes.chordSizes[c]);
    const auto runs = separators(breaks, even ? 0 : resolution.run);
    bases.push_back(
        settings.basis != BasisKind::Nurbs
            ? basisOfKind(settings, mapping, breaks)
            : spline::merged(spline::merged(own, spline::basisOn(own.degree, breaks), 0),
                             spline::basisOn(own.degree, runs, own.degree), 0));
  }
  const spline::Basis line = spline::uniformBasis(1, 1);
  domain.gapBasis = basisOfKind(settings, degree - (thin ? 1 : 0),
                                breaksAlong(line, {counts.gap}, even ? nullptr : &gap));
  domain.layerBasis = basisOfKind(settings, degree, breaksAlong(line, {counts.layer}, nullptr));
  for (int part = 0; part < count(inside); ++part) {
    domain.parts[part].basis = basisOfKind(
        settings, degree, breaksAlong(line, {counts.inside[part]}, even ? nullptr : &inside[part]));
  }
  domain.figures.numbers.insert(
      {{"Degree", degree},
       {"GapElements", counts.gap},
       {"LayerElements", counts.layer},
       {"ElementsPerWavelength", even ? 0 : resolution.elementsPerWavelength}});
  return {degree, geometry::patchBases(count(loft.patches), chordSizes.chords, bases),
          basisOfKind(settings, mapping, breaksAlong(line, {counts.arc}, nullptr))};
}

} // namespace igapml::domain
