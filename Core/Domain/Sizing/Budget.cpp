#include "Domain/Sizing/Budget.h"

#include "Base/Error.h"
#include "Base/Memory.h"
#include "Base/Text.h"
#include "Linear/Cluster.h"

namespace igapml::domain {

namespace {

double bytesToSolve(const MeshSize& size, int mirrors, const Domain& domain) {
  const double unknowns = size.surface * size.radial;
  const double band = 2 * size.degree + 1;
  if (domain.axial) {
    // The field in every mode, as solved, packed and drawn; then a matrix and factor a thread.
    const double modes = 2 * domain.wavenumber(domain.settings.frequency) * domain.girth + 7;
    return 16 * unknowns * (4 * modes + 4 * band * band + 4 * size.degree * size.radial);
  }
  // Nested dissection of a shell fills as S log S blocks of radial lines, in single precision.
  const double part = size.surface / std::exp2(mirrors);
  const double factor =
      8 * (2.5 * size.degree) * part * std::log2(part + 2) * size.radial * size.radial;
  const double matrix = 40 * part * size.radial * band * band * std::min(band, size.radial) / 3;
  return factor / linear::Cluster::world().size() + matrix + 400 * unknowns;
}

double bytesForCells(double unknowns, const Domain& domain) {
  if (domain.axial) {
    const double modes = 2 * domain.wavenumber(domain.settings.frequency) * domain.girth + 7;
    return 16 * unknowns * (4 * modes + 40 * std::log2(unknowns + 2));
  }
  // Nested dissection of a volume fills as the unknowns to the power 4/3.
  return unknowns * (70 * std::cbrt(unknowns) / linear::Cluster::world().size() + 3500);
}

void requireBytes(double bytes, double unknowns, Domain& domain) {
  domain.figures.numbers["Memory"] = bytes / 1e9;
  const double free = freeMemory();
  if (bytes <= free && unknowns < 1e8) {
    return;
  }
  throw SizeError(
      text("Its ", roughly(unknowns), " unknowns", domain.axial ? " in each mode" : "", " need ",
           roughly(bytes / 1e9), " GB of memory, and ", roughly(free / 1e9),
           " GB is free. Lower Frequency or Accuracy",
           domain.settings.symmetry == Symmetry::None ? ", or set Symmetry to Automatic." : "."));
}

} // namespace

void explainingSize(const Domain& domain, const std::function<void()>& work) {
  const auto tooLarge = [&](const char* cause) {
    const Settings& settings = domain.settings;
    return SizeError(text("The model is too large. The body is ", roughly(2 * domain.radius),
                          " m across, which is ",
                          roughly(2 * domain.radius * settings.frequency / settings.soundSpeed),
                          " wavelengths at ", settings.frequency,
                          " Hz. Check the units: a body in millimetres read as metres is the usual "
                          "cause. ",
                          cause));
  };
  try {
    work();
  } catch (const SizeError& error) {
    throw tooLarge(error.what());
  } catch (const std::bad_alloc&) {
    throw tooLarge("The memory ran out. Lower Frequency or Accuracy.");
  }
}

void requireRoom(const MeshSize& size, int mirrors, Domain& domain) {
  requireBytes(bytesToSolve(size, mirrors, domain), size.surface * size.radial, domain);
}

void requireRoomForCells(double unknowns, Domain& domain) {
  requireBytes(bytesForCells(unknowns, domain), unknowns, domain);
}

double mostUnknownsOnCells(const Domain& domain) {
  const double free = freeMemory();
  double unknowns = 1e8;
  while (unknowns > 1 && bytesForCells(unknowns, domain) > free) {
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
