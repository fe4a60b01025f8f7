#include "Meshing/Interfaces/Fusing.h"

#include "Base/Text.h"
#include "Base/Worker.h"
#include "Geometry/Contact/Contact.h"
#include "Geometry/Facets/Mender.h"
#include "Geometry/Seams.h"
#include "Meshing/Interfaces/Cutting.h"
#include "Meshing/Requests.h"
#include "Meshing/Surface/Target.h"
#include "Spline/Glue.h"

namespace igapml::meshing {

namespace {

/// A curved surface is cut into no more facets than this.
constexpr int mostFusedFacets = 150000;
constexpr int mostDepthSamples = 20000;
/// As a share of a body's size.
constexpr double poleReach = 0.015;

/// Signed distances from one closed surface.
class Depths {
public:
  explicit Depths(const Tessellation& tessellation)
      : target_(tessellation, {.sheets = std::vector<int>(tessellation.triangles.size())}) {}

  /// `along` is a direction that the surface is not parallel to near the point.
  [[nodiscard]] ClosestPoint closestTo(const Vector3& point, const Vector3& along) const {
    // The target gives the point itself where nothing faces the way asked.
    const Vector3 askew = along + 1e-3 * Vector3(0.31, 0.57, 0.76);
    const ClosestPoint front = target_.nearest(point, askew, 0);
    const ClosestPoint back = target_.nearest(point, -askew, 0);
    return (back.point - point).norm() < (front.point - point).norm() ? back : front;
  }

  /// Those of the faces within `reach` of a point, of which an edge has several; never none.
  [[nodiscard]] std::vector<Vector3> normalsAt(const Vector3& point, double reach) const {
    std::vector<Vector3> normals{closestTo(point, Vector3::Zero()).normal};
    for (int way = 0; way < 6; ++way) {
      const auto [closest, normal] =
          target_.nearest(point, (way < 3 ? 1 : -1) * Vector3::Unit(way % 3), 0);
      if ((closest - point).norm() < reach) {
        normals.push_back(normal);
      }
    }
    return normals;
  }

