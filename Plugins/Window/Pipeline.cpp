#include "Window/Pipeline.h"

#include "Bridge/Waiting.h"
#include "Views/Information.h"

#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqPropertiesPanel.h>
#include <pqServerManagerModel.h>

namespace igapml::window {

QString textOf(vtkSMProxy& proxy, const char* property) {
  return proxy.GetProperty(property) != nullptr
             ? QString::fromUtf8(vtkSMPropertyHelper(&proxy, property).GetAsString())
             : QString();
}

bool waits(pqPipelineSource& source) {
  return views::figureIn(source.getSourceProxy()->GetDataInformation(), bridge::waitingName) !=
         nullptr;
}

pqPipelineSource* inputItemOf(vtkSMProxy& filter) {
  return pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineSource*>(
      vtkSMPropertyHelper(&filter, "Input", true).GetAsProxy());
}

QList<pqPipelineSource*> allItems() {
  return pqApplicationCore::instance()->getServerManagerModel()->findItems<pqPipelineSource*>();
}

pqPropertiesPanel* propertiesPanel() {
  QWidget* window = pqCoreUtilities::mainWidget();
  return window != nullptr ? window->findChild<pqPropertiesPanel*>("propertiesPanel") : nullptr;
}

void apply(pqPipelineSource& source) {
  if (source.modifiedState() == pqProxy::UNMODIFIED) {
    source.setModifiedState(pqProxy::MODIFIED);
  }
  propertiesPanel()->apply();
}

} // namespace igapml::window
