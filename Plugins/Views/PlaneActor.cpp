#include "Views/PlaneActor.h"

#include <vtkBoundingBox.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataArray.h>
#include <vtkFieldData.h>
#include <vtkPolyData.h>
#include <vtkProperty.h>

#include <array>
#include <cmath>

namespace igapml::views {
namespace {

vtkDataArray* levelIn(vtkDataObject& data) {
  for (const char* name : {"FloorLevel", "SeaSurfaceLevel"}) {
    vtkDataArray* level = data.GetFieldData()->GetArray(name);
    if (level != nullptr && level->GetNumberOfValues() > 0) {
      return level;
    }
  }
  return nullptr;
}

} // namespace

void passPlane(vtkDataObject& data, vtkDataObject& picture) {
  if (vtkDataArray* level = levelIn(data)) {
    picture.GetFieldData()->AddArray(level);
  }
}

PlaneActor::PlaneActor() {
  mapper_->SetInputData(vtkNew<vtkPolyData>());
  // Behind a picture that ends in the plane.
  mapper_->SetRelativeCoincidentTopologyPolygonOffsetParameters(4, 8);
  actor->SetMapper(mapper_);
  actor->GetProperty()->LightingOff();
  actor->GetProperty()->SetOpacity(0.35);
}

void PlaneActor::placeBy(vtkDataObject* picture) {
  mapper_->SetInputData(vtkNew<vtkPolyData>());
  for (vtkPolyData* polygons : vtkCompositeDataSet::GetDataSets<vtkPolyData>(picture)) {
    vtkDataArray* level = levelIn(*polygons);
    if (level == nullptr || polygons->GetNumberOfPoints() == 0) {
      continue;
    }
    const vtkBoundingBox box(polygons->GetBounds());
    std::array<double, 3> middle{};
    box.GetCenter(middle.data());
    const double z = level->GetComponent(0, 0);
    const double half = 0.7 * box.GetMaxLength();
    square_->SetOrigin(middle[0] - half, middle[1] - half, z);
    square_->SetPoint1(middle[0] + half, middle[1] - half, z);
    square_->SetPoint2(middle[0] - half, middle[1] + half, z);
    mapper_->SetInputConnection(square_->GetOutputPort());
    if (level->GetName() == std::string("FloorLevel")) {
      actor->GetProperty()->SetColor(0.80, 0.66, 0.42);
    } else {
      actor->GetProperty()->SetColor(0.35, 0.75, 0.90);
    }
    // A camera that took in a distant plane would lose the body.
    actor->SetUseBounds(std::abs(z - middle[2]) < 4 * half);
  }
}

} // namespace igapml::views
