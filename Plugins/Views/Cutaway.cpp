#include "Display/Cutaway.h"
#include "Bridge/Instances.h"
#include "Views/LinedRepresentation.h"
#include "Views/PlaneActor.h"
#include "Views/Views.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTrivialProducer.h>
#include <vtkTypeInt32Array.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

#include <numeric>
#include <vtkInformation.h>

namespace igapml::views {
namespace {

constexpr const char* linesName = "vtkCutawayLines";

/// An array's values as `Value`, copied only if it holds another type.
template <class Value>
class ValuesOf {
public:
  explicit ValuesOf(vtkDataArray* array) {
    if (array != nullptr) {
      array_->ShallowCopy(array);
    }
  }
  [[nodiscard]] std::span<const Value> all() const {
    return {array_->GetPointer(0), static_cast<std::size_t>(array_->GetNumberOfValues())};
  }

private:
  vtkNew<vtkAOSDataArrayTemplate<Value>> array_;
};

vtkSmartPointer<vtkDoubleArray> emptyLike(vtkDataArray& source, int tuples) {
  auto array = vtkSmartPointer<vtkDoubleArray>::New();
  array->SetName(source.GetName());
  array->SetNumberOfComponents(source.GetNumberOfComponents());
  array->CopyComponentNames(&source);
  if (!array->SetNumberOfValues(static_cast<vtkIdType>(tuples) * source.GetNumberOfComponents())) {
    throw std::bad_alloc();
  }
  return array;
}

vtkSmartPointer<vtkDoubleArray> atCorners(vtkDataArray& source, const display::Cutaway& cutaway) {
  const ValuesOf<double> holder(&source);
  const auto values = holder.all();
  const Index width = source.GetNumberOfComponents();
  auto array = emptyLike(source, count(cutaway.corners));
  double* next = array->GetPointer(0);
  for (const auto& [from, to, share] : cutaway.corners) {
    for (Index c = 0; c < width; ++c) {
      *next++ = (1 - share) * values[width * from + c] + share * values[width * to + c];
    }
  }
  return array;
}

vtkSmartPointer<vtkDoubleArray> onFaces(vtkDataArray& source, const display::Cutaway& cutaway) {
  const ValuesOf<double> holder(&source);
  const auto values = holder.all();
  const Index width = source.GetNumberOfComponents();
  const bool isRegion = source.GetName() != nullptr && source.GetName() == std::string("Region");
  auto array = emptyLike(source, count(cutaway.faces));
  double* next = array->GetPointer(0);
  for (const auto& [cell, onCavity, onCut] : cutaway.faces) {
    for (Index c = 0; c < width; ++c) {
      *next++ = isRegion && onCavity ? -1 : values[width * cell + c];
    }
  }
  return array;
}

vtkSmartPointer<vtkPolyData> polygonsOf(vtkUnstructuredGrid& grid,
                                        const display::Cutaway& cutaway) {
  auto polygons = vtkSmartPointer<vtkPolyData>::New();
  vtkNew<vtkPoints> points;
  points->SetData(atCorners(*grid.GetPoints()->GetData(), cutaway));
  polygons->SetPoints(points);

  vtkNew<vtkTypeInt32Array> offsets;
  vtkNew<vtkTypeInt32Array> corners;
  vtkNew<vtkUnsignedCharArray> lines;
  const int size = count(cutaway.corners);
  std::ranges::copy(cutaway.offsets, offsets->WritePointer(0, count(cutaway.offsets)));
  std::ranges::copy(cutaway.lines, lines->WritePointer(0, size));
  auto* first = corners->WritePointer(0, size);
  std::iota(first, first + size, 0);
  vtkNew<vtkCellArray> cells;
  cells->SetData(offsets, corners);
  polygons->SetPolys(cells);

  for (int i = 0; i < grid.GetPointData()->GetNumberOfArrays(); ++i) {
    if (vtkDataArray* array = grid.GetPointData()->GetArray(i)) {
      polygons->GetPointData()->AddArray(atCorners(*array, cutaway));
    }
  }
  for (int i = 0; i < grid.GetCellData()->GetNumberOfArrays(); ++i) {
    if (vtkDataArray* array = grid.GetCellData()->GetArray(i)) {
      polygons->GetCellData()->AddArray(onFaces(*array, cutaway));
    }
  }
  // Or the list of colours would have these twice.
  for (const int place : {vtkDataObject::POINT, vtkDataObject::CELL}) {
    if (vtkDataArray* active = grid.GetAttributes(place)->GetScalars()) {
      polygons->GetAttributes(place)->SetActiveScalars(active->GetName());
    }
  }
  passPlane(grid, *polygons);
  lines->SetName(linesName);
  lines->GetInformation()->Set(vtkAbstractArray::GUI_HIDE(), 1);
  polygons->GetPointData()->AddArray(lines);
  return polygons;
}

/// The edges that polygonsOf marked. VTK's own edge flags leave specks where there is no edge.
vtkSmartPointer<vtkPolyData> markedEdges(vtkDataObject* picture) {
  auto edges = vtkSmartPointer<vtkPolyData>::New();
  for (vtkPolyData* polygons : vtkCompositeDataSet::GetDataSets<vtkPolyData>(picture)) {
    const ValuesOf<std::uint8_t> marks(polygons->GetPointData()->GetArray(linesName));
    const auto marked = marks.all();
    if (std::ranges::count(marked, 1) == 0) {
      continue;
    }
    const ValuesOf<std::int32_t> offsetArray(polygons->GetPolys()->GetOffsetsArray());
    const ValuesOf<std::int32_t> cornerArray(polygons->GetPolys()->GetConnectivityArray());
    const auto offsets = offsetArray.all();
    const auto corners = cornerArray.all();
    const vtkNew<vtkCellArray> lines;
    for (int face = 0; face + 1 < count(offsets); ++face) {
      for (int i = offsets[face]; i < offsets[face + 1]; ++i) {
        if (marked[corners[i]] != 0) {
          lines->InsertNextCell(
              {corners[i], corners[i + 1 < offsets[face + 1] ? i + 1 : offsets[face]]});
        }
      }
    }
    edges->SetPoints(polygons->GetPoints());
    edges->SetLines(lines);
  }
  return edges;
}

/// Anything but a grid of linear solid cells is drawn as it is.
vtkSmartPointer<vtkDataObject> cutOpen(vtkDataObject* data, const display::Cut& cut) {
  auto* grid = vtkUnstructuredGrid::SafeDownCast(data);
  if (grid == nullptr || grid->GetNumberOfCells() == 0) {
    return data;
  }
  const std::span types(
      reinterpret_cast<const display::CellType*>(grid->GetCellTypesArray()->GetPointer(0)),
      grid->GetNumberOfCells());
  if (std::ranges::any_of(types, [](auto type) { return display::facesOf(type).empty(); })) {
    return data;
  }
  vtkCellData& cells = *grid->GetCellData();
  const ValuesOf<double> points(grid->GetPoints()->GetData());
  const ValuesOf<std::int32_t> offsets(grid->GetCells()->GetOffsetsArray());
  const ValuesOf<std::int32_t> corners(grid->GetCells()->GetConnectivityArray());
  const ValuesOf<std::int32_t> labels(
      cells.GetArray(cells.HasArray("Element") != 0 ? "Element" : "Region"));
  return polygonsOf(
      *grid,
      display::cutAway({points.all(), types, offsets.all(), corners.all(), labels.all()}, cut));
}

/// Draws a volume with one side taken off, and with lines between its elements or its regions.
class CutawayRepresentation : public LinedRepresentation {
public:
  vtkAbstractTypeMacro(CutawayRepresentation, LinedRepresentation);
  CutawayRepresentation() {
    vtkGeometryRepresentationWithFaces::SetPickable(0);
    addProp(plane_.actor);
  }

