#include "Bridge/Inputs/Surface.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Geometry/Facets/Faceted.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkCellTypes.h>
#include <vtkDataSetSurfaceFilter.h>
#include <vtkIdList.h>
#include <vtkIntArray.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>
#include <vtkUnstructuredGridGeometryFilter.h>

#include <algorithm>
#include <set>

namespace igapml::bridge {
namespace {

constexpr const char* originsName = "Origins";
constexpr const char* facesName = "Face";

/// VTK's filters trust what a file says of its cells.
void requireSoundCells(vtkCellArray* cells, vtkIdType points, const std::string& input) {
  if (cells == nullptr || cells->GetNumberOfConnectivityIds() == 0) {
    return;
  }
  const double* range = cells->GetConnectivityArray()->GetRange(0);
  if (!cells->IsValid() || range[0] < 0 || range[1] >= static_cast<double>(points)) {
    throw InputError(text("A cell of ", input, " names a point that it lacks. Save it again."));
  }
}

enum class Ownership { Own, Ghost, Blanked };

Ownership ownershipOf(vtkUnsignedCharArray* flags, vtkIdType cell) {
  const int flag =
      flags != nullptr && cell < flags->GetNumberOfValues() ? flags->GetValue(cell) : 0;
  if ((flag & (vtkDataSetAttributes::HIDDENCELL | vtkDataSetAttributes::REFINEDCELL)) != 0) {
    return Ownership::Blanked;
  }
  return (flag & vtkDataSetAttributes::DUPLICATECELL) != 0 ? Ownership::Ghost : Ownership::Own;
}

/// The cell array that numbers the faces, or null.
vtkDataArray* faceNumbersOf(vtkDataSet& data) {
  vtkDataArray* numbers = data.GetCellData()->GetArray(facesName);
  const bool sound = numbers != nullptr && numbers->GetNumberOfComponents() == 1 &&
                     numbers->GetNumberOfTuples() == data.GetNumberOfCells();
  return sound ? numbers : nullptr;
}

/// As in geometry::Facets::faces.
int faceNumberOf(vtkDataArray* numbers, vtkIdType cell) {
  const double number = numbers != nullptr ? numbers->GetComponent(cell, 0) : 0;
  const bool valid = number >= 1 && number <= geometry::highestFace && number == std::floor(number);
  return valid ? static_cast<int>(number) : 0;
}

std::span<const unsigned char> cellTypesOf(vtkDataSet& data) {
  auto* grid = vtkUnstructuredGrid::SafeDownCast(&data);
  vtkUnsignedCharArray* types =
      grid != nullptr && grid->GetNumberOfCells() > 0 ? grid->GetDistinctCellTypesArray() : nullptr;
  return types != nullptr ? std::span(types->GetPointer(0), types->GetNumberOfValues())
                          : std::span<unsigned char>();
}

/// Gathers the faces of a surface, with only the points that they use.
class FaceCollector {
public:
  /// `volume` is what the surface was taken from, if anything.
  FaceCollector(vtkDataSet& surface, vtkDataSet* volume)
      : surface_(surface), volume_(volume), origins_(surface.GetCellData()->GetArray(originsName)),
        faces_(faceNumbersOf(surface)), numbers_(surface.GetNumberOfPoints(), -1) {
    result.mayRepeat = volume != nullptr;
  }

  /// `ids` are as in geometry::CellFaces::Face.
  void add(vtkIdType cell, std::span<const vtkIdType> ids, int corners) {
    for (const vtkIdType id : ids) {
      if (id >= 0 && numbers_[id] < 0) {
        numbers_[id] = count(result.points);
        result.points.emplace_back(surface_.GetPoint(id));
      }
      result.nodes.push_back(id >= 0 ? numbers_[id] : -1);
    }
    result.faces.push_back({corners, count(ids), addPointBehind(cell), faceNumberOf(faces_, cell)});
  }

  geometry::CellFaces result;

private:
  int addPointBehind(vtkIdType cell) {
    if (volume_ == nullptr || origins_ == nullptr) {
      return -1;
    }
    const auto origin = static_cast<vtkIdType>(origins_->GetTuple1(cell));
    if (vtkCellTypes::GetDimension(volume_->GetCellType(origin)) < 3) {
      return -1;
    }
    volume_->GetCellPoints(origin, ids_);
    Vector3 sum = Vector3::Zero();
    for (const vtkIdType id : *ids_) {
      sum += Vector3(volume_->GetPoint(id));
    }
    result.points.emplace_back(sum / ids_->GetNumberOfIds());
    return count(result.points) - 1;
  }

