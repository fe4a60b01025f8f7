#include "Bridge/Inputs/Upstream.h"

#include "Base/Error.h"
#include "Bridge/Model.h"
#include "Formats/Meshes/MeshFile.h"

#include <vtkAbstractPolyDataReader.h>
#include <vtkAlgorithm.h>
#include <vtkAlgorithmOutput.h>
#include <vtkDataSet.h>
#include <vtkInformation.h>
#include <vtkMetaReader.h>

#include <algorithm>

namespace igapml::bridge {
namespace {

/// Where a connection's line of first inputs starts; of a series of files, its reader.
vtkAlgorithm* sourceOf(vtkAlgorithm& filter, int connection) {
  vtkAlgorithm* first = &filter;
  for (; first->GetNumberOfInputPorts() > 0 && first->GetNumberOfInputConnections(0) > connection;
       connection = 0) {
    first = first->GetInputAlgorithm(0, connection);
  }
  auto* series = vtkMetaReader::SafeDownCast(first);
  return series != nullptr && series->GetReader() != nullptr ? series->GetReader() : first;
}

bool readsNastran(vtkAlgorithm& source) {
  return source.IsA("vtkNastranBDFReader") != 0;
}

bool readsPolygons(vtkAlgorithm& source) {
  return std::ranges::any_of(std::array{"vtkSTLReader", "vtkOBJReader", "vtkPLYReader"},
                             [&](const char* name) { return source.IsA(name) != 0; });
}

} // namespace

std::vector<vtkDataSet*> dataUpstream(vtkAlgorithm& filter, int connection) {
  std::vector<vtkDataSet*> found;
  std::vector<vtkAlgorithmOutput*> outputs{filter.GetInputConnection(0, connection)};
  for (std::size_t next = 0; next < outputs.size(); ++next) {
    vtkAlgorithm& producer = *outputs[next]->GetProducer();
    const std::vector<vtkDataSet*> blocks =
        blocksOf(vtkDataObject::GetData(producer.GetOutputInformation(outputs[next]->GetIndex())));
    found.insert(found.end(), blocks.begin(), blocks.end());
    if (blocks.size() == 1 && carriesBody(*blocks[0]) && hasPointsOf(*blocks[0], *blocks[0])) {
      continue;
    }
    for (int port = 0; port < producer.GetNumberOfInputPorts(); ++port) {
      for (int n = 0; n < producer.GetNumberOfInputConnections(port); ++n) {
        vtkAlgorithmOutput* earlier = producer.GetInputConnection(port, n);
        if (earlier != nullptr && std::ranges::count(outputs, earlier) == 0) {
          outputs.push_back(earlier);
        }
      }
    }
  }
  return found;
}

std::string adviceOnFailedReader(vtkAlgorithm& filter) {
  for (int connection = 0; connection < filter.GetTotalNumberOfInputConnections(); ++connection) {
    if (vtkAlgorithm& source = *sourceOf(filter, connection);
        readsNastran(source) || readsPolygons(source)) {
      return " If ParaView's own reader cannot read the file, open it with NURBS Reader.";
    }
  }
  return {};
}

std::string doubtOfReader(vtkAlgorithm& filter, int connection) {
  vtkAlgorithm& source = *sourceOf(filter, connection);
  if (readsNastran(source)) {
    return "ParaView's own Nastran reader skips most kinds of element, and ignores coordinate "
           "systems. Open the file with NURBS Reader.";
  }
  auto* reader = readsPolygons(source) ? vtkAbstractPolyDataReader::SafeDownCast(&source) : nullptr;
  try {
    if (reader != nullptr && reader->GetFileName() != nullptr &&
        formats::isUnusualText(reader->GetFileName())) {
      return "ParaView's own reader may misread this file's encoding, line ends or decimal commas. "
             "Open it with NURBS Reader.";
    }
  } catch (const InputError&) {
    // The file has gone since it was read.
    return {};
  }
  return {};
}

} // namespace igapml::bridge
