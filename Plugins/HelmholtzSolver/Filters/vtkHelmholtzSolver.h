#pragma once

#include "Bridge/vtkAcousticFilter.h"

#include <memory>

namespace igapml {
namespace helmholtz {
class Solver;
struct Settings;
} // namespace helmholtz
} // namespace igapml

/// The pressure in the fluid (port 0) and on the body (port 1).
class vtkHelmholtzSolver : public vtkAcousticFilter {
public:
  static vtkHelmholtzSolver* New();
  vtkTypeMacro(vtkHelmholtzSolver, vtkAcousticFilter);

  void AddFrequency(double value) { Append(Frequencies, value); }
  void ClearFrequencies() { Clear(Frequencies); }
  vtkSetVector2Macro(Band, double);
  vtkSetMacro(BandCount, int);
  vtkSetMacro(BandSpacing, int);
  vtkSetMacro(BandMethod, int);
  void SetCheckpoint(const char* value) { SetText(Checkpoint, value); }
  vtkSetMacro(Excitation, int);
  vtkSetMacro(SourceAspect, double);
  vtkSetMacro(SourceElevation, double);
  vtkSetMacro(Amplitude, double);
  void AddToSources(double value) { Append(Sources, value); }
  void ClearSources() { Clear(Sources); }
  vtkSetVector3Macro(SourcePosition, double);
  void AddToPointSources(double value) { Append(PointSources, value); }
  void ClearPointSources() { Clear(PointSources); }
  vtkSetMacro(Velocity, double);
  vtkSetMacro(ErrorControl, int);
  vtkSetMacro(EstimateError, bool);
  vtkSetMacro(MonostaticSweep, bool);
  void AddSweepElevation(double value) { Append(SweepElevations, value); }
  void ClearSweepElevations() { Clear(SweepElevations); }
  vtkSetMacro(ShownFrequency, double);
  vtkSetMacro(Absorption, int);
  vtkSetMacro(AbsorptionStrength, double);
  vtkSetMacro(AbsorptionExponent, double);
  vtkSetMacro(LinearSolver, int);
  vtkSetMacro(ShowLayer, bool);
  vtkSetMacro(SamplesPerWavelength, double);

  /// Works out what an update would take, from the input as it stands, and solves nothing.
  void MakeForecast();
  /// From the last of those: seconds, gigabytes and unknowns, or zeros; and a line for the panel,
  /// or why there is none.
  vtkGetVector3Macro(ForecastFigures, double);
  const char* GetForecast() { return Forecast.c_str(); }

  /// The window calls these two directly, so no state file or trace has them. An update whose
  /// forecast is over so many seconds waits for consent; with 0, none does.
  void AskAbove(double seconds) { Patience = seconds; }
  /// Lets the update that waits go ahead, and later ones on its mesh that take about as long.
  void Consent() { ConsentedSeconds = ForecastFigures[0]; }

protected:
  vtkHelmholtzSolver();
  ~vtkHelmholtzSolver() override;
  void Run(igapml::bridge::Job& job) override;
  bool RunsOnAllRanks() const override { return true; }

private:
  igapml::helmholtz::Settings SolverSettings() const;
  void WaitIfLong(igapml::bridge::Job& job);

  /// It outlives an update, and so does its factorisation.
  std::unique_ptr<igapml::helmholtz::Solver> Solver;

  /// The input of the last forecast, which the panel asks for again at each edit.
  struct CountedMesh;
  std::unique_ptr<CountedMesh> Counted;
  double ForecastFigures[3] = {};
  std::string Forecast;
  double Patience = 0;
  double ConsentedSeconds = 0;
  /// That of the input for which consent was last asked.
  vtkMTimeType AskedTime = 0;

  std::vector<double> Frequencies;
  double Band[2] = {};
  int BandCount = 0;
  int BandSpacing = 0;
  int BandMethod = 0;
  std::string Checkpoint;
  int Excitation = 0;
  double SourceAspect = 0;
  double SourceElevation = 0;
  double Amplitude = 0;
  std::vector<double> Sources;
  double SourcePosition[3] = {};
  std::vector<double> PointSources;
  double Velocity = 0;
  int ErrorControl = 0;
  bool EstimateError = false;
  bool MonostaticSweep = false;
  std::vector<double> SweepElevations;
  double ShownFrequency = 0;
  int Absorption = 0;
  double AbsorptionStrength = 0;
  double AbsorptionExponent = 0;
  int LinearSolver = 0;
  bool ShowLayer = false;
  double SamplesPerWavelength = 0;
};
