#include "Window/Window.h"

#include "Window/Pipeline.h"

#include <QDockWidget>
#include <QMainWindow>
#include <QTimer>
#include <pqApplicationCore.h>
#include <pqApplyBehavior.h>
#include <pqCoreUtilities.h>
#include <pqObjectBuilder.h>
#include <pqPropertiesPanel.h>

namespace igapml::window {
namespace {

/// Qt calls a signal's receivers in the order that they were connected. ParaView's own, which
/// update the pipeline, must come between ours.
void surroundApply(QMainWindow& window, pqPropertiesPanel& panel) {
  auto* paraview = window.findChild<pqApplyBehavior*>();
  const auto moveLast = [&](const char* signal, const char* slot) {
    if (QObject::disconnect(&panel, signal, paraview, nullptr)) {
      QObject::connect(&panel, signal, paraview, slot);
    }
  };
  QObject::connect(&panel, qOverload<pqProxy*>(&pqPropertiesPanel::applied), [](pqProxy* item) {
    holdLongSolves();
    if (auto* source = qobject_cast<pqPipelineSource*>(item)) {
      noteBeforeApply(*source);
    }
  });
  moveLast(SIGNAL(applied(pqProxy*)), SLOT(onApplied(pqProxy*)));
  QObject::connect(&panel, qOverload<>(&pqPropertiesPanel::applied), [] {
    stageNewPictures();
    askAboutHeldSolves();
  });
}

/// ParaView's first width would cut the units off. Once, so that the user has the last word.
void widenPanel(QMainWindow& window) {
  static bool done = false;
  auto* dock = window.findChild<QDockWidget*>("propertiesDock");
  const int width = 50 * window.fontMetrics().horizontalAdvance('0');
  if (!std::exchange(done, true) && dock != nullptr && dock->width() < width) {
    window.resizeDocks({dock}, {width}, Qt::Horizontal);
  }
}

/// Plugins may load before there is a window.
void extendOnceMade(int triesLeft) {
  auto* window = qobject_cast<QMainWindow*>(pqCoreUtilities::mainWidget());
  if (window == nullptr || propertiesPanel() == nullptr ||
      window->findChild<pqApplyBehavior*>() == nullptr) {
    if (triesLeft > 0) {
      QTimer::singleShot(20, [=] { extendOnceMade(triesLeft - 1); });
    }
    return;
  }
  addPanelWidgets();
  addToolbar(*window);
  addHelp(*window);
  surroundApply(*window, *propertiesPanel());
  const auto welcome = [window](pqPipelineSource* source) {
    chooseViewFor(source);
    if (isOurs(source->getProxy())) {
      widenPanel(*window);
    }
  };
  pqObjectBuilder* builder = pqApplicationCore::instance()->getObjectBuilder();
  QObject::connect(builder, &pqObjectBuilder::sourceCreated, welcome);
  QObject::connect(builder, &pqObjectBuilder::filterCreated, welcome);
  QObject::connect(
      builder, qOverload<pqPipelineSource*, const QStringList&>(&pqObjectBuilder::readerCreated),
      welcome);
}

} // namespace
} // namespace igapml::window

/// Views/ExtendWindow.cpp calls this.
extern "C" Q_DECL_EXPORT void igapmlExtendWindow() {
  QTimer::singleShot(0, [] { igapml::window::extendOnceMade(500); });
}
