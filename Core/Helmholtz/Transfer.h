#pragma once

#include "Domain/Transfer.h"
#include "Helmholtz/Solution.h"

// The order of the values below, and of the enumerations' members, is part of the saved format.

namespace igapml {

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
                named("ErrorControl", s.errorControl), named("PointSources", e.pointSources),
                named("Band", s.band), named("BandCount", s.bandCount),
                named("BandSpacing", s.bandSpacing), named("BandMethod", s.bandMethod),
                named("SweepElevations", s.sweepElevations));
}

template <class Stream>
void transfer(Stream& stream, helmholtz::Circle& circle) {
  transferAll(stream, circle.elevation, circle.values);
}

template <class Stream>
void transfer(Stream& stream, helmholtz::Echoes& echoes) {
  transferAll(stream, echoes.elevation, echoes.backscatter, echoes.backscatterError);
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
                named("ReturningAmplitudes", response.returning.amplitudes),
                named("OtherElevations", response.otherElevations));
}

template <class Stream>
void transfer(Stream& stream, helmholtz::Comparison& c) {
  transferAll(stream, c.frame, c.faces, c.parts, c.responses, c.errorPerDifference);
  transferNamed(stream);
}

template <class Stream>
void transfer(Stream& stream, helmholtz::Interpolant& interpolant) {
  transferAll(stream, interpolant.high, interpolant.supports, interpolant.weights);
}

template <class Stream>
void transfer(Stream& stream, helmholtz::Subband& s) {
  transferAll(stream, s.frequencies, s.own, s.comparisons, s.interpolants, s.delay, s.checkedAt,
              s.errorFactors, s.reductionError);
  transferNamed(stream);
}

template <class Stream>
void transfer(Stream& stream, helmholtz::Solution& s) {
  transferAll(stream, s.domain, s.settings, s.responses, s.shown, s.layerBasis, s.field, s.figures,
              s.warnings);
  if (stream.version >= 2) {
    transferAll(stream, s.host, s.scatteredEverywhere, s.onCells);
  }
  transferNamed(stream, named("Comparisons", s.comparisons), named("Displacement", s.displacement),
                named("Subbands", s.subbands));
}

} // namespace igapml
