#include "Helmholtz/ErrorControl/OtherMeshes.h"

#include "Base/Error.h"
#include "Base/Failure.h"
#include "Domain/Faces.h"
#include "Domain/Model.h"
#include "Domain/Refinement/Refinement.h"
#include "Domain/Sizing/Calibration.h"
#include "Domain/Sizing/Media.h"
#include "Domain/Sizing/Resolution.h"
#include "Fem/Symmetry/Symmetry.h"

namespace igapml::helmholtz {
namespace {

/// The error of solids in 3D, over the difference from their answer at one degree less.
double errorPerDegreeOf(const domain::Domain& domain) {
  namespace fitted = domain::fitted;
  if (!domain.meshed()) {
    return fitted::errorPerCoarserSolid;
  }
  const bool wallHasEdges = domain::wallWidth(domain) > 0 &&
                            domain::bendsAtNodes(domain).maxCoeff() > fitted::leastSingularBend;
  const double degree = domain.cells.degree;
  const double gain = std::pow(degree / (degree - 1), fitted::wallEdgeOrderOnCells);
  return std::max(fitted::errorPerCoarserSolidCells, wallHasEdges ? 1 / (gain - 1) : 0);
}

} // namespace

Comparison comparisonWith(const domain::Domain& mesh, double errorPerDifference) {
  Comparison comparison;
  domain::Domain& frame = comparison.frame;
  frame.settings = mesh.settings;
  frame.parts = mesh.parts;
  frame.tags = mesh.tags;
  frame.reachesPlane = mesh.reachesPlane;
  frame.origin = mesh.origin;
  frame.axes = mesh.axes;
  frame.axial = mesh.axial;
  frame.radius = mesh.radius;
  frame.girth = mesh.girth;
  frame.tightening.aim = mesh.tightening.aim;
  for (domain::Face& face : domain::outermostFaces(mesh)) {
    comparison.faces.push_back(std::move(face.patch));
    comparison.parts.push_back(face.tag);
  }
  comparison.errorPerDifference = errorPerDifference;
  return comparison;
}

OtherMeshes::OtherMeshes(const domain::Domain& own, const Absorption& absorption)
    : own_(own), wideSolids_(fem::symmetryOf(own).shape() == linear::Shape::Wide &&
                             domain::Model(own).hasSolid()) {
  const bool automatic = absorption.kind == AbsorptionKind::Automatic;
  if (wideSolids_) {
    kinds_ = automatic && !domain::isFixed(own) ? std::vector{CheckKind::Coarser, CheckKind::Finer}
                                                : std::vector{CheckKind::Finer};
  } else if (fem::symmetryOf(own).shape() == linear::Shape::Wide) {
    // The same pieces with the same stretch would share the error of a Basis that bends the body,
    // or of a layer that reflects.
    kinds_ = {automatic && own.settings.basis == domain::BasisKind::Nurbs ? CheckKind::TwoLevel
                                                                          : CheckKind::Finer};
  } else if (automatic && !domain::isFixed(own) && own.tightening == domain::Tightening{}) {
    // Narrow systems cost less to factorise than to iterate on, and their first mesh is usually
    // well within the promise.
    kinds_ = {CheckKind::Coarser, CheckKind::Finer};
  } else {
    kinds_ = {CheckKind::Finer};
  }
}

bool OtherMeshes::settles(double error) const {
  return wideSolids_ ||
         error < domain::fitted::mostErrorByCoarser * domain::promisedError(own_.settings.accuracy);
}

OtherMesh OtherMeshes::make(CheckKind kind, const Monitor& monitor) const {
  namespace fitted = domain::fitted;
  if (kind == CheckKind::TwoLevel) {
    return {domain::nested(own_), fitted::twoLevelShortfall};
  }
  if (kind == CheckKind::Coarser && wideSolids_) {
    return {domain::remeshed(own_, domain::withOneDegreeLess(own_), monitor),
            errorPerDegreeOf(own_)};
  }
  if (kind == CheckKind::Coarser) {
    const domain::Tightening looser{fitted::coarserAim,
                                    own_.meshed() ? fitted::coarserCellEdges : 1};
    return {domain::remeshed(own_, looser, monitor), fitted::errorPerCoarserError};
  }
  return {domain::isFixed(own_)
              ? domain::independent(own_, monitor)
              : domain::remeshed(own_, domain::tightened(own_, fitted::checkReduction), monitor),
          fitted::finerMeshShortfall};
}

const OtherMesh& OtherMeshes::get(CheckKind kind, const Monitor& monitor) {
  const std::scoped_lock lock(mutex_);
  if (!failures_.contains(kind)) {
    failures_[kind] = failureOf([&] { made_[kind] = make(kind, monitor); });
  }
  if (!made_.contains(kind)) {
    throw SolverError(failures_[kind]);
  }
  return made_[kind];
}

std::vector<Comparison> OtherMeshes::comparisonsOf(const std::vector<const Outcome*>& outcomes) {
  std::vector<Comparison> comparisons;
  for (const CheckKind kind : kinds_) {
    std::vector<Response> responses;
    responses.reserve(outcomes.size());
    for (const Outcome* outcome : outcomes) {
      responses.push_back(outcome->check == kind ? outcome->other : Response());
    }
    if (std::ranges::any_of(responses, [](const Response& one) { return !one.trace.empty(); })) {
      const OtherMesh& other = get(kind, {});
      comparisons.push_back(comparisonWith(other.domain, other.errorPerDifference));
      comparisons.back().responses = std::move(responses);
    }
  }
  return comparisons;
}

} // namespace igapml::helmholtz
