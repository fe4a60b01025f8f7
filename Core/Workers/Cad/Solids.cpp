#include "Stages.h"

#include "Base/Text.h"
#include "Spline/Glue.h"

#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBndLib.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <GProp_PrincipalProps.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>

namespace igapml::cad {
namespace {

/// Whether the surfaces meet; one may hold the other without that.
bool touch(const TopoDS_Shape& first, const TopoDS_Shape& second, double tolerance) {
  const auto near = [&](const TopoDS_Shape& shape, const TopoDS_Shape& other) {
    const Eigen::AlignedBox3d box = boxOf(other);
    Shapes faces = partsOf(shape, TopAbs_FACE);
    std::erase_if(faces,
                  [&](const auto& face) { return boxOf(face).exteriorDistance(box) > tolerance; });
    return compoundOf(faces);
  };
  const BRepExtrema_DistShapeShape distance(near(first, second), near(second, first),
                                            Extrema_ExtFlag_MIN);
  return distance.IsDone() && distance.Value() <= tolerance;
}

} // namespace

Shapes partsOf(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind, TopAbs_ShapeEnum outside) {
  Shapes parts;
  for (TopExp_Explorer part(shape, kind, outside); part.More(); part.Next()) {
    parts.push_back(part.Current());
  }
  return parts;
}

TopoDS_Compound compoundOf(const Shapes& shapes) {
  TopoDS_Compound compound;
  BRep_Builder().MakeCompound(compound);
  for (const TopoDS_Shape& shape : shapes) {
    BRep_Builder().Add(compound, shape);
  }
  return compound;
}

Eigen::AlignedBox3d boxOf(const TopoDS_Shape& shape) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box, false);
  box.SetGap(0);
  return {vectorOf(box.CornerMin()), vectorOf(box.CornerMax())};
}

Solid outwardSolid(const TopoDS_Shape& shell) {
  GProp_GProps surface;
  GProp_GProps volume;
  BRepGProp::SurfaceProperties(shell, surface, 1e-8);
  BRepGProp::VolumeProperties(shell, volume, 1e-8);
  Solid solid{{}, surface.Mass(), std::abs(volume.Mass()), vectorOf(volume.CentreOfMass()), {}};
  BRep_Builder().MakeSolid(solid.shape);
  BRep_Builder().Add(solid.shape, volume.Mass() < 0 ? shell.Reversed() : shell);
  const GProp_PrincipalProps inertia = volume.PrincipalProperties();
  solid.axes << vectorOf(inertia.FirstAxisOfInertia()), vectorOf(inertia.SecondAxisOfInertia()),
      vectorOf(inertia.ThirdAxisOfInertia());
  return solid;
}

TopoDS_Solid hollowSolid(const Shapes& solids) {
  const auto largest = std::ranges::max_element(
      solids, {}, [](const TopoDS_Shape& solid) { return boxOf(solid).diagonal().norm(); });
  TopoDS_Solid hollow;
  BRep_Builder().MakeSolid(hollow);
  for (const TopoDS_Shape& solid : solids) {
    const TopoDS_Shape shell = partsOf(solid, TopAbs_SHELL).at(0);
    BRep_Builder().Add(hollow, &solid == &*largest ? shell : shell.Reversed());
  }
  return hollow;
}

Shapes fused(const Shapes& solids, Scene& scene) {
  const double tolerance = geometry::joinTolerance * scene.size;
  std::vector<Eigen::AlignedBox3d> boxes;
  spline::Partition partition(count(solids));
  for (int a = 0; a < count(solids); ++a) {
    boxes.push_back(boxOf(solids[a]));
    for (int b = 0; b < a; ++b) {
      if (boxes[a].exteriorDistance(boxes[b]) <= tolerance &&
          partition.root(a) != partition.root(b) && touch(solids[a], solids[b], tolerance)) {
        partition.join(a, b);
      }
    }
  }
  std::map<int, TopTools_ListOfShape> clusters;
  for (int a = 0; a < count(solids); ++a) {
    clusters[partition.root(a)].Append(solids[a]);
  }
  Shapes result;
  for (auto& [first, others] : clusters) {
    others.RemoveFirst();
    if (others.IsEmpty()) {
      result.push_back(solids[first]);
      continue;
    }
    TopTools_ListOfShape arguments;
    arguments.Append(solids[first]);
    BRepAlgoAPI_Fuse fuse;
    fuse.SetArguments(arguments);
    fuse.SetTools(others);
    fuse.SetFuzzyValue(tolerance);
    fuse.SetNonDestructive(true);
    fuse.Build();
    const std::string which = text(others.Size() + 1, " solids that touch or overlap, near ",
                                   place(scene.toMetres * boxes[first].center()));
    if (fuse.HasErrors() || count(partsOf(fuse.Shape(), TopAbs_SOLID)) != 1) {
      result.push_back(solids[first]);
      result.insert(result.end(), others.begin(), others.end());
      scene.repairs.warnings.push_back(
          text("Could not fuse ", which,
               ", so Area and Volume count each in full. Unite them or move "
               "them apart before solving."));
      continue;
    }
    ShapeUpgrade_UnifySameDomain tidy(fuse.Shape());
    tidy.Build();
    result.push_back(tidy.Shape());
    scene.repairs.warnings.push_back(text("Fused ", which, "."));
  }
  return result;
}

} // namespace igapml::cad
