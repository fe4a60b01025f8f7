#include "vtkNearField.h"

#include "Bridge/Data.h"
#include "Bridge/Job.h"
#include "Bridge/vtkAcousticPipeline.h"
#include "Display/Figures/Section.h"
#include "Display/Pictures.h"
#include "Display/Solids.h"
#include "Field/NearField.h"

#include <vtkCellData.h>
#include <vtkCharArray.h>
#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

vtkStandardNewMacro(vtkNearField);

namespace {

std::vector<vtkDataSet*> dataSetsOf(vtkDataObject* data) {
  if (data == nullptr || (data->IsA("vtkDataSet") == 0 && data->IsA("vtkCompositeDataSet") == 0)) {
    throw igapml::InputError("Points is not connected to a data set with points. Connect one, such "
                             "as a Plane, a Line or Table To Points.");
  }
  return vtkCompositeDataSet::GetDataSets<vtkDataSet>(data);
}

std::vector<double> coordinatesOf(const std::vector<vtkDataSet*>& sets) {
  vtkIdType total = 0;
  for (vtkDataSet* set : sets) {
    total += set->GetNumberOfPoints();
  }
  igapml::field::requireRoomForPoints(static_cast<double>(total));
  std::vector<double> coordinates(3 * total);
  double* next = coordinates.data();
  for (vtkDataSet* set : sets) {
    for (vtkIdType n = 0, size = set->GetNumberOfPoints(); n < size; ++n, next += 3) {
      set->GetPoint(n, next);
    }
  }
  return coordinates;
}

/// Shares the shape and the arrays, but not the field data, which may hold another filter's model.
void copyShape(vtkDataObject& from, vtkDataObject& to) {
  if (auto* set = vtkDataSet::SafeDownCast(&to)) {
    auto* original = vtkDataSet::SafeDownCast(&from);
    set->CopyStructure(original);
    set->GetPointData()->PassData(original->GetPointData());
    set->GetCellData()->PassData(original->GetCellData());
    return;
  }
  auto* group = vtkCompositeDataSet::SafeDownCast(&to);
  auto* original = vtkCompositeDataSet::SafeDownCast(&from);
  group->CopyStructure(original);
  const auto member = vtk::TakeSmartPointer(original->NewIterator());
  for (member->InitTraversal(); member->IsDoneWithTraversal() == 0; member->GoToNextItem()) {
    if (auto* set = vtkDataSet::SafeDownCast(member->GetCurrentDataObject())) {
      const auto copy = vtk::TakeSmartPointer(set->NewInstance());
      copyShape(*set, *copy);
      group->SetDataSet(member, copy);
    }
  }
}

void putMask(std::span<const igapml::Complex> pressures, vtkDataSet& output) {
  vtkNew<vtkCharArray> mask;
  mask->SetName("vtkValidPointMask");
  mask->SetNumberOfValues(std::ssize(pressures));
  std::transform(pressures.begin(), pressures.end(), mask->GetPointer(0),
                 [](igapml::Complex pressure) { return std::isnan(pressure.real()) ? 0 : 1; });
  output.GetPointData()->AddArray(mask);
}

struct PointValues {
  igapml::field::Pressures pressures;
  std::vector<igapml::display::Mesh::Array> arrays;
};

PointValues fieldAt(const igapml::helmholtz::Solution& solution, std::span<const double> points,
                    const igapml::Monitor& monitor) {
  using namespace igapml;
  PointValues values{field::nearField(solution, points, monitor), {}};
  values.arrays = display::pressureArrays(values.pressures, solution);
  if (!solution.displacement.empty()) {
    std::ranges::move(display::motionArrays(field::motionsAt(solution, points)),
                      std::back_inserter(values.arrays));
  }
  return values;
}

} // namespace

vtkTypeBool vtkNearField::ProcessRequest(vtkInformation* request, vtkInformationVector** inputs,
                                         vtkInformationVector* outputs) {
  if (request->Has(vtkAcousticPipeline::REQUEST_DATA_OBJECT()) != 0) {
    MakeOutputLike(vtkDataObject::GetData(inputs[0]), outputs);
  }
  return Superclass::ProcessRequest(request, inputs, outputs);
}

void vtkNearField::DrawPlane(igapml::bridge::Job& job) {
  using namespace igapml;
  using enum display::SectionPlane;
  const display::SectionSettings settings{bridge::chosen("Plane", Plane, {Automatic, XY, XZ, YZ}),
                                          Width, Offset};
  const helmholtz::Solution solution =
      archive::unpackSolution(job.model(archive::Kind::Solution, 1));
  display::Figure section = display::drawSection(solution, settings, job.monitor());
  PointValues values = fieldAt(solution, section.mesh.points, job.monitor());
  section.mesh.pointArrays = std::move(values.arrays);
  Report figures = display::levelFigures(solution, values.pressures);
  figures.words["Title"] = section.title;
  job.output(0, section.mesh, "Level", figures);
  auto& output = *vtkDataSet::SafeDownCast(GetOutputDataObject(0));
  putMask(values.pressures.total, output);
  bridge::putMarkings(section.markings, output);
}

void vtkNearField::Run(igapml::bridge::Job& job) {
  using namespace igapml;
  if (job.connections(0) == 0) {
    job.onFirstRank([&] { DrawPlane(job); });
    return;
  }
  const std::vector<double> packed = job.sharedModel(archive::Kind::Solution, 1);
  job.cluster().together([&] {
    const helmholtz::Solution solution = archive::unpackSolution(packed);
    const std::vector<double> points = coordinatesOf(dataSetsOf(job.input(0)));
    const auto [pressures, arrays] = fieldAt(solution, points, job.monitor());
    vtkDataObject& output = job.annotatedOutput(0, solution.figures);
    // Images and groups clear their field data as they take a shape.
    const vtkNew<vtkFieldData> figures;
    figures->ShallowCopy(output.GetFieldData());
    copyShape(*job.input(0), output);
    output.SetFieldData(figures);
    vtkIdType first = 0;
    for (vtkDataSet* set : dataSetsOf(&output)) {
      bridge::putPointArrays(arrays, first, *set);
      putMask(std::span(pressures.total).subspan(first, set->GetNumberOfPoints()), *set);
      set->GetPointData()->SetActiveScalars("Level");
      first += set->GetNumberOfPoints();
    }
  });
}
