"""The peer for a rigid body of revolution: FEniCSx on its meridian plane, in Fourier modes.

The benchmark runs it under mpirun with complex PETSc. Its one argument is the job's file. Every
rank has the whole mesh, and takes its share of the modes. The source and the receivers are level.
"""

import sys
from typing import Any

import gmsh
import numpy as np
import ufl
from dolfinx import fem
from dolfinx.io.gmshio import model_to_mesh
from mpi4py import MPI
from numpy.typing import NDArray
from petsc4py import PETSc
from scipy import sparse, special

import process
from forms import COMPILER, layer_coefficients
from meshing import BODY, FLUID, LAYER, OUTSIDE, SCATTERERS, CappedCone, add_outline
from solve import WORLD, answer, timed

Complexes = NDArray[np.complex128]
AXIS = 4


def meridian_mesh(cone: CappedCone, job: dict[str, Any]) -> tuple[Any, Any, Any]:
    """The mesh of (x, r), with the marks of its cells and of its sides."""
    cad, model = gmsh.model.occ, gmsh.model
    gap, width = job["gap"], job["width"]
    body, inner, outer = ([(2, add_outline(cone, offset, tilt))] for offset, tilt in
                          ((0, 0), (gap, cone.taper), (gap + width, cone.taper)))
    around, _ = cad.cut(outer, body)
    within, _ = cad.intersect(around, inner, removeObject=False)
    _, (both, fluid) = cad.fragment(around, within)
    cad.synchronize()
    layer = [face for face in both if face not in fluid]
    fluid_sides, layer_sides = ({tag for _, tag in model.getBoundary(faces, oriented=False)}
                                for faces in (fluid, layer))
    axis = {tag for tag in fluid_sides | layer_sides if cad.getCenterOfMass(1, tag)[1] < 1e-9}
    for mark, faces in (FLUID, fluid), (LAYER, layer):
        model.addPhysicalGroup(2, [tag for _, tag in faces], mark)
    for mark, sides in ((BODY, fluid_sides - layer_sides - axis), (AXIS, axis),
                        (OUTSIDE, layer_sides - fluid_sides - axis)):
        model.addPhysicalGroup(1, sorted(sides), mark)
    gmsh.option.setNumber("Mesh.MeshSizeMax", job["element_size"])
    model.mesh.setSize(model.getEntities(0), job["element_size"])
    model.mesh.generate(2)
    model.mesh.setOrder(job["order"])
    return model_to_mesh(model, MPI.COMM_SELF, 0, gdim=2)


def bessels(highest: int, x: NDArray[np.float64]) -> NDArray[np.float64]:
    """J_m(x) from m = -1 up, by the downward recurrence."""
    x = np.where(abs(x) < 1e-5, 1e-5, x)
    values = np.empty((highest + 2, *x.shape))
    values[-1], values[-2] = special.jv(highest, x), special.jv(highest - 1, x)
    for m in range(highest - 1, -1, -1):
        values[m] = 2 * m / x * values[m + 1] - values[m + 2]
    return values


def as_scipy(form: Any) -> Any:
    matrix = fem.petsc.assemble_matrix(form)
    matrix.assemble()
    return sparse.csr_matrix(matrix.getValuesCSR()[::-1], matrix.size)


def compiled_forms(space: Any, rich: Any, cells: Any, sides: Any, cone: CappedCone,
                   job: dict[str, Any]) -> list[Any]:
    """K and Q of the matrix K + m^2 Q. Then the body's mass matrices, weighted by each component of
    the normal: from the `rich` space, which carries the waves, to the pressure's and to itself."""
    mesh = space.mesh
    k, width, decay, more_gap = (fem.Constant(mesh, complex(value)) for value in (
        job["wavenumber"], job["width"], job["strength"] / job["wavenumber"],
        job["gap"] - job["width"]))
    x, r = ufl.SpatialCoordinate(mesh)
    trial, test = ufl.TrialFunction(space), ufl.TestFunction(space)
    in_cells = ufl.dx(domain=mesh, subdomain_data=cells, degree=2 * job["degree"] + 1)
    on_body = ufl.ds(BODY, domain=mesh, subdomain_data=sides, degree=2 * job["degree"] + 6)
    tensor, volume = layer_coefficients([x, r, 0], cone, width, decay, more_gap)
    in_plane = ufl.as_matrix([[tensor[i, j] for j in range(2)] for i in range(2)])
    mass, gradient = ufl.inner(trial, test), ufl.grad(trial)
    forms = [
        (ufl.inner(gradient, ufl.grad(test)) - k * k * mass) * r * in_cells(FLUID)
        + (ufl.inner(in_plane * gradient, ufl.grad(test)) - k * k * volume * mass) * r
        * in_cells(LAYER),
        mass / r * in_cells(FLUID) + tensor[2, 2] * mass / r * in_cells(LAYER)]
    into_fluid = -ufl.FacetNormal(mesh)
    forms += [into_fluid[along] * ufl.inner(ufl.TrialFunction(rich), tested) * r * on_body
              for tested in (test, ufl.TestFunction(rich)) for along in range(2)]
    return [fem.form(form, jit_params=COMPILER) for form in forms]


