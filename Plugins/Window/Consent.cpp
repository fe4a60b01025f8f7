#include "Window/Pipeline.h"
#include "Window/Window.h"

#include <QMessageBox>
#include <QPointer>
#include <QPushButton>
#include <QTimer>
#include <pqCoreUtilities.h>
#include <vtkClientServerStream.h>
#include <vtkPVDataInformation.h>
#include <vtkSMSession.h>

namespace igapml::window {
namespace {

/// A solve is long if its forecast is over this [s].
constexpr double longSolve = 60;

/// The solvers that hold back a long solve, each with the time of its last update before that.
QList<std::pair<QPointer<pqPipelineSource>, vtkMTimeType>> held;
/// Those that wait, and of which the user has not been asked yet.
QList<QPointer<pqPipelineSource>> unasked;
bool paused = false;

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

void ask(pqPipelineSource& solver) {
  auto* box = new QMessageBox(QMessageBox::Question, "A Long Solve",
                              textOf(*solver.getProxy(), "ForecastWords") + " are needed for " +
                                  solver.getSMName() + ".",
                              QMessageBox::NoButton, pqCoreUtilities::mainWidget());
  box->setObjectName("LongSolve");
  box->setTextFormat(Qt::PlainText);
  box->setInformativeText("The window does nothing else meanwhile. Fewer frequencies, or a lower "
                          "Frequency or Accuracy in PML Layer, would be quicker.");
  QPushButton* solve = box->addButton("Solve", QMessageBox::AcceptRole);
  solve->setObjectName("Solve");
  box->addButton("Not Now", QMessageBox::RejectRole)->setObjectName("NotNow");
  // Queued, so that the dialog is gone before the work starts.
  QObject::connect(
      solve, &QPushButton::clicked, &solver,
      [&solver] {
        call(*solver.getProxy(), "Consent");
        solver.getProxy()->InvokeCommand("RunAgain");
        apply(solver);
      },
      Qt::QueuedConnection);
  QObject::connect(box, &QDialog::finished, box, &QObject::deleteLater, Qt::QueuedConnection);
  box->open();
}

/// ParaView runs timers in the middle of Apply too, and that is no time for a dialog.
void askWhenIdle() {
  while (!paused && held.isEmpty() && !unasked.isEmpty()) {
    if (const QPointer<pqPipelineSource> solver = unasked.takeFirst(); solver && waits(*solver)) {
      ask(*solver);
    }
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
  for (const auto& [solver, updated] : std::exchange(held, {})) {
    if (solver != nullptr) {
      call(*solver->getProxy(), "AskAbove", 0.0);
      if (waits(*solver) && updateTimeOf(*solver) != updated && !unasked.contains(solver)) {
        unasked.append(solver);
      }
    }
  }
  QTimer::singleShot(0, askWhenIdle);
}

void withoutAsking(const std::function<void()>& work) {
  paused = true;
  work();
  paused = false;
  QTimer::singleShot(0, askWhenIdle);
}

} // namespace igapml::window
