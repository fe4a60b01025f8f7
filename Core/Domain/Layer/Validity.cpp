#include "Domain/Layer/Validity.h"

#include "Base/Parallel.h"
#include "Base/Text.h"
#include "Geometry/Samples.h"
#include "Spline/Quadrature.h"

#include <atomic>

namespace igapml::domain {
namespace {

constexpr double sharpestHollow = 75 * radiansPerDegree;

spline::TensorRule faceRule(const spline::Patch& patch, int points) {
  const auto along = [&](int d) {
    return spline::gaussRule(spline::breaks(patch.bases[d]), patch.bases[d].absent() ? 1 : points);
  };
  return spline::tensorRule({along(0), along(1), spline::Rule{{0.5}, {1}}});
}

std::optional<Vector3> findAmplifier(const Block& block, const Outline& body) {
  const spline::Parameters grid = spline::greville(spline::side(block.patch, 2, 0).bases);
  const Eigen::Matrix3Xd inner = spline::positions(spline::side(block.patch, 2, 0), grid);
  const Eigen::Matrix3Xd outer = spline::positions(spline::side(block.patch, 2, 1), grid);
  for (Index q = 0; q < inner.cols(); ++q) {
    if (!body.fromPointsAhead(inner.col(q), outer.col(q) - inner.col(q)).empty()) {
      return inner.col(q);
    }
  }
  return std::nullopt;
}

} // namespace

std::optional<Vector3> findFold(const Block& block) {
  const spline::Parameters grid = faceRule(block.patch, 3).parameters;
  const spline::Frames inner = spline::evaluate(spline::side(block.patch, 2, 0), grid);
  const spline::Frames outer = spline::evaluate(spline::side(block.patch, 2, 1), grid);
  const bool meridian = block.roles[0] == Role::Azimuth;
  for (int q = 0; q < inner.size(); ++q) {
    const Vector3 across = outer.positions.col(q) - inner.positions.col(q);
    // The Jacobian is quadratic across the block; these are its Bernstein coefficients.
    const auto term = [&](const spline::Frames& first, const spline::Frames& second) {
      const Vector3 u = meridian ? Vector3::UnitZ() : Vector3(first.tangents[0].col(q));
      return u.cross(second.tangents[1].col(q)).dot(across);
    };
    const double start = term(inner, inner);
    const double middle = (term(inner, outer) + term(outer, inner)) / 2;
    const double end = term(outer, outer);
    // A fan starts from nothing, give or take rounding.
    const double noise = 1e-6 * std::abs(end);
    const bool positive =
        end > 0 && start > -noise && middle > -std::sqrt(std::max(0.0, start) * end) - noise;
    if (!positive || (meridian && !(outer.positions(1, q) > 0))) {
      return inner.positions.col(q);
    }
  }
  return std::nullopt;
}

std::optional<Obstacle> findInnerCorner(const LoftSurface& surface, const Domain& domain) {
  for (int s = 0; s < count(surface.seamTurns); ++s) {
    if (surface.seamTurns[s] < -sharpestHollow) {
      const geometry::Side& side = surface.topology.seams[s].first;
      const Vector3 where =
          spline::positions(surface.patches[side.patch], geometry::onSide(side, {0.5}));
      return Obstacle{.reason =
                          text("The body cannot be lofted near ", place(domain.toWorld(where)),
                               ": it has a hollow edge there, which turns by ",
                               roughly(-surface.seamTurns[s] / radiansPerDegree), " degrees.")};
    }
  }
  return std::nullopt;
}

std::optional<Obstacle> findInvalidBlock(const Domain& domain, const Outline& body,
                                         bool usersBoundary) {
  const auto faultAt = [&](const Vector3& where, const char* fault) {
    return Obstacle{Obstacle::Kind::Hollow,
                    text(usersBoundary ? "The artificial boundary is not valid near "
                                       : "The body cannot be lofted near ",
                         place(domain.toWorld(where)), ": ", fault,
                         usersBoundary
                             ? ". It must be convex, and enclose the body with room to spare."
                             : ".")};
  };
  std::vector<std::optional<Obstacle>> faults(domain.blocks.size());
  // Blocks after one that has failed need no check.
  std::atomic<int> failed = count(faults);
  parallelFor(count(faults), [&](int b) {
    const Block& block = domain.blocks[b];
    if (b > failed) {
      return;
    }
    // A corner block has the directions of its neighbours.
    if (const auto where = block.absorbs() && !isRadial(block.roles[1]) ? findAmplifier(block, body)
                                                                        : std::nullopt) {
      faults[b] = faultAt(*where, "the layer would amplify waves from another part of the body");
    } else if (const auto fold = findFold(block)) {
      faults[b] = faultAt(*fold, "the mesh would fold over itself");
    }
    if (faults[b]) {
      failed = b;
    }
  });
  const auto first =
      std::ranges::find_if(faults, [](const auto& fault) { return fault.has_value(); });
  return first == faults.end() ? std::nullopt : *first;
}

Eigen::VectorXd normalErrors(const Block& block, spline::Parameters parameters) {
  parameters[2] = {0.5};
  const spline::Patch outer = spline::side(block.patch, 2, 1);
  const Eigen::Matrix3Xd across = spline::positions(outer, parameters) -
                                  spline::positions(spline::side(block.patch, 2, 0), parameters);
  return (geometry::normals(outer, parameters) - unitColumns(across)).colwise().norm();
}

double normalError(const Domain& domain) {
  Eigen::Matrix2Xd sums = Eigen::Matrix2Xd::Zero(2, count(domain.blocks));
  parallelFor(count(domain.blocks), [&](int b) {
    const Block& block = domain.blocks[b];
    if (block.roles[2] != Role::Layer) {
      return;
    }
    const spline::Patch outer = spline::side(block.patch, 2, 1);
    const spline::TensorRule rule = faceRule(outer, outer.bases[1].degree + 1);
    const spline::Frames frames = spline::evaluate(outer, rule.parameters);
    Eigen::ArrayXd areas = geometry::areaVectors(outer, frames).colwise().norm();
    areas *= rule.weights.array();
    if (domain.axial) {
      areas *= frames.positions.row(1).transpose().array();
    }
    sums.col(b) << (normalErrors(block, rule.parameters).array().square() * areas).sum(),
        areas.sum();
  });
  return std::sqrt(sums.row(0).sum() / sums.row(1).sum());
}

} // namespace igapml::domain
