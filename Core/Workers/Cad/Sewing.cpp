#include "Stages.h"

#include "Base/Text.h"
#include "Spline/Glue.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRep_Builder.hxx>
#include <ShapeFix_Shell.hxx>
#include <TopTools_IndexedMapOfShape.hxx>

#include <utility>

namespace igapml::cad {
namespace {

/// Faces, each with its number in the file, counted from 1.
using Faces = std::vector<std::pair<TopoDS_Shape, int>>;

/// For each edge that has a length, the faces that use it; a seam lists its face twice.
struct EdgeUses {
  explicit EdgeUses(const Faces& faces) {
    for (int f = 0; f < count(faces); ++f) {
      for (const TopoDS_Shape& edge : partsOf(faces[f].first, TopAbs_EDGE)) {
        const bool forward = edge.Orientation() == TopAbs_FORWARD;
        if ((forward || edge.Orientation() == TopAbs_REVERSED) &&
            !BRep_Tool::Degenerated(TopoDS::Edge(edge))) {
          const int e = edges.Add(edge) - 1;
          users.resize(edges.Extent());
          senses.resize(edges.Extent());
          users[e].push_back(f);
          senses[e] += forward ? 1 : -1;
        }
      }
    }
  }

  /// The first edge that does not join exactly two faces; -1 if there is none.
  [[nodiscard]] int firstOpen() const {
    const auto open =
        std::find_if(users.begin(), users.end(), [](const auto& list) { return list.size() != 2; });
    return open == users.end() ? -1 : static_cast<int>(open - users.begin());
  }

  TopTools_IndexedMapOfShape edges;
  std::vector<std::vector<int>> users;
  /// 0 where two faces agree on which side is out.
  std::vector<int> senses;
};

std::vector<Faces> connected(const Faces& faces) {
  spline::Partition partition(count(faces));
  for (const std::vector<int>& users : EdgeUses(faces).users) {
    for (const int user : users) {
      partition.join(users[0], user);
    }
  }
  const std::vector<int> labels = partition.labels();
  std::vector<Faces> groups;
  for (int f = 0; f < count(faces); ++f) {
    groups.resize(std::max(count(groups), labels[f] + 1));
    groups[labels[f]].push_back(faces[f]);
  }
  return groups;
}

/// Moves the closed surfaces to `solids`, and returns the other faces.
Faces takeClosed(const Faces& faces, Shapes& solids, Scene& scene) {
  Faces rest;
  for (const Faces& group : connected(faces)) {
    const EdgeUses uses(group);
    if (uses.firstOpen() >= 0) {
      rest.insert(rest.end(), group.begin(), group.end());
      continue;
    }
    TopoDS_Shell shell;
    BRep_Builder().MakeShell(shell);
    for (const auto& [face, number] : group) {
      BRep_Builder().Add(shell, face);
    }
    if (std::ranges::any_of(uses.senses, [](int sense) { return sense != 0; })) {
      ShapeFix_Shell fix;
      fix.FixFaceOrientation(shell, false);
      if (fix.NbShells() != 1 || count(partsOf(fix.Shell(), TopAbs_FACE)) != count(group)) {
        throw GeometryError(text("The surface that has face ", group[0].second,
                                 " has no inside and outside. Repair it, and export it again."));
      }
      shell = fix.Shell();
      scene.repairs.harmless.insert("turned faces to face outward");
    }
    shell.Closed(true);
    solids.push_back(outwardSolid(shell).shape);
  }
  return rest;
}

/// Works on copies, since sewing alters edges even where it fails to close a surface.
Faces sewn(Faces faces, double tolerance, bool manyToAnEdge) {
  BRepBuilderAPI_Sewing sewing(tolerance, true, true, true, manyToAnEdge);
  for (auto& entry : faces) {
    entry.first = BRepBuilderAPI_Copy(entry.first).Shape();
    sewing.Add(entry.first);
  }
  sewing.Perform();
  TopTools_IndexedMapOfShape results;
  for (const TopoDS_Shape& face : partsOf(sewing.SewedShape(), TopAbs_FACE)) {
    results.Add(face);
  }
  Faces result;
  for (const auto& [face, number] : faces) {
    const TopoDS_Shape changed = sewing.IsModified(face) ? sewing.Modified(face) : face;
    for (const TopoDS_Shape& part : partsOf(changed, TopAbs_FACE)) {
      if (const int index = results.FindIndex(part); index > 0) {
        result.emplace_back(results(index), number);
      }
    }
  }
  return result;
}

/// The numbers of the faces that are left once those with a free edge are gone, again and again.
std::set<int> withoutFins(const Faces& faces) {
  const EdgeUses uses(faces);
  std::vector<bool> gone(faces.size());
  for (bool peeling = true; std::exchange(peeling, false);) {
    for (const std::vector<int>& users : uses.users) {
      if (std::ranges::count_if(users, [&](int f) { return !gone[f]; }) == 1) {
        std::ranges::for_each(users, [&](int f) { gone[f] = true; });
        peeling = true;
      }
    }
  }
  std::set<int> numbers;
  for (int f = 0; f < count(faces); ++f) {
    if (!gone[f]) {
      numbers.insert(faces[f].second);
    }
  }
  return numbers;
}

/// Sews those of `faces` that are numbered in `chosen`, and removes the ones that close.
void sewChosen(Faces& faces, std::set<int> chosen, double tolerance, Shapes& solids, Scene& scene) {
  Faces tried = faces;
  std::erase_if(tried, [&](const auto& face) { return !chosen.contains(face.second); });
  const int before = count(solids);
  for (const auto& [face, number] : takeClosed(sewn(tried, tolerance, false), solids, scene)) {
    chosen.erase(number);
  }
  if (count(solids) == before) {
    return;
  }
  std::erase_if(faces, [&](const auto& face) { return chosen.contains(face.second); });
  if (tolerance > 1.5 * geometry::joinTolerance * scene.size) {
    scene.repairs.warnings.push_back(
        text("Sewed faces across gaps of up to ", roughly(scene.metres(tolerance)), " m."));
  } else {
    scene.repairs.harmless.insert("sewed faces together");
  }
}

void reportOpen(const Faces& faces, bool fatal, Scene& scene) {
  for (const Faces& group : connected(sewn(faces, geometry::joinTolerance * scene.size, false))) {
    const EdgeUses uses(group);
    const int edge = uses.firstOpen();
    std::string where = text("face ", group[0].second);
    if (edge >= 0) {
      const BRepAdaptor_Curve curve(TopoDS::Edge(uses.edges(edge + 1)));
      const gp_Pnt middle = curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2);
      where =
          text("face ", group[uses.users[edge][0]].second, ": no other face has its edge through ",
               place(scene.toMetres * vectorOf(middle)));
    }
    if (fatal) {
      throw GeometryError(text("The surface is open at ", where, ". Close it; only gaps up to ",
                               geometry::gapTolerance, " of its size are closed for you."));
    }
    scene.repairs.warnings.push_back(
        text("Left out the open surface ",
             count(group) > 1 ? text("of ", count(group), " faces ") : "", "at ", where, "."));
  }
}

} // namespace

