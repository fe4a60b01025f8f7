#include "Meshing/Mirrors/Search.h"

#include "Base/Parallel.h"
#include "Meshing/Surface/Target.h"

#include <Eigen/SVD>

#include <deque>

namespace igapml::meshing {
namespace {

/// A plane is fitted to about so many points, in so many steps.
constexpr int fittingPoints = 300;
constexpr int fittingSteps = 3;
/// The mean distance is taken over about so many points of each part.
constexpr int measuringPoints = 4000;
/// A first guess that misses by this share of the parts' size is no mirror.
constexpr double hopelessMiss = 0.01;

/// Works on parts that are one unit across.
class MirrorSearch {
public:
  MirrorSearch(const std::vector<geometry::NestedSurface>& parts, const Eigen::Affine3d& toUnit,
               int degree, const Monitor& monitor)
      : parts_(parts) {
    for (const geometry::NestedSurface& part : parts) {
      Tessellation own = tessellationOf(geometry::transformed(part.body, toUnit), degree, monitor);
      Features oneSheet;
      oneSheet.sheets.resize(own.triangles.size());
      const Tessellation& kept =
          targets_.emplace_back(std::move(own), std::move(oneSheet)).tessellation;
      bulks_.push_back(bulkOf({&kept}));
      tessellations_.push_back(&kept);
    }
    whole = bulkOf(tessellations_);
  }

  /// The best plane near this one that holds the directions `held`.
  [[nodiscard]] std::optional<FoundMirror>
  near(const Vector3& normal, const std::vector<Vector3>& held, double tolerance) const {
    FoundMirror found{{.normal = normal, .offset = normal.dot(whole.centre), .mirror = true}, {}};
    if (!pairParts(found)) {
      return std::nullopt;
    }
    const std::vector<Sample> few = spread(fittingPoints / count(parts_) + 20);
    FoundMirror turned = found;
    const double straight = fit(few, Eigen::Matrix3d::Zero(), found);
    if (straight > hopelessMiss) {
      return std::nullopt;
    }
    Eigen::Matrix3d freedom = Eigen::Matrix3d::Identity() - normal * normal.transpose();
    for (const Vector3& direction : held) {
      freedom -= direction * direction.transpose();
    }
    // A plane that keeps to an axis exactly lets a source in it excite only one parity.
    found = fit(few, freedom, turned) < straight / 2 - 1e-12 ? turned : found;
    found.distance = missOf(spread(measuringPoints), found).first;
    if (found.within(tolerance)) {
      found.furthest = missOf(corners(), found).second;
    }
    return found.within(tolerance) ? std::optional(found) : std::nullopt;
  }

  Bulk whole;

private:
  struct Sample {
    int part = 0;
    Vector3 point;
    Vector3 normal;
  };

  /// Sets the images, and returns whether every part has a like one.
  bool pairParts(FoundMirror& found) const {
    for (const Bulk& own : bulks_) {
      const auto unlikeness = [&](const Bulk& other) {
        return (other.centre - found.plane.imageOf(own.centre)).norm() +
               std::abs(std::sqrt(other.area) - std::sqrt(own.area));
      };
      const auto image = std::ranges::min_element(bulks_, {}, unlikeness);
      if (unlikeness(*image) > hopelessMiss) {
        return false;
      }
      found.images.push_back(static_cast<int>(image - bulks_.begin()));
    }
    for (int p = 0; p < count(parts_); ++p) {
      const geometry::NestedSurface& own = parts_[p];
      const geometry::NestedSurface& image = parts_[found.images[p]];
      // Parts that touch may meet their images in the plane itself, where no face can lie.
      if (found.images[found.images[p]] != p || own.body.material != image.body.material ||
          image.parent != (own.parent < 0 ? -1 : found.images[own.parent]) ||
          (found.images[p] != p && !own.touching.empty())) {
        return false;
      }
    }
    return true;
  }

  /// So many on each part, evenly by area.
  [[nodiscard]] std::vector<Sample> spread(int each) const {
    std::vector<Sample> samples;
    for (int part = 0; part < count(parts_); ++part) {
      const Tessellation& own = *tessellations_[part];
      double owed = 0.5;
      for (int t = 0; t < count(own.triangles); ++t) {
        owed += areaVector(own.corners(t)).norm() / 2 * each / bulks_[part].area;
        for (; owed >= 1; --owed) {
          // Multiples of these fill a square evenly.
          Eigen::Array2d at = count(samples) * Eigen::Array2d(0.7548776662, 0.5698402910);
          at -= at.floor();
          at = at.sum() > 1 ? (1 - at).eval() : at;
          // Of a curved triangle, only the corners are exactly on the surface.
          const Vector3 shares = own.faceted() ? Vector3(1 - at.sum(), at[0], at[1])
                                               : Vector3::Unit(count(samples) % 3);
          samples.push_back({part, own.pointAt(t, shares), centroid(own.normals[t])});
        }
      }
    }
    return samples;
  }

