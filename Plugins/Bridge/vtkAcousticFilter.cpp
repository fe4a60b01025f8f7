#include "Bridge/vtkAcousticFilter.h"

#include "Base/Error.h"
#include "Base/Interrupt.h"
#include "Bridge/Data.h"
#include "Bridge/Inputs/Upstream.h"
#include "Bridge/Interruption.h"
#include "Bridge/Job.h"
#include "Bridge/Waiting.h"
#include "Bridge/vtkAcousticPipeline.h"

#include <vtkDataArray.h>
#include <vtkDataObject.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkInformationDoubleVectorKey.h>
#include <vtkInformationVector.h>
#include <vtkPolyData.h>

#include <set>

namespace {

/// The output changes whenever any input does; VTK would give it the first input's times alone.
/// With a single time step it has none, so that no animation runs the filter again.
void passOnTimes(std::span<vtkInformationVector*> inputs, vtkInformation& output) {
  auto* const stepsKey = vtkAcousticPipeline::TIME_STEPS();
  auto* const rangeKey = vtkAcousticPipeline::TIME_RANGE();
  std::set<double> steps;
  std::set<double> ends;
  for (vtkInformationVector* port : inputs) {
    for (int n = 0; n < port->GetNumberOfInformationObjects(); ++n) {
      vtkInformation& input = *port->GetInformationObject(n);
      if (input.Length(stepsKey) > 1) {
        steps.insert(input.Get(stepsKey), input.Get(stepsKey) + input.Length(stepsKey));
      } else if (input.Length(stepsKey) == 0 && input.Length(rangeKey) == 2) {
        ends.insert(input.Get(rangeKey), input.Get(rangeKey) + 2);
      }
    }
  }
  output.Remove(stepsKey);
  output.Remove(rangeKey);
  if (!steps.empty()) {
    output.Set(stepsKey, std::vector(steps.begin(), steps.end()).data(), igapml::count(steps));
  }
  ends.merge(steps);
  if (ends.size() > 1) {
    output.Set(rangeKey, std::array{*ends.begin(), *ends.rbegin()}.data(), 2);
  }
}

/// A figure of the first output; -1 if it has none.
double figureOf(vtkAlgorithm& filter, const char* name) {
  vtkDataObject* output = vtkDataObject::GetData(filter.GetOutputInformation(0));
  vtkDataArray* array = output != nullptr ? output->GetFieldData()->GetArray(name) : nullptr;
  return array != nullptr ? array->GetTuple1(0) : -1;
}

} // namespace

vtkAcousticFilter::vtkAcousticFilter(int inputPorts, std::vector<std::string> outputTypes)
    : OutputTypes(std::move(outputTypes)) {
  vtkAlgorithm::SetNumberOfInputPorts(inputPorts);
  vtkAlgorithm::SetNumberOfOutputPorts(igapml::count(OutputTypes));
}

const char* vtkAcousticFilter::GetLastWarnings() {
  LastWarnings.clear();
  for (const std::string& warning :
       igapml::bridge::warningsOf(vtkDataObject::GetData(GetOutputInformation(0)))) {
    LastWarnings += (LastWarnings.empty() ? "" : "\n") + warning;
  }
  return LastWarnings.c_str();
}

const char* vtkAcousticFilter::GetNeeds() {
  Needs.clear();
  if (const double gigabytes = figureOf(*this, "Memory"); gigabytes > 0) {
    Needs = igapml::text(std::llround(figureOf(*this, "Unknowns")), " unknowns, about ",
                         gigabytes < 1 ? igapml::text(std::ceil(1000 * gigabytes), " MB")
                                       : igapml::roughly(gigabytes) + " GB");
  }
  return Needs.c_str();
}

const char* vtkAcousticFilter::GetEstimate() {
  Estimate.clear();
  if (const double error = figureOf(*this, "EstimatedError"); error >= 0) {
    Estimate =
        igapml::roughly(100 * error) + (figureOf(*this, "Refinements") > 0 ? "%, refined" : "%");
  }
  return Estimate.c_str();
}

vtkExecutive* vtkAcousticFilter::CreateDefaultExecutive() {
  return vtkAcousticPipeline::New();
}

int vtkAcousticFilter::FillInputPortInformation(int /*port*/, vtkInformation* information) {
  // Anything or nothing, so that the filter runs and says what is wrong with it.
  information->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  information->Set(INPUT_IS_OPTIONAL(), 1);
  information->Set(INPUT_IS_REPEATABLE(), 1);
  return 1;
}

