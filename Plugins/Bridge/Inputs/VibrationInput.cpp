#include "Bridge/Inputs/VibrationInput.h"

#include "Bridge/Inputs/Surface.h"
#include "Bridge/Model.h"
#include "Formats/Text/Source.h"
#include "Geometry/Facets/Faceted.h"
#include "Geometry/Transfer.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDataSetSurfaceFilter.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace igapml::bridge {
namespace {

/// Null if the property names no array, and the mesh has none of the property's own name.
vtkDataArray* velocitiesIn(vtkDataSet& mesh, const char* property, const std::string& name) {
  const bool named = !name.empty() && name != "None";
  vtkDataArray* array = mesh.GetPointData()->GetArray(named ? name.c_str() : property);
  if (array == nullptr && named) {
    throw InputError(text(
        property, " is ", formats::shown(name), ", but Vibration has no such point array. ",
        mesh.GetCellData()->HasArray(name.c_str()) != 0 ? "Apply Cell Data to Point Data first."
                                                        : "Choose one that it has."));
  }
  if (array != nullptr &&
      ((array->GetNumberOfComponents() != 1 && array->GetNumberOfComponents() != 3) ||
       array->GetNumberOfTuples() != mesh.GetNumberOfPoints())) {
    throw InputError(text(
        property,
        " must have one number for each point, the outward velocity, or the three of a vector."));
  }
  return array;
}

/// Polygons and strips are cut into triangles, and lines and points repeat a corner.
std::vector<int> cornersOf(vtkPolyData& surface) {
  std::vector<int> corners;
  for (vtkCellArray* cells :
       {surface.GetVerts(), surface.GetLines(), surface.GetPolys(), surface.GetStrips()}) {
    const int reach = cells == surface.GetVerts() ? 0 : cells == surface.GetLines() ? 1 : 2;
    for (vtkIdType c = 0, total = cells->GetNumberOfCells(); c < total; ++c) {
      vtkIdType size = 0;
      const vtkIdType* ids = nullptr;
      cells->GetCellAtId(c, size, ids);
      for (int n = 0; n + reach < size; ++n) {
        for (const int corner : {cells == surface.GetPolys() ? 0 : n, n + reach / 2, n + reach}) {
          corners.push_back(static_cast<int>(ids[corner]));
        }
      }
    }
  }
  for (int point = 0; surface.GetNumberOfCells() == 0 && point < surface.GetNumberOfPoints();
       ++point) {
    corners.insert(corners.end(), 3, point);
  }
  return corners;
}

vtkSmartPointer<vtkPolyData> outsideOf(vtkDataSet& mesh) {
  requireSoundMesh(mesh, "Vibration");
  auto surface = vtkSmartPointer<vtkPolyData>::New();
  if (auto* points = vtkPointSet::SafeDownCast(&mesh);
      points != nullptr && mesh.GetNumberOfCells() == 0) {
    surface->SetPoints(points->GetPoints());
    surface->GetPointData()->ShallowCopy(mesh.GetPointData());
    return surface;
  }
  // The filter takes over what it is given, so that must not be another filter's output.
  const auto own = vtk::TakeSmartPointer(mesh.NewInstance());
  own->ShallowCopy(&mesh);
  const vtkNew<vtkDataSetSurfaceFilter> filter;
  filter->SetInputData(own);
  filter->Update();
  surface->ShallowCopy(filter->GetOutput());
  return surface;
}

geometry::Vibration vibrationOf(vtkDataSet& mesh, const std::string& realArray,
                                const std::string& imaginaryArray) {
  const auto arraysOf = [&](vtkDataSet& data) {
    return std::array{velocitiesIn(data, "RealArray", realArray),
                      velocitiesIn(data, "ImaginaryArray", imaginaryArray)};
  };
  if (const auto [real, imaginary] = arraysOf(mesh); real == nullptr && imaginary == nullptr) {
    throw InputError("Vibration is connected, but no array is chosen. Set RealArray, and for a "
                     "complex velocity ImaginaryArray, to point arrays of it.");
  } else if (real != nullptr && imaginary != nullptr &&
             real->GetNumberOfComponents() != imaginary->GetNumberOfComponents()) {
    throw InputError("One of RealArray and ImaginaryArray is a vector, and the other is not. "
                     "Choose two of a kind.");
  }
  const vtkSmartPointer<vtkPolyData> surface = outsideOf(mesh);
  const Index size = surface->GetNumberOfPoints();
  if (size == 0) {
    return {};
  }
  geometry::requireFewTriangles(
      static_cast<double>(std::max<Index>(size, surface->GetNumberOfCells())));
  const auto [real, imaginary] = arraysOf(*surface);
  const std::vector<int> corners = cornersOf(*surface);
  geometry::Vibration vibration{
      Eigen::Matrix3Xd(3, size), Eigen::Matrix3Xi::Map(corners.data(), 3, count(corners) / 3),
      Eigen::MatrixXcd((real != nullptr ? real : imaginary)->GetNumberOfComponents(), size)};
  for (Index point = 0; point < size; ++point) {
    surface->GetPoint(point, vibration.points.col(point).data());
    for (int c = 0; c < vibration.values.rows(); ++c) {
      vibration.values(c, point) = {real != nullptr ? real->GetComponent(point, c) : 0,
                                    imaginary != nullptr ? imaginary->GetComponent(point, c) : 0};
    }
  }
  return vibration;
}

void addPiece(const geometry::Vibration& piece, geometry::Vibration& whole) {
  if (piece.empty()) {
    return;
  }
  if (!whole.empty() && whole.values.rows() != piece.values.rows()) {
    throw InputError("The velocities of Vibration are vectors in some blocks only. Extract the "
                     "blocks of one kind.");
  }
  const auto append = [](auto& all, const auto& more) {
    all.conservativeResize(more.rows(), all.cols() + more.cols());
    all.rightCols(more.cols()) = more;
  };
  append(whole.triangles,
         (piece.triangles.array() + static_cast<int>(whole.points.cols())).matrix());
  append(whole.points, piece.points);
  append(whole.values, piece.values);
}

} // namespace

geometry::Vibration gatherVibration(Job& job, int port, const std::string& realArray,
                                    const std::string& imaginaryArray) {
  if (job.connections(port) == 0) {
    return {};
  }
  Writer writer;
  job.cluster().together([&] {
    geometry::Vibration own;
    for (vtkDataSet* block : blocksOf(job.input(port))) {
      addPiece(vibrationOf(*block, realArray, imaginaryArray), own);
    }
    transferAll(writer, own.points, own.triangles, own.values);
  });
  const std::vector<std::vector<double>> all = job.cluster().gather(std::move(writer.numbers));
  geometry::Vibration whole;
  job.onFirstRank([&] {
    for (const std::vector<double>& numbers : all) {
      Reader reader(numbers);
      geometry::Vibration piece;
      transferAll(reader, piece.points, piece.triangles, piece.values);
      addPiece(piece, whole);
    }
    if (whole.empty()) {
      throw InputError("Vibration has no points. Connect a mesh with velocities, or nothing.");
    }
  });
  return whole;
}

} // namespace igapml::bridge
