#include "Bridge/Surface.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Bridge/Model.h"
#include "Geometry/Faceted.h"
#include "Geometry/Polygons.h"

#include <vtkAppendFilter.h>
#include <vtkCellArray.h>
#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSetSurfaceFilter.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <set>

namespace igapml::bridge {
namespace {

constexpr const char* bodyKinds =
    "a body from NURBS Geometry or NURBS Reader, or a closed surface.";

std::vector<vtkDataSet*> blocksOf(vtkDataObject& data, const std::string& input) {
  std::vector<vtkDataObject*> leaves{&data};
  if (auto* group = vtkCompositeDataSet::SafeDownCast(&data)) {
    leaves.clear();
    const auto leaf = vtkSmartPointer<vtkCompositeDataIterator>::Take(group->NewIterator());
    for (leaf->InitTraversal(); leaf->IsDoneWithTraversal() == 0; leaf->GoToNextItem()) {
      leaves.push_back(leaf->GetCurrentDataObject());
    }
  }
  std::vector<vtkDataSet*> blocks;
  for (vtkDataObject* leaf : leaves) {
    if (carriesModel(*leaf)) {
      throw InputError(text(input, " is a group of data sets, which would lose their exact shapes "
                                   "and materials. Connect each body directly."));
    }
    auto* block = vtkDataSet::SafeDownCast(leaf);
    if (block == nullptr) {
      throw InputError(text(input, " has no surface; it must be ", bodyKinds));
    }
    if (block->GetNumberOfPoints() > 0) {
      blocks.push_back(block);
    }
  }
  if (blocks.empty()) {
    throw InputError(
        text(input, " is empty. If an earlier filter failed, correct its error first."));
  }
  return blocks;
}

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

/// With `once`, a face that has the points of an earlier one is left out.
void addFaces(vtkPolyData& surface, bool once, const std::string& input,
              geometry::Polygons& polygons) {
  vtkCellArray* faces = surface.GetPolys();
  vtkCellArray* strips = surface.GetStrips();
  double triangles = 0;
  for (vtkCellArray* cells : {faces, strips}) {
    requireSoundCells(cells, surface.GetNumberOfPoints(), input);
    triangles +=
        static_cast<double>(cells->GetNumberOfConnectivityIds() - 2 * cells->GetNumberOfCells());
  }
  geometry::requireFewTriangles(triangles);
  std::vector<int> numbers(surface.GetNumberOfPoints(), -1);
  std::set<std::vector<int>> seen;
  std::vector<int> corners;
  for (vtkCellArray* cells : {faces, strips}) {
    vtkIdType size = 0;
    const vtkIdType* ids = nullptr;
    for (vtkIdType c = 0, total = cells->GetNumberOfCells(); c < total; ++c) {
      cells->GetCellAtId(c, size, ids);
      corners.clear();
      for (const vtkIdType id : std::span(ids, size)) {
        if (numbers[id] < 0) {
          numbers[id] = polygons.addPoint(Vector3(surface.GetPoint(id)));
        }
        corners.push_back(numbers[id]);
      }
      if (once) {
        std::vector<int> sorted = corners;
        std::ranges::sort(sorted);
        if (!seen.insert(std::move(sorted)).second) {
          continue;
        }
      }
      if (cells == faces) {
        polygons.addPolygon(corners);
      }
      for (int i = 0; cells != faces && i + 2 < size; ++i) {
        polygons.addPolygon(std::span(corners).subspan(i, 3));
      }
    }
  }
}

/// The shape alone, so that no array is copied.
vtkSmartPointer<vtkDataSet> bareCells(vtkDataSet& block, const std::string& input) {
  if (auto* grid = vtkUnstructuredGrid::SafeDownCast(&block)) {
    requireSoundCells(grid->GetCells(), grid->GetNumberOfPoints(), input);
    for (vtkIdType c = 0, total = grid->GetNumberOfCells(); c < total; ++c) {
      if (grid->GetCellType(c) >= VTK_PARAMETRIC_CURVE) {
        throw InputError(text(input, " has cells of arbitrary order, such as Lagrange or Bezier. "
                                     "Make them linear first, as with Tessellate."));
      }
    }
  }
  auto bare = vtkSmartPointer<vtkDataSet>::Take(block.NewInstance());
  bare->CopyStructure(&block);
  return bare;
}

geometry::Facets facetsOf(vtkDataObject& data, const std::string& input) {
  geometry::Polygons polygons;
  std::vector<vtkSmartPointer<vtkDataSet>> volumes;
  for (vtkDataSet* block : blocksOf(data, input)) {
    if (auto* surface = vtkPolyData::SafeDownCast(block)) {
      addFaces(*surface, false, input, polygons);
    } else if (block->GetNumberOfCells() > 0) {
      volumes.push_back(bareCells(*block, input));
    }
  }
  if (!volumes.empty()) {
    // Faces that two blocks share are inside the body.
    const vtkNew<vtkAppendFilter> joined;
    joined->MergePointsOn();
    for (const auto& volume : volumes) {
      joined->AddInputData(volume);
    }
    const vtkNew<vtkDataSetSurfaceFilter> outer;
    if (count(volumes) > 1) {
      outer->SetInputConnection(joined->GetOutputPort());
    } else {
      outer->SetInputData(volumes.front());
    }
    outer->Update();
    // A mesher's file often has its boundary faces as cells too.
    addFaces(*outer->GetOutput(), true, input, polygons);
  }
  return polygons.facets();
}

} // namespace

geometry::Body bodyOf(vtkDataObject* data, const std::string& input, const Monitor& monitor) {
  if (data == nullptr) {
    throw InputError(text(input, " is not connected; it must be ", bodyKinds));
  }
  if (carriesModel(*data)) {
    return archive::unpackBody(modelOf(data, archive::Kind::Body, input));
  }
  return geometry::makeFacetedBody(facetsOf(*data, input), monitor);
}

} // namespace igapml::bridge
