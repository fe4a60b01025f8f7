#include "Domain/Sizing/Budget.h"

#include "Base/Error.h"
#include "Base/Memory.h"
#include "Base/Scratch.h"
#include "Base/Text.h"
#include "Domain/Numbering.h"
#include "Linear/Cluster.h"

namespace igapml::domain {
namespace {

constexpr double mostUnknowns = 1e8;

/// The copies of a field on the axial path: in every mode, as solved, packed and drawn.
double fieldCopies(const Domain& domain) {
  return 4 * (2 * domain.wavenumber(domain.settings.frequency) * domain.girth + 7);
}

/// The memory that one rank needs if its factors go to the disk wherever that has room.
double leastBytes(const Need& need, const Domain& domain, double disk) {
  const double factors = need.factorBytes / linear::Cluster::world().size();
  const double atWork = fitted::workingFactorShare / paritiesOf(domain);
  return need.onEachRank() - (factors < disk ? (1 - atWork) * factors : 0);
}

} // namespace

double Need::onEachRank() const {
  return bytes - (factorBytes + dividedBytes) * (1 - 1.0 / linear::Cluster::world().size());
}

Need needOfLoft(const MeshSize& size, const Domain& domain) {
  const double unknowns = size.surface * size.radial;
  const double band = 2 * size.degree + 1;
  if (domain.axial) {
    // Besides the field, a matrix and a factor for each thread.
    return {16 * unknowns * (fieldCopies(domain) + 4 * band * band + 4 * size.degree * size.radial),
            unknowns};
  }
  // Nested dissection of a shell fills as S log S blocks of radial lines, in single precision.
  const double part = size.surface / paritiesOf(domain);
  const double factor = 8 * (fitted::shellFill * size.degree) * part * std::log2(part + 2) *
                        size.radial * size.radial;
  const double entries = part * size.radial * band * band * std::min(band, size.radial) / 3;
  const double matrix = fitted::bytesPerEntry * entries;
  return {factor + matrix + fitted::bytesPerLoftedUnknown * unknowns, unknowns, factor, matrix};
}

Need needOfCells(double unknowns, const Domain& domain) {
  if (domain.axial) {
    return {16 * unknowns * (fieldCopies(domain) + fitted::planeFill * std::log2(unknowns + 2)),
            unknowns};
  }
  // Nested dissection of a volume fills as the unknowns to the power 4/3.
  const double factor =
      unknowns * fitted::volumeFillBytes * std::cbrt(unknowns / paritiesOf(domain));
  const double rest = unknowns * fitted::bytesPerVolumeUnknown;
  return {factor + rest, unknowns, factor, fitted::dividedVolumeShare * rest};
}

Need needOf(const Domain& domain) {
  const Numbering numbering = numberDofs(domain, domain.layerBasis);
  if (domain.meshed()) {
    return needOfCells(numbering.size(), domain);
  }
  const double lines = std::ranges::max(numbering.groups) + 1;
  return needOfLoft({lines, numbering.size() / lines, domain.layerBasis.degree}, domain);
}

std::optional<std::string> lackOfRoom(const Need& need, const Domain& domain) {
  const double free = freeMemory();
  const double least = leastBytes(need, domain, freeScratch());
  if (least <= free && need.unknowns < mostUnknowns) {
    return std::nullopt;
  }
  return text("Its ", roughly(need.unknowns), " unknowns", domain.axial ? " in each mode" : "",
              " need ", roughly(least / 1e9), " GB of memory, and ", roughly(free / 1e9),
              " GB is free. Lower Frequency or Accuracy",
              domain.settings.symmetry == Symmetry::None ? ", or set Symmetry to Automatic." : ".");
}

void requireRoom(const Need& need, const Domain& domain) {
  if (const auto lack = lackOfRoom(need, domain)) {
    throw SizeError(*lack);
  }
}

void explainingSize(const Domain& domain, const std::function<void()>& work) {
  const auto tooLarge = [&](const char* cause) {
    const Settings& settings = domain.settings;
    return SizeError(text(
        "The model is too large. ", cause, " The body is ", roughly(2 * domain.radius),
        " m across, which is ",
        roughly(2 * domain.radius * settings.frequency / settings.soundSpeed), " wavelengths at ",
        settings.frequency,
        " Hz. If that is wrong, check the units: a body in millimetres is often read as metres."));
  };
  try {
    work();
  } catch (const SizeError& error) {
    throw tooLarge(error.what());
  } catch (const std::bad_alloc&) {
    throw tooLarge("The memory ran out. Lower Frequency or Accuracy.");
  }
}

double mostUnknownsOnCells(const Domain& domain) {
  const double free = freeMemory();
  const double disk = freeScratch();
  double unknowns = mostUnknowns;
  while (unknowns > 1 && leastBytes(needOfCells(unknowns, domain), domain, disk) > free) {
    unknowns *= 0.95;
  }
  return unknowns;
}

int bandLimit(double x, double tolerance) {
  if (x < 1e-14) {
    return 0;
  }
  // A small body's echo goes as x^2, so the harmonics must be small against that.
  const double goal = std::log(tolerance * std::min(1.0, x * x));
  int order = static_cast<int>(x) + 1;
  // Debye's form of J_n(x) beyond the turning point.
  for (;; ++order) {
    const double a = std::acosh((order + 1) / x);
    if ((order + 1) * (std::tanh(a) - a) - std::log(2 * pi * (order + 1) * std::tanh(a)) / 2 <
        goal) {
      return order;
    }
  }
}

} // namespace igapml::domain