Shapes closedSolids(const TopoDS_Shape& shape, Scene& scene) {
  int next = 0;
  const auto numbered = [&](const Shapes& list) {
    Faces faces;
    for (const TopoDS_Shape& face : list) {
      faces.emplace_back(face, ++next);
    }
    return faces;
  };
  Shapes solids;
  Faces open;
  for (const TopoDS_Shape& solid : partsOf(shape, TopAbs_SOLID)) {
    Shapes shells;
    const Faces rest = takeClosed(numbered(partsOf(solid, TopAbs_FACE)), shells, scene);
    open.insert(open.end(), rest.begin(), rest.end());
    // A solid with cavities stays whole, so that it can be fused with another.
    if (rest.empty() && count(shells) > 1 && count(shells) == count(partsOf(solid, TopAbs_SHELL))) {
      shells = {hollowSolid(shells)};
    }
    solids.insert(solids.end(), shells.begin(), shells.end());
  }
  const Faces rest = takeClosed(numbered(partsOf(shape, TopAbs_FACE, TopAbs_SOLID)), solids, scene);
  open.insert(open.end(), rest.begin(), rest.end());

  for (const double share : {1e-6, geometry::joinTolerance, 1e-4, geometry::gapTolerance}) {
    std::set<int> all;
    for (const auto& [face, number] : open) {
      all.insert(number);
    }
    if (!open.empty()) {
      sewChosen(open, all, share * scene.size, solids, scene);
    }
    // A loose sheet on an edge of a body may have been sewn in place of the body's own face.
    if (!open.empty() && share == geometry::joinTolerance) {
      if (const auto core = withoutFins(sewn(open, share * scene.size, true)); !core.empty()) {
        sewChosen(open, core, share * scene.size, solids, scene);
      }
    }
  }
  if (!open.empty()) {
    reportOpen(open, solids.empty(), scene);
  }
  if (solids.empty()) {
    throw GeometryError("The faces enclose no volume. Export the body as a solid.");
  }
  return solids;
}

} // namespace igapml::cad
