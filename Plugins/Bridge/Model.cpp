#include "Bridge/Model.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Bridge/Data.h"

#include <vtkCellTypes.h>
#include <vtkCompositeDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkPointSet.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>

#include <bit>

namespace igapml::bridge {
namespace {

constexpr const char* modelName = "IGAPMLModel";
constexpr const char* checksumsName = "IGAPMLChecksums";

/// Empty unless the array holds doubles.
std::span<const double> doublesOf(vtkAbstractArray* array) {
  auto* doubles = vtkAOSDataArrayTemplate<double>::FastDownCast(array);
  if (doubles == nullptr) {
    return {};
  }
  return {doubles->GetPointer(0), static_cast<std::size_t>(doubles->GetNumberOfValues())};
}

std::span<const double> fieldOf(vtkDataObject& data, const char* name) {
  return doublesOf(data.GetFieldData() != nullptr ? data.GetFieldData()->GetAbstractArray(name)
                                                  : nullptr);
}

std::span<const double> coordinatesOf(vtkDataObject& data) {
  auto* set = vtkPointSet::SafeDownCast(&data);
  const bool hasPoints = set != nullptr && set->GetPoints() != nullptr;
  return doublesOf(hasPoints ? set->GetPoints()->GetData() : nullptr);
}

/// A whole number of 52 bits, which a double holds exactly. Saved files depend on this formula.
double checksum(std::span<const double> values) {
  std::uint64_t sum = values.size();
  for (const double value : values) {
    // Adding zero turns -0 into 0, as an ASCII file does.
    sum = (sum ^ std::bit_cast<std::uint64_t>(value + 0.0)) * 0x9e3779b97f4a7c15U;
    // Without this, the changes of sign in a reflection would cancel in pairs.
    sum ^= sum >> 29U;
  }
  return static_cast<double>(sum >> 12U);
}

std::string described(archive::Kind kind) {
  switch (kind) {
  case archive::Kind::Body:
    return "a body from NURBS Geometry or NURBS Reader";
  case archive::Kind::Domain:
    return "a domain from PML Layer";
  case archive::Kind::Solution:
    return "a solution from Helmholtz Solver";
  }
  return "a model";
}

std::string remedyFor(archive::Kind found, archive::Kind needed) {
  if (found > needed) {
    return "Connect this filter further up the pipeline.";
  }
  if (needed == archive::Kind::Domain) {
    return "Put PML Layer in between.";
  }
  return found == archive::Kind::Domain ? "Put Helmholtz Solver in between."
                                        : "Put PML Layer and Helmholtz Solver in between.";
}

bool holdsNothing(vtkDataObject& data) {
  return data.GetNumberOfElements(vtkDataObject::POINT) == 0 &&
         data.GetNumberOfElements(vtkDataObject::ROW) == 0;
}

/// Whether it has faces, and no volume cells.
bool isSurface(vtkDataSet& data) {
  // Asking polygonal data for each cell's type would first build a table of them all.
  if (auto* surface = vtkPolyData::SafeDownCast(&data)) {
    return surface->GetNumberOfPolys() + surface->GetNumberOfStrips() > 0;
  }
  int dimension = 0;
  for (vtkIdType cell = 0, total = data.GetNumberOfCells(); cell < total; ++cell) {
    dimension = std::max(dimension, vtkCellTypes::GetDimension(data.GetCellType(cell)));
  }
  return dimension == 2;
}

void requireUndamaged(vtkDataObject& carrier, const std::string& input) {
  const auto checksums = fieldOf(carrier, checksumsName);
  if (checksums.size() != 2 || checksums[0] != checksum(fieldOf(carrier, modelName))) {
    throw InputError(text("The spline model in ", input,
                          " was damaged, or rounded by a file format.",
                          " Save it again as .vtp or .vtu, with all its arrays."));
  }
}

} // namespace

void putModel(std::span<const double> model, vtkDataObject& picture) {
  const std::array<double, 2> checksums{checksum(model), checksum(coordinatesOf(picture))};
  putField(*makeArray(modelName, model), picture);
  putField(*makeArray(checksumsName, checksums), picture);
}

std::vector<vtkDataSet*> blocksOf(vtkDataObject* data) {
  std::vector<vtkDataSet*> blocks = vtkCompositeDataSet::GetDataSets<vtkDataSet>(data);
  std::erase_if(blocks, [](vtkDataSet* block) { return block->GetNumberOfPoints() == 0; });
  return blocks;
}

bool carriesModel(vtkDataObject& data) {
  return data.GetFieldData() != nullptr && data.GetFieldData()->HasArray(modelName) != 0;
}

bool carriesBody(vtkDataObject& data) {
  const auto model = fieldOf(data, modelName);
  return model.size() > 1 && model[1] == static_cast<double>(archive::Kind::Body);
}

bool hasPointsOf(vtkDataObject& data, vtkDataObject& carrier) {
  const auto checksums = fieldOf(carrier, checksumsName);
  return checksums.size() == 2 && checksums[1] == checksum(coordinatesOf(data));
}

std::span<const double> modelOf(vtkDataObject* data, archive::Kind kind, const std::string& input) {
  const std::string needs = text("it must be ", described(kind), ".");
  if (data == nullptr) {
    throw InputError(text(input, " is not connected; ", needs));
  }
  // A member that another rank has is null here, and counts.
  if (const auto members = vtkCompositeDataSet::GetDataSets<vtkDataObject>(data, true);
      members.size() == 1 && members[0] != nullptr) {
    data = members[0];
  } else if (members.size() > 1) {
    throw InputError(text(input, " is a group of data sets; ", needs, " Connect that directly."));
  }
  const auto model = fieldOf(*data, modelName);
  if (model.empty() && holdsNothing(*data)) {
    throw InputError(
        text(input, " is empty. If an earlier filter failed, correct its error first."));
  }
  if (model.empty()) {
    throw InputError(text(input, " holds no spline model; ", needs,
                          " Connect that directly, or open a .vtp or .vtu file saved from it."));
  }
  const archive::Kind found = archive::kindOf(model);
  if (found != kind) {
    throw InputError(
        text(input, " is ", described(found), "; ", needs, " ", remedyFor(found, kind)));
  }
  requireUndamaged(*data, input);
  if (!hasPointsOf(*data, *data)) {
    throw InputError(text(
        "The points of ", input,
        " were changed, as by Transform, Clip or Append, and no longer match",
        " its spline model. Connect this filter before that one. To move a body, use Rotation and",
        " Center in NURBS Geometry or NURBS Reader. PML Layer takes several bodies at once."));
  }
  return model;
}

void requireFaces(vtkDataSet& picture, const std::string& input) {
  if (!isSurface(picture)) {
    throw InputError(text("The cells of ", input,
                          " were changed, as by Delaunay 3D, and no longer "
                          "match its spline model. Connect this filter before that one."));
  }
}

geometry::Body bodyIn(vtkDataObject& carrier, const std::string& input) {
  requireUndamaged(carrier, input);
  const auto model = fieldOf(carrier, modelName);
  geometry::Body body = archive::unpackBody(model);
  // Before format 3, a body's warnings stood only beside its model.
  auto* beside = vtkStringArray::SafeDownCast(carrier.GetFieldData()->GetAbstractArray("Warnings"));
  for (vtkIdType n = 0; model[0] < 3 && beside != nullptr && n < beside->GetNumberOfValues(); ++n) {
    body.warnings.push_back(beside->GetValue(n));
  }
  return body;
}

} // namespace igapml::bridge
