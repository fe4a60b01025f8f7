#pragma once

#include "Base/Monitor.h"
#include "Meshing/Spacing.h"
#include "Meshing/Surface/Target.h"

namespace igapml::meshing {

/// Flat triangles with their corners on a surface, and their sides along its creases. It starts as
/// the surface's tessellation, and changes by local steps, each of which keeps it joined and true
/// to shape. Any number of sheets may meet along a seam.
class Remesher {
public:
  enum class Freedom { OnSheet, OnCrease, None };
  struct Vertex {
    Vector3 point;
    Freedom freedom = Freedom::OnSheet;
    /// The surface's normals here, each with its sheet.
    std::vector<std::pair<int, Vector3>> normals{};
    /// The length that edges should have here.
    double spacing = 0;
    std::vector<int> faces{};
  };
  struct Face {
    Triple corners{};
    /// Negative once the face is gone.
    int sheet = 0;
    std::array<Span, 3> spans{};
    /// How far the surface turns along each side [rad].
    std::array<double, 3> turns{};
    /// Above 0 if it leans too far from the surface, would fold when curved, or arches over a
    /// mirror.
    double fault = 0;
    /// 1 if equilateral, 0 if it has no area.
    double shape = 0;
  };

  /// `turn` is the most that the surface may turn along a side [rad].
  Remesher(const Target& target, double turn);

  /// Makes the sides about as long as they may be. Throws SizeError beyond `mostFaces`.
  /// `usual` is the longest on each sheet.
  void adapt(const Spacing& spacing, const std::vector<double>& usual, double mostFaces,
             const std::function<void()>& meanwhile);

  [[nodiscard]] Triangle cornersOf(const Face& face) const {
    return {vertices[face.corners[0]].point, vertices[face.corners[1]].point,
            vertices[face.corners[2]].point};
  }

  std::vector<Vertex> vertices;
  std::vector<Face> faces;

private:
  /// No side is to be longer than this, in its own measure.
  static constexpr double longest = 1.35;

  struct Rating {
    double fault = 0;
    double shape = 1;
    double measure = 0;
  };
  enum class Aim { Size, Mend };

  [[nodiscard]] const Vector3& normalAt(int vertex, int sheet, const Vector3& facing) const;
  /// Whether a side leaves a mirror plane and returns to it, so that its image has the same ends.
  [[nodiscard]] bool archesOverMirror(const Face& face, int side) const;
  void assess(Face& face) const;
  /// A side's length over what it should be, by the spacing or by the turn.
  [[nodiscard]] double measure(const Face& face, int side) const;
  void include(Rating& rating, const Face& face) const;
  /// Of the faces that a step would remove, and of those that it would add.
  std::pair<Rating, Rating> rateStep();
  [[nodiscard]] bool stepStaysClose() const;
  void takeStep();

  /// The face and side that run from one vertex to another; -1 if there is none.
  [[nodiscard]] std::pair<int, int> sideFrom(int from, int to) const;
  /// That side of a face, and then those of the others between the same vertices.
  [[nodiscard]] std::vector<std::pair<int, int>> sidesAlong(int f, int side) const;
  [[nodiscard]] bool onSeam(const Span& span) const {
    return span.crease >= 0 && target_->features.creases[span.crease].seam;
  }
  /// Puts a vertex in the last place, which is kept for trials.
  int propose(const Vector3& near, const Vector3& facing, int sheet);
  int propose(int crease, double length);
  int proposeMiddle(const Face& face, int side);

  bool split(int f, int side, Aim aim);
  bool flip(int f, int side);
  bool collapse(int f, int side, Aim aim);
  bool merge(int f, int side, int into, double along, Aim aim);
  void relax(int vertex);

  int splitAll();
  int collapseAll();
  void flipAll();
  void mendAll();
  void compact();

  const Target* target_;
  double turn_;
  std::function<double(const Vertex&)> spacingAt_;
  /// The step on trial.
  std::vector<int> removed_;
  std::vector<Face> added_;
};

} // namespace igapml::meshing
