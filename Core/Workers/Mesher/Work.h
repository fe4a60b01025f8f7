#pragma once

#include "Meshing/PlaneJobs.h"

namespace igapml::meshing {

/// Fills the regions by Gmsh, which leaves their surfaces as they are.
Tetrahedra fillByGmsh(const FillRequest& request);

namespace plane {
/// The same for polygons.
Triangles fillByGmsh(const FillRequest& request);
} // namespace plane

/// The skin of a solid in BRep text, by Open CASCADE. If `divided`, faces and edges are first cut
/// where they may have a kink.
Skin tessellate(const std::string& exact, double turn, bool divided);

} // namespace igapml::meshing
