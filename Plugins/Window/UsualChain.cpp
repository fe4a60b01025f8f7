#include "Views/Information.h"
#include "Window/EchoDialog.h"
#include "Window/Pipeline.h"
#include "Window/Window.h"

#include <QCoreApplication>
#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqDeleteReaction.h>
#include <pqObjectBuilder.h>
#include <pqOutputPort.h>
#include <pqUndoStack.h>
#include <vtkSMSessionProxyManager.h>

namespace igapml::window {
namespace {

/// The file of one of ParaView's own readers of surfaces, which know no unit; empty for any other
/// item, and where NURBS Reader is not loaded to read it in its place.
QString unitlessFileOf(pqPipelineSource& source) {
  vtkSMProxy& reader = *source.getProxy();
  if ((!isA(&reader, "stlreader") && !isA(&reader, "WavefrontOBJReader") &&
       !isA(&reader, "PLYReader")) ||
      !source.proxyManager()->HasDefinition("sources", "NURBSReader")) {
    return {};
  }
  const char* property = reader.GetProperty("FileNames") != nullptr ? "FileNames" : "FileName";
  return vtkSMPropertyHelper(&reader, property).GetNumberOfElements() == 1
             ? textOf(reader, property)
             : QString();
}

/// Among lengthUnits, the one that a reader reads its file in; none for any other item.
std::optional<int> fileUnitOf(pqOutputPort& body) {
  if (!unitlessFileOf(*body.getSource()).isEmpty()) {
    return 0;
  }
  const auto metres = views::numberIn(body.getDataInformation(), "MetresPerUnit");
  for (int n = 0; n < count(lengthUnits) && metres; ++n) {
    if (body.getSource()->getProxy()->GetProperty("Unit") != nullptr &&
        std::abs(*metres / lengthUnits[n].metres - 1) < 1e-9) {
      return n;
    }
  }
  return std::nullopt;
}

/// Applies the item. False if it failed, and its panel then says why.
bool succeeds(pqPipelineSource& source) {
  pqActiveObjects::instance().setActiveSource(&source);
  // Its panel would otherwise stand half laid out while it runs.
  QCoreApplication::sendPostedEvents();
  apply(source);
  return textOf(*source.getProxy(), "LastError").isEmpty() || waits(source);
}

/// The body as read in another unit; null if that fails.
pqOutputPort* inUnit(pqPipelineSource* reader, const LengthUnit& unit) {
  if (const QString file = unitlessFileOf(*reader); !file.isEmpty()) {
    pqPipelineSource* native =
        std::exchange(reader, pqApplicationCore::instance()->getObjectBuilder()->createReader(
                                  "sources", "NURBSReader", {file}, reader->getServer()));
    if (native->getAllConsumers().isEmpty()) {
      const QString name = native->getSMName();
      pqDeleteReaction::deleteSources({native});
      reader->rename(name);
    }
  }
  edit(*reader->getProxy(), [&](const auto& property) { property("Unit").Set(unit.name); });
  return succeeds(*reader) ? reader->getOutputPort(0) : nullptr;
}

/// A filter on the ports, with what `change` sets; null if it fails.
template <class Change>
pqOutputPort* added(const char* name, const QList<pqOutputPort*>& inputs, const Change& change) {
  if (inputs.contains(nullptr)) {
    return nullptr;
  }
  pqPipelineSource& filter = *pqApplicationCore::instance()->getObjectBuilder()->createFilter(
      "filters", name, {{"Input", inputs}}, inputs.first()->getServer());
  edit(*filter.getProxy(), change);
  return succeeds(filter) ? filter.getOutputPort(0) : nullptr;
}

/// A body L wavelengths long has backscatter lobes 29/L degrees wide. This is the largest round
/// step [degrees] that puts eight rows on a lobe, and at least 0.05.
double aspectStepFor(double wavelengths) {
  for (const double step : {1.0, 0.5, 0.2, 0.1}) {
    if (8 * step * wavelengths <= 29) {
      return step;
    }
  }
  return 0.05;
}

} // namespace

void buildUsualChain(const QList<pqOutputPort*>& bodies) {
  vtkBoundingBox box;
  std::optional<int> unit = fileUnitOf(*bodies.first());
  for (pqOutputPort* body : bodies) {
    box.AddBounds(body->getDataInformation()->GetBounds());
    unit = fileUnitOf(*body) == unit ? unit : std::nullopt;
  }
  const std::optional<EchoChoices> choices = askForEcho(box, unit);
  if (!choices) {
    return;
  }
  BEGIN_UNDO_SET("Compute Echo");
  QList<pqOutputPort*> inputs;
  for (pqOutputPort* body : bodies) {
    inputs.append(choices->unit == unit ? body
                                        : inUnit(body->getSource(), lengthUnits[*choices->unit]));
  }
  pqOutputPort* layer = added("PMLLayer", inputs, [&](const auto& property) {
    property("Frequency").Set(choices->frequency);
    property("Medium").Set(choices->medium);
    property("Accuracy").Set(choices->accuracy);
  });
  pqOutputPort* solver = added("HelmholtzSolver", {layer},
                               [](const auto& property) { property("MonostaticSweep").Set(1); });
  added("FarField", {solver}, [&](const auto& property) {
    property("Mode").Set("Monostatic");
    property("AspectStep").Set(aspectStepFor(choices->wavelengths));
  });
  END_UNDO_SET();
}

} // namespace igapml::window
