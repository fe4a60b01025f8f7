#include "Helmholtz/Forecast/Workload.h"

#include "Base/Memory.h"
#include "Base/Scratch.h"
#include "Domain/Model.h"
#include "Domain/Refinement/Refinement.h"
#include "Domain/Sizing/Calibration.h"
#include "Domain/Sizing/Media.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Helmholtz/Band/Tolerances.h"
#include "Helmholtz/Factors.h"
#include "Helmholtz/Forecast/Excited.h"
#include "Helmholtz/Forecast/Rates.h"
#include "Helmholtz/Sweep/Sweep.h"
#include "Linear/Multifrontal/Storage.h"

namespace igapml::helmholtz {
namespace {

constexpr double complexBytes = sizeof(Complex);
/// About how many waves return from a distant plane, each of which is one more load.
constexpr double returningLoads = 60;

} // namespace

Workload::Workload(const domain::Domain& domain, const Settings& settings, MeshCounts counts)
    : domain_(&domain), settings_(&settings), counts_(std::move(counts)),
      problems_(domain::nearlyTransparent(domain) ? 2 : 1),
      elevations_(1.0 + count(otherElevationsOf(settings))) {
  *this = at(counts_.frequency);
}

Workload Workload::at(double frequency) const {
  Workload lower = *this;
  lower.frequency_ = frequency;
  lower.systems_ = systemsExcited(*domain_, *settings_, frequency, true);
  lower.sourceSystems_ = systemsExcited(*domain_, *settings_, frequency, false);
  lower.loads_ = sweepLoads(*domain_, *settings_, frequency);
  return lower;
}

Workload Workload::onMeshFor(double frequency) const {
  Workload lower = at(frequency);
  lower.counts_ = counts_.at(*domain_, frequency);
  return lower;
}

double Workload::resonancesBelow(double frequency) const {
  return helmholtz::resonancesBelow(*domain_, counts_, frequency,
                                    systemsExcited(*domain_, *settings_, frequency, true));
}

bool Workload::reducible() const {
  return !domain::planeOf(*domain_) || domain_->reachesPlane;
}

double Workload::assembly() const {
  return counts_.entries * (domain_->axial
                                ? rates::modeAssemblyPerEntry
                                : rates::assemblyPerEntry * counts_.dofs / counts_.unknowns);
}

double Workload::factorisation() const {
  if (domain_->axial) {
    return std::max(rates::loneMode, systems_) *
           (rates::modePerEntry * counts_.entries + rates::modePerOperation * counts_.operations);
  }
  return systems_ * (rates::factorPerEntry * counts_.entries +
                     rates::factorPerOperation * counts_.operations) +
         (domain_->meshed() ? rates::orderingPerCellDof * counts_.unknowns : 0);
}

double Workload::substitution() const {
  return domain_->axial ? rates::vectorShare * factorisation()
                        : systems_ * (rates::solvePerEntry * counts_.entries +
                                      rates::solvePerFill * counts_.fill);
}

double Workload::sweepSolves() const {
  if (!domain_->axial) {
    return rates::sweepTrials * substitution() + loads_ * rates::sweepPerFill * counts_.fill;
  }
  return loads_ * (sweepsByTurns(*domain_) ? 2 * (substitution() + fieldWork())
                                           : rates::anglePerFill * systems_ * counts_.fill);
}

double Workload::sweepWaves() const {
  const double perFunction = domain_->axial      ? rates::wavePerModeFunction * systems_
                             : domain_->meshed() ? rates::wavePerCellFunction
                                                 : rates::wavePerSpline;
  return 1.3 * loads_ * counts_.surfaceDofs * perFunction * (domain::allRigid(*domain_) ? 1 : 3);
}

double Workload::fieldWork() const {
  // The far field takes about so many waves.
  constexpr double waves = 25;
  return rates::leastSolve + rates::fieldPerValue * counts_.dofs * modes() +
         (domain_->axial ? 0 : waves * rates::wavePerSpline * counts_.surfaceDofs);
}

bool Workload::onTwoLevels() const {
  return settings_->errorControl != ErrorControl::Off && !domain_->axial &&
         !domain::Model(*domain_).hasSolid();
}

double Workload::secondMeshShare() const {
  return settings_->errorControl == ErrorControl::Off || onTwoLevels() ? 0
         : domain::isFixed(*domain_)                                   ? 1.5
         : !domain_->axial                                             ? rates::coarserWideShare
         : hasRingingFluid(*domain_)                                   ? rates::ringingShare
                                                                       : rates::coarserNarrowShare;
}

double Workload::direct() const {
  const double sources = elevations_ * (reducible() ? 1 : returningLoads);
  const double solve = assembly() + factorisation() + sources * (substitution() + fieldWork());
  const double sweep = elevations_ * (sweepSolves() + sweepWaves());
  const double fewest =
      domain_->axial ? domain::fitted::leastProbes : domain::fitted::leastWideProbes;
  const double probes =
      loads_ > 0 ? std::max(fewest, 2.5 * loads_ / domain::fitted::samplesPerProbe) : 0;
  const double check =
      onTwoLevels()
          ? elevations_ * counts_.dofs * (rates::checkPerDof + probes * rates::probePerDof)
          : secondMeshShare() * (solve + sweep * std::min(1.0, probes / std::max(1.0, loads_)));
  return problems_ * (solve + sweep + check);
}

bool Workload::mayRefine() const {
  return settings_->errorControl == ErrorControl::Refine && !domain::isFixed(*domain_);
}

bool Workload::mayMissIn3D() const {
  return mayRefine() && !domain_->axial && domain_->settings.accuracy != domain::Accuracy::Draft;
}

bool Workload::likelySharpResonance(double low, double high) const {
  return resonancesBelow(high) - resonancesBelow(low) > rates::likelyMissResonances;
}

bool Workload::likelyRefined() const {
  return mayMissIn3D() && domain_->meshed() && loads_ > 0 &&
         domain_->wavenumber(frequency_) * domain_->radius > rates::likelyMissSize;
}

bool Workload::likelyCheckedFiner() const {
  return domain_->axial && secondMeshShare() > 0 && domain::Model(*domain_).hasSolid();
}

bool Workload::likelyRefinedInPlaces(double low, double high) const {
  return mayRefine() && domain_->axial && hasRingingFluid(*domain_) &&
         likelySharpResonance(low, high);
}

int Workload::likelyRounds(double low, double high) const {
  const bool rings = mayMissIn3D() && likelySharpResonance(low, high);
  return rings ? 2 : likelyRefined() ? 1 : 0;
}

double Workload::factorBytes() const {
  return domain_->axial
             ? complexBytes * (counts_.fill + counts_.entries)
             : rates::bytesPerFill * counts_.fill + rates::bytesPerEntry * counts_.entries;
}

bool Workload::onDisk() const {
  const double all = problems_ * systems_ * rates::bytesPerFill * counts_.fill;
  if (domain_->axial || settings_->linearSolver == LinearSolver::OutOfCore) {
    return !domain_->axial;
  }
  // Finding out what is free reads several files, which a small solve cannot afford.
  return all > 1e8 && all > linear::mostFactorShare * (freeMemory() + residentMemory()) &&
         all < freeScratch();
}

double Workload::heldBytes() const {
  const double all = systems_ * (onDisk() ? sizeof(int) * counts_.entries : factorBytes());
  const double assembled =
      (domain_->axial ? rates::modeBytesPerEntry : sizeof(int)) * counts_.entries;
  return problems_ * (rates::bytesPerDof * counts_.dofs + assembled +
                      (domain_->axial && all > mostKeptBytes ? 0 : all));
}

double Workload::workingBytes(int frequencies) const {
  const double field = complexBytes * counts_.dofs * modes();
  if (domain_->axial) {
    // Factors that are not kept are made in batches.
    const double all = systems_ * factorBytes();
    const double batch =
        std::min(all, std::max(2 * factorBytes(), mostKeptBytes / (loads_ > 0 ? 1 : 8)));
    const double second =
        std::min(secondMeshShare(), 1.5) * (batch + rates::modeBytesPerEntry * counts_.entries);
    const double one = heldBytes() + rates::fieldCopies * field +
                       std::max(all > mostKeptBytes ? batch : 0, second);
    // Each thread may take whole frequencies.
    return frequencies >= 12 ? 1.8 * one : one;
  }
  const double sweep =
      complexBytes * (rates::columnsPerLoad * std::min(8.0, loads_) * counts_.unknowns +
                      rates::copiesOfLoads * loads_ * counts_.surfaceDofs);
  const double check =
      onTwoLevels()
          ? counts_.cellBytes + counts_.dofs * (rates::checkBytesPerDof +
                                                (loads_ > 0 ? rates::probeBytesPerDof : 0))
          : 2 * secondMeshShare() * heldBytes();
  if (onDisk()) {
    const double fronts = domain::fitted::workingFactorShare * rates::bytesPerFill * counts_.fill;
    const double matrix = complexBytes * counts_.entries;
    return heldBytes() + matrix + std::max({fronts, matrix, sweep, problems_ * check});
  }
  // A band keeps the matrix's terms apart.
  const double terms = frequencies > 1 ? complexBytes * counts_.entries : 0;
  return heldBytes() + terms + std::max(sweep, problems_ * check);
}

double Workload::responseBytes() const {
  const double meshes = settings_->errorControl == ErrorControl::Off ? 1
                        : domain_->axial                             ? 1.8
                                                                     : 2.6;
  return meshes *
         (complexBytes * counts_.surfaceDofs * modes() * (domain::allRigid(*domain_) ? 1 : 2) +
          60 * elevations_ * loads_ + 3000);
}

Workload::Reduced Workload::reduced(double first, double points) const {
  const double order = band::orderOf(fem::symmetryOf(*domain_).shape());
  // The sweep's loads in one system, over all frequencies and elevations.
  const double loads = loads_ * std::sqrt(elevations_) * (domain_->axial ? 0.8 : 2 / systems_);
  const double batched = first * loads * 0.6 * band::sweepOrder;
  const double single = points * order;
  Reduced model;
  model.vectors = 0.7 * single + 2 * loads;
  const double dense = rates::densePerOperation * 8 * systems_ * model.vectors;
  const double build = 2 * assembly() + points * factorisation() +
                       (single + 2 * rates::batchedShare * batched) * substitution() +
                       8 * (single + batched) * dense * counts_.unknowns;
  const double meshes = problems_ * (1 + std::min(secondMeshShare(), 2.0));
  // The top is solved directly; so is the bottom, where only that can be checked.
  model.seconds = meshes * build + (onTwoLevels() ? 2 : 1) * direct();
  const double rows = counts_.surfaceDofs * (domain::allRigid(*domain_) ? 1 : 4);
  const double turns = sweepsByTurns(*domain_) ? 2 * loads_ : 0;
  model.sampleSeconds = meshes * (dense * model.vectors * model.vectors +
                                  elevations_ * ((1 + turns) * fieldWork() + sweepWaves() +
                                                 dense * (4 + loads_) * (rows + model.vectors)));
  model.keptBytes = meshes * complexBytes * systems_ * model.vectors * (rows + 3 * model.vectors);
  const double one =
      factorBytes() +
      complexBytes *
          (3 * counts_.entries + counts_.unknowns * (1.5 * model.vectors + 2 * order + 3 * loads));
  model.workingBytes =
      std::max(workingBytes(1),
               rates::bytesPerDof * counts_.dofs +
                   (domain_->axial ? 2 * (one + rates::modeBytesPerEntry * counts_.entries) : one));
  return model;
}

} // namespace igapml::helmholtz
