#include "Geometry/Samples.h"

#include "Spline/Quadrature.h"

#include <algorithm>

namespace igapml::geometry {

Eigen::Matrix3Xd areaVectors(const spline::Patch& patch, const spline::Frames& frames) {
  Eigen::Matrix3Xd vectors(3, frames.size());
  for (int q = 0; q < frames.size(); ++q) {
    const Vector3 u = isMeridian(patch) ? Vector3::UnitZ() : Vector3(frames.tangents[0].col(q));
    vectors.col(q) = u.cross(frames.tangents[1].col(q));
  }
  return vectors;
}

Eigen::Matrix3Xd normals(const spline::Patch& patch, const spline::Parameters& parameters) {
  const spline::Frames frames = spline::evaluate(patch, parameters);
  Eigen::Matrix3Xd result = areaVectors(patch, frames);
  const double typical = result.colwise().norm().maxCoeff();
  const double size = spline::bounds({patch}).diagonal().norm();
  const double least = 1e-9 * std::max(typical, 1e-3 * (isMeridian(patch) ? size : size * size));
  spline::forEachIndex(spline::extentsOf(parameters), [&](spline::Extents at, int q) {
    const double square = frames.tangents[0].col(q).norm() * frames.tangents[1].col(q).norm();
    if (result.col(q).norm() < std::max(least, 1e-4 * square)) {
      const auto within = [&](int d) { return std::clamp(parameters[d][at[d]], 1e-4, 1 - 1e-4); };
      const Eigen::Matrix3d tangents = spline::evaluate(patch, within(0), within(1)).tangents;
      const Vector3 u = isMeridian(patch) ? Vector3::UnitZ() : Vector3(tangents.col(0));
      result.col(q) = u.cross(tangents.col(1));
    }
    result.col(q).normalize();
  });
  return result;
}

std::vector<double> spread(const spline::Basis& basis, int intervals) {
  if (basis.absent()) {
    return {0.5};
  }
  const std::vector<double> ends = spline::breaks(basis);
  std::vector<double> points{0};
  for (int e = 0; e + 1 < count(ends); ++e) {
    const int parts =
        std::max(1, static_cast<int>(std::ceil((ends[e + 1] - ends[e]) * intervals - 1e-4)));
    for (int part = 1; part <= parts; ++part) {
      points.push_back(std::lerp(ends[e], ends[e + 1], static_cast<double>(part) / parts));
    }
  }
  return points;
}

spline::Parameters spread(const spline::Bases& bases, int intervals) {
  return {spread(bases[0], intervals), spread(bases[1], intervals), spread(bases[2], intervals)};
}

Samples gaussSamples(const std::vector<spline::Patch>& patches, int intervals) {
  std::vector<spline::TensorRule> rules;
  Index total = 0;
  for (const spline::Patch& patch : patches) {
    std::array<spline::Rule, 3> along;
    for (int d = 0; d < 3; ++d) {
      const spline::Basis& basis = patch.bases[d];
      along[d] = basis.absent() ? spline::gaussRule(basis, 0)
                                : spline::gaussRule(spread(basis, intervals), basis.degree + 3);
    }
    rules.push_back(spline::tensorRule(along));
    total += rules.back().weights.size();
  }
  Samples samples{Eigen::Matrix3Xd(3, total), Eigen::Matrix3Xd(3, total), Eigen::VectorXd(total)};
  Index next = 0;
  for (int p = 0; p < count(patches); ++p) {
    const spline::Frames frames = spline::evaluate(patches[p], rules[p].parameters);
    const Eigen::Matrix3Xd vectors = areaVectors(patches[p], frames);
    for (int q = 0; q < frames.size(); ++q, ++next) {
      samples.points.col(next) = frames.positions.col(q);
      samples.normals.col(next) = vectors.col(q).normalized();
      samples.areas[next] = vectors.col(q).norm() * rules[p].weights[q];
    }
  }
  return samples;
}

Vector3 centroid(const Samples& samples) {
  return samples.points * samples.areas / samples.areas.sum();
}

double volumeShare(const Samples& samples, const Vector3& centre) {
  return (samples.points.colwise() - centre)
             .cwiseProduct(samples.normals)
             .colwise()
             .sum()
             .dot(samples.areas) /
         3;
}

} // namespace igapml::geometry
