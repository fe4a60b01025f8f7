#pragma once

#include "Cgal.h"

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Polygon_mesh_processing/corefinement.h>

namespace igapml::repair {

/// The points where surfaces cross stay exact until every surface has been cut.
using ExactKernel = CGAL::Exact_predicates_exact_constructions_kernel;
using ExactMesh = CGAL::Surface_mesh<ExactKernel::Point_3>;

} // namespace igapml::repair
