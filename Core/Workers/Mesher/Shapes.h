#pragma once

#include "Meshing/Surface/Tessellation.h"

#include <TopoDS_Face.hxx>
#include <TopoDS_Shape.hxx>

namespace igapml::meshing {

/// From BRep text. If `divided`, faces and edges are first cut where they may have a kink.
TopoDS_Shape shapeOf(const std::string& exact, bool divided);

/// Of some faces of a shape. Each triangle's patch is the number of its face among them.
Tessellation tessellate(const TopoDS_Shape& shape, const std::vector<TopoDS_Face>& faces,
                        double turn);

} // namespace igapml::meshing
