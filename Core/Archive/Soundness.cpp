#include "Archive/Soundness.h"

#include "Domain/Faces.h"
#include "Domain/Numbering.h"
#include "Domain/Scene/Plane.h"
#include "Geometry/Materials/Conditions.h"
#include "Meshing/Zones/Zones.h"
#include "Spline/Simplex.h"

#include <algorithm>

namespace igapml::archive {
namespace {

using domain::Role;

bool allBelow(const Eigen::Ref<const Eigen::MatrixXi>& numbers, Index end) {
  return numbers.size() > 0 && numbers.minCoeff() >= 0 && numbers.maxCoeff() < end;
}

bool soundFacets(const geometry::Facets& facets) {
  return allBelow(facets.triangles, facets.points.cols()) &&
         (facets.faces.size() == 0 || (facets.faces.size() == facets.triangles.cols() &&
                                       allBelow(facets.faces, geometry::highestFace + 1)));
}

bool soundRadial(const spline::Basis& basis) {
  return spline::valid(basis) && !basis.absent();
}

bool soundBlock(const domain::Block& block, bool axial) {
  bool good = spline::valid(block.patch) && domain::isRadial(block.roles[2]) &&
              (block.roles[0] == Role::Azimuth) == axial && block.roles[1] != Role::Azimuth;
  for (int d = 0; d < 3 && good; ++d) {
    const spline::Basis& basis = block.patch.bases[d];
    good = domain::isRadial(block.roles[d])  ? basis == spline::uniformBasis(1, 1)
           : block.roles[d] == Role::Surface ? !basis.absent()
                                             : block.roles[d] == Role::Azimuth && basis.absent();
  }
  return good && !(block.onBody && (domain::isRadial(block.roles[0]) ||
                                    domain::isRadial(block.roles[1]) || block.absorbs()));
}

bool soundRegion(const domain::Domain& domain, int region, int parts) {
  const int part = region - meshing::firstInterior;
  return region == meshing::openFluid ||
         (part >= 0 && part < parts && domain.parts[part].material.penetrable());
}

bool soundTags(const domain::Domain& domain) {
  const int parts = count(domain.parts);
  return (!domain.reachesPlane || (domain::planeOf(domain) && !domain.tags.empty())) &&
         (domain.seabed() < 0 || domain.parts.back().material.fluid()) &&
         std::ranges::all_of(domain.tags, [&](const domain::Tag& tag) {
           geometry::check(tag.cover);
           return tag.part >= 0 && tag.part < parts && soundRegion(domain, tag.outside, parts) &&
                  !tag.cover.penetrable();
         });
}

/// Unlike the frame of a comparison, a domain has the faces and the conditions of its tags.
bool soundZones(const domain::Domain& domain) {
  const std::vector<int>& onFaces = domain.cells.tags;
  bool good = domain.meshed()
                  ? onFaces.size() == (domain.tags.empty() ? 0 : domain.cells.parts.size())
                  : domain.tagCount() == count(domain.parts) && !domain.reachesPlane;
  good = good && (onFaces.empty() || allBelow(Eigen::VectorXi::Map(onFaces.data(), count(onFaces)),
                                              domain.tagCount()));
  for (int t = 0; t < count(domain.tags) && good; ++t) {
    const domain::Tag& tag = domain.tags[t];
    const int body = domain.parts[tag.part].body;
    good = (!domain.meshed() || std::ranges::count(onFaces, t) > 0) &&
           (tag.zone == meshing::bareZone ||
            (body >= 0 && body < count(domain.bodies) && tag.zone >= meshing::severalZones &&
             tag.zone < count(domain.bodies[body].conditions)));
  }
  return good && (!domain::planeOf(domain) || !domain.bodies.empty());
}

bool soundParts(const domain::Domain& domain) {
  const int parts = count(domain.parts);
  bool good = parts > 0;
  for (int p = 0; p < parts; ++p) {
    geometry::check(domain.parts[p].material);
    good = good && soundRegion(domain, domain.parts[p].outside, p) &&
           (domain.parts[p].width > 0 || !domain.parts[p].material.solid());
  }
  return good && soundTags(domain) &&
         std::all_of(domain.blocks.begin(), domain.blocks.end(), [&](const domain::Block& block) {
           return block.part >= 0 && block.part < parts &&
                  soundRegion(domain, block.region, parts) &&
                  !(domain.solid(block.region) && (block.absorbs() || domain.meshed())) &&
                  (domain.hostOf(block.region) == meshing::openFluid ||
                   soundRadial(domain.parts[block.region - meshing::firstInterior].basis));
         });
}

bool soundCells(const domain::Domain& domain) {
  const meshing::Cells& cells = domain.cells;
  if (cells.dimension != (domain.axial ? 2 : 3) || cells.degree < 1 ||
      cells.degree > spline::maximumDegree) {
    return false;
  }
  const auto soundList = [&](const Eigen::MatrixXi& nodes, int dimension, int size) {
    return nodes.rows() == count(spline::lattice(dimension, cells.degree)) &&
           nodes.cols() == size && allBelow(nodes, cells.points.cols());
  };
  const domain::CellSides sides(cells);
  return soundList(cells.nodes, cells.dimension, count(cells.regions)) &&
         soundList(cells.faces, cells.dimension - 1, count(cells.parts)) &&
         soundList(cells.outerFaces, cells.dimension - 1, count(domain.blocks)) &&
         cells.directions.cols() == cells.points.cols() &&
         (cells.misfits.size() == 0 ||
          (cells.dimension == 3 &&
           cells.misfits.cols() ==
               cells.faces.cols() * count(spline::lattice(2, cells.degree + 1)))) &&
         allBelow(Eigen::VectorXi::Map(cells.parts.data(), count(cells.parts)),
                  count(domain.parts)) &&
         std::all_of(
             cells.regions.begin(), cells.regions.end(),
             [&](int region) { return soundRegion(domain, region, count(domain.parts)); }) &&
         std::all_of(domain.blocks.begin(), domain.blocks.end(), [&](const domain::Block& block) {
           return block.roles[2] == Role::Layer && block.patch.bases[0] == sides.bases()[0] &&
                  block.patch.bases[1] == sides.bases()[1];
         });
}

/// Later stages size their work by these lengths and by the body's points alike.
bool soundSizes(const domain::Domain& domain) {
  double furthest = 0;
  for (const domain::Face& face : domain::outermostFaces(domain)) {
    furthest = std::max(furthest, face.patch.points().colwise().norm().maxCoeff());
  }
  // The control point of a wide arc lies far outside it, and a plane may cut off most of a body.
  return furthest < 100 * domain.radius &&
         std::max(domain.radius, domain.girth) < (domain.reachesPlane ? 1e6 : 2) * furthest &&
         std::min({domain.gap, domain.thickness, domain.girth, domain.nearScale}) > 0 &&
         domain.wavenumber(domain.settings.frequency) * domain.radius < 1e7;
}

/// `rows` has the functions of each block.
bool soundField(const domain::Domain& domain, const helmholtz::Coefficients& field,
                const std::vector<Index>& rows) {
  return std::equal(field.begin(), field.end(), rows.begin(), rows.end(),
                    [&](const Eigen::MatrixXcd& part, Index functions) {
                      return part.rows() == functions && part.cols() == field[0].cols() &&
                             (domain.axial ? part.cols() % 2 == 1 : part.cols() == 1);
                    });
}

bool soundDisplacement(const helmholtz::Solution& solution) {
  const domain::Domain& domain = solution.domain;
  const helmholtz::Coefficients& all = solution.displacement;
  bool good = all.empty() || count(all) == domain.pieces();
  for (int piece = 0; piece < domain.pieces() && good; ++piece) {
    const Index functions =
        piece < count(domain.blocks) ? solution.field[piece].rows() : domain.cells.nodes.rows();
    good = !domain.solid(domain.regionOf(piece)) ||
           (!all.empty() && all[piece].rows() == functions &&
            all[piece].cols() == 3 * solution.field[0].cols());
  }
  return good;
}

bool soundTightening(const domain::Tightening& tightening) {
  return std::min(tightening.aim, tightening.edges) > 1e-30 &&
         std::max(tightening.aim, tightening.edges) <= 100 &&
         std::ranges::all_of(tightening.spots, [](const auto& spot) { return spot[3] > 0; });
}

/// `rows` has the functions of each outermost face.
bool soundTraces(const helmholtz::Solution& solution, const domain::Domain& domain,
                 const helmholtz::Response& response, const std::vector<Index>& rows) {
  return soundField(domain, response.trace, rows) &&
         response.returning.vectors.cols() == response.returning.amplitudes.size() &&
         response.returning.vectors.colwise().norm().sum() * domain.radius < 1e9 &&
         std::ranges::all_of(response.circles,
                             [](const auto& circle) { return circle.values.size() > 0; }) &&
         (response.flux.empty()
              ? solution.settings.excitation.kind <= helmholtz::ExcitationKind::InteriorSources
              : soundField(domain, response.flux, rows) &&
                    response.flux[0].cols() == response.trace[0].cols());
}

/// A mesh that is known by its frame and faces alone, around the same bodies as `domain`. `rows`
/// gets the functions of each face.
bool soundFrame(const domain::Domain& domain, const helmholtz::Comparison& comparison,
                std::vector<Index>& rows) {
  const auto& [frame, faces, parts, responses, errorPerDifference] = comparison;
  domain::check(frame.settings);
  // Only one of them may reach a plane, which then moves its origin and widens it.
  const double reach = (frame.reachesPlane == domain.reachesPlane ? 1 : 100) * domain.radius;
  bool good = frame.settings.soundSpeed == domain.settings.soundSpeed &&
              count(frame.parts) - (frame.seabed() < 0 ? 0 : 1) ==
                  count(domain.parts) - (domain.seabed() < 0 ? 0 : 1) &&
              frame.settings.floor == domain.settings.floor &&
              frame.settings.seaSurface == domain.settings.seaSurface && soundParts(frame) &&
              soundTightening(frame.tightening) && frame.axes.isUnitary(1e-6) &&
              (frame.origin - domain.origin).norm() < 2 * reach &&
              std::min(frame.radius, frame.girth) > 0 &&
              std::max(frame.radius, frame.girth) < 3 * reach && errorPerDifference > 0 &&
              errorPerDifference < 10 && parts.size() == faces.size() &&
              allBelow(Eigen::VectorXi::Map(parts.data(), count(parts)), frame.tagCount());
  for (const spline::Patch& face : faces) {
    good = good && spline::valid(face) && face.bases[0].absent() == frame.axial &&
           !face.bases[1].absent() && face.bases[2].absent() &&
           face.points().cwiseAbs().maxCoeff() < 100 * reach;
    rows.push_back(face.size());
  }
  return good;
}

bool soundResponses(const helmholtz::Solution& solution, const domain::Domain& domain,
                    const std::vector<helmholtz::Response>& responses,
                    const std::vector<Index>& rows) {
  const std::vector<double> elevations = helmholtz::otherElevationsOf(solution.settings);
  return std::ranges::all_of(responses, [&](const helmholtz::Response& response) {
    return response.frequency > 0 &&
           response.frequency <= 1.001 * solution.domain.settings.frequency &&
           soundTraces(solution, domain, response, rows) &&
           (response.backscatter.size() > 0) == solution.settings.monostaticSweep &&
           std::ranges::equal(response.otherElevations, elevations,
                              [](const helmholtz::Echoes& echoes, double elevation) {
                                return echoes.elevation == elevation &&
                                       echoes.backscatter.size() > 0;
                              });
  });
}

bool soundComparisons(const helmholtz::Solution& solution, const domain::Domain& domain,
                      const std::vector<helmholtz::Response>& own,
                      const std::vector<helmholtz::Comparison>& all) {
  return std::ranges::all_of(all, [&](const helmholtz::Comparison& one) {
    std::vector<Index> rows;
    return soundFrame(domain, one, rows) &&
           std::ranges::equal(one.responses, own, [&](const auto& other, const auto& response) {
             return other.trace.empty() || (other.frequency == response.frequency &&
                                            soundTraces(solution, one.frame, other, rows));
           });
  });
}

/// Whether response n has its errors, among comparisons that are sound.
bool hasErrors(const std::vector<helmholtz::Response>& responses,
               const std::vector<helmholtz::Comparison>& all, int n) {
  const auto whole = [](const auto& sweep) {
    return sweep.backscatterError.size() == sweep.backscatter.size();
  };
  return n >= 0 && n < count(responses) && whole(responses[n]) &&
         std::ranges::all_of(responses[n].otherElevations, whole) &&
         std::ranges::any_of(all, [&](const auto& one) { return !one.responses[n].trace.empty(); });
}

/// Each response has its errors, or none has.
bool soundErrors(const helmholtz::Solution& solution) {
  const auto& all = solution.comparisons;
  bool good = soundComparisons(solution, solution.domain, solution.responses, all);
  for (int n = 0; n < count(solution.responses) && good && !all.empty(); ++n) {
    good = hasErrors(solution.responses, all, n);
  }
  return good;
}

bool soundInterpolants(const helmholtz::Subband& subband) {
  const auto& responses = subband.own.responses;
  if (subband.interpolants.empty()) {
    return subband.frequencies.size() <= responses.size() &&
           std::equal(subband.frequencies.begin(), subband.frequencies.end(), responses.begin(),
                      [](double frequency, const auto& own) { return frequency == own.frequency; });
  }
  return subband.interpolants.back().high >= subband.frequencies.back() &&
         std::ranges::all_of(subband.interpolants, [&](const helmholtz::Interpolant& one) {
           return count(one.weights) == count(one.supports) && !one.weights.isZero(0) &&
                  allBelow(Eigen::VectorXi::Map(one.supports.data(), count(one.supports)),
                           count(responses));
         });
}

bool soundSubband(const helmholtz::Solution& solution, const helmholtz::Subband& subband) {
  const helmholtz::Comparison& own = subband.own;
  const std::vector<double>& frequencies = subband.frequencies;
  const int checked = solution.comparisons.empty() ? 0 : count(frequencies);
  std::vector<Index> rows;
  return !frequencies.empty() && frequencies[0] > 0 && std::ranges::is_sorted(frequencies) &&
         frequencies.back() <= 1.001 * solution.domain.settings.frequency &&
         soundFrame(solution.domain, own, rows) &&
         soundRegion(own.frame, solution.host, count(own.frame.parts)) &&
         soundResponses(solution, own.frame, own.responses, rows) &&
         soundComparisons(solution, own.frame, own.responses, subband.comparisons) &&
         soundInterpolants(subband) && count(subband.checkedAt) == checked &&
         subband.errorFactors.cols() == checked &&
         std::ranges::all_of(subband.checkedAt, [&](int n) {
           return hasErrors(own.responses, subband.comparisons, n);
         });
}

} // namespace

bool sound(const geometry::Body& body) {
  geometry::check(body.material);
  for (const geometry::SurfaceCondition& condition : body.conditions) {
    geometry::check(condition);
  }
  return body.patches.size() + body.shells.size() > 0 &&
         std::ranges::all_of(body.shells, soundFacets, &geometry::Shell::facets) &&
         (body.mending.wrapped.triangles.size() == 0 || soundFacets(body.mending.wrapped)) &&
         std::all_of(body.patches.begin(), body.patches.end(), [](const spline::Patch& patch) {
           return spline::valid(patch) && !patch.bases[0].absent() && !patch.bases[1].absent() &&
                  patch.bases[2].absent();
         });
}

bool sound(const domain::Domain& domain) {
  domain::check(domain.settings);
  const auto& blocks = domain.blocks;
  return std::all_of(blocks.begin(), blocks.end(),
                     [&](const auto& block) { return soundBlock(block, domain.axial); }) &&
         soundRadial(domain.gapBasis) && soundRadial(domain.layerBasis) && soundParts(domain) &&
         (!domain.meshed() || soundCells(domain)) &&
         std::all_of(domain.bodies.begin(), domain.bodies.end(),
                     [](const geometry::Body& body) { return sound(body); }) &&
         soundZones(domain) && soundSizes(domain) && soundTightening(domain.tightening) &&
         domain.axes.isUnitary(1e-6);
}

bool sound(const helmholtz::Solution& solution) {
  const domain::Domain& domain = solution.domain;
  if (!sound(domain) || !soundRadial(solution.layerBasis) || solution.shown < 0 ||
      solution.shown >= count(solution.responses)) {
    return false;
  }
  helmholtz::check(solution.settings, domain);
  std::vector<Index> functions;
  std::vector<Index> onBody;
  for (const domain::Block& block : domain.blocks) {
    const auto [a, b, c] =
        spline::extentsOf(domain::fieldBases(domain, block, solution.layerBasis));
    functions.push_back(static_cast<Index>(a) * b * c);
  }
  for (const domain::Face& face : domain::outermostFaces(domain)) {
    onBody.push_back(face.patch.size());
  }
  const std::vector<Index> nodes(domain.meshed() ? std::max(1, count(solution.onCells)) : 0,
                                 domain.cells.points.cols());
  return soundField(domain, solution.field, functions) &&
         soundField(domain, solution.onCells, nodes) && soundDisplacement(solution) &&
         soundRegion(domain, solution.host, count(domain.parts)) && !domain.solid(solution.host) &&
         soundErrors(solution) && soundResponses(solution, domain, solution.responses, onBody) &&
         std::ranges::all_of(solution.subbands,
                             [&](const auto& subband) { return soundSubband(solution, subband); });
}

} // namespace igapml::archive
