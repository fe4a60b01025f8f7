"""Curved tetrahedra for the fluid and the layer around a body, and for a solid body, by Gmsh."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import gmsh
import numpy as np
from dolfinx.io.gmshio import cell_perm_array, extract_geometry, ufl_mesh
from dolfinx.mesh import CellType, create_mesh, exterior_facet_indices, meshtags
from mpi4py import MPI

from curving import Numbers, Projection, Reals, curve

FLUID, LAYER, SOLID = 1, 2, 3
BODY, OUTSIDE, BETWEEN = 1, 2, 3
SEMI_AXES = (0.6, 0.35, 0.45)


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

    def grown(self, offset: float) -> "CappedCone":
        return replace(self, tail_radius=self.tail_radius + offset,
                       nose_radius=self.nose_radius + offset)

    def closest(self, points: Reals) -> Reals:
        """The points of the smooth hull that are nearest to these."""
        x, y, z = np.moveaxis(points, -1, 0)
        ball_x = np.clip(x - np.hypot(y, z) * math.tan(self.taper), self.tail_x, self.nose_x)
        radius = self.tail_radius - (ball_x - self.tail_x) * math.sin(self.taper)
        spoke = np.stack([x - ball_x, y, z], axis=-1)
        return points + spoke * (radius / np.linalg.norm(spoke, axis=-1) - 1)[..., None]


@dataclass(frozen=True)
class Scatterer:
    """How to add the body to Gmsh's model, and the cone that the layer is offset from.

    With `onto`, which moves points onto the body, we curve the cells in place of Gmsh.
    """

    add: Callable[[], list[tuple[int, int]]]
    cone: CappedCone
    onto: Projection | None = None


def add_outline(cone: CappedCone, offset: float, tilt: float) -> int:
    """Half the section of the cone with both radii grown by `offset`, as a face.

    Its side meets the caps `tilt` off their tops. The body has hemispheres, so no tilt. With the
    cone's taper as the tilt it is smooth.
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
    return cad.addPlaneSurface([outline])


def add_solid(cone: CappedCone, offset: float, tilt: float) -> list[tuple[int, int]]:
    swept = gmsh.model.occ.revolve([(2, add_outline(cone, offset, tilt))], 0, 0, 0, 1, 0, 0,
                                   math.tau)
    return [entity for entity in swept if entity[0] == 3]


def add_two_cylinders() -> list[tuple[int, int]]:
    return [(3, gmsh.model.occ.addCylinder(-2.4, 0, z, 4.8, 0, 0, 0.3)) for z in (-0.5, 0.5)]


def add_ellipsoid() -> list[tuple[int, int]]:
    ball = [(3, gmsh.model.occ.addSphere(0, 0, 0, 1))]
    gmsh.model.occ.dilate(ball, 0, 0, 0, *SEMI_AXES)
    return ball


def onto_ellipsoid(points: Reals) -> Reals:
    return points / np.linalg.norm(points / SEMI_AXES, axis=-1, keepdims=True)


MODEL_3 = CappedCone(tail_x=-19.5, tail_radius=5, nose_x=21.5, nose_radius=3)
SCATTERERS = {
    "Model 3": Scatterer(lambda: add_solid(MODEL_3, 0, 0), MODEL_3),
    # The capsule is a little smaller than the cylinders' hull, so the gap is narrowest at the rims.
    "Model 5A": Scatterer(add_two_cylinders, CappedCone(-2.3, 0.65, 2.3, 0.65)),
    "Ellipsoid": Scatterer(add_ellipsoid, CappedCone(-0.15, 0.45, 0.15, 0.45), onto_ellipsoid),
}


def add_shells(body: Scatterer, width: float, elastic: bool) -> None:
    """The fluid and the layer, each `width` across, and an elastic body, with all parts marked."""
    cad, model, cone = gmsh.model.occ, gmsh.model, body.cone
    hull, inside = add_solid(cone, width, cone.taper), body.add()
    inner, _ = cad.cut(hull, inside, removeTool=not elastic)
    outer, _ = cad.cut(add_solid(cone, 2 * width, cone.taper), add_solid(cone, width, cone.taper))
    _, (fluid, layer, *solids) = cad.fragment(inner, outer + (inside if elastic else []))
    cad.synchronize()
    fluid_faces, layer_faces = ({tag for _, tag in model.getBoundary(shell, oriented=False)}
                                for shell in (fluid, layer))
    model.addPhysicalGroup(3, [tag for _, tag in fluid], FLUID)
    model.addPhysicalGroup(3, [tag for _, tag in layer], LAYER)
    model.addPhysicalGroup(2, sorted(fluid_faces - layer_faces), BODY)
    model.addPhysicalGroup(2, sorted(layer_faces - fluid_faces), OUTSIDE)
    model.addPhysicalGroup(2, sorted(fluid_faces & layer_faces), BETWEEN)
    if elastic:
        model.addPhysicalGroup(3, [tag for solid in solids for _, tag in solid], SOLID)


