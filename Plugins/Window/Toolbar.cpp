#include "Window/Pipeline.h"
#include "Window/Window.h"

#include <QMainWindow>
#include <QTimer>
#include <QToolBar>
#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqFileDialog.h>
#include <pqFiltersMenuReaction.h>
#include <pqLoadDataReaction.h>
#include <pqOutputPort.h>
#include <pqPluginManager.h>
#include <pqPropertiesPanel.h>
#include <pqSourcesMenuReaction.h>
#include <vtkPVXMLElement.h>
#include <vtkSMDocumentation.h>
#include <vtkSMInputProperty.h>
#include <vtkSMSessionProxyManager.h>

namespace igapml::window {
namespace {

struct Step {
  const char* filter;
  const char* label;
  /// What must be selected.
  const char* needs;
};

/// In the order of the work.
constexpr std::array<Step, 8> steps{{{"AcousticMaterial", "Material", "a body"},
                                     {"SurfaceCondition", "Condition", "a body"},
                                     {"PMLLayer", "Layer", "one or more bodies"},
                                     {"HelmholtzSolver", "Solver", "a PML Layer"},
                                     {"FarField", "Far Field", "a Helmholtz Solver"},
                                     {"NearField", "Near Field", "a Helmholtz Solver"},
                                     {"EchoAverage", "Average", "a Far Field's table"},
                                     {"WaveAnimation", "Wave", "a solver or a Near Field"}}};

QList<pqOutputPort*> selectedPorts() {
  QList<pqOutputPort*> ports;
  for (pqServerManagerModelItem* item : pqActiveObjects::instance().selection()) {
    if (auto* source = qobject_cast<pqPipelineSource*>(item)) {
      ports.append(source->getOutputPort(0));
    } else if (auto* port = qobject_cast<pqOutputPort*>(item)) {
      ports.append(port);
    }
  }
  ports.removeAll(nullptr);
  return ports;
}

/// Null if its plugin is not loaded, or there is no server.
vtkSMProxy* prototypeOf(const char* group, const char* name) {
  vtkSMSessionProxyManager* proxies = pqActiveObjects::instance().proxyManager();
  return proxies != nullptr && proxies->HasDefinition(group, name)
             ? proxies->GetPrototypeProxy(group, name)
             : nullptr;
}

bool isNew(pqOutputPort* port) {
  return port->getSource()->modifiedState() == pqProxy::UNINITIALIZED;
}

/// As ParaView decides it for the Filters menu.
bool takes(const char* filter, const QList<pqOutputPort*>& ports) {
  vtkSMProxy* prototype = prototypeOf("filters", filter);
  if (prototype == nullptr || ports.isEmpty() || std::ranges::any_of(ports, isNew)) {
    return false;
  }
  auto& input = *vtkSMInputProperty::SafeDownCast(prototype->GetProperty("Input"));
  for (pqOutputPort* port : ports) {
    input.AddUncheckedInputConnection(port->getSource()->getProxy(), port->getPortNumber());
  }
  const bool fits =
      (ports.size() == 1 || input.GetMultipleInput() != 0) && input.IsInDomains() != 0;
  input.RemoveAllUncheckedProxies();
  return fits;
}

/// A source or a reader that has not been applied yet may turn out to be a body.
bool mayStartChain(const QList<pqOutputPort*>& ports) {
  const auto isNewSource = [](pqOutputPort* port) {
    return isNew(port) && port->getSource()->getProxy()->GetProperty("Input") == nullptr;
  };
  return prototypeOf("filters", "HelmholtzSolver") != nullptr &&
         prototypeOf("filters", "FarField") != nullptr &&
         prototypeOf("filters", "PMLLayer") != nullptr && !ports.isEmpty() &&
         std::ranges::all_of(ports, [&](pqOutputPort* port) {
           return isNewSource(port) || takes("PMLLayer", {port});
         });
}

/// Always with NURBS Reader, where File > Open would offer a choice or take ParaView's own.
void openBodies() {
  QStringList patterns;
  for (const char* reader : {"NURBSReader", "BodyReader"}) {
    vtkPVXMLElement& hints = *prototypeOf("sources", reader)->GetHints();
    for (unsigned n = 0; n < hints.GetNumberOfNestedElements(); ++n) {
      const QString extensions = hints.GetNestedElement(n)->GetAttributeOrEmpty("extensions");
      for (const QString& extension : extensions.split(' ', Qt::SkipEmptyParts)) {
        patterns.append("*." + extension);
      }
    }
  }
  patterns.removeDuplicates();
  pqFileDialog dialog(pqActiveObjects::instance().activeServer(), pqCoreUtilities::mainWidget(),
                      "Open a Body", {}, "Bodies (" + patterns.join(' ') + ");;All Files (*)",
                      false);
  dialog.setObjectName("FileOpenDialog");
  dialog.setFileMode(pqFileDialog::ExistingFiles);
  if (dialog.exec() == QDialog::Accepted) {
    for (const QStringList& file : dialog.getAllSelectedFiles()) {
      pqLoadDataReaction::loadData(file, "sources", "NURBSReader");
    }
  }
}

void startChain() {
  const QList<pqOutputPort*> ports = selectedPorts();
  propertiesPanel()->apply();
  if (takes("PMLLayer", ports)) {
    withoutAsking([&] { buildUsualChain(ports); });
  }
}

QAction* addButton(QToolBar& bar, const QString& name, const QString& label, const QString& tip,
                   const std::function<void()>& work) {
  QAction* action = bar.addAction(QIcon(":/igapml/Icons/" + name + ".svg"), label);
  action->setObjectName(name);
  bar.widgetForAction(action)->setObjectName(name + "Button");
  action->setToolTip(tip);
  QObject::connect(action, &QAction::triggered, work);
  return action;
}

void enableButtons(QToolBar& bar) {
  const QList<pqOutputPort*> ports = selectedPorts();
  const auto button = [&](const char* name) { return bar.findChild<QAction*>(name); };
  for (const Step& step : steps) {
    const bool fits = takes(step.filter, ports);
    button(step.filter)->setEnabled(fits);
    if (vtkSMProxy* filter = prototypeOf("filters", step.filter)) {
      button(step.filter)
          ->setToolTip(QString(filter->GetXMLLabel()) + "\n" +
                       filter->GetDocumentation()->GetShortHelp() +
                       (fits ? "" : QString("\nFirst select ") + step.needs + ", and apply it."));
    }
  }
  for (const char* source : {"NURBSReader", "NURBSGeometry"}) {
    button(source)->setEnabled(prototypeOf("sources", source) != nullptr);
  }
  button("UsualChain")->setEnabled(mayStartChain(ports));
}

} // namespace

void addToolbar(QMainWindow& window) {
  window.addToolBarBreak();
  QToolBar& bar = *window.addToolBar("Acoustics");
  bar.setObjectName("AcousticsToolbar");
  bar.setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  bar.setIconSize({20, 20});
  addButton(bar, "NURBSReader", "Open", "Open a body from a CAD, mesh, spline or outline file.",
            openBodies);
  addButton(bar, "NURBSGeometry", "Shape", "NURBS Geometry\nA sphere, a cylinder or another shape.",
            [] { pqSourcesMenuReaction::createSource("sources", "NURBSGeometry"); });
  bar.addSeparator();
  addButton(bar, "UsualChain", "Compute Echo…",
            "From the selected bodies to their echo at every aspect.\nIt adds PML Layer, Helmholtz "
            "Solver and Far Field, which you can then edit.",
            startChain);
  bar.addSeparator();
  for (const Step& step : steps) {
    addButton(bar, step.filter, step.label, "",
              [&step] { pqFiltersMenuReaction::createFilter("filters", step.filter); });
  }
  bar.addSeparator();
  addButton(bar, "Manual", "Manual", "The manual, from the tutorial on.",
            [] { showHelp("README.md"); });

  // By a timer, since some of these signals come in the middle of an update.
  auto* timer = new QTimer(&bar);
  timer->setSingleShot(true);
  QObject::connect(timer, &QTimer::timeout, [&bar] { enableButtons(bar); });
  const auto refreshOn = [timer](auto* sender, auto signal) {
    QObject::connect(sender, signal, timer, qOverload<>(&QTimer::start));
  };
  refreshOn(&pqActiveObjects::instance(), &pqActiveObjects::selectionChanged);
  refreshOn(&pqActiveObjects::instance(), &pqActiveObjects::dataUpdated);
  refreshOn(&pqActiveObjects::instance(), &pqActiveObjects::serverChanged);
  refreshOn(propertiesPanel(), &pqPropertiesPanel::applyEnableStateChanged);
  refreshOn(pqApplicationCore::instance()->getPluginManager(), &pqPluginManager::pluginsUpdated);
  enableButtons(bar);
}

} // namespace igapml::window
