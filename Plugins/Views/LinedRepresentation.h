#pragma once

#include <vtkGeometryRepresentationWithFaces.h>
#include <vtkPVLODActor.h>
#include <vtkPVRenderView.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkRenderer.h>

#include <vector>

namespace igapml::views {

/// A surface with plain lines over it, which its colour map does not touch.
class LinedRepresentation : public vtkGeometryRepresentationWithFaces {
public:
  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* in,
                         vtkInformation* out) override {
    if (vtkGeometryRepresentationWithFaces::ProcessViewRequest(request, in, out) == 0) {
      return 0;
    }
    if (request == vtkPVView::REQUEST_RENDER()) {
      lines_->SetUserMatrix(Actor->GetMatrix());
      drawOver(vtkPVView::GetDeliveredPiece(in, this));
    }
    return 1;
  }

  void SetVisibility(bool visible) override {
    vtkGeometryRepresentationWithFaces::SetVisibility(visible);
    for (vtkProp* prop : props_) {
      prop->SetVisibility(visible ? 1 : 0);
    }
  }

protected:
  LinedRepresentation() {
    mapper_->SetInputData(vtkNew<vtkPolyData>());
    lines_->SetMapper(mapper_);
    lines_->GetProperty()->LightingOff();
    addProp(lines_);
    // Back by a share of its slope, or the surface would hide its own lines in places.
    Mapper->SetRelativeCoincidentTopologyPolygonOffsetParameters(2, 2);
  }

  /// Called before each rendering, with the surface as it has reached this process.
  virtual void drawOver(vtkDataObject* picture) = 0;

  /// The prop must live as long as this does.
  void addProp(vtkProp* prop) {
    prop->PickableOff();
    prop->SetVisibility(GetVisibility() ? 1 : 0);
    props_.push_back(prop);
  }

  bool AddToView(vtkView* view) override {
    forEachProp(view, &vtkRenderer::AddActor);
    return vtkGeometryRepresentationWithFaces::AddToView(view);
  }

  bool RemoveFromView(vtkView* view) override {
    forEachProp(view, &vtkRenderer::RemoveActor);
    return vtkGeometryRepresentationWithFaces::RemoveFromView(view);
  }

  vtkNew<vtkPolyDataMapper> mapper_;
  vtkNew<vtkActor> lines_;

private:
  void forEachProp(vtkView* view, void (vtkRenderer::*act)(vtkProp*)) {
    if (auto* scene = vtkPVRenderView::SafeDownCast(view)) {
      for (vtkProp* prop : props_) {
        (scene->GetRenderer()->*act)(prop);
      }
    }
  }

  std::vector<vtkProp*> props_;
};

} // namespace igapml::views
