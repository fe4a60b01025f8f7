#include "Bridge/SavedFiles.h"

#include "Bridge/Instances.h"

#include <vtkXMLDataParser.h>
#include <vtkXMLPPolyDataReader.h>
#include <vtkXMLPUnstructuredGridReader.h>
#include <vtkXMLPolyDataReader.h>
#include <vtkXMLUnstructuredGridReader.h>

#include <string_view>

namespace igapml::bridge {
namespace {

// These classes keep their parents' VTK class names, by which ParaView finds their methods.

/// VTK stops feeding Expat once Expat reports the AppendedData tag. A newer Expat holds that report
/// back, and so is fed the binary data. This parser stops as soon as it has seen the tag itself.
class StoppingParser : public vtkXMLDataParser {
  int ParsingComplete() override {
    const bool atData = AppendedDataMatched == std::ssize(std::string_view("<AppendedData"));
    return atData ? 1 : vtkXMLDataParser::ParsingComplete();
  }
};

template <class Parent>
class FileReader : public Parent {
  void CreateXMLParser() override {
    if (this->XMLParser != nullptr) {
      this->DestroyXMLParser();
    }
    this->XMLParser = created<StoppingParser>();
  }
};

template <class Parent, class Piece>
class PiecesReader : public FileReader<Parent> {
  vtkXMLDataReader* CreatePieceReader() override { return created<Piece>(); }
};

} // namespace

void registerReaders(vtkClientServerInterpreter* interpreter) {
  using Volume = FileReader<vtkXMLUnstructuredGridReader>;
  using Surface = FileReader<vtkXMLPolyDataReader>;
  registerClass<Volume>(*interpreter, "igapmlVtuReader");
  registerClass<Surface>(*interpreter, "igapmlVtpReader");
  registerClass<PiecesReader<vtkXMLPUnstructuredGridReader, Volume>>(*interpreter,
                                                                     "igapmlPvtuReader");
  registerClass<PiecesReader<vtkXMLPPolyDataReader, Surface>>(*interpreter, "igapmlPvtpReader");
}

} // namespace igapml::bridge
