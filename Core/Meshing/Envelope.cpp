#include "Meshing/Envelope.h"

#include "Meshing/Web.h"
#include "Spline/Simplex.h"

#include <Eigen/LU>

namespace igapml::meshing {

Envelope::Envelope(const std::vector<const Skin*>& skins, double gap) : gap_(gap) {
  const Bulk bulk = bulkOf(skins);
  slack_ = std::max(0.02 * gap, 3e-4 * bulk.box.diagonal().norm());
  std::vector<Vector3> all;
  for (const Skin* part : skins) {
    all.insert(all.end(), part->points.begin(), part->points.end());
    for (const Triangle& middles : part->middles) {
      all.insert(all.end(), middles.begin(), middles.end());
    }
  }
  extremes_ = all[0].transpose();
  Triangle simplex{all[0], all[0], all[0]};
  for (const Vector3& point : all) {
    for (int tries = 0; tries < 20; ++tries) {
      const Vector3 out = point - onHull(point, simplex, slack_);
      if (out.norm() <= slack_) {
        break;
      }
      // A point that is further out still saves adding many that are only a little beyond.
      Vector3 best = point;
      for (std::size_t i = 0; i < all.size(); i += 1 + all.size() / 8000) {
        best = all[i].dot(out) > best.dot(out) ? all[i] : best;
      }
      extremes_.conservativeResize(extremes_.rows() + 1, 3);
      extremes_.bottomRows(1) = best.transpose();
    }
  }
  coverBox(bulk);
}

Vector3 Envelope::furthest(const Vector3& direction) const {
  Index best = 0;
  (extremes_ * direction).maxCoeff(&best);
  return extremes_.row(best);
}

// The method of Gilbert, Johnson and Keerthi.
Vector3 Envelope::onHull(const Vector3& point, Triangle& simplex, double enough) const {
  Vector3 best = mixed(simplex, nearestShares(simplex, point));
  for (int step = 0; step < 100 && (point - best).norm() > enough; ++step) {
    const Vector3 out = point - best;
    const Vector3 added = furthest(out);
    if ((added - best).dot(out) <= 1e-9 * out.squaredNorm()) {
      break;
    }
    Eigen::Matrix3d edges;
    edges << simplex[0] - added, simplex[1] - added, simplex[2] - added;
    // Only a point that no plane parts from the hull can be in it, and only in a true tetrahedron.
    if ((added - point).dot(out) >= 0 &&
        std::abs(edges.determinant()) > 1e-10 * edges.colwise().norm().prod()) {
      const Vector3 shares = edges.inverse() * (point - added);
      if (shares.minCoeff() >= 0 && shares.sum() <= 1) {
        return point;
      }
    }
    const Triangle old = simplex;
    for (int k = 0; k < 3; ++k) {
      const Triangle trial{added, old[k], old[after(k)]};
      const Vector3 found = mixed(trial, nearestShares(trial, point));
      if ((found - point).squaredNorm() < (best - point).squaredNorm()) {
        best = found;
        simplex = trial;
      }
    }
    if (simplex == old) {
      break;
    }
  }
  return best;
}

Vector3 Envelope::onHull(const Vector3& point) const {
  const Vector3 start = extremes_.row(0);
  Triangle simplex{start, start, start};
  return onHull(point, simplex);
}

Foot Envelope::nearest(const Vector3& point, const Vector3& facing, int /*sheet*/) const {
  Vector3 outside = point;
  Vector3 foot = onHull(outside);
  for (double lift = gap_; (outside - foot).norm() < gap_ / 4 && lift < 1e3 * (1 + gap_);
       lift *= 2) {
    outside = point + lift * facing;
    foot = onHull(outside);
  }
  const Vector3 normal = (outside - foot).normalized();
  return {foot + (gap_ + slack_) * normal, normal};
}

/// The skin is a grid on a box around the envelope, drawn in to it.
void Envelope::coverBox(const Bulk& bulk) {
  const Vector3 margin = Vector3::Constant(gap_ + 2 * slack_);
  const Vector3 sizes = bulk.box.sizes() + 2 * margin;
  const Eigen::Array3i cuts = (sizes.array() / (0.5 * gap_)).min(24).ceil().cast<int>();
  std::map<Triple, int> numbers;
  std::vector<Vector3> normals;
  const auto number = [&](const Triple& at) {
    const auto [entry, fresh] = numbers.emplace(at, count(numbers));
    if (fresh) {
      // Steps are finer near the box's edges, where the envelope turns.
      Vector3 point;
      for (int d = 0; d < 3; ++d) {
        const double t = 1.0 * at[d] / cuts[d];
        const double step = std::min(0.5 * gap_ * cuts[d] / sizes[d], 1.0);
        point[d] = sizes[d] * (step * t + (1 - step) * t * t * (3 - 2 * t));
      }
      const Foot foot = nearest(bulk.axes * (bulk.box.min() - margin + point), Vector3::Zero(), 0);
      skin.points.push_back(foot.point);
      normals.push_back(foot.normal);
    }
    return entry->second;
  };
  for (int side = 0; side < 6; ++side) {
    const int d = side / 2;
    const int u = side % 2 == 1 ? after(d) : before(d);
    const int v = 3 - d - u;
    const auto corner = [&](int i, int j) {
      Triple at{};
      at[d] = side % 2 * cuts[d];
      at[u] = i;
      at[v] = j;
      return number(at);
    };
    for (int i = 0; i < cuts[u]; ++i) {
      for (int j = 0; j < cuts[v]; ++j) {
        skin.triangles.push_back({corner(i, j), corner(i + 1, j), corner(i + 1, j + 1)});
        skin.triangles.push_back({corner(i, j), corner(i + 1, j + 1), corner(i, j + 1)});
      }
    }
  }
  for (const Triple& triangle : skin.triangles) {
    skin.normals.push_back(cornersOf(normals, triangle));
  }
  features.sheets.resize(skin.triangles.size());
  features.corners.resize(skin.points.size());
}

bool Envelope::leadsAway(const Wrapping& wrapping) const {
  const Eigen::Matrix3Xd places = spline::latticePoints(2, 3);
  for (const Triple& triangle : wrapping.triangles) {
    for (const auto at : places.colwise()) {
      const Vector3 shares(1 - at.sum(), at[0], at[1]);
      const Vector3 ray = mixed(cornersOf(wrapping.directions, triangle), shares).normalized();
      if (ray.dot(mixed(cornersOf(wrapping.points, triangle), shares) - furthest(ray)) <
          slack_ + 0.5 * gap_) {
        return false;
      }
    }
  }
  return true;
}

Wrapping Envelope::wrap(double length, double turn, double mostFaces,
                        const std::function<void()>& meanwhile) const {
  Web web(*this, turn);
  web.adapt(Spacing(), length, mostFaces, meanwhile);
  Wrapping wrapping;
  std::vector<Vector3> normals;
  Eigen::AlignedBox3d box;
  for (const Web::Vertex& vertex : web.vertices) {
    wrapping.points.push_back(vertex.point);
    normals.push_back(vertex.normals[0].second);
    box.extend(vertex.point);
  }
  for (const Web::Face& face : web.faces) {
    wrapping.triangles.push_back(face.corners);
  }
  // Flat faces cut inside the envelope, so their corners move out by as much.
  std::vector<double> lifts(normals.size());
  for (const Triple& triangle : wrapping.triangles) {
    const Triangle corners = cornersOf(wrapping.points, triangle);
    Vector3 point = centroid(corners);
    for (int k = 0; k < 4; ++k) {
      const Vector3 out = point - onHull(point);
      for (const int corner : triangle) {
        const double slope = std::max(0.5, out.normalized().dot(normals[corner]));
        lifts[corner] = std::max(lifts[corner], 1.1 * (gap_ + slack_ - out.norm()) / slope);
      }
      point = (corners[k % 3] + corners[after(k % 3)]) / 2;
    }
  }
  for (int v = 0; v < count(normals); ++v) {
    wrapping.points[v] += lifts[v] * normals[v];
  }
  // Leaning the normals away from the centre makes them spread from flat sides too.
  const double size = box.diagonal().norm();
  const double usual = std::min(0.6, 4 * gap_ / size) / size;
  for (const double curvature : {usual, 2 * usual, usual / 3, 4 * usual, usual / 10}) {
    wrapping.directions.clear();
    for (int v = 0; v < count(normals); ++v) {
      wrapping.directions.push_back(
          (normals[v] + curvature * (wrapping.points[v] - box.center())).normalized());
    }
    if (spreadRays(wrapping, curvature) && leadsAway(wrapping)) {
      return wrapping;
    }
  }
  return {};
}

} // namespace igapml::meshing
