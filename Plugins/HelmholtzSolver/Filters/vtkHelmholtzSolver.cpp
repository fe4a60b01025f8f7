#include "vtkHelmholtzSolver.h"

#include "Base/Memory.h"
#include "Bridge/Job.h"
#include "Display/Pictures.h"
#include "Domain/Sizing/Budget.h"
#include "Field/Estimate.h"
#include "Helmholtz/Solver.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkHelmholtzSolver);

vtkHelmholtzSolver::vtkHelmholtzSolver()
    : vtkAcousticFilter(1, {"vtkUnstructuredGrid", "vtkPolyData"}) {}

vtkHelmholtzSolver::~vtkHelmholtzSolver() = default;

igapml::helmholtz::Settings vtkHelmholtzSolver::SolverSettings() const {
  using igapml::bridge::chosen;
  using enum igapml::helmholtz::ExcitationKind;
  using enum igapml::helmholtz::AbsorptionKind;
  using Control = igapml::helmholtz::ErrorControl;
  using Library = igapml::helmholtz::LinearSolver;
  return {.frequencies = Frequencies,
          .excitation = {.kind = chosen("Excitation", Excitation,
                                        {PlaneWave, InteriorSources, PointSource, NormalVelocity}),
                         .aspect = SourceAspect,
                         .elevation = SourceElevation,
                         .amplitude = Amplitude,
                         .sources = Sources,
                         .position = igapml::Vector3(SourcePosition),
                         .velocity = Velocity,
                         .pointSources = PointSources},
          .absorption = {.kind = chosen(
                             "Absorption", Absorption,
                             {Automatic, Exponential, Polynomial, Unbounded, UnboundedContinuous}),
                         .strength = AbsorptionStrength,
                         .exponent = AbsorptionExponent},
          .monostaticSweep = MonostaticSweep,
          .shownFrequency = ShownFrequency,
          .linearSolver = chosen("LinearSolver", LinearSolver,
                                 {Library::Automatic, Library::Mumps, Library::Klu2}),
          .errorControl =
              chosen("ErrorControl", ErrorControl, {Control::Refine, Control::Warn, Control::Off})};
}

void vtkHelmholtzSolver::Run(igapml::bridge::Job& job) {
  using namespace igapml;
  const std::vector<double> packed = job.sharedModel(archive::Kind::Domain);
  domain::Domain input;
  helmholtz::Settings settings;
  job.cluster().together([&] {
    input = archive::unpackDomain(packed);
    settings = SolverSettings();
    // Here, and not by the drawing, so that a slip does not cost a whole solve.
    requireWithin("SamplesPerWavelength", SamplesPerWavelength, 0, 1000);
    if (!Solver) {
      Solver = std::make_unique<helmholtz::Solver>(job.cluster());
    }
  });

  helmholtz::Solution solution = Solver->solve(input, settings, job.monitor());
  if (EstimateError) {
    // The richer solve needs the memory more than the next update needs these factors.
    double share = 0;
    job.cluster().together([&] { share = domain::needOf(solution.domain).bytes / freeMemory(); });
    if (job.cluster().largest(share) > 0.1) {
      Solver.reset();
    }
    solution = field::withEstimatedError(std::move(solution), job.cluster(), job.monitor());
  }

  job.onFirstRank([&] {
    const display::FieldPictures pictures = display::drawField(
        solution, {.showLayer = ShowLayer, .samplesPerWavelength = SamplesPerWavelength},
        job.monitor());
    Report figures = solution.figures;
    figures.numbers["SamplesPerWavelength"] = pictures.samplesPerWavelength;
    const std::vector<double> model = archive::pack(solution);
    job.output(0, pictures.volume, "Level", figures, model);
    job.output(1, pictures.surface, "Level", figures, model);
  });
}
