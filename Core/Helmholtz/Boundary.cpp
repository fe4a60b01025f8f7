#include "Helmholtz/Boundary.h"

#include "Base/Error.h"

#include "Geometry/Samples.h"
#include "Spline/Quadrature.h"
#include <numeric>

namespace igapml::helmholtz {
namespace {

constexpr int pointsInStrip = 2048;

/// Cuts the elements of a face until `closeness` holds, with so many points in each direction.
std::array<std::vector<double>, 2> breaksFor(const spline::Patch& face, const Closeness& closeness,
                                             int points) {
  std::array breaks{spline::breaks(face.bases[0]), spline::breaks(face.bases[1])};
  for (int round = 0; round < 40 && (closeness.focus || std::isfinite(closeness.spacing));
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
      const double distance = closeness.focus ? (at(1, 1) - *closeness.focus).norm() : HUGE_VAL;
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

std::vector<spline::TensorRule> rulesOn(const std::vector<domain::Face>& faces, int extra,
                                        const Closeness& closeness) {
  std::vector<spline::TensorRule> rules;
  double total = 0;
  for (const domain::Face& face : faces) {
    const spline::Bases& bases = face.patch.bases;
    const int more = std::max(extra, 4 - bases[1].degree);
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

Boundary::Boundary(const domain::Domain& domain, int region, const Closeness& closeness)
    : Boundary(domain,
               domain::facesOf(domain,
                               [&](int part) {
                                 return domain.parts[part].outside == region ||
                                        meshing::firstInterior + part == region;
                               }),
               region - meshing::firstInterior, closeness) {}

Boundary Boundary::ofPart(const domain::Domain& domain, int part, const Closeness& closeness) {
  return {domain, domain::facesOf(domain, [&](int other) { return other == part; }), -1, closeness};
}

Boundary::Boundary(const domain::Domain& domain, const std::vector<domain::Face>& faces, int holder,
                   const Closeness& closeness) {
  int functions = 0;
  for (const domain::Face& face : faces) {
    functions += face.patch.size();
  }
  // More points cost a small mesh nothing, and its elements are the most curved.
  const std::vector<spline::TensorRule> rules =
      rulesOn(faces, domain.axial || functions < 3000 ? 2 : 1, closeness);
  Index total = 0;
  for (const spline::TensorRule& rule : rules) {
    total += rule.weights.size();
  }
  points.resize(3, total);
  areas.resize(3, total);
  inverseWeights.resize(total);
  weights.resize(functions);
  std::vector<int> partOf;
  int next = 0;
  int nextFunction = 0;
  for (int f = 0; f < count(faces); ++f) {
    const auto& [patch, part, source] = faces[f];
    const spline::Parameters& all = rules[f].parameters;
    const spline::Frames frames = spline::evaluate(patch, all);
    points.middleCols(next, frames.size()) = frames.positions;
    areas.middleCols(next, frames.size()) =
        geometry::areaVectors(patch, frames) *
        (rules[f].weights * (part == holder ? -1 : 1)).asDiagonal();
    inverseWeights.segment(next, frames.size()) = frames.weights.cwiseInverse();
    partOf.insert(partOf.end(), frames.size(), part);
    const int rows = std::max(1, pointsInStrip / count(all[1]));
    for (int row = 0; row < count(all[0]); row += rows) {
      const spline::Parameters some{
          std::vector(all[0].begin() + row, all[0].begin() + std::min(row + rows, count(all[0]))),
          all[1], all[2]};
      strips.push_back({spline::Grid(patch.bases, some), next, count(some[0]) * count(some[1]),
                        nextFunction, patch.size(), source});
      next += strips.back().points;
    }
    weights.segment(nextFunction, patch.size()) = patch.net.row(3);
    nextFunction += patch.size();
  }
  if (domain.axial) {
    areas = areas * (2 * pi * points.row(1)).asDiagonal();
  }

  // A closed surface's area vectors sum to zero. What the rule leaves would be a false monopole,
  // which at low frequency outgrows the echo.
  Eigen::Matrix4Xd sums = Eigen::Matrix4Xd::Zero(4, count(domain.parts));
  for (int q = 0; q < size(); ++q) {
    sums.col(partOf[q]) +=
        Vector4(areas(0, q), domain.axial ? 0 : areas(1, q), areas(2, q), areas.col(q).norm());
  }
  for (int q = 0; q < size(); ++q) {
    areas.col(q) -= sums.col(partOf[q]).head<3>() * (areas.col(q).norm() / sums(3, partOf[q]));
  }
}

void Boundary::addTested(const Strip& strip, Eigen::MatrixXd values, Eigen::MatrixXd& sums) const {
  values *= inverseWeights.segment(strip.firstPoint, strip.points).asDiagonal();
  strip.grid.addTransposed(std::move(values),
                           sums.middleCols(strip.firstFunction, strip.functions));
}

Eigen::MatrixXcd Boundary::tested(const Eigen::MatrixXcd& values) const {
  Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(2 * values.rows(), weights.size());
  for (const Strip& strip : strips) {
    addTested(strip, asReal(values.middleCols(strip.firstPoint, strip.points)), sums);
  }
  return asComplex(sums * weights.asDiagonal());
}

Eigen::MatrixXcd Boundary::sampled(const Coefficients& trace) const {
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

Coefficients Boundary::byFace(const Eigen::MatrixXcd& coefficients) const {
  Coefficients parts;
  for (int s = 0; s < count(strips); ++s) {
    if (s == 0 || strips[s].source != strips[s - 1].source) {
      parts.emplace_back(coefficients.middleRows(strips[s].firstFunction, strips[s].functions));
    }
  }
  return parts;
}

} // namespace igapml::helmholtz
