#pragma once

#include <vtkAlgorithm.h>

#include <string>
#include <vector>

// VTK's wrapper cannot read the short form of a nested namespace.
namespace igapml {
namespace bridge {
class Job;
}
} // namespace igapml

/// What all the filters share: an exception becomes a VTK error and empty outputs, and in
/// parallel the first rank holds all the data. A filter's XML file gives the defaults, units and
/// meaning of its properties.
class vtkAcousticFilter : public vtkAlgorithm {
public:
  vtkTypeMacro(vtkAcousticFilter, vtkAlgorithm);

  /// Why the last update failed; empty if it did not.
  const char* GetLastError() { return LastError.c_str(); }
  /// The first output's warnings, one on each line.
  const char* GetLastWarnings();
  /// The output's figures Unknowns and Memory as a line for the panel; empty if it has neither.
  const char* GetNeeds();
  /// Likewise its figures EstimatedError and Refinements.
  const char* GetEstimate();

  vtkTypeBool ProcessRequest(vtkInformation* request, vtkInformationVector** inputs,
                             vtkInformationVector* outputs) override;

protected:
  /// `outputTypes` has the class name of each output.
  vtkAcousticFilter(int inputPorts, std::vector<std::string> outputTypes);

  /// Fills the outputs, or throws. It runs on the first rank alone, unless RunsOnAllRanks.
  virtual void Run(igapml::bridge::Job& job) = 0;
  virtual bool RunsOnAllRanks() const { return false; }

  vtkExecutive* CreateDefaultExecutive() override;
  int FillInputPortInformation(int port, vtkInformation* information) override;
  int FillOutputPortInformation(int port, vtkInformation* information) override;

  /// Answers REQUEST_DATA_OBJECT with an output of the class of `like`, or else polygonal data.
  static void MakeOutputLike(vtkDataObject* like, vtkInformationVector* outputs);

  /// For the commands of a property that is a list.
  void Append(std::vector<double>& list, double value);
  void Clear(std::vector<double>& list);
  /// For the command of a property that is text.
  void SetText(std::string& property, const char* value);

private:
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs);
  void RunJob(vtkInformationVector** inputs, vtkInformationVector* outputs);

  std::vector<std::string> OutputTypes;
  std::string LastError;
  std::string LastWarnings;
  std::string Needs;
  std::string Estimate;
};
