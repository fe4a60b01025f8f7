#pragma once

#include "Display/Figures/Plots.h"

#include <QList>
#include <functional>

class pqOutputPort;
class pqPipelineSource;
class QMainWindow;
class QString;
class vtkSMProxy;

/// What ParaView's window gains. All of it acts on the user's clicks alone, and only does what the
/// user could do by hand, so scripts and state files mean the same with and without it.
namespace igapml::window {

/// Units beside the panels' fields, and read-only text that shows whole.
void addPanelWidgets();
void addToolbar(QMainWindow& window);

/// Sends the panel's help button for IGAPML's filters to the manual, and adds that to the Help
/// menu.
void addHelp(QMainWindow& window);
/// `page` is a path from the project's root.
void showHelp(const QString& page);

/// Asks for a frequency, and then builds and runs the chain from the bodies to their echo.
void buildUsualChain(const QList<pqOutputPort*>& bodies);

/// The label of the button for a remedy; empty for none.
QString labelOf(display::Remedy remedy);
/// Makes that change to a Far Field or its solver, and applies it.
void applyRemedy(display::Remedy remedy, vtkSMProxy& farField);

/// Between these two, a solver with a long forecast waits. The second then asks the user.
void holdLongSolves();
void askAboutHeldSolves();
/// For work that applies several times: the question comes once it is all done.
void withoutAsking(const std::function<void()>& work);

/// Makes a view active that can show this new filter.
void chooseViewFor(pqPipelineSource* source);
/// Called for each filter that Apply is about to update, and then once when all is done. A new
/// picture hides those that it would cover, and the camera turns to it.
void noteBeforeApply(pqPipelineSource& source);
void stageNewPictures();

} // namespace igapml::window