  /// Every point of the tessellations, so that no small detail is passed over.
  [[nodiscard]] std::vector<Sample> corners() const {
    std::vector<Sample> samples;
    for (int part = 0; part < count(parts_); ++part) {
      const Tessellation& own = *tessellations_[part];
      // The normal of the largest triangle there, since a sliver's means little.
      std::vector<std::pair<double, Vector3>> normals(own.points.size(), {0, Vector3::Zero()});
      for (int t = 0; t < count(own.triangles); ++t) {
        const double area = areaVector(own.corners(t)).norm();
        for (const int corner : own.triangles[t]) {
          if (area > normals[corner].first) {
            normals[corner] = {area, centroid(own.normals[t])};
          }
        }
      }
      for (int point = 0; point < count(normals); ++point) {
        if (normals[point].first > 0) {
          samples.push_back({part, own.points[point], normals[point].second});
        }
      }
    }
    return samples;
  }

  [[nodiscard]] ClosestPoint nearImage(const Sample& sample, const FoundMirror& mirror) const {
    const Vector3& across = mirror.plane.normal;
    return targets_[mirror.images[sample.part]].nearest(
        mirror.plane.imageOf(sample.point), sample.normal - 2 * sample.normal.dot(across) * across,
        0);
  }

  /// The root mean square distance of the samples' images from the surface, and the largest.
  [[nodiscard]] std::pair<double, double> missOf(const std::vector<Sample>& samples,
                                                 const FoundMirror& mirror) const {
    Eigen::VectorXd misses(count(samples));
    parallelRuns(count(samples), 256, [&](int first, int end) {
      for (int n = first; n < end; ++n) {
        misses[n] =
            (nearImage(samples[n], mirror).point - mirror.plane.imageOf(samples[n].point)).norm();
      }
    });
    return {misses.norm() / std::sqrt(count(samples)), misses.maxCoeff()};
  }

  /// Gauss-Newton steps, in which the normal moves only within the range of the projection
  /// `freedom`. Returns the distance that is left.
  double fit(const std::vector<Sample>& samples, const Eigen::Matrix3d& freedom,
             FoundMirror& mirror) const {
    Plane& plane = mirror.plane;
    for (int step = 0; step < fittingSteps; ++step) {
      Eigen::MatrixXd slopes(count(samples), 4);
      Eigen::VectorXd misses(count(samples));
      for (int n = 0; n < count(samples); ++n) {
        const Vector3& point = samples[n].point;
        const auto [closest, normal] = nearImage(samples[n], mirror);
        const double across = normal.dot(plane.normal);
        misses[n] = normal.dot(closest - plane.imageOf(point));
        slopes.row(n) << -2 * (across * point + plane.heightOf(point) * normal).transpose() *
                             freedom,
            2 * across;
      }
      // A body of revolution leaves a turn about its axis free.
      const Eigen::Vector4d change = slopes.jacobiSvd(Eigen::ComputeThinU | Eigen::ComputeThinV)
                                         .setThreshold(1e-3)
                                         .solve(misses);
      plane.normal = (plane.normal + freedom * change.head<3>()).normalized();
      plane.offset += change[3];
    }
    return missOf(samples, mirror).first;
  }

  const std::vector<geometry::NestedSurface>& parts_;
  /// By part.
  std::deque<PartTarget> targets_;
  std::vector<const Tessellation*> tessellations_;
  std::vector<Bulk> bulks_;
};

} // namespace

std::vector<FoundMirror> findMirrors(const std::vector<geometry::NestedSurface>& parts, int degree,
                                     double tolerance, const Vector3& upright,
                                     const Monitor& monitor) {
  const Eigen::AlignedBox3d box = geometry::bounds(parts);
  const double unit = box.diagonal().norm();
  const MirrorSearch search(parts, Eigen::Scaling(1 / unit) * Eigen::Translation3d(-box.center()),
                            degree, monitor);
  std::vector<FoundMirror> mirrors;
  std::vector<Vector3> held(upright.isZero(0) ? 0 : 1, upright);
  for (const Eigen::Matrix3d& axes :
       {Eigen::Matrix3d::Identity().eval(), search.whole.principalAxes}) {
    for (Vector3 normal : axes.colwise()) {
      monitor.progress(0, "Looking for mirror planes");
      for (const Vector3& direction : held) {
        normal -= normal.dot(direction) * direction;
      }
      std::optional<FoundMirror> found =
          normal.norm() < 0.6 ? std::nullopt
                              : search.near(normal.normalized(), held, tolerance / unit);
      if (found) {
        held.push_back(found->plane.normal);
        found->plane.offset = unit * found->plane.offset + held.back().dot(box.center());
        found->distance *= unit;
        found->furthest *= unit;
        mirrors.push_back(std::move(*found));
      }
    }
  }
  return mirrors;
}

} // namespace igapml::meshing
