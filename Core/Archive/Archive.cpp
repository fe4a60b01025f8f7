#include "Archive/Archive.h"

#include "Archive/Soundness.h"
#include "Base/Text.h"
#include "Geometry/Transfer.h"

namespace igapml {

// The order of the values below, and of the enumerations' members, is the file format.

template <class Stream>
void transfer(Stream& stream, domain::Settings& s) {
  transferAll(stream, s.frequency, s.soundSpeed, s.density, s.accuracy, s.symmetry, s.degree,
              s.elementsPerWavelength, s.gap, s.thickness, s.gapElements, s.layerElements,
              s.refinement, s.basis, s.offsetFit, s.corners);
  transferNamed(stream, named("Floor", s.floor), named("FloorLevel", s.floorLevel),
                named("FloorSoundSpeed", s.floorSoundSpeed), named("FloorDensity", s.floorDensity),
                named("FloorAttenuation", s.floorAttenuation), named("SeaSurface", s.seaSurface),
                named("SeaSurfaceLevel", s.seaSurfaceLevel));
}

template <class Stream>
void transfer(Stream& stream, domain::Block& block) {
  transferAll(stream, block.patch, block.roles, block.onBody);
  if (stream.version >= 2) {
    transferAll(stream, block.part, block.region);
  }
}

template <class Stream>
void transfer(Stream& stream, domain::Part& part) {
  transferAll(stream, part.material, part.outside, part.basis);
  transferNamed(stream, named("Width", part.width), named("Body", part.body));
}

template <class Stream>
void transfer(Stream& stream, domain::Tag& tag) {
  transferAll(stream, tag.part, tag.outside, tag.zone, tag.covered, tag.cover, tag.closed);
  transferNamed(stream);
}

template <class Stream>
void transferCells(Stream& stream, meshing::Cells& c) {
  transferAll(stream, c.dimension, c.degree, c.points, c.nodes, c.regions, c.faces, c.parts,
              c.outerFaces, c.directions);
}

template <class Stream>
void transfer(Stream& stream, domain::Domain& d) {
  transferAll(stream, d.settings, d.blocks, d.origin, d.axes, d.axial, d.gapBasis, d.layerBasis,
              d.gap, d.thickness, d.radius, d.sphere, d.girth, d.nearScale, d.mirrors, d.figures,
              d.warnings);
  if (stream.version >= 2) {
    transferAll(stream, d.bodies, d.parts, d.slack, d.fineness);
    transferCells(stream, d.cells);
  }
  transferNamed(stream, named("Aim", d.tightening.aim), named("EdgeAim", d.tightening.edges),
                named("Spots", d.tightening.spots), named("UsersBoundary", d.usersBoundary),
                named("Misfits", d.cells.misfits), named("Tags", d.tags),
                named("FaceTags", d.cells.tags), named("ReachesPlane", d.reachesPlane));
}

template <class Stream>
void transfer(Stream& stream, helmholtz::Settings& s) {
  helmholtz::Excitation& e = s.excitation;
  transferAll(stream, s.frequencies, e.kind, e.aspect, e.elevation, e.amplitude, e.sources,
              s.absorption.kind, s.absorption.strength, s.absorption.exponent, s.monostaticSweep,
              s.shownFrequency);
  if (stream.version >= 2) {
    transferAll(stream, e.position, e.velocity);
  }
  transferNamed(stream, named("LinearSolver", s.linearSolver),
                named("ErrorControl", s.errorControl), named("PointSources", e.pointSources));
}

template <class Stream>
void transfer(Stream& stream, helmholtz::Circle& circle) {
  transferAll(stream, circle.elevation, circle.values);
}

template <class Stream>
void transfer(Stream& stream, helmholtz::Response& response) {
  transferAll(stream, response.frequency, response.trace, response.backscatter);
  if (stream.version >= 2) {
    transferAll(stream, response.flux);
  }
  transferNamed(stream, named("BackscatterError", response.backscatterError),
                named("Circles", response.circles),
                named("ReturningVectors", response.returning.vectors),
                named("ReturningAmplitudes", response.returning.amplitudes));
}

template <class Stream>
void transfer(Stream& stream, helmholtz::Comparison& c) {
  transferAll(stream, c.frame, c.faces, c.parts, c.responses, c.errorPerDifference);
  transferNamed(stream);
}

template <class Stream>
void transfer(Stream& stream, helmholtz::Solution& s) {
  transferAll(stream, s.domain, s.settings, s.responses, s.shown, s.layerBasis, s.field, s.figures,
              s.warnings);
  if (stream.version >= 2) {
    transferAll(stream, s.host, s.scatteredEverywhere, s.onCells);
  }
  transferNamed(stream, named("Comparisons", s.comparisons), named("Displacement", s.displacement));
}

} // namespace igapml

namespace igapml::archive {
namespace {

template <class Model>
std::vector<double> packAs(Kind kind, const Model& model) {
  Writer writer{{latestFormat, static_cast<double>(kind)}};
  // A Writer changes nothing.
  transfer(writer, const_cast<Model&>(model));
  return std::move(writer.numbers);
}

template <class Model>
Model unpackAs(Kind kind, std::span<const double> numbers) {
  if (kindOf(numbers) != kind) {
    throw InputError("The data set holds another kind of model than this filter takes.");
  }
  Reader reader(numbers.subspan(2), static_cast<int>(numbers[0]));
  Model model;
  transfer(reader, model);
  if (!reader.finished() || !sound(model)) {
    damaged();
  }
  return model;
}

} // namespace

std::vector<double> pack(const geometry::Body& body) {
  return packAs(Kind::Body, body);
}

std::vector<double> pack(const domain::Domain& domain) {
  return packAs(Kind::Domain, domain);
}

std::vector<double> pack(const helmholtz::Solution& solution) {
  return packAs(Kind::Solution, solution);
}

Kind kindOf(std::span<const double> numbers) {
  if (numbers.size() >= 2 && numbers[0] > latestFormat) {
    throw InputError(text("The model was saved in format ", numbers[0],
                          " by a later release; this one reads up to format ", latestFormat,
                          ". Upgrade IGAPML."));
  }
  const auto counts = [](double number, int last) {
    return number >= 1 && number <= last && number == std::floor(number);
  };
  if (numbers.size() < 2 || !counts(numbers[0], latestFormat) ||
      !counts(numbers[1], static_cast<int>(Kind::Solution))) {
    damaged();
  }
  return static_cast<Kind>(numbers[1]);
}

geometry::Body unpackBody(std::span<const double> numbers) {
  return unpackAs<geometry::Body>(Kind::Body, numbers);
}

domain::Domain unpackDomain(std::span<const double> numbers) {
  return unpackAs<domain::Domain>(Kind::Domain, numbers);
}

helmholtz::Solution unpackSolution(std::span<const double> numbers) {
  return unpackAs<helmholtz::Solution>(Kind::Solution, numbers);
}

} // namespace igapml::archive