  vtkDataSet& surface_;
  vtkDataSet* volume_;
  vtkDataArray* origins_;
  vtkDataArray* faces_;
  std::vector<int> numbers_;
  vtkNew<vtkIdList> ids_;
};

geometry::CellFaces flatFaces(vtkPolyData& surface, vtkDataSet* volume, const std::string& input) {
  double triangles = 0;
  for (vtkCellArray* cells : {surface.GetPolys(), surface.GetStrips()}) {
    triangles +=
        static_cast<double>(cells->GetNumberOfConnectivityIds() - 2 * cells->GetNumberOfCells());
  }
  geometry::requireFewTriangles(triangles);
  FaceCollector faces(surface, volume);
  vtkUnsignedCharArray* ghosts = surface.GetCellGhostArray();
  vtkIdType cell = surface.GetNumberOfVerts();
  for (vtkCellArray* cells : {surface.GetLines(), surface.GetPolys(), surface.GetStrips()}) {
    requireSoundCells(cells, surface.GetNumberOfPoints(), input);
    // A line is cut into its segments, and a strip into its triangles.
    const int each = cells == surface.GetPolys() ? 0 : cells == surface.GetLines() ? 2 : 3;
    for (vtkIdType c = 0, total = cells->GetNumberOfCells(); c < total; ++c, ++cell) {
      vtkIdType size = 0;
      const vtkIdType* ids = nullptr;
      cells->GetCellAtId(c, size, ids);
      const int corners = each > 0 ? each : std::max(3, static_cast<int>(size));
      const bool own = ownershipOf(ghosts, cell) == Ownership::Own;
      for (int first = 0; own && first + corners <= size; ++first) {
        faces.add(cell, std::span(ids + first, corners), corners);
      }
    }
  }
  return std::move(faces.result);
}

geometry::CellFaces curvedFaces(vtkDataSet& surface, vtkDataSet& volume, const std::string& input) {
  geometry::requireFewTriangles(static_cast<double>(surface.GetNumberOfCells()));
  FaceCollector faces(surface, &volume);
  const vtkNew<vtkIdList> list;
  for (vtkIdType cell = 0, total = surface.GetNumberOfCells(); cell < total; ++cell) {
    surface.GetCellPoints(cell, list);
    const std::span<const vtkIdType> ids(list->begin(), list->end());
    const int type = surface.GetCellType(cell);
    const int dimension = vtkCellTypes::GetDimension(type);
    if (dimension == 0 || count(ids) < 2) {
      continue;
    }
    if (dimension == 1) {
      faces.add(cell, ids.first(2), 2);
    } else if (type == VTK_TRIANGLE || type == VTK_QUAD || type == VTK_POLYGON) {
      faces.add(cell, ids, count(ids));
    } else if (type == VTK_QUADRATIC_TRIANGLE || type == VTK_BIQUADRATIC_TRIANGLE) {
      faces.add(cell, ids, 3);
    } else if (type == VTK_QUADRATIC_QUAD || type == VTK_BIQUADRATIC_QUAD) {
      faces.add(cell, ids, 4);
    } else if (type == VTK_QUADRATIC_LINEAR_QUAD) {
      faces.add(cell,
                std::array<vtkIdType, 8>{ids[0], ids[1], ids[2], ids[3], ids[4], -1, ids[5], -1},
                4);
    } else {
      throw InputError(
          text(input, " has a ", vtkCellTypes::GetClassNameFromTypeId(type),
               " among second-order cells. Make them all linear, as with Tessellate."));
    }
  }
  return std::move(faces.result);
}

void requireSoundGrid(vtkUnstructuredGrid& grid, const std::string& input) {
  requireSoundCells(grid.GetCells(), grid.GetNumberOfPoints(), input);
  if (std::ranges::any_of(cellTypesOf(grid),
                          [](int type) { return type >= VTK_PARAMETRIC_CURVE; })) {
    throw InputError(text(input, " has cells of arbitrary order, such as Lagrange or Bezier. "
                                 "Make them linear first, as with Tessellate."));
  }
  static const std::map<int, int> nodesOf{{VTK_QUADRATIC_TRIANGLE, 6},
                                          {VTK_BIQUADRATIC_TRIANGLE, 7},
                                          {VTK_QUADRATIC_LINEAR_QUAD, 6},
                                          {VTK_QUADRATIC_QUAD, 8},
                                          {VTK_BIQUADRATIC_QUAD, 9},
                                          {VTK_QUADRATIC_TETRA, 10},
                                          {VTK_QUADRATIC_LINEAR_WEDGE, 12},
                                          {VTK_QUADRATIC_PYRAMID, 13},
                                          {VTK_QUADRATIC_WEDGE, 15},
                                          {VTK_BIQUADRATIC_QUADRATIC_WEDGE, 18},
                                          {VTK_TRIQUADRATIC_PYRAMID, 19},
                                          {VTK_QUADRATIC_HEXAHEDRON, 20},
                                          {VTK_BIQUADRATIC_QUADRATIC_HEXAHEDRON, 24},
                                          {VTK_TRIQUADRATIC_HEXAHEDRON, 27}};
  for (vtkIdType c = 0, total = hasCurvedCells(grid) ? grid.GetNumberOfCells() : 0; c < total;
       ++c) {
    const auto needed = nodesOf.find(grid.GetCellType(c));
    if (needed != nodesOf.end() && needed->second != grid.GetCellSize(c)) {
      throw InputError(text("Cell ", c, " of ", input, " has ", grid.GetCellSize(c),
                            " points where its type has ", needed->second, ". Save it again."));
    }
  }
}

/// The cells of those kinds, with their faces' numbers but no other array, which would be copied.
vtkSmartPointer<vtkDataSet> cellsOf(vtkDataSet& data, const std::set<Ownership>& kinds) {
  vtkUnsignedCharArray* ghosts = data.GetCellGhostArray();
  vtkDataArray* faces = faceNumbersOf(data);
  if (ghosts == nullptr) {
    auto bare = vtk::TakeSmartPointer(data.NewInstance());
    bare->CopyStructure(&data);
    if (faces != nullptr) {
      bare->GetCellData()->AddArray(faces);
    }
    return bare;
  }
  // Not by vtkExtractCells, which in ParaView 5.11 crashes on some clipped grids.
  const vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  for (vtkIdType point = 0, total = data.GetNumberOfPoints(); point < total; ++point) {
    points->InsertNextPoint(data.GetPoint(point));
  }
  auto chosen = vtkSmartPointer<vtkUnstructuredGrid>::New();
  chosen->SetPoints(points);
  chosen->Allocate(data.GetNumberOfCells());
  auto* grid = vtkUnstructuredGrid::SafeDownCast(&data);
  const vtkNew<vtkIntArray> chosenFaces;
  chosenFaces->SetName(facesName);
  chosen->GetCellData()->AddArray(chosenFaces);
  const vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0, total = data.GetNumberOfCells(); cell < total; ++cell) {
    const int type = data.GetCellType(cell);
    if (!kinds.contains(ownershipOf(ghosts, cell)) || type == VTK_EMPTY_CELL) {
      continue;
    }
    if (type == VTK_POLYHEDRON && grid != nullptr) {
      grid->GetFaceStream(cell, ids);
    } else {
      data.GetCellPoints(cell, ids);
    }
    chosen->InsertNextCell(type, ids);
    chosenFaces->InsertNextValue(faceNumberOf(faces, cell));
  }
  return chosen;
}

template <class Filter>
auto outerFaces(vtkDataSet& cells, Filter& filter) {
  filter.SetInputData(&cells);
  filter.PassThroughCellIdsOn();
  filter.SetOriginalCellIdsName(originsName);
  filter.Update();
  return filter.GetOutput();
}

geometry::CellFaces facesOfCells(vtkDataSet& cells, const std::string& input) {
  if (cells.GetNumberOfCells() == 0) {
    return {};
  }
  if (hasCurvedCells(cells)) {
    const vtkNew<vtkUnstructuredGridGeometryFilter> filter;
    filter->MergingOff();
    return curvedFaces(*outerFaces(cells, *filter), cells, input);
  }
  const vtkNew<vtkDataSetSurfaceFilter> filter;
  return flatFaces(*outerFaces(cells, *filter), &cells, input);
}

} // namespace

