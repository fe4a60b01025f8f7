#include "Bridge/Waiting.h"
#include "Views/Information.h"
#include "Window/Pipeline.h"
#include "Window/Window.h"

#include <QMessageBox>
#include <QPointer>
#include <QPushButton>
#include <QTimer>
#include <pqCoreUtilities.h>
#include <vtkClientServerStream.h>
#include <vtkSMSession.h>

namespace igapml::window {
namespace {

/// A solve is long if its forecast is over this [s].
constexpr double longSolve = 60;

/// The solvers that hold back a long solve, each with the time of its last update before that.
QList<std::pair<QPointer<pqPipelineSource>, vtkMTimeType>> held;

/// Not through a property, whose change would have every later filter drawn again.
template <class... Arguments>
void call(vtkSMProxy& solver, const char* method, Arguments... arguments) {
  vtkClientServerStream stream;
  ((stream << vtkClientServerStream::Invoke << VTKOBJECT(&solver) << method) << ... << arguments)
      << vtkClientServerStream::End;
  solver.GetSession()->ExecuteStream(solver.GetLocation(), stream);
}

vtkMTimeType updateTimeOf(pqPipelineSource& source) {
  return source.getSourceProxy()->GetDataInformation()->GetMTime();
}

bool waits(pqPipelineSource& solver) {
  return views::figureIn(solver.getSourceProxy()->GetDataInformation(), bridge::waitingName) !=
         nullptr;
}

void ask(pqPipelineSource& solver) {
  QMessageBox box(QMessageBox::Question, "A Long Solve",
                  textOf(*solver.getProxy(), "ForecastWords") + " are needed for " +
                      solver.getSMName() + ".",
                  QMessageBox::NoButton, pqCoreUtilities::mainWidget());
  box.setObjectName("LongSolve");
  box.setTextFormat(Qt::PlainText);
  box.setInformativeText("The window does nothing else meanwhile. A lower Frequency or Accuracy in "
                         "PML Layer is quicker.");
  QPushButton* solve = box.addButton("Solve", QMessageBox::AcceptRole);
  solve->setObjectName("Solve");
  box.addButton("Not Now", QMessageBox::RejectRole)->setObjectName("NotNow");
  box.exec();
  if (box.clickedButton() == solve) {
    call(*solver.getProxy(), "Consent");
    solver.getProxy()->InvokeCommand("RunAgain");
    apply(solver);
  }
}

} // namespace

void holdLongSolves() {
  for (pqPipelineSource* source : held.isEmpty() ? allItems() : QList<pqPipelineSource*>()) {
    if (isA(source, "HelmholtzSolver")) {
      call(*source->getProxy(), "AskAbove", longSolve);
      held.append({source, updateTimeOf(*source)});
    }
  }
}

void askAboutHeldSolves() {
  for (const auto& entry : std::exchange(held, {})) {
    const QPointer<pqPipelineSource> solver = entry.first;
    if (solver == nullptr) {
      continue;
    }
    call(*solver->getProxy(), "AskAbove", 0.0);
    // Once Apply is over, and the rest of the usual chain is built.
    if (waits(*solver) && updateTimeOf(*solver) != entry.second) {
      QTimer::singleShot(0, solver, [solver] {
        if (waits(*solver)) {
          ask(*solver);
        }
      });
    }
  }
}

} // namespace igapml::window
