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
  transferNamed(stream, named("Attenuation", m.attenuation), named("ElasticConstants", m.constants),
                named("ShearSpeed", m.shearSpeed), named("ShearAttenuation", m.shearAttenuation),
                named("YoungsModulus", m.youngsModulus), named("PoissonRatio", m.poissonRatio),
                named("LossFactor", m.lossFactor), named("ShearViscosity", m.shearViscosity),
                named("BulkViscosity", m.bulkViscosity), named("Thickness", m.thickness),
                named("Filling", m.filling), named("FillingSoundSpeed", m.fillingSoundSpeed),
                named("FillingDensity", m.fillingDensity),
                named("TableFrequencies", m.table.frequencies),
                named("TableColumns", m.table.columns));
}

template <class Stream>
void transfer(Stream& stream, geometry::Shell& s) {
  transferAll(stream, s.facets.points, s.facets.triangles, s.exact, s.linear, s.shift, s.area,
              s.volume);
}

/// Not for a shell's facets, which were saved before they had faces.
template <class Stream>
void transfer(Stream& stream, geometry::Facets& f) {
  transferAll(stream, f.points, f.triangles, f.faces);
}

template <class Stream>
void transfer(Stream& stream, geometry::Mending& m) {
  transferAll(stream, m.distance, m.opening, m.openingPlace, m.wrapped, m.offset);
}

template <class Stream>
void transfer(Stream& stream, geometry::SurfaceCondition& c) {
  geometry::Selection& s = c.selection;
  transferAll(stream, s.kind, s.faces, s.center, s.radius, s.origin, s.normal, c.kind, c.velocity,
              c.impedance, c.table.frequencies, c.table.columns, c.vibration.points,
              c.vibration.triangles, c.vibration.values);
  transferNamed(stream);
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
  std::vector<Eigen::VectorXi> faces;
  for (const geometry::Shell& shell : body.shells) {
    faces.push_back(shell.facets.faces);
  }
  transferNamed(stream, named("Faces", faces), named("Mending", body.mending),
                named("Conditions", body.conditions));
  if constexpr (Stream::reading) {
    if (faces.size() != body.shells.size()) {
      damaged();
    }
    for (int s = 0; s < count(faces); ++s) {
      body.shells[s].facets.faces = std::move(faces[s]);
    }
  }
}

} // namespace igapml
