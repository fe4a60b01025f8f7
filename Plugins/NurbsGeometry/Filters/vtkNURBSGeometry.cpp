#include "vtkNURBSGeometry.h"

#include "BodyOutput.h"
#include "Geometry/Shapes.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkNURBSGeometry);

void vtkNURBSGeometry::Run(igapml::bridge::Job& job) {
  using namespace igapml;
  using enum geometry::Shape;
  const geometry::ShapeSettings settings{
      .shape = bridge::chosen(
          "Shape", Shape,
          {Sphere, Ellipsoid, Cylinder, CappedCone, BetssiM3, Box, RevolvedProfile, Torus}),
      .radius = Radius,
      .tipRadius = TipRadius,
      .tubeRadius = TubeRadius,
      .length = Length,
      .semiAxes = Vector3(SemiAxes),
      .size = Vector3(Size),
      .profile = Profile,
      .cornerAngle = CornerAngle,
      .placement = {.rotation = Vector3(Rotation), .center = Vector3(Center)}};
  job.monitor().progress(0, "Making the body");
  bridge::outputBody(job, geometry::makeShape(settings));
}