int vtkAcousticFilter::FillOutputPortInformation(int port, vtkInformation* information) {
  information->Set(vtkDataObject::DATA_TYPE_NAME(), OutputTypes[port].c_str());
  return 1;
}

void vtkAcousticFilter::MakeOutputLike(vtkDataObject* like, vtkInformationVector* outputs) {
  const vtkNew<vtkPolyData> fallback;
  const vtkDataObject& model = like != nullptr ? *like : *fallback.Get();
  const vtkDataObject* output = vtkDataObject::GetData(outputs);
  if (output == nullptr || typeid(*output) != typeid(model)) {
    outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(),
                                          vtk::TakeSmartPointer(model.NewInstance()));
  }
}

void vtkAcousticFilter::Append(std::vector<double>& list, double value) {
  list.push_back(value);
  Modified();
}

void vtkAcousticFilter::Clear(std::vector<double>& list) {
  list.clear();
  Modified();
}

vtkTypeBool vtkAcousticFilter::ProcessRequest(vtkInformation* request,
                                              vtkInformationVector** inputs,
                                              vtkInformationVector* outputs) {
  if (request->Has(vtkAcousticPipeline::REQUEST_INFORMATION()) != 0) {
    // Otherwise VTK runs a source on the first rank only, and the others would not meet it.
    for (int port = 0; port < GetNumberOfOutputPorts(); ++port) {
      outputs->GetInformationObject(port)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
      passOnTimes(std::span(inputs, GetNumberOfInputPorts()), *outputs->GetInformationObject(port));
    }
  } else if (request->Has(vtkAcousticPipeline::REQUEST_DATA()) != 0) {
    Execute(inputs, outputs);
  }
  // Even after an error: ParaView passes the empty outputs on only if the request succeeded.
  return 1;
}

void vtkAcousticFilter::Execute(vtkInformationVector** inputs, vtkInformationVector* outputs) {
  LastError.clear();
  bool waits = false;
  try {
    RunJob(inputs, outputs);
  } catch (const igapml::bridge::Waiting& reason) {
    LastError = reason.what();
    waits = true;
  } catch (const igapml::Interrupted&) {
    LastError = "The work was interrupted. To go on, change a property, or press Run Again.";
  } catch (const std::bad_alloc&) {
    LastError = "The memory ran out. Lower Frequency or Accuracy, or ask for fewer samples.";
  } catch (const std::exception& error) {
    LastError = *error.what() != '\0' ? error.what() : "The work failed, and gave no reason.";
  } catch (...) {
    LastError = "A library failed, and gave no reason.";
  }
  for (int port = 0; port < GetNumberOfOutputPorts(); ++port) {
    vtkDataObject* output = vtkDataObject::GetData(outputs, port);
    if (!LastError.empty()) {
      output->Initialize();
    }
    if (waits) {
      igapml::bridge::putReport({{{igapml::bridge::waitingName, 1}}, {}}, *output);
    }
    // One rank has every cell, so no request for ghost cells needs the filter to run again.
    output->GetInformation()->Set(vtkDataObject::DATA_NUMBER_OF_GHOST_LEVELS(), VTK_INT_MAX);
  }
  if (!LastError.empty() && !waits && igapml::linear::Cluster::world().rank() == 0) {
    vtkErrorMacro(<< LastError);
  }
}

void vtkAcousticFilter::RunJob(vtkInformationVector** inputs, vtkInformationVector* outputs) {
  igapml::bridge::Job job(*this, inputs, outputs);
  const igapml::bridge::Interruption interruption(*this, job.cluster().size() == 1);
  job.cluster().together([&] {
    auto* pipeline = vtkAcousticPipeline::SafeDownCast(GetExecutive());
    if (pipeline != nullptr && pipeline->UpstreamFailed()) {
      throw igapml::InputError("An earlier filter or reader failed. Correct its error first." +
                               igapml::bridge::adviceOnFailedReader(*this));
    }
  });
  bool follows = false;
  for (int port = 0; port < GetNumberOfInputPorts(); ++port) {
    vtkDataObject* input = job.input(port);
    follows = follows || (input != nullptr &&
                          input->GetFieldData()->HasArray(igapml::bridge::waitingName) != 0);
  }
  if (job.cluster().largest(follows ? 1 : 0) > 0) {
    throw igapml::bridge::Waiting("Helmholtz Solver has not started. Press Run Again.");
  }
  if (RunsOnAllRanks()) {
    Run(job);
  } else {
    job.onFirstRank([&] { Run(job); });
  }
}

void vtkAcousticFilter::SetText(std::string& property, const char* value) {
  if (const std::string given = value != nullptr ? value : ""; given != property) {
    property = given;
    Modified();
  }
}
