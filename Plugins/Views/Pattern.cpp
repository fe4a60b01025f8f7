#include "Bridge/Data.h"
#include "Bridge/Instances.h"
#include "Display/PolarAxes.h"
#include "Views/LinedRepresentation.h"
#include "Views/Views.h"

#include <vtkBoundingBox.h>
#include <vtkCamera.h>
#include <vtkCompositeDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkMatrix4x4.h>
#include <vtkTextActor.h>
#include <vtkTextProperty.h>

namespace igapml::views {
namespace {

std::optional<display::PolarAxes> dialIn(vtkDataObject* data) {
  for (vtkPolyData* piece : vtkCompositeDataSet::GetDataSets<vtkPolyData>(data)) {
    if (auto* array = vtkDoubleArray::SafeDownCast(piece->GetFieldData()->GetArray("IGAPMLDial"))) {
      return display::PolarAxes::unpacked(
          {array->GetPointer(0), static_cast<std::size_t>(array->GetNumberOfValues())});
    }
  }
  return std::nullopt;
}

/// Draws a pattern with the rings, spokes and labels of its polar axes.
class PatternRepresentation : public LinedRepresentation {
public:
  PatternRepresentation() {
    lines_->GetProperty()->SetColor(0.6, 0.6, 0.6);
    for (const auto& label : labels_) {
      label->GetPositionCoordinate()->SetCoordinateSystemToWorld();
      label->GetTextProperty()->SetFontSize(13);
      label->GetTextProperty()->SetJustificationToCentered();
      label->GetTextProperty()->SetVerticalJustificationToCentered();
      addProp(label);
    }
  }

  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* in,
                         vtkInformation* out) override {
    if (LinedRepresentation::ProcessViewRequest(request, in, out) == 0) {
      return 0;
    }
    const auto polar =
        request == vtkPVView::REQUEST_UPDATE() ? dialIn(GetRenderedDataObject(0)) : std::nullopt;
    if (polar) {
      vtkBoundingBox box(VisibleDataBounds);
      for (const auto& [point, text] : display::markingsOf(*polar).labels) {
        box.AddPoint(point.x(), point.y(), point.z());
      }
      std::array<double, 6> bounds{};
      box.GetBounds(bounds.data());
      vtkPVRenderView::SetGeometryBounds(in, this, bounds.data(), Actor->GetMatrix());
    }
    return 1;
  }

protected:
  void drawOver(vtkDataObject* picture) override {
    const auto polar = dialIn(picture);
    display::Markings markings = polar ? display::markingsOf(*polar) : display::Markings{};
    const vtkNew<vtkPolyData> rings;
    bridge::putMesh(markings.lines, "", *rings);
    mapper_->SetInputData(rings);
    if (polar && !polar->ofFrequency && picture->GetNumberOfElements(vtkDataObject::CELL) > 1) {
      // Labels are drawn over everything, so those within or behind a balloon must go.
      std::erase_if(markings.labels,
                    [&](const auto& label) { return polar->hides(label.first, eye()); });
    }
    markings.labels.resize(labels_.size(), {Vector3::Zero(), ""});
    for (int i = 0; i < count(labels_); ++i) {
      Eigen::Vector4d place = markings.labels[i].first.homogeneous();
      Actor->GetMatrix()->MultiplyPoint(place.data(), place.data());
      labels_[i]->GetPositionCoordinate()->SetValue(place.data());
      labels_[i]->SetInput(markings.labels[i].second.c_str());
      labels_[i]->GetTextProperty()->SetColor(foreground_.data());
    }
  }

  /// That colour follows the palette's foreground.
  void SetAmbientColor(double red, double green, double blue) override {
    LinedRepresentation::SetAmbientColor(red, green, blue);
    foreground_ = {red, green, blue};
  }

private:
  /// The camera's position, in the coordinates of the data.
  Vector3 eye() {
    Eigen::Vector4d place = Eigen::Vector4d::UnitW();
    if (auto* scene = vtkPVRenderView::SafeDownCast(GetView())) {
      scene->GetActiveCamera()->GetPosition(place.data());
    }
    const vtkNew<vtkMatrix4x4> inverse;
    vtkMatrix4x4::Invert(Actor->GetMatrix(), inverse);
    inverse->MultiplyPoint(place.data(), place.data());
    return place.head<3>();
  }

  std::array<double, 3> foreground_{1, 1, 1};
  /// Seven rings and twelve spokes.
  std::array<vtkNew<vtkTextActor>, 19> labels_;
};

} // namespace

void registerPattern(vtkClientServerInterpreter* interpreter) {
  bridge::registerClass<PatternRepresentation>(*interpreter, "igapmlPatternRepresentation");
}

} // namespace igapml::views