void requireSoundMesh(vtkDataSet& data, const std::string& input) {
  if (auto* grid = vtkUnstructuredGrid::SafeDownCast(&data)) {
    requireSoundGrid(*grid, input);
  } else if (auto* surface = vtkPolyData::SafeDownCast(&data)) {
    for (vtkCellArray* cells :
         {surface->GetVerts(), surface->GetLines(), surface->GetPolys(), surface->GetStrips()}) {
      requireSoundCells(cells, surface->GetNumberOfPoints(), input);
    }
  }
}

bool hasCurvedCells(vtkDataSet& data) {
  return std::ranges::any_of(cellTypesOf(data), [](unsigned char type) {
    return type < VTK_PARAMETRIC_CURVE && vtkCellTypes::IsLinear(type) == 0 &&
           vtkCellTypes::GetDimension(type) > 1;
  });
}

std::vector<geometry::CellFaces> facesOf(vtkDataSet& data, const std::string& input,
                                         bool onlyPiece) {
  std::vector<geometry::CellFaces> faces;
  if (auto* surface = vtkPolyData::SafeDownCast(&data)) {
    faces.push_back(flatFaces(*surface, nullptr, input));
    return faces;
  }
  auto* grid = vtkUnstructuredGrid::SafeDownCast(&data);
  if (grid != nullptr) {
    requireSoundGrid(*grid, input);
  }
  // A reader that joins the pieces of a structured grid keeps their marks, though no cell is twice.
  if (data.GetCellGhostArray() == nullptr || (onlyPiece && grid == nullptr)) {
    faces.push_back(facesOfCells(*cellsOf(data, {Ownership::Own, Ownership::Ghost}), input));
    return faces;
  }
  for (const Ownership kind : {Ownership::Own, Ownership::Ghost}) {
    faces.push_back(facesOfCells(*cellsOf(data, {kind}), input));
    faces.back().ghosts = kind == Ownership::Ghost;
  }
  return faces;
}

} // namespace igapml::bridge
