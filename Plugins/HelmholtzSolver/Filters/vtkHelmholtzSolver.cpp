#include "vtkHelmholtzSolver.h"

#include "Base/Failure.h"
#include "Base/Memory.h"
#include "Bridge/Job.h"
#include "Bridge/Model.h"
#include "Bridge/Waiting.h"
#include "Display/Pictures.h"
#include "Domain/Sizing/Budget.h"
#include "Field/Estimate.h"
#include "Helmholtz/Forecast/Forecast.h"
#include "Helmholtz/Solver.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>

#include <utility>

vtkStandardNewMacro(vtkHelmholtzSolver);

namespace {

igapml::helmholtz::Afterwards afterSolving(const igapml::display::FieldSettings& drawing,
                                           bool estimatesError) {
  return [=](const igapml::domain::Domain& domain, double frequency, double modes) {
    igapml::helmholtz::Cost cost =
        igapml::display::costOfDrawing(domain, drawing, frequency, modes);
    if (estimatesError) {
      cost.solves = igapml::field::solvesWithEstimate;
    }
    return cost;
  };
}

} // namespace

struct vtkHelmholtzSolver::CountedMesh {
  igapml::domain::Domain domain;
  igapml::helmholtz::MeshCounts counts;
  /// That of the input that it came from.
  vtkMTimeType time;
};

vtkHelmholtzSolver::vtkHelmholtzSolver()
    : vtkAcousticFilter(1, {"vtkUnstructuredGrid", "vtkPolyData"}) {}

vtkHelmholtzSolver::~vtkHelmholtzSolver() = default;

igapml::helmholtz::Settings vtkHelmholtzSolver::SolverSettings() const {
  using igapml::bridge::chosen;
  using enum igapml::helmholtz::ExcitationKind;
  using enum igapml::helmholtz::AbsorptionKind;
  using Control = igapml::helmholtz::ErrorControl;
  using Library = igapml::helmholtz::LinearSolver;
  using Method = igapml::helmholtz::BandMethod;
  using enum igapml::helmholtz::BandSpacing;
  const Method method = chosen("BandMethod", BandMethod, {Method::Automatic, Method::Direct});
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
          .linearSolver =
              chosen("LinearSolver", LinearSolver,
                     {Library::Automatic, Library::Mumps, Library::Klu2, Library::OutOfCore}),
          .errorControl =
              chosen("ErrorControl", ErrorControl, {Control::Refine, Control::Warn, Control::Off}),
          .band = {Band[0], Band[1]},
          .bandCount = BandCount,
          .bandSpacing = chosen("BandSpacing", BandSpacing, {Linear, Logarithmic, ThirdOctaves}),
          // That estimate is to share nothing with the solver's own, so it compares direct solves.
          .bandMethod = EstimateError ? Method::Direct : method,
          .sweepElevations = SweepElevations,
          .checkpoint = Checkpoint};
}

void vtkHelmholtzSolver::MakeForecast() {
  using namespace igapml;
  std::ranges::fill(ForecastFigures, 0);
  Forecast.clear();
  vtkDataObject* input = GetNumberOfInputConnections(0) > 0 ? GetInputDataObject(0, 0) : nullptr;
  const std::string failure = failureOf([&] {
    if (!Counted || input == nullptr || Counted->time != input->GetMTime()) {
      Counted.reset();
      auto mesh = archive::unpackDomain(bridge::modelOf(input, archive::Kind::Domain, "Input"));
      helmholtz::MeshCounts counts = helmholtz::countsOf(mesh);
      Counted = std::make_unique<CountedMesh>(
          CountedMesh{std::move(mesh), std::move(counts), input->GetMTime()});
    }
    const helmholtz::Forecast expected =
        helmholtz::forecast(Counted->domain, Counted->counts, SolverSettings(),
                            afterSolving({ShowLayer, SamplesPerWavelength}, EstimateError),
                            linear::Cluster::world().size());
    std::ranges::copy(std::array{expected.seconds, expected.bytes / 1e9, expected.unknowns},
                      ForecastFigures);
  });
  Forecast = !failure.empty() ? failure
                              : text("About ", duration(ForecastFigures[0]), " and ",
                                     std::ceil(10 * ForecastFigures[1]) / 10, " GB");
}

void vtkHelmholtzSolver::WaitIfLong(igapml::bridge::Job& job) {
  using namespace igapml;
  bool isLong = false;
  job.onFirstRank([&] {
    MakeForecast();
    if (ForecastFigures[0] > Patience) {
      const vtkMTimeType time = job.input(0)->GetMTime();
      ConsentedSeconds = std::exchange(AskedTime, time) == time ? ConsentedSeconds : 0;
      isLong = ForecastFigures[0] > 1.5 * ConsentedSeconds;
    }
  });
  if (job.cluster().largest(isLong ? 1 : 0) > 0) {
    throw bridge::Waiting(text("This long solve has not started. ", Forecast,
                               " are needed. Press Run Again to start it."));
  }
}

void vtkHelmholtzSolver::Run(igapml::bridge::Job& job) {
  using namespace igapml;
  if (Patience > 0) {
    WaitIfLong(job);
  }
  std::vector<double> packed = job.sharedModel(archive::Kind::Domain);
  domain::Domain input;
  helmholtz::Settings settings;
  job.cluster().together([&] {
    input = archive::unpackDomain(std::exchange(packed, {}));
    settings = SolverSettings();
    // Here, and not by the drawing, so that a slip does not cost a whole solve.
    requireWithin("SamplesPerWavelength", SamplesPerWavelength, 0, 1000);
    if (!Solver) {
      Solver = std::make_unique<helmholtz::Solver>(job.cluster());
    }
  });

  Counted.reset();
  const display::FieldSettings drawing{ShowLayer, SamplesPerWavelength};
  Solver->expect(afterSolving(drawing, EstimateError));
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
    // On the first of several ranks, this is where memory peaks.
    input = {};
    display::FieldPictures pictures = display::drawField(solution, drawing, job.monitor());
    Report figures = solution.figures;
    figures.numbers["SamplesPerWavelength"] = pictures.samplesPerWavelength;
    const std::vector<double> model = archive::pack(std::exchange(solution, {}));
    returnFreedMemory(sizeof(double) *
                      static_cast<double>(pictures.volume.corners.size() + model.size()));
    job.output(0, std::exchange(pictures.volume, {}), "Level", figures, model);
    job.output(1, pictures.surface, "Level", figures, model);
  });
}
