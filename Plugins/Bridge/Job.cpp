#include "Bridge/Job.h"

#include "Base/Interrupt.h"
#include "Bridge/Data.h"
#include "Bridge/Interruption.h"
#include "Bridge/Model.h"
#include "Linear/Mpi/Collectives.h"

#include <vtkAlgorithm.h>
#include <vtkDataObject.h>
#include <vtkInformationVector.h>

#include <algorithm>

namespace igapml::bridge {

Job::Job(vtkAlgorithm& filter, vtkInformationVector** inputs, vtkInformationVector* outputs)
    : filter_(filter), inputs_(inputs), outputs_(outputs) {
  monitor_.progress = [this](double share, const std::string& stage) {
    filter_.SetProgressText((inWindow() ? stage + ". Esc interrupts" : stage).c_str());
    // ParaView takes 0 and 1 for the start and the end of the whole update.
    filter_.UpdateProgress(std::clamp(share, 0.01, 0.99));
    if (filter_.GetAbortExecute() != 0 && cluster_.size() == 1) {
      setInterrupted(true);
    }
    throwIfInterrupted();
  };
  monitor_.warn = [this](const std::string& warning) { warn(warning); };
}

void Job::onFirstRank(const std::function<void()>& work) const {
  linear::onFirstRank(cluster_, work);
}

int Job::connections(int port) const {
  return inputs_[port]->GetNumberOfInformationObjects();
}

vtkDataObject* Job::input(int port, int connection) const {
  return connection < connections(port) ? vtkDataObject::GetData(inputs_[port], connection)
                                        : nullptr;
}

std::span<const double> Job::model(archive::Kind kind, int port, const std::string& input) {
  return modelOf(this->input(port), kind, input);
}

std::vector<double> Job::sharedModel(archive::Kind kind, int port) {
  std::vector<double> numbers;
  onFirstRank([&] {
    const auto own = model(kind, port);
    numbers.assign(own.begin(), own.end());
  });
  std::size_t size = numbers.size();
  cluster_.broadcast(std::span(&size, 1));
  cluster_.together([&] { numbers.resize(size); });
  cluster_.broadcast(std::span(numbers));
  return numbers;
}

void Job::output(int port, const display::Mesh& mesh, const std::string& colour,
                 const Report& figures, std::span<const double> model) {
  vtkDataObject& data = annotatedOutput(port, figures);
  putMesh(mesh, colour, data);
  if (!model.empty()) {
    putModel(model, data);
  }
}

void Job::output(int port, const Table& table, const Report& figures) {
  putTable(table, annotatedOutput(port, figures));
}

void Job::warn(const std::string& warning) {
  if (cluster_.rank() == 0 && std::ranges::find(warnings_, warning) == warnings_.end()) {
    warnings_.push_back(warning);
    vtkWarningWithObjectMacro(&filter_, << warning);
  }
}

vtkDataObject& Job::annotatedOutput(int port, const Report& figures) {
  vtkDataObject& data = *vtkDataObject::GetData(outputs_, port);
  data.Initialize();
  putReport(figures, data);
  putWarnings(warnings_, data);
  return data;
}

} // namespace igapml::bridge