def refine_body(element_size: float) -> None:
    """Gmsh spreads the size at the body's vertices along its edges and over its faces."""
    faces = [(2, tag) for tag in gmsh.model.getEntitiesForPhysicalGroup(2, BODY)]
    gmsh.model.mesh.setSize(gmsh.model.getBoundary(faces, False, False, True), element_size)


def elements(dimension: int, group: int) -> Numbers:
    """A row of node numbers for each element of that group, the corners first."""
    found = [gmsh.model.mesh.getElements(dimension, entity)
             for entity in gmsh.model.getEntitiesForPhysicalGroup(dimension, group)]
    return np.concatenate([nodes[0].reshape(len(tags[0]), -1)
                           for _, tags, nodes in found]).astype(np.int64) - 1


def share_out(points: Reals, cells: Numbers, kind: int) -> Any:
    """A mesh of the first rank's cells. DOLFINx can crash on unused nodes, so they are dropped."""
    used, numbers = np.unique(cells, return_inverse=True)
    in_order = cell_perm_array(CellType.tetrahedron, cells.shape[1])
    return create_mesh(MPI.COMM_WORLD, numbers.reshape(cells.shape)[:, in_order], points[used],
                       ufl_mesh(kind, 3))


def mark(mesh: Any, in_fluid: int) -> tuple[Any, Any]:
    """The marks of the cells, of which the first `in_fluid` were fluid, and of the free faces."""
    topology = mesh.topology
    marks = np.where(np.array(topology.original_cell_index) < in_fluid, FLUID, LAYER)
    topology.create_connectivity(2, 3)
    free, cells_of = exterior_facet_indices(topology), topology.connectivity(2, 3)
    sides = np.where(marks[cells_of.array[cells_of.offsets[free]]] == FLUID, BODY, OUTSIDE)
    return (meshtags(mesh, 3, np.arange(len(marks), dtype=np.int32), marks.astype(np.int32)),
            meshtags(mesh, 2, free, sides.astype(np.int32)))


def make_meshes(body: Scatterer, width: float, element_size: float, body_size: float,
                order: int, elastic: bool) -> tuple[Any, Any, Any, Any]:
    """The fluid's mesh, its cell marks and its face marks, and the body's mesh if it is elastic.

    The first rank meshes, and shares them out.
    """
    kind = gmsh.model.mesh.getElementType("Tetrahedron", order)
    per_cell = gmsh.model.mesh.getElementProperties(kind)[3]
    points = np.empty((0, 3))
    fluid = layer = solid = np.empty((0, per_cell), dtype=np.int64)
    if MPI.COMM_WORLD.rank == 0:
        add_shells(body, width, elastic)
        gmsh.option.setNumber("Mesh.MeshSizeMin", body_size)
        gmsh.option.setNumber("Mesh.MeshSizeMax", element_size)
        if body.onto:
            gmsh.option.setNumber("Mesh.SecondOrderLinear", 1)
            # A stricter bound on quality leaves fewer slivers to fold.
            gmsh.option.setNumber("Mesh.OptimizeThreshold", 0.5)
        if body_size < element_size:
            refine_body(body_size)
        gmsh.model.mesh.generate(3)
        gmsh.model.mesh.setOrder(order)
        points, fluid, layer = extract_geometry(gmsh.model), elements(3, FLUID), elements(3, LAYER)
        if elastic:
            solid = elements(3, SOLID)
        if body.onto:
            curve(points, np.concatenate([fluid, layer, solid]), kind,
                  [(elements(2, BODY), body.onto),
                   (elements(2, BETWEEN), body.cone.grown(width).closest),
                   (elements(2, OUTSIDE), body.cone.grown(2 * width).closest)])
    gmsh.clear()
    mesh = share_out(points, np.concatenate([fluid, layer]), kind)
    cells, faces = mark(mesh, MPI.COMM_WORLD.bcast(len(fluid)))
    return mesh, cells, faces, share_out(points, solid, kind) if elastic else None
