#pragma once

#include "Domain/Domain.h"
#include "Geometry/Transfer.h"

// The order of the values below, and of the enumerations' members, is part of the saved format.

namespace igapml {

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

} // namespace igapml
