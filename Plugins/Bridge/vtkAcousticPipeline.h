#pragma once

#include <vtkCompositeDataPipeline.h>

/// Runs its filter even after an earlier one has failed. VTK's own pipeline stops there, and
/// leaves the last result in every later output. Each filter's XML file must name it, or ParaView
/// puts its own in place.
class vtkAcousticPipeline : public vtkCompositeDataPipeline {
public:
  static vtkAcousticPipeline* New();
  vtkTypeMacro(vtkAcousticPipeline, vtkCompositeDataPipeline);

  /// Whether the inputs are left over from an earlier update.
  bool UpstreamFailed() const { return InformationFailed || DataFailed; }

protected:
  using Superclass::ForwardUpstream;
  int ForwardUpstream(vtkInformation* request) override;

private:
  bool InformationFailed = false;
  bool DataFailed = false;
};
