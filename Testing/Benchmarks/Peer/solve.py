"""The peer: a BeTSSi model by Lagrange elements in FEniCSx, meshed by Gmsh and solved by MUMPS.

The benchmark runs it under mpirun with complex PETSc. Its one argument is the job's file.
"""

import contextlib
import sys
import time
from collections.abc import Iterator
from typing import Any

import gmsh
import numpy as np
from dolfinx import fem
from mpi4py import MPI
from numpy.typing import NDArray
from petsc4py import PETSc

import process
from forms import Forms
from meshing import OUTSIDE, SCATTERERS, make_mesh

WORLD = MPI.COMM_WORLD


@contextlib.contextmanager
def timed(stage: str, stages: dict[str, float]) -> Iterator[None]:
    WORLD.barrier()
    start = time.perf_counter()
    yield
    WORLD.barrier()
    stages[stage] = time.perf_counter() - start


def heading(aspect: float) -> NDArray[np.float64]:
    return np.array([np.cos(np.radians(aspect)), np.sin(np.radians(aspect)), 0])


def assemble(forms: Forms, faces: Any) -> tuple[Any, Any]:
    """The matrix and the load, with zero pressure outside the layer."""
    fixed = fem.locate_dofs_topological(forms.space, 2, faces.indices[faces.values == OUTSIDE])
    matrix = fem.petsc.assemble_matrix(forms.matrix, [fem.dirichletbc(0j, fixed, forms.space)])
    matrix.assemble()
    load = fem.petsc.assemble_vector(forms.load)
    load.ghostUpdate(addv=PETSc.InsertMode.ADD, mode=PETSc.ScatterMode.REVERSE)
    return matrix, load


def solve(matrix: Any, load: Any, pressure: Any) -> None:
    """PETSc's Cholesky is MUMPS's LDL^T for a complex symmetric matrix, at half the cost of LU."""
    matrix.setOption(PETSc.Mat.Option.SYMMETRIC, True)
    factor = PETSc.PC().create(WORLD)
    factor.setOperators(matrix)
    factor.setType(PETSc.PC.Type.CHOLESKY)
    factor.setFactorSolverType("mumps")
    factor.apply(load, pressure.vector)
    pressure.x.scatter_forward()


def target_strengths(forms: Forms, aspects: list[float]) -> NDArray[np.float64]:
    shares = np.empty(len(aspects), dtype=complex)
    for row, aspect in enumerate(aspects):
        forms.receiver.value[:] = heading(aspect)
        shares[row] = fem.assemble_scalar(forms.far_field)
    return 20 * np.log10(abs(WORLD.allreduce(shares)))


def main(exchange: str) -> None:
    job = process.read_job(exchange)
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    body = SCATTERERS[job["body"]]
    stages: dict[str, float] = {}
    with timed("Mesh", stages):
        mesh, cells, faces = make_mesh(body, job["width"], job["element_size"], job["body_size"],
                                       job["order"])
    forms = Forms(mesh, cells, faces, body.cone, degree=job["degree"], width=job["width"],
                  strength=job["strength"], wavenumber=job["wavenumber"],
                  source=heading(job["source_aspect"]))
    with timed("Assembly", stages):
        matrix, load = assemble(forms, faces)
    with timed("Factorisation and solve", stages):
        solve(matrix, load, forms.pressure)
    with timed("Far field", stages):
        levels = target_strengths(forms, job["aspects"])
    memory = WORLD.allreduce(process.peak_bytes())
    if WORLD.rank == 0:
        process.answer(exchange, seconds=sum(stages.values()), runs=1, stages=stages, memory=memory,
                       unknowns=matrix.size[0], blas=process.loaded_blas(), warnings=[], figures={},
                       table={"Aspect": job["aspects"], "TargetStrength": levels})


if __name__ == "__main__":
    main(sys.argv[1])
