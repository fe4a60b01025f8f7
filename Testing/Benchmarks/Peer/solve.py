"""The peer: a scatterer by Lagrange elements in FEniCSx, meshed by Gmsh and solved by MUMPS.

The benchmark runs it under mpirun with complex PETSc. Its one argument is the job's file.
The body is rigid, unless the job has a `solid` (density, sound_speed, shear_speed), the `medium`
around it (density, sound_speed) and a `solid_degree`. An `elevation` lifts the source and the
receivers, and a `gap` sets the fluid's width apart from the layer's.
"""

import contextlib
import sys
import time
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import gmsh
import numpy as np
from dolfinx import fem
from mpi4py import MPI
from numpy.typing import NDArray
from petsc4py import PETSc

import process
from forms import Forms
from meshing import OUTSIDE, SCATTERERS, make_meshes
from solid import Solid

WORLD = MPI.COMM_WORLD


@contextlib.contextmanager
def timed(stage: str, stages: dict[str, float]) -> Iterator[None]:
    WORLD.barrier()
    start = time.perf_counter()
    yield
    WORLD.barrier()
    stages[stage] = time.perf_counter() - start


def heading(aspect: float, elevation: float) -> NDArray[np.float64]:
    a, b = np.radians([aspect, elevation])
    return np.array([np.cos(b) * np.cos(a), np.cos(b) * np.sin(a), np.sin(b)])


def assemble(forms: Forms, faces: Any) -> tuple[Any, Any]:
    """The matrix and the load, with zero pressure outside the layer."""
    fixed = fem.locate_dofs_topological(forms.space, 2, faces.indices[faces.values == OUTSIDE])
    matrix = fem.petsc.assemble_matrix(forms.matrix, [fem.dirichletbc(0j, fixed, forms.space)])
    matrix.assemble()
    load = fem.petsc.assemble_vector(forms.load)
    load.ghostUpdate(addv=PETSc.InsertMode.ADD, mode=PETSc.ScatterMode.REVERSE)
    return matrix, load


def solve(matrix: Any, load: Any, fields: list[Any]) -> None:
    """PETSc's Cholesky is MUMPS's LDL^T for a complex symmetric matrix, at half the cost of LU."""
    matrix.setOption(PETSc.Mat.Option.SYMMETRIC, True)
    factor = PETSc.PC().create(WORLD)
    factor.setOperators(matrix)
    factor.setType(PETSc.PC.Type.CHOLESKY)
    factor.setFactorSolverType("mumps")
    solution = load.duplicate()
    factor.apply(load, solution)
    ends = np.cumsum([field.vector.local_size for field in fields])
    for field, values in zip(fields, np.split(solution.array, ends)):
        field.x.array[:len(values)] = values
        field.x.scatter_forward()


def far_field(receiver: Any, integrals: list[Any], aspects: list[float],
              elevation: float) -> NDArray[np.complex128]:
    shares = np.empty(len(aspects), dtype=complex)
    for row, aspect in enumerate(aspects):
        receiver.value[:] = heading(aspect, elevation)
        shares[row] = sum(map(fem.assemble_scalar, integrals))
    return WORLD.allreduce(shares)


def answer(exchange: str, job: dict[str, Any], stages: dict[str, float], unknowns: int,
           p0: NDArray[np.complex128]) -> None:
    memory = WORLD.allreduce(process.peak_bytes())
    if WORLD.rank == 0:
        process.answer(exchange, seconds=sum(stages.values()), runs=1, stages=stages, memory=memory,
                       unknowns=unknowns, blas=process.loaded_blas(), warnings=[], figures={},
                       table={"Aspect": job["aspects"], "TargetStrength": 20 * np.log10(abs(p0)),
                              "FarFieldReal": p0.real, "FarFieldImaginary": p0.imag})


def main(exchange: str) -> None:
    job = process.read_job(exchange)
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    body = SCATTERERS[job["body"]]
    # The layer starts one width from the cone.
    body = replace(body, cone=body.cone.grown(job.get("gap", job["width"]) - job["width"]))
    elevation = job.get("elevation", 0)
    stages: dict[str, float] = {}
    with timed("Mesh", stages):
        mesh, cells, faces, solid_mesh = make_meshes(
            body, job["width"], job["element_size"], job["body_size"], job["order"], "solid" in job)
    forms = Forms(mesh, cells, faces, body.cone, degree=job["degree"], width=job["width"],
                  strength=job["strength"], wavenumber=job["wavenumber"],
                  source=heading(job["source_aspect"], elevation))
    fields, integrals, solid = [forms.pressure], [forms.far_field], None
    if "solid" in job:
        solid = Solid(solid_mesh, forms, degree=job["solid_degree"], material=job["solid"],
                      medium=job["medium"])
        fields.append(solid.motion)
        integrals.append(solid.far_field)
    with timed("Assembly", stages):
        matrix, load = assemble(forms, faces)
        if solid:
            matrix, load = solid.join(forms, faces, matrix, load)
    with timed("Factorisation and solve", stages):
        solve(matrix, load, fields)
    with timed("Far field", stages):
        p0 = far_field(forms.receiver, integrals, job["aspects"], elevation)
    answer(exchange, job, stages, matrix.size[0], p0)


if __name__ == "__main__":
    main(sys.argv[1])
