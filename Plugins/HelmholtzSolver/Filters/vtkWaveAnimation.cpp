#include "vtkWaveAnimation.h"

#include "Bridge/Data.h"
#include "Bridge/Job.h"
#include "Display/Wave.h"

#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace {
constexpr int mostFrames = 1000;
}

vtkStandardNewMacro(vtkWaveAnimation);

vtkTypeBool vtkWaveAnimation::ProcessRequest(vtkInformation* request, vtkInformationVector** inputs,
                                             vtkInformationVector* outputs) {
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation& output = *outputs->GetInformationObject(0);
  if (request->Has(Pipeline::REQUEST_DATA_OBJECT()) != 0) {
    MakeOutputLike(vtkDataSet::GetData(inputs[0]), outputs);
  } else if (request->Has(Pipeline::REQUEST_INFORMATION()) != 0) {
    std::vector<double> times(std::clamp(Frames, 2, mostFrames));
    for (int frame = 0; frame < igapml::count(times); ++frame) {
      times[frame] = 1.0 * frame / igapml::count(times);
    }
    output.Set(Pipeline::TIME_STEPS(), times.data(), igapml::count(times));
    output.Set(Pipeline::TIME_RANGE(), std::array{0.0, times.back()}.data(), 2);
  }
  return Superclass::ProcessRequest(request, inputs, outputs);
}

void vtkWaveAnimation::Run(igapml::bridge::Job& job) {
  using namespace igapml;
  const char* name = bridge::chosen("Field", Field, {"TotalPressure", "ScatteredPressure"});
  requireWithin("Frames", Frames, 2, mostFrames);
  auto* input =
      job.connections(0) > 0 ? vtkDataSet::SafeDownCast(GetInputDataObject(0, 0)) : nullptr;
  vtkDataArray* source = input != nullptr ? input->GetPointData()->GetArray(name) : nullptr;
  if (source == nullptr || source->GetNumberOfComponents() != 2) {
    throw InputError(text("Input has no point array ", name,
                          ". Connect Helmholtz Solver, or a single data set made from it, and "
                          "correct any earlier error first."));
  }
  const vtkNew<vtkDoubleArray> amplitudes;
  amplitudes->ShallowCopy(source);
  const double time =
      GetOutputInformation(0)->Get(vtkStreamingDemandDrivenPipeline::UPDATE_TIME_STEP());
  requireFinite("The time", time);
  const display::Instant instant = display::instantOf(
      {amplitudes->GetPointer(0), static_cast<std::size_t>(amplitudes->GetNumberOfValues())}, time);

  vtkDataSet& output = *vtkDataSet::SafeDownCast(GetOutputDataObject(0));
  output.ShallowCopy(input);
  output.GetPointData()->AddArray(bridge::makeArray("InstantPressure", instant.pressures));
  output.GetPointData()->SetActiveScalars("InstantPressure");
  bridge::putReport({{{"PeakPressure", instant.peak}}, {}}, output);
  output.GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), time);
}
