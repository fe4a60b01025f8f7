"""Curved tetrahedra for the fluid and the layer around a body, by Gmsh."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import gmsh
from dolfinx.io.gmshio import model_to_mesh
from mpi4py import MPI

FLUID, LAYER = 1, 2
BODY, OUTSIDE = 1, 2


@dataclass(frozen=True)
class CappedCone:
    """The centres of the two caps on the x axis, and their radii."""

    tail_x: float
    tail_radius: float
    nose_x: float
    nose_radius: float

    @property
    def taper(self) -> float:
        """The half-angle of the cone that is tangent to both caps."""
        return math.asin((self.tail_radius - self.nose_radius) / (self.nose_x - self.tail_x))


@dataclass(frozen=True)
class Scatterer:
    """How to add the body to Gmsh's model, and the cone that the layer is offset from."""

    add: Callable[[], list[tuple[int, int]]]
    cone: CappedCone


def add_solid(cone: CappedCone, offset: float, tilt: float) -> list[tuple[int, int]]:
    """The cone with both radii grown by `offset`; its side meets the caps `tilt` off their tops.

    The body has hemispheres, so no tilt. With the cone's taper as the tilt the solid is smooth.
    """
    cad = gmsh.model.occ
    arcs, poles, shoulders = [], [], []
    for x, radius, outward in ((cone.tail_x, cone.tail_radius + offset, -1),
                               (cone.nose_x, cone.nose_radius + offset, 1)):
        poles.append(cad.addPoint(x + outward * radius, 0, 0))
        shoulders.append(cad.addPoint(x + radius * math.sin(tilt), radius * math.cos(tilt), 0))
        arcs.append(cad.addCircleArc(poles[-1], cad.addPoint(x, 0, 0), shoulders[-1]))
    outline = cad.addCurveLoop([arcs[1], cad.addLine(*shoulders[::-1]), arcs[0],
                                cad.addLine(*poles)])
    swept = cad.revolve([(2, cad.addPlaneSurface([outline]))], 0, 0, 0, 1, 0, 0, math.tau)
    return [entity for entity in swept if entity[0] == 3]


def add_two_cylinders() -> list[tuple[int, int]]:
    return [(3, gmsh.model.occ.addCylinder(-2.4, 0, z, 4.8, 0, 0, 0.3)) for z in (-0.5, 0.5)]


MODEL_3 = CappedCone(tail_x=-19.5, tail_radius=5, nose_x=21.5, nose_radius=3)
SCATTERERS = {
    "Model 3": Scatterer(lambda: add_solid(MODEL_3, 0, 0), MODEL_3),
    # The capsule is a little smaller than the cylinders' hull, so the gap is narrowest at the rims.
    "Model 5A": Scatterer(add_two_cylinders, CappedCone(-2.3, 0.65, 2.3, 0.65)),
}


def add_shells(body: Scatterer, width: float) -> None:
    """The fluid and the layer, each `width` across, with their cells and free faces marked."""
    cad, model, cone = gmsh.model.occ, gmsh.model, body.cone
    inner, _ = cad.cut(add_solid(cone, width, cone.taper), body.add())
    outer, _ = cad.cut(add_solid(cone, 2 * width, cone.taper), add_solid(cone, width, cone.taper))
    _, (fluid, layer) = cad.fragment(inner, outer)
    cad.synchronize()
    fluid_faces, layer_faces = ({tag for _, tag in model.getBoundary(shell, oriented=False)}
                                for shell in (fluid, layer))
    model.addPhysicalGroup(3, [tag for _, tag in fluid], FLUID)
    model.addPhysicalGroup(3, [tag for _, tag in layer], LAYER)
    model.addPhysicalGroup(2, sorted(fluid_faces - layer_faces), BODY)
    model.addPhysicalGroup(2, sorted(layer_faces - fluid_faces), OUTSIDE)


def refine_body(element_size: float) -> None:
    """Gmsh spreads the size at the body's vertices along its edges and over its faces."""
    faces = [(2, tag) for tag in gmsh.model.getEntitiesForPhysicalGroup(2, BODY)]
    gmsh.model.mesh.setSize(gmsh.model.getBoundary(faces, False, False, True), element_size)


def make_mesh(body: Scatterer, width: float, element_size: float, body_size: float,
              order: int) -> tuple[Any, Any, Any]:
    """The mesh, its cell marks and its face marks. The first rank meshes, and shares it out."""
    if MPI.COMM_WORLD.rank == 0:
        add_shells(body, width)
        gmsh.option.setNumber("Mesh.MeshSizeMin", body_size)
        gmsh.option.setNumber("Mesh.MeshSizeMax", element_size)
        if body_size < element_size:
            refine_body(body_size)
        gmsh.model.mesh.generate(3)
        gmsh.model.mesh.setOrder(order)
    marked = model_to_mesh(gmsh.model, MPI.COMM_WORLD, 0)
    gmsh.clear()
    return marked
