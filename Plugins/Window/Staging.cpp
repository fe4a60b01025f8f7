#include "Base/Text.h"
#include "Bridge/Data.h"
#include "Views/Information.h"
#include "Window/Pipeline.h"
#include "Window/Window.h"

#include <QPointer>
#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqOutputPort.h>
#include <pqRenderView.h>
#include <pqServerManagerModel.h>
#include <vtkBoundingBox.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMViewLayoutProxy.h>

namespace igapml::window {
namespace {

using Controller = vtkNew<vtkSMParaViewPipelineControllerWithRendering>;

constexpr const char* sceneType = "RenderView";
constexpr const char* chartType = "XYChartView";
/// The share of two views side by side that the chosen plot gets.
constexpr double chosenShare = 0.64;

/// The room that a figure leaves on its two sides together [pixels]: for text, and for a legend.
constexpr double textMargin = 120;
constexpr double legendMargin = 210;

/// Filters that were applied, each with the kind of picture that it had; a new one had none. One
/// that has failed or waits stays here until it has a picture.
QList<std::pair<QPointer<pqPipelineSource>, std::string>> pending;

bool isShown(pqOutputPort& port, pqView* view) {
  pqDataRepresentation* shown = port.getRepresentation(view);
  return shown != nullptr && shown->isVisible();
}

/// The first view of that type which `suits`, starting with the active one; or null.
template <class Test>
pqView* findView(const char* type, const Test& suits) {
  QList<pqView*> all = pqApplicationCore::instance()->getServerManagerModel()->findItems<pqView*>(
      pqActiveObjects::instance().activeServer());
  all.prepend(pqActiveObjects::instance().activeView());
  const auto found = std::ranges::find_if(all, [&](pqView* view) {
    return view != nullptr && view->getViewType() == type && suits(view);
  });
  return found != all.end() ? *found : nullptr;
}

/// One in the tab that the user is looking at.
pqView* sceneInSight() {
  return findView(sceneType, [](pqView* view) { return view->widget()->isVisible(); });
}

pqView* viewShowing(const char* type, pqOutputPort& port) {
  return findView(type, [&](pqView* view) { return isShown(port, view); });
}

bool makesTable(pqPipelineSource* source) {
  return isA(source, "FarField") || isA(source, "EchoAverage");
}

/// One in sight that has shown a far field.
pqView* chartInSight() {
  return findView(chartType, [](pqView* view) {
    return view->widget()->isVisible() &&
           std::ranges::any_of(allItems(), [&](pqPipelineSource* item) {
             return makesTable(item) && item->getRepresentation(0, view) != nullptr;
           });
  });
}

void hide(pqOutputPort& port, pqView& view) {
  if (isShown(port, &view)) {
    Controller()->Hide(port.getSource()->getSourceProxy(), port.getPortNumber(),
                       view.getViewProxy());
  }
}

vtkSMProxy* show(pqOutputPort& port, pqView& view) {
  return Controller()->Show(port.getSource()->getSourceProxy(), port.getPortNumber(),
                            view.getViewProxy());
}

vtkBoundingBox boxOf(pqOutputPort& port) {
  return {port.getDataInformation()->GetBounds()};
}

/// Hides the meshes, fields and patterns that lie in the same place as a new picture.
void makeRoom(pqOutputPort& picture, pqView& scene) {
  vtkBoundingBox box = boxOf(picture);
  // A flat one covers what is behind it.
  box.Inflate(0.5 * box.GetMaxLength());
  for (pqPipelineSource* item : allItems()) {
    const bool fills = isOurs(item->getProxy()) && item != picture.getSource();
    for (pqOutputPort* port : fills ? item->getOutputPorts() : QList<pqOutputPort*>()) {
      if (box.Intersects(boxOf(*port)) != 0) {
        hide(*port, scene);
      }
    }
  }
}

/// Looks along a direction, and fills the view but for a margin.
void aim(pqView& scene, const Vector3& sight, const Vector3& up, bool hasLegend) {
  auto& view = *vtkSMRenderViewProxy::SafeDownCast(scene.getProxy());
  edit(view, [&](const auto& property) {
    property("InteractionMode").Set("3D");
    property("CameraParallelProjection").Set(1);
  });
  view.Update();
  view.ResetActiveCameraToDirection(sight.x(), sight.y(), sight.z(), up.x(), up.y(), up.z());
  view.ResetCamera(true);
  vtkSMPropertyHelper scale(&view, "CameraParallelScale");
  // That fit leaves a tenth free, and knows nothing of the size of the title and the labels.
  const auto shrinkage = [](int pixels, double margin) {
    return pixels / std::max(pixels - margin, pixels / 2.0);
  };
  scale.Set(0.9 * scale.GetAsDouble() *
            std::max(shrinkage(std::max(1, scene.widget()->width()),
                               hasLegend ? legendMargin : textMargin),
                     shrinkage(std::max(1, scene.widget()->height()), textMargin)));
  view.UpdateVTKObjects();
  qobject_cast<pqRenderView*>(&scene)->resetCenterOfRotation();
}

void favour(pqView& chosen, pqView* other) {
  vtkSMViewLayoutProxy* layout = vtkSMViewLayoutProxy::FindLayout(chosen.getViewProxy());
  if (layout != nullptr && other != nullptr) {
    const int own = layout->GetViewLocation(chosen.getViewProxy());
    const int next = layout->GetViewLocation(other->getViewProxy());
    if (const int pair = vtkSMViewLayoutProxy::GetParent(own);
        next > 0 && pair == vtkSMViewLayoutProxy::GetParent(next)) {
      layout->SetSplitFraction(pair, own < next ? chosenShare : 1 - chosenShare);
    }
  }
  pqActiveObjects::instance().setActiveView(&chosen);
}

/// A curve has its rings for a scale, and is clearer in one colour.
void colourPattern(pqOutputPort& picture, pqView& scene, bool isCurve) {
  auto& shown =
      *vtkSMPVRepresentationProxy::SafeDownCast(picture.getRepresentation(&scene)->getProxy());
  shown.SetScalarColoring(isCurve ? nullptr : "TargetStrength", vtkDataObject::POINT);
  if (!isCurve) {
    shown.SetScalarBarVisibility(scene.getProxy(), true);
  }
}

/// Only the new table stays in its chart: another may have other axes, or be a map.
void stageTable(pqPipelineSource& source) {
  pqView* chart = viewShowing(chartType, *source.getOutputPort(0));
  for (pqPipelineSource* item : chart != nullptr ? allItems() : QList<pqPipelineSource*>()) {
    if (makesTable(item) && item != &source) {
      hide(*item->getOutputPort(0), *chart);
    }
  }
}

void stageFarField(pqPipelineSource& source) {
  pqOutputPort& table = *source.getOutputPort(0);
  pqOutputPort& picture = *source.getOutputPort(1);
  const std::string plot = views::wordIn(table.getDataInformation(), "Plot");
  const bool inChart = plot == views::wordIn(table.getDataInformation(), "Chart");
  if (inChart && viewShowing(chartType, table) == nullptr) {
    pqView* chart = chartInSight();
    pqView* from = chart != nullptr ? chart : pqActiveObjects::instance().activeView();
    vtkSMViewProxy* view = Controller()->ShowInPreferredView(
        source.getSourceProxy(), 0, from != nullptr ? from->getViewProxy() : nullptr);
    if (chart == nullptr && view != nullptr) {
      Controller()->AssignViewToLayout(view, pqActiveObjects::instance().activeLayout());
    }
  }
  pqView* scene = viewShowing(sceneType, picture);
  if (scene == nullptr && !inChart && (scene = sceneInSight()) != nullptr) {
    show(picture, *scene);
  }
  pqView* chart = viewShowing(chartType, table);
  if (pqView* chosen = inChart ? chart : scene) {
    favour(*chosen, inChart ? scene : chart);
  }
  if (scene == nullptr) {
    return;
  }
  makeRoom(picture, *scene);
  const bool isBalloon = plot == nameOf(display::Plot::Balloon);
  const bool isMap = plot == nameOf(display::Plot::Map);
  colourPattern(picture, *scene, !isBalloon && !isMap);
  if (pqPipelineSource* solver = inputItemOf(*source.getProxy());
      isA(solver, "HelmholtzSolver") && !isBalloon) {
    const bool isNew = solver->getRepresentation(1, scene) == nullptr;
    auto* body = vtkSMPVRepresentationProxy::SafeDownCast(show(*solver->getOutputPort(1), *scene));
    if (isNew && body != nullptr) {
      body->SetScalarColoring(nullptr, vtkDataObject::POINT);
    }
  }
  // From above, the curves of several elevations would seem to be at other levels.
  const bool isDeep = !isMap && picture.getDataInformation()->GetNumberOfCells() > 1;
  aim(*scene, isDeep ? Vector3(-0.35, 0.8, -0.5) : Vector3(0, 0, -1),
      isDeep ? Vector3::UnitZ() : Vector3::UnitY(), isMap);
}

void stageField(pqPipelineSource& source) {
  pqOutputPort& picture = *source.getOutputPort(0);
  pqView* scene = viewShowing(sceneType, picture);
  if (scene == nullptr) {
    return;
  }
  makeRoom(picture, *scene);
  if (views::figureIn(picture.getDataInformation(), bridge::markingsName) != nullptr) {
    favour(*scene, chartInSight());
    const vtkBoundingBox box = boxOf(picture);
    aim(*scene,
        box.GetLength(2) == 0   ? Vector3(0, 0, -1)
        : box.GetLength(1) == 0 ? Vector3(0, 1, 0)
                                : Vector3(-1, 0, 0),
        box.GetLength(2) == 0 ? Vector3::UnitY() : Vector3::UnitZ(), true);
  }
}

/// Of its output as it stands. A change of it calls for another camera or view.
std::string kindOfPicture(pqPipelineSource& source) {
  vtkPVDataInformation* data = source.getOutputPort(0)->getDataInformation();
  if (makesTable(&source)) {
    return views::wordIn(data, "Plot") + " " + views::wordIn(data, "Chart");
  }
  const vtkBoundingBox box(data->GetBounds());
  return text(box.GetLength(0), " ", box.GetLength(1), " ", box.GetLength(2));
}

} // namespace

void chooseViewFor(pqPipelineSource* source) {
  pqView* active = pqActiveObjects::instance().activeView();
  // ParaView's own filters are helped only out of our chart, where they could not be seen.
  if (!isOurs(source->getProxy()) && (active == nullptr || active != chartInSight())) {
    return;
  }
  const bool hasChart =
      isA(source, "EchoAverage") ||
      (!isOurs(source->getProxy()) && makesTable(inputItemOf(*source->getProxy())));
  if (pqView* view = hasChart ? chartInSight() : sceneInSight()) {
    pqActiveObjects::instance().setActiveView(view);
  }
}

void noteBeforeApply(pqPipelineSource& source) {
  const bool isNew = source.modifiedState() == pqProxy::UNINITIALIZED;
  const bool hasKinds = isA(&source, "FarField") || isA(&source, "NearField");
  if (hasKinds || (isNew && (isA(&source, "PMLLayer") || isA(&source, "HelmholtzSolver") ||
                             isA(&source, "WaveAnimation") || isA(&source, "EchoAverage")))) {
    pending.append({&source, isNew ? "" : kindOfPicture(source)});
  }
  // ParaView would split off one more chart for each.
  pqView* chart = chartInSight();
  pqView* scene = sceneInSight();
  if (isNew && isA(&source, "FarField") && chart != nullptr && scene != nullptr) {
    source.setModifiedState(pqProxy::UNMODIFIED);
    show(*source.getOutputPort(0), *chart);
    show(*source.getOutputPort(1), *scene);
  }
}

void stageNewPictures() {
  for (const auto& [source, before] : std::exchange(pending, {})) {
    if (source != nullptr && !textOf(*source->getProxy(), "LastError").isEmpty()) {
      pending.append({source, before});
      continue;
    }
    if (source == nullptr || kindOfPicture(*source) == before) {
      continue;
    }
    if (isA(source, "FarField")) {
      stageFarField(*source);
    }
    if (makesTable(source)) {
      stageTable(*source);
    } else {
      stageField(*source);
    }
    vtkNew<vtkSMTransferFunctionManager> maps;
    if (pqView* scene = sceneInSight()) {
      maps->UpdateScalarBars(scene->getProxy(),
                             vtkSMTransferFunctionManager::HIDE_UNUSED_SCALAR_BARS);
    }
    pqApplicationCore::instance()->render();
  }
}

} // namespace igapml::window
