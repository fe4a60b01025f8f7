#pragma once

#include "Base/Numbers.h"
#include "Geometry/Body.h"

// The order of the values below, and of the enumerations' members, is part of the saved format.

namespace igapml {

template <class Stream>
void transfer(Stream& stream, spline::Basis& basis) {
  transferAll(stream, basis.degree, basis.knots);
}

template <class Stream>
void transfer(Stream& stream, spline::Patch& patch) {
  transferAll(stream, patch.bases, patch.net);
}

template <class Stream>
void transfer(Stream& stream, Report& report) {
  transferAll(stream, report.numbers, report.words);
}

template <class Stream>
void transfer(Stream& stream, geometry::Material& m) {
  transferAll(stream, m.kind, m.impedance, m.soundSpeed, m.density);
  transferNamed(stream, named("Attenuation", m.attenuation));
}

template <class Stream>
void transfer(Stream& stream, geometry::Shell& s) {
  transferAll(stream, s.facets.points, s.facets.triangles, s.exact, s.linear, s.shift, s.area,
              s.volume);
}

template <class Stream>
void transfer(Stream& stream, geometry::Body& body) {
  transferAll(stream, body.patches);
  if (stream.version >= 2) {
    transferAll(stream, body.shells, body.material, body.figures);
  }
  if (stream.version >= 3) {
    transferAll(stream, body.warnings, body.velocityArray);
  }
  transferNamed(stream);
}

} // namespace igapml