  /// A selection would name the picture's cells, which are not the data's.
  void SetPickable(int /*pickable*/) override {}

  using Superclass::GetInternalOutputPort;
  vtkAlgorithmOutput* GetInternalOutputPort(int /*port*/, int /*connection*/) override {
    return picture_->GetOutputPort();
  }

  bool obey(const bridge::Command& command) {
    if (command.name == "SetCutNormal") {
      cut_.normal = {command.argument(0), command.argument(1), command.argument(2)};
    } else if (command.name == "SetCutPosition") {
      cut_.kept = command.argument(0);
    } else if (command.name == "SetKeepBodies") {
      cut_.keepCavities = command.argument(0) != 0;
    } else {
      return false;
    }
    MarkModified();
    return true;
  }

protected:
  void drawOver(vtkDataObject* picture) override {
    if (picture != nullptr && picture->GetMTime() != drawnTime_) {
      drawnTime_ = picture->GetMTime();
      mapper_->SetInputData(markedEdges(picture));
      plane_.placeBy(picture);
    }
    plane_.actor->SetUserMatrix(Actor->GetMatrix());
    lines_->GetProperty()->SetColor(Property->GetEdgeColor());
  }

  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override {
    if (vtkDataObject* data = vtkDataObject::GetData(inputs[0])) {
      // The producer takes over what it is given, so that must not be another filter's output.
      auto own = vtk::TakeSmartPointer(data->NewInstance());
      own->ShallowCopy(data);
      try {
        picture_->SetOutput(cutOpen(own, cut_));
      } catch (const std::bad_alloc&) {
        picture_->SetOutput(vtkNew<vtkPolyData>());
        vtkErrorMacro("The memory ran out for the cutaway. Lower SamplesPerWavelength.");
      }
    }
    return Superclass::RequestData(request, inputs, outputs);
  }

private:
  display::Cut cut_;
  vtkNew<vtkTrivialProducer> picture_;
  PlaneActor plane_;
  vtkMTimeType drawnTime_ = 0;
};

} // namespace

void registerCutaway(vtkClientServerInterpreter* interpreter) {
  bridge::registerClass<CutawayRepresentation>(*interpreter, "igapmlCutawayRepresentation");
  bridge::registerCommands<CutawayRepresentation>(*interpreter, "CutawayRepresentation",
                                                  "vtkGeometryRepresentationWithFaces");
}

} // namespace igapml::views
