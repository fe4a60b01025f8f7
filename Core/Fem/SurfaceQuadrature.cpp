#include "Fem/SurfaceQuadrature.h"

#include "Base/Error.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Geometry/Samples.h"
#include "Spline/Quadrature.h"

#include <numeric>

namespace igapml::fem {
namespace {

constexpr int pointsInStrip = 2048;
/// With fewer functions, a mesh's elements are strongly curved, and more points cost it nothing.
constexpr int fewFunctions = 3000;

/// Cuts the elements of a face until `closeness` holds, with so many points in each direction.
std::array<std::vector<double>, 2> breaksFor(const spline::Patch& face, const Closeness& closeness,
                                             int points) {
  std::array breaks{spline::breaks(face.bases[0]), spline::breaks(face.bases[1])};
  for (int round = 0; round < 40 && (!closeness.foci.empty() || std::isfinite(closeness.spacing));
       ++round) {
    spline::Parameters grid{{{0.5}, {0.5}, {0.5}}};
    std::array<std::vector<double>, 2> parts;
    for (int d = 0; d < 2; ++d) {
      grid[d] = spline::subdivided(spline::basisOn(1, breaks[d]), 2);
      parts[d].assign(breaks[d].size() - 1, 1);
    }
    const spline::Extents extents = spline::extentsOf(grid);
    const Eigen::Matrix3Xd on = spline::positions(face, grid);
    spline::forEachIndex({count(parts[0]), count(parts[1]), 1}, [&](spline::Extents element, int) {
      const auto at = [&](int i, int j) -> Vector3 {
        return on.col(spline::flatIndex(extents, 2 * element[0] + i, 2 * element[1] + j, 0));
      };
      double distance = HUGE_VAL;
      for (const Vector3& focus : closeness.foci) {
        distance = std::min(distance, (at(1, 1) - focus).norm());
      }
      for (int d = 0; d < 2; ++d) {
        const double length = d == 0 ? (at(2, 1) - at(0, 1)).norm() : (at(1, 2) - at(1, 0)).norm();
        double& cuts = parts[d][element[d]];
        cuts = std::max({cuts, length > 0.5 * distance ? 2.0 : 1.0,
                         round == 0 ? std::ceil(length / (points * closeness.spacing)) : 1});
      }
    });
    const std::array sums{std::accumulate(parts[0].begin(), parts[0].end(), 0.0),
                          std::accumulate(parts[1].begin(), parts[1].end(), 0.0)};
    if (sums[0] + sums[1] == count(parts[0]) + count(parts[1])) {
      break;
    }
    if (sums[0] * sums[1] * points * points > 3e7) {
      throw SizeError("The integral over the surface needs over 30 million points. Widen the Gap, "
                      "or lower Frequency.");
    }
    for (int d = 0; d < 2; ++d) {
      std::vector<double> finer{0};
      for (int e = 0; e < count(parts[d]); ++e) {
        for (int part = 1; part <= parts[d][e]; ++part) {
          finer.push_back(std::lerp(breaks[d][e], breaks[d][e + 1], part / parts[d][e]));
        }
      }
      breaks[d] = std::move(finer);
    }
  }
  return breaks;
}

std::vector<spline::TensorRule> rulesOn(const std::vector<domain::Face>& faces, int functions,
                                        const Closeness& closeness) {
  std::vector<spline::TensorRule> rules;
  double total = 0;
  for (const domain::Face& face : faces) {
    const spline::Bases& bases = face.patch.bases;
    const bool cheap = functions < fewFunctions || bases[0].absent();
    const int more = std::max(cheap ? 2 : 1, 4 - bases[1].degree);
    const auto breaks = breaksFor(face.patch, closeness, bases[1].degree + more);
    const auto along = [&](int d) {
      return spline::gaussRule(breaks[d], bases[d].absent() ? 1 : bases[d].degree + more);
    };
    rules.push_back(spline::tensorRule({along(0), along(1), spline::Rule{{0.5}, {1}}}));
    total += static_cast<double>(rules.back().weights.size());
    if (total > 1e8) {
      throw SizeError("The integral over the surface needs over 100 million points. Widen the Gap, "
                      "or lower Frequency.");
    }
  }
  return rules;
}

} // namespace

Eigen::MatrixXd asReal(const Eigen::MatrixXcd& matrix) {
  return Eigen::MatrixXd::Map(reinterpret_cast<const double*>(matrix.data()), 2 * matrix.rows(),
                              matrix.cols());
}

Eigen::MatrixXcd asComplex(const Eigen::MatrixXd& matrix) {
  return Eigen::MatrixXcd::Map(reinterpret_cast<const Complex*>(matrix.data()), matrix.rows() / 2,
                               matrix.cols());
}

SurfaceQuadrature SurfaceQuadrature::around(const domain::Domain& domain, int region,
                                            const Closeness& closeness) {
  const int holder = region - meshing::firstInterior;
  const auto bounds = [&](int tag) {
    return domain.hostOf(domain.outsideOf(tag)) == region || domain.partOf(tag) == holder;
  };
  return closed(domain, domain::facesOf(domain, bounds), closeness, holder);
}

SurfaceQuadrature SurfaceQuadrature::onInterface(const domain::Domain& domain, int tag,
                                                 const Closeness& closeness) {
  return closed(domain, domain::facesOf(domain, [&](int other) { return other == tag; }),
                closeness);
}

SurfaceQuadrature SurfaceQuadrature::closed(const domain::Domain& domain,
                                            std::vector<domain::Face> faces,
                                            const Closeness& closeness, int inward) {
  SurfaceQuadrature rule(domain, std::move(faces), closeness, inward);
  rule.close(domain);
  return rule;
}

SurfaceQuadrature::SurfaceQuadrature(const domain::Domain& domain,
                                     std::vector<domain::Face> onFaces, const Closeness& closeness,
                                     int inward)
    : faces(std::move(onFaces)) {
  int functions = 0;
  for (const domain::Face& face : faces) {
    functions += face.patch.size();
  }
  const std::vector<spline::TensorRule> rules = rulesOn(faces, functions, closeness);
  Index total = 0;
  for (const spline::TensorRule& rule : rules) {
    total += rule.weights.size();
  }
  points.resize(3, total);
  areas.resize(3, total);
  inverseWeights.resize(total);
  weights.resize(functions);
  int next = 0;
  int nextFunction = 0;
  for (int f = 0; f < count(faces); ++f) {
    const spline::Patch& patch = faces[f].patch;
    const spline::Parameters& all = rules[f].parameters;
    const spline::Frames frames = spline::evaluate(patch, all);
    points.middleCols(next, frames.size()) = frames.positions;
    areas.middleCols(next, frames.size()) =
        geometry::areaVectors(patch, frames) *
        (rules[f].weights * (domain.partOf(faces[f].tag) == inward ? -1 : 1)).asDiagonal();
    inverseWeights.segment(next, frames.size()) = frames.weights.cwiseInverse();
    const int rows = std::max(1, pointsInStrip / count(all[1]));
    for (int row = 0; row < count(all[0]); row += rows) {
      const spline::Parameters some{
          std::vector(all[0].begin() + row, all[0].begin() + std::min(row + rows, count(all[0]))),
          all[1], all[2]};
      strips.push_back({spline::Grid(patch.bases, some), f, next, count(some[0]) * count(some[1]),
                        nextFunction, patch.size()});
      next += strips.back().points;
    }
    weights.segment(nextFunction, patch.size()) = patch.net.row(3);
    nextFunction += patch.size();
  }
  const Measure measure = symmetryOf(domain).measure();
  for (int q = 0; q < size(); ++q) {
    areas.col(q) *= measure.at(points(1, q));
  }
}

void SurfaceQuadrature::close(const domain::Domain& domain) {
  const auto areasOf = [&](const Strip& strip) {
    return areas.middleCols(strip.firstPoint, strip.points);
  };
  Eigen::Matrix3Xd excess = Eigen::Matrix3Xd::Zero(3, domain.tagCount());
  Eigen::VectorXd total = Eigen::VectorXd::Zero(domain.tagCount());
  for (const Strip& strip : strips) {
    excess.col(faces[strip.face].tag) += symmetryOf(domain).mean(areasOf(strip).rowwise().sum());
    total[faces[strip.face].tag] += areasOf(strip).colwise().norm().sum();
  }
  for (const Strip& strip : strips) {
    const int tag = faces[strip.face].tag;
    if (domain.tags.empty() || domain.tags[tag].closed) {
      areasOf(strip) -= excess.col(tag) / total[tag] * areasOf(strip).colwise().norm().eval();
    }
  }
}

void SurfaceQuadrature::addTested(const Strip& strip, Eigen::MatrixXd values,
                                  Eigen::MatrixXd& sums) const {
  values *= inverseWeights.segment(strip.firstPoint, strip.points).asDiagonal();
  strip.grid.addTransposed(std::move(values),
                           sums.middleCols(strip.firstFunction, strip.functions));
}

Eigen::MatrixXcd SurfaceQuadrature::tested(const Eigen::MatrixXcd& values) const {
  Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(2 * values.rows(), weights.size());
  for (const Strip& strip : strips) {
    addTested(strip, asReal(values.middleCols(strip.firstPoint, strip.points)), sums);
  }
  return asComplex(sums * weights.asDiagonal());
}

Eigen::MatrixXcd SurfaceQuadrature::sampled(const Coefficients& trace) const {
  Eigen::MatrixXcd all(trace[0].cols(), weights.size());
  Index next = 0;
  for (const Eigen::MatrixXcd& part : trace) {
    all.middleCols(next, part.rows()) = part.transpose();
    next += part.rows();
  }
  const Eigen::MatrixXd weighted = asReal(all) * weights.asDiagonal();
  Eigen::MatrixXcd values(all.rows(), size());
  for (const Strip& strip : strips) {
    values.middleCols(strip.firstPoint, strip.points) =
        asComplex(strip.grid.apply(weighted.middleCols(strip.firstFunction, strip.functions)));
  }
  return values * inverseWeights.asDiagonal();
}

Coefficients SurfaceQuadrature::byFace(const Eigen::MatrixXcd& coefficients) const {
  Coefficients parts;
  for (int s = 0; s < count(strips); ++s) {
    if (s == 0 || strips[s].face != strips[s - 1].face) {
      parts.emplace_back(coefficients.middleRows(strips[s].firstFunction, strips[s].functions));
    }
  }
  return parts;
}

} // namespace igapml::fem
