#include "Archive/Soundness.h"

#include "Domain/Space.h"

#include <algorithm>

namespace igapml::archive {
namespace {

using domain::Role;

bool allBelow(const Eigen::Ref<const Eigen::MatrixXi>& numbers, Index end) {
  return numbers.size() > 0 && numbers.minCoeff() >= 0 && numbers.maxCoeff() < end;
}

bool soundShell(const geometry::Shell& shell) {
  return allBelow(shell.facets.triangles, shell.facets.points.cols());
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

/// Later stages size their work by these lengths and by the body's points alike.
bool soundSizes(const domain::Domain& domain) {
  double furthest = 0;
  for (const domain::Block& block : domain.blocks) {
    if (block.onBody) {
      const Eigen::Matrix3Xd points = spline::side(block.patch, 2, 0).points();
      furthest = std::max(furthest, points.colwise().norm().maxCoeff());
    }
  }
  // The control point of a wide arc lies far outside it.
  return furthest < 100 * domain.radius && std::max(domain.radius, domain.girth) < 2 * furthest &&
         std::min({domain.gap, domain.thickness, domain.girth, domain.nearScale}) > 0 &&
         domain.wavenumber(domain.settings.frequency) * domain.radius < 1e7;
}

/// `rows` has the functions of each block.
bool soundField(const helmholtz::Coefficients& field, const std::vector<Index>& rows, bool axial) {
  return std::equal(field.begin(), field.end(), rows.begin(), rows.end(),
                    [&](const Eigen::MatrixXcd& part, Index functions) {
                      return part.rows() == functions && part.cols() == field[0].cols() &&
                             (axial ? part.cols() % 2 == 1 : part.cols() == 1);
                    });
}

} // namespace

bool sound(const geometry::Body& body) {
  geometry::check(body.material);
  return body.patches.size() + body.shells.size() > 0 &&
         std::all_of(body.shells.begin(), body.shells.end(), soundShell) &&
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
         soundRadial(domain.gapBasis) && soundRadial(domain.layerBasis) && soundSizes(domain) &&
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
    if (block.onBody) {
      onBody.push_back(static_cast<Index>(a) * b);
    }
  }
  return soundField(solution.field, functions, domain.axial) &&
         std::all_of(
             solution.responses.begin(), solution.responses.end(), [&](const auto& response) {
               return response.frequency > 0 &&
                      response.frequency <= 1.001 * domain.settings.frequency &&
                      soundField(response.trace, onBody, domain.axial) &&
                      (response.backscatter.size() > 0) == solution.settings.monostaticSweep;
             });
}

} // namespace igapml::archive
