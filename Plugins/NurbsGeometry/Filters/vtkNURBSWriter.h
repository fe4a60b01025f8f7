#pragma once

#include "Bridge/vtkAcousticFilter.h"

/// Saves a body as a GoTools file.
class vtkNURBSWriter : public vtkAcousticFilter {
public:
  static vtkNURBSWriter* New();
  vtkTypeMacro(vtkNURBSWriter, vtkAcousticFilter);

  void SetFileName(const char* name);
  /// Returns 1 if the file was saved.
  int Write();

protected:
  vtkNURBSWriter() : vtkAcousticFilter(1, {}) {}
  void Run(igapml::bridge::Job& job) override;

private:
  std::string FileName;
};