  [[nodiscard]] double heightOf(const Vector3& point, const Vector3& along) const {
    const auto [closest, normal] = closestTo(point, along);
    const Vector3 away = point - closest;
    double side = away.dot(normal);
    // Beside an edge, the face that the point is most square to tells its side.
    if (std::abs(side) < 0.5 * away.norm()) {
      for (const Vector3& other : normalsAt(closest, 1e-2 * away.norm())) {
        side = std::abs(away.dot(other)) > std::abs(side) ? away.dot(other) : side;
      }
    }
    return std::copysign(away.norm(), side);
  }

private:
  PartTarget target_;
};

/// Whether a surface neither shares a face with another, nor reaches `depth` through it.
bool onlyGrazes(const Tessellation& own, const Depths& other, const FusingSizes& sizes) {
  double lowest = HUGE_VAL;
  double highest = -HUGE_VAL;
  for (int t = 0; t < count(own.triangles); t += 1 + count(own.triangles) / mostDepthSamples) {
    Vector3 heights;
    bool alongside = true;
    for (int k = 0; k < 3; ++k) {
      heights[k] = other.heightOf(own.points[own.triangles[t][k]], own.normals[t][k]);
    }
    if (heights.cwiseAbs().maxCoeff() < sizes.touch) {
      // Near a point of contact the normals part, even over a small triangle.
      for (int k = 0; k < 3; ++k) {
        const Vector3 theirs =
            other.closestTo(own.points[own.triangles[t][k]], own.normals[t][k]).normal;
        alongside = alongside && theirs.cross(own.normals[t][k]).norm() < 1e-3;
      }
      if (alongside) {
        return false;
      }
    }
    lowest = std::min(lowest, heights.minCoeff());
    highest = std::max(highest, heights.maxCoeff());
  }
  return lowest > -sizes.depth || highest < sizes.depth;
}

/// The way through the other surface from a place of contact, by the faces there that are opposed.
/// If none are, then this one lies inside.
Vector3 wayThrough(const std::vector<Vector3>& own, const std::vector<Vector3>& other) {
  Vector3 way = Vector3::Zero();
  for (const Vector3& mine : own) {
    for (const Vector3& theirs : other) {
      way += std::max(0.0, -mine.dot(theirs)) * (mine - theirs);
    }
  }
  return way.norm() > 0.1 ? way.normalized() : other[0];
}

/// Moves each member that only grazes an earlier one into it, or out through it if it lies inside.
/// Returns a place where two meet.
Vector3 pressTogether(std::vector<Member>& members, const FusingSizes& sizes,
                      const Monitor& monitor) {
  Vector3 where = Vector3::Zero();
  for (int later = 1; later < count(members); ++later) {
    Member& own = members[later];
    for (int earlier = 0; earlier < later; ++earlier) {
      const Member& other = members[earlier];
      const std::optional<Vector3> contact =
          geometry::findContact(other.body, own.body, sizes.touch, monitor);
      if (!contact) {
        continue;
      }
      where = *contact;
      const Depths mine(own.tessellation);
      const Depths theirs(other.tessellation);
      if (!onlyGrazes(own.tessellation, theirs, sizes) ||
          !onlyGrazes(other.tessellation, mine, {0, sizes.touch, HUGE_VAL})) {
        continue;
      }
      const Vector3 step = sizes.depth * wayThrough(mine.normalsAt(*contact, sizes.depth),
                                                    theirs.normalsAt(*contact, sizes.depth));
      own.body =
          geometry::transformed(std::move(own.body), Eigen::Affine3d(Eigen::Translation3d(step)));
      movePoints(own.tessellation, [&](Vector3& point) { point += step; });
    }
  }
  return where;
}

/// Whether the faces around each member, and around them all, close without meeting themselves.
bool closes(const Tessellation& tessellation, int members) {
  for (int region = -1; region < members; ++region) {
    std::vector<Triple> around;
    for (int t = 0; t < count(tessellation.triangles); ++t) {
      const auto [a, b, c] = tessellation.triangles[t];
      if (tessellation.tags[t] % members == region) {
        around.push_back({a, b, c});
      } else if (tessellation.tags[t] / members - 1 == region) {
        around.push_back({a, c, b});
      }
    }
    if (around.empty() ? region < 0 : twinSides(around).empty()) {
      return false;
    }
  }
  return true;
}

/// Whether a place is close to one where a patch's side shrinks to a point. Open CASCADE's
/// triangles there are slivers, which a small ring of contact leaves no room to mend.
bool besidePole(const geometry::Body& body, const Vector3& place) {
  const double reach = poleReach * geometry::bounds(body).diagonal().norm();
  return std::ranges::any_of(
      geometry::findTopology(body.patches).poles, [&](const geometry::Side& pole) {
        const Vector3 point =
            spline::positions(body.patches[pole.patch], geometry::onSide(pole, {0.5}));
        return (point - place).norm() < reach;
      });
}

Tessellation byOpenCascade(const std::vector<Member>& members, const FusingSizes& sizes,
                           const Monitor& monitor) {
  FuseRequest request{{}, sizes.touch, tessellationTurn(sizes.degree)};
  for (const Member& member : members) {
    request.surfaces.push_back({member.body.patches, member.body.shells});
  }
  Writer writer;
  RequestKind kind = RequestKind::Fuse;
  transferAll(writer, kind, request);
  const std::vector<double> answer = callWorker(
      {mesherProgram, "Open CASCADE", 40, 0, "Joining the bodies"}, writer.numbers, monitor);
  Reader reader(answer);
  Tessellation tessellation;
  transfer(reader, tessellation);
  return tessellation;
}

double sagOf(const Tessellation& tessellation) {
  double sag = 0;
  for (int t = 0; t < count(tessellation.middles); ++t) {
    const Triangle corners = tessellation.corners(t);
    for (int k = 0; k < 3; ++k) {
      const Vector3 bulge = tessellation.middles[t][k] - (corners[k] + corners[after(k)]) / 2;
      sag = std::max(
          sag,
          std::abs(bulge.dot(tessellation.normals[t][k] + tessellation.normals[t][after(k)])) / 2);
    }
  }
  return sag;
}

Tessellation byCgal(std::vector<Member> members, const FusingSizes& sizes, const Monitor& monitor) {
  std::vector<geometry::Facets> all;
  // Corners that nearly meet are made to, since CGAL's arithmetic is exact.
  spline::PointIndex corners(sizes.touch);
  for (Member& member : members) {
    Tessellation& own = member.tessellation;
    while (sagOf(own) > sizes.sag && 4 * count(own.triangles) <= mostFusedFacets) {
      subdivide(own);
    }
    for (Vector3& point : own.points) {
      const int near = corners.find(point);
      point = near < 0 ? point : corners[near];
    }
    std::ranges::for_each(own.points, [&](const Vector3& point) { corners.insert(point); });
    all.push_back({Eigen::Matrix3Xd::Map(own.points[0].data(), 3, count(own.points)),
                   Eigen::Matrix3Xi::Map(own.triangles[0].data(), 3, count(own.triangles))});
  }
  geometry::Facets joined = geometry::arranged(std::move(all), monitor);
  // Exact crossings may be closer together than doubles can tell apart.
  spline::PointIndex welded(1e-3 * sizes.touch);
  std::vector<int> firsts;
  std::vector<int> numbers;
  for (const auto& point : joined.points.colwise()) {
    const int number = welded.insert(point);
    firsts.resize(welded.size(), count(numbers));
    numbers.push_back(firsts[number]);
  }
  joined.triangles = joined.triangles.unaryExpr([&](int point) { return numbers[point]; }).eval();
  Tessellation tessellation = facetTessellation(joined);
  tessellation.tags.assign(joined.faces.begin(), joined.faces.end());
  std::vector<bool> wanted = collapsedAmong(tessellation.triangles);
  wanted.flip();
  return keptOf(tessellation, wanted);
}

} // namespace

Tessellation fused(std::vector<Member> members, const FusingSizes& sizes,
                   const Eigen::Affine3d& toWorld, const Monitor& monitor) {
  monitor.progress(0, "Joining the bodies");
  const Vector3 where = pressTogether(members, sizes, monitor);
  const bool exact = std::ranges::none_of(members, [&](const Member& member) {
    return member.tessellation.faceted() || besidePole(member.body, where);
  });
  std::string failure = "They meet only along an edge, or in slivers.";
  for (const bool onFacets : {false, true}) {
    try {
      Tessellation joined = onFacets ? byCgal(members, sizes, monitor)
                            : exact  ? byOpenCascade(members, sizes, monitor)
                                     : Tessellation();
      if (closes(joined, count(members))) {
        return joined;
      }
    } catch (const WorkerError& error) {
      failure = error.what();
    }
  }
  throw GeometryError(text("The bodies that meet at ", place(toWorld * where),
                           " could not be joined. ", failure,
                           " Move them a little, into each other or apart."));
}

} // namespace igapml::meshing
