#include "Bridge/Data.h"

#include "Bridge/Versions.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>
#include <vtkTable.h>
#include <vtkTypeInt32Array.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

#include <cstring>
#include <vtkInformation.h>

namespace igapml::bridge {
namespace {

/// One block copy: a distribution's VTK may be unoptimised, and slow value by value.
template <class Array, class Value>
vtkSmartPointer<Array> copied(std::span<const Value> values, int components = 1) {
  static_assert(sizeof(Value) == sizeof(typename Array::ValueType));
  auto array = vtkSmartPointer<Array>::New();
  array->SetNumberOfComponents(components);
  if (!array->SetNumberOfValues(std::ssize(values))) {
    throw std::bad_alloc();
  }
  if (!values.empty()) {
    std::memcpy(array->GetPointer(0), values.data(), values.size_bytes());
  }
  return array;
}

void putCells(const display::Mesh& mesh, vtkPointSet& output) {
  vtkNew<vtkCellArray> cells;
  cells->SetData(copied<vtkTypeInt32Array>(std::span(mesh.offsets)),
                 copied<vtkTypeInt32Array>(std::span(mesh.corners)));
  if (auto* grid = vtkUnstructuredGrid::SafeDownCast(&output)) {
    setCells(*grid, copied<vtkUnsignedCharArray>(std::span(mesh.types)), cells);
  } else if (!mesh.types.empty() && mesh.types.front() == display::CellType::PolyLine) {
    vtkPolyData::SafeDownCast(&output)->SetLines(cells);
  } else {
    vtkPolyData::SafeDownCast(&output)->SetPolys(cells);
  }
}

void putPointArray(const display::Mesh::Array& source, Index first, vtkDataSet& output) {
  vtkPointData& pointData = *output.GetPointData();
  const int named = static_cast<int>(source.componentNames.size());
  const int width = std::max(named, 1);
  const auto array = makeArray(
      source.name,
      std::span(source.values).subspan(first * width, output.GetNumberOfPoints() * width), width);
  for (int component = 0; component < named; ++component) {
    array->SetComponentName(component, source.componentNames[component].c_str());
  }
  pointData.AddArray(array);
  if (source.name == "Normals") {
    pointData.SetActiveNormals("Normals");
  }
}

void putWords(const std::string& name, std::span<const std::string> words, vtkDataObject& output) {
  vtkNew<vtkStringArray> array;
  array->SetName(name.c_str());
  for (const std::string& word : words) {
    array->InsertNextValue(word);
  }
  putField(*array, output);
}

std::vector<std::string> wordsOf(vtkDataObject* data, const char* name) {
  auto* array = vtkStringArray::SafeDownCast(
      data != nullptr ? data->GetFieldData()->GetAbstractArray(name) : nullptr);
  std::vector<std::string> words(array != nullptr ? array->GetNumberOfValues() : 0);
  for (int n = 0; n < count(words); ++n) {
    words[n] = array->GetValue(n);
  }
  return words;
}

} // namespace

vtkSmartPointer<vtkDoubleArray> makeArray(const std::string& name, std::span<const double> values,
                                          int components) {
  auto array = copied<vtkDoubleArray>(values, components);
  array->SetName(name.c_str());
  return array;
}

void putPointArrays(const std::vector<display::Mesh::Array>& arrays, Index first,
                    vtkDataSet& output) {
  for (const display::Mesh::Array& array : arrays) {
    putPointArray(array, first, output);
  }
}

void putMesh(const display::Mesh& mesh, const std::string& colour, vtkDataObject& output) {
  vtkPointSet& data = *vtkPointSet::SafeDownCast(&output);
  vtkNew<vtkPoints> points;
  points->SetData(makeArray("Points", mesh.points, 3));
  data.SetPoints(points);
  putCells(mesh, data);
  putPointArrays(mesh.pointArrays, 0, data);
  for (const auto& [name, values] : {std::pair("Region", &mesh.regions),
                                     {"Element", &mesh.elements},
                                     {"Face", &mesh.faces},
                                     {"Condition", &mesh.conditions}}) {
    if (!values->empty()) {
      const auto array = copied<vtkTypeInt32Array>(std::span(*values));
      array->SetName(name);
      data.GetCellData()->AddArray(array);
    }
  }
  data.GetPointData()->SetActiveScalars(colour.c_str());
  data.GetCellData()->SetActiveScalars(colour.c_str());
}

void putTable(const Table& table, vtkDataObject& output) {
  for (const Table::Column& column : table.columns) {
    vtkTable::SafeDownCast(&output)->AddColumn(makeArray(column.name, column.values));
  }
}

Table tableOf(vtkDataObject* input) {
  Table table;
  auto* given = vtkTable::SafeDownCast(input);
  for (vtkIdType c = 0; given != nullptr && c < given->GetNumberOfColumns(); ++c) {
    auto* column = vtkDataArray::SafeDownCast(given->GetColumn(c));
    if (column != nullptr && column->GetName() != nullptr && column->GetNumberOfComponents() == 1 &&
        column->GetNumberOfTuples() == given->GetNumberOfRows()) {
      const vtkNew<vtkDoubleArray> doubles;
      doubles->DeepCopy(column);
      table.columns.push_back({column->GetName(), {doubles->Begin(), doubles->End()}});
    }
  }
  for (int n = 0; given != nullptr && n < given->GetFieldData()->GetNumberOfArrays(); ++n) {
    vtkAbstractArray* array = given->GetFieldData()->GetAbstractArray(n);
    const std::string name = array->GetName() != nullptr ? array->GetName() : "";
    if (name.empty() || name == "Warnings" || array->GetNumberOfValues() != 1) {
      continue;
    }
    if (array->IsNumeric() != 0) {
      table.figures.numbers[name] = array->GetVariantValue(0).ToDouble();
    } else {
      table.figures.words[name] = array->GetVariantValue(0).ToString();
    }
  }
  return table;
}

std::vector<std::string> warningsOf(vtkDataObject* input) {
  return wordsOf(input, "Warnings");
}

std::string wordOf(vtkDataObject& data, const char* name) {
  const std::vector<std::string> words = wordsOf(&data, name);
  return words.empty() ? "" : words[0];
}

void putField(vtkAbstractArray& array, vtkDataObject& output) {
  array.GetInformation()->Set(vtkAbstractArray::GUI_HIDE(), 1);
  output.GetFieldData()->AddArray(&array);
}

void putReport(const Report& report, vtkDataObject& output) {
  for (const auto& [name, number] : report.numbers) {
    putField(*makeArray(name, std::span(&number, 1)), output);
  }
  for (const auto& [name, word] : report.words) {
    putWords(name, std::span(&word, 1), output);
  }
}

void putWarnings(const std::vector<std::string>& warnings, vtkDataObject& output) {
  if (!warnings.empty()) {
    putWords("Warnings", warnings, output);
  }
}

void putMarkings(const display::Markings& markings, vtkDataObject& output) {
  std::vector<std::string> texts;
  for (const display::Markings::Label& label : markings.labels) {
    texts.push_back(label.text);
  }
  putWords("IGAPMLLabels", texts, output);
  putField(*makeArray(markingsName, markings.packed()), output);
}

std::optional<display::Markings> markingsOf(vtkDataObject& picture) {
  auto* array = vtkDoubleArray::SafeDownCast(picture.GetFieldData()->GetArray(markingsName));
  if (array == nullptr) {
    return std::nullopt;
  }
  return display::Markings::unpacked({array->Begin(), array->End()},
                                     wordsOf(&picture, "IGAPMLLabels"));
}

} // namespace igapml::bridge
