#pragma once

#include "Base/Report.h"
#include "Base/Types.h"
#include "Display/Figures/Markings.h"
#include "Display/Mesh.h"

#include <vtkSmartPointer.h>

#include <span>

class vtkAbstractArray;
class vtkDataObject;
class vtkDataSet;
class vtkDoubleArray;

namespace igapml::bridge {

vtkSmartPointer<vtkDoubleArray> makeArray(const std::string& name, std::span<const double> values,
                                          int components = 1);

/// `output` is an unstructured grid, or polygonal data for a mesh of only lines or only faces.
/// It is coloured at first by the point or cell array named `colour`.
void putMesh(const display::Mesh& mesh, const std::string& colour, vtkDataObject& output);
/// Adds the arrays to the points of a data set, from tuple `first` of each on.
void putPointArrays(const std::vector<display::Mesh::Array>& arrays, Index first,
                    vtkDataSet& output);

/// `output` is a table.
void putTable(const Table& table, vtkDataObject& output);

/// A table's columns of single numbers, and its figures. It has none if `input` is null or no
/// table.
Table tableOf(vtkDataObject* input);
std::vector<std::string> warningsOf(vtkDataObject* input);

/// Adds it to the field data, with a key that keeps it out of the list of arrays to colour by.
void putField(vtkAbstractArray& array, vtkDataObject& output);

/// These go into field data: an array of one value for each figure, and one for all the warnings.
void putReport(const Report& report, vtkDataObject& output);
void putWarnings(const std::vector<std::string>& warnings, vtkDataObject& output);

/// A picture's markings travel to its representation in field data too.
inline constexpr const char* markingsName = "IGAPMLMarkings";
void putMarkings(const display::Markings& markings, vtkDataObject& output);
std::optional<display::Markings> markingsOf(vtkDataObject& picture);

/// The first of a field array's words; empty if there is none.
std::string wordOf(vtkDataObject& data, const char* name);

} // namespace igapml::bridge
