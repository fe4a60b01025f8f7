#include "vtkNURBSReader.h"

#include "BodyOutput.h"
#include "Formats/Reader.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkNURBSReader);

void vtkNURBSReader::SetFileName(const char* name) {
  FileName = name != nullptr ? name : "";
  Modified();
}

void vtkNURBSReader::Run(igapml::bridge::Job& job) {
  using namespace igapml;
  using enum formats::Unit;
  const formats::ReadSettings settings{
      .fileName = FileName,
      .unit = bridge::chosen("Unit", Unit, {FromFile, Metre, Centimetre, Millimetre, Inch, Foot}),
      .placement = {.rotation = Vector3(Rotation), .center = Vector3(Center)}};
  job.monitor().progress(0, "Reading the body");
  bridge::outputBody(job, formats::readBody(settings, job.monitor()));
}
