#pragma once

#include "Meshing/Interfaces/Fusing.h"
#include "Meshing/Meridian/PlaneRequests.h"

namespace igapml::meshing {

/// Fills the regions by Gmsh, which leaves their surfaces as they are.
Tetrahedra fillByGmsh(const FillRequest& request);

namespace plane {
/// The same for polygons.
Triangles fillByGmsh(const FillRequest& request);
} // namespace plane

/// The tessellation of a solid in BRep text, by Open CASCADE. If `divided`, faces and edges are
/// first cut where they may have a kink.
Tessellation tessellate(const std::string& exact, double turn, bool divided);

/// By Open CASCADE's general fuse.
Tessellation fuse(const FuseRequest& request);

} // namespace igapml::meshing
