#include "Bridge/vtkAcousticPipeline.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkAcousticPipeline);

int vtkAcousticPipeline::ForwardUpstream(vtkInformation* request) {
  const bool failed = Superclass::ForwardUpstream(request) == 0;
  if (request->Has(REQUEST_INFORMATION()) != 0) {
    InformationFailed = failed;
  } else if (request->Has(REQUEST_DATA()) != 0) {
    DataFailed = failed;
  }
  return 1;
}
