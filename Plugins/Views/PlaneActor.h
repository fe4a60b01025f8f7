#pragma once

#include <vtkActor.h>
#include <vtkNew.h>
#include <vtkPlaneSource.h>
#include <vtkPolyDataMapper.h>

class vtkDataObject;

namespace igapml::views {

/// Copies the figure that places a floor or the sea surface, if `data` has one.
void passPlane(vtkDataObject& data, vtkDataObject& picture);

/// A floor or the sea surface, as a translucent square around a picture.
class PlaneActor {
public:
  PlaneActor();

  /// Draws nothing unless the picture has the figure FloorLevel or SeaSurfaceLevel.
  void placeBy(vtkDataObject* picture);

  vtkNew<vtkActor> actor;

private:
  vtkNew<vtkPlaneSource> square_;
  vtkNew<vtkPolyDataMapper> mapper_;
};

} // namespace igapml::views