class Modes:
    """MUMPS's LDL^T of one mode after another. All but the first share an ordering."""

    def __init__(self, stiffness: Any, hoop: Any, outside: Any, axis: Any) -> None:
        everything = np.arange(stiffness.shape[0])
        self.free = [np.setdiff1d(everything, held) for held in (outside, [*outside, *axis])]
        self.stiffness, self.hoop = stiffness, hoop
        self.kept: dict[int, tuple[Any, ...]] = {}

    def solve(self, mode: int, load: Complexes) -> Complexes:
        kind = min(mode, 1)
        free = self.free[kind]
        if kind not in self.kept:
            stiffness, hoop = (part[free][:, free] for part in (self.stiffness, self.hoop))
            matrix = PETSc.Mat().createAIJ(stiffness.shape, csr=(
                stiffness.indptr, stiffness.indices, stiffness.data), comm=MPI.COMM_SELF)
            factor = PETSc.PC().create(MPI.COMM_SELF)
            factor.setType(PETSc.PC.Type.CHOLESKY)
            factor.setFactorSolverType("mumps")
            self.kept[kind] = stiffness, hoop, matrix, factor
        stiffness, hoop, matrix, factor = self.kept[kind]
        matrix.setValuesCSR(stiffness.indptr, stiffness.indices,
                            stiffness.data + mode**2 * hoop.data)
        matrix.assemble()
        matrix.setOption(PETSc.Mat.Option.SYMMETRIC, True)
        factor.setOperators(matrix)
        solution, given = matrix.createVecs()
        given.array[:] = load[free]
        factor.apply(given, solution)
        whole = np.zeros_like(load)
        whole[free] = solution.array
        return whole


def main(exchange: str) -> None:
    job = process.read_job(exchange)
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    cone, k = SCATTERERS[job["body"]].cone, job["wavenumber"]
    stages: dict[str, float] = {}
    with timed("Mesh", stages):
        mesh, cells, sides = meridian_mesh(cone, job)
    space, rich = (fem.FunctionSpace(mesh, ("Lagrange", job["degree"] + more)) for more in (0, 2))
    forms = compiled_forms(space, rich, cells, sides, cone, job)

    def dofs_on(mark: int, of: Any = space) -> Any:
        return fem.locate_dofs_topological(of, 1, sides.indices[sides.values == mark])

    wet = dofs_on(BODY, rich)
    x, r, _ = rich.tabulate_dof_coordinates()[wet].T
    with timed("Assembly", stages):
        modes = Modes(*map(as_scipy, forms[:2]), dofs_on(OUTSIDE), dofs_on(AXIS))
        onto_space = [as_scipy(form)[:, wet] for form in forms[2:4]]
        onto_rich = [as_scipy(form)[wet][:, wet] for form in forms[4:]]
    with timed("Waves", stages):
        # The first is the source's, and the rest are the receivers'.
        angles = np.radians([job["source_aspect"], *job["aspects"]])
        along, across = k * np.cos(angles), k * np.sin(angles)
        phases = np.exp(-1j * np.outer(x, along))
        distinct, which = np.unique(across.round(12), return_inverse=True)
        radial = bessels(job["modes"] + 1, np.outer(r, distinct))
    p0 = np.zeros(len(job["aspects"]), complex)
    with timed("Modes and far field", stages):
        for mode in range(WORLD.rank, job["modes"] + 1, WORLD.size):
            turned = (-1j)**mode * phases
            waves = turned * radial[mode + 1][:, which]
            slopes = [-1j * along * waves,
                      turned * (distinct / 2 * (radial[mode] - radial[mode + 2]))[:, which]]
            pressure = modes.solve(mode, sum(m @ s[:, 0] for m, s in zip(onto_space, slopes)))
            flux = sum(m @ s[:, 0] for m, s in zip(onto_rich, slopes))
            dipoles = sum((m.T @ pressure) @ s[:, 1:] for m, s in zip(onto_space, slopes))
            p0 += (1 if mode else 0.5) * (flux @ waves[:, 1:] + dipoles)
        p0 = WORLD.allreduce(p0)
    answer(exchange, job, stages, (job["modes"] + 1) * len(modes.free[1]), p0)


if __name__ == "__main__":
    main(sys.argv[1])
