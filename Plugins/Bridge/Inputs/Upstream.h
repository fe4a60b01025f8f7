#pragma once

#include <string>
#include <vector>

class vtkAlgorithm;
class vtkDataSet;

namespace igapml::bridge {

/// The data sets that one connection to the filter's first port was made from, nearest first and
/// with its own. It looks no further back than a body that still matches its model.
/// ParaView's filters drop field data and flatten cells without a word, and this shows what was
/// lost.
std::vector<vtkDataSet*> dataUpstream(vtkAlgorithm& filter, int connection);

/// For the end of a message that the filter has no input: advice if ParaView's own reader of a
/// format that NURBS Reader also reads comes before it, and otherwise nothing.
std::string adviceOnFailedReader(vtkAlgorithm& filter);

/// A warning if the connection comes from one of ParaView's readers that may misread its file, and
/// otherwise nothing.
std::string doubtOfReader(vtkAlgorithm& filter, int connection);

} // namespace igapml::bridge
