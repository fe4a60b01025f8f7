"""The rigid sphere at kR = 5.075: the error of each basis as the mesh is refined.

Every mesh is solved in Fourier modes about the axis, and the smaller ones in full 3D as well.
"""

import itertools
import math

from paraview.simple import *

import study

finest = study.size_argument("the finest mesh", range(1, 7), 6)
# The finest meshes that take seconds in 3D, by degree: for splines, and for C0 elements.
FINEST_IN_3D = {2: (5, 4), 4: (5, 3)}
PATHS = {"None": "Full 3D", "Automatic": "Fourier modes"}
SPACES = list(itertools.product(study.BASES, (2, 4)))

body = NURBSGeometry(**study.SPHERE)
layer = {"Frequency": study.frequency(1), "Gap": body.Radius / 4, "Thickness": body.Radius / 4}
rows = []
for symmetry, (basis, degree) in itertools.product(PATHS, SPACES):
    limit = FINEST_IN_3D[degree][basis != "NURBS"] if symmetry == "None" else finest
    coarser = math.nan
    for mesh in range(1, min(finest, limit) + 1):
        row = {"Symmetry": symmetry, "Basis": basis, "Degree": degree, "Refinement": mesh}
        errors = study.errors(body, layer | row, {"SourceAspect": 180, "Absorption": "Unbounded"})
        rate = math.log2(coarser / errors["EnergyError"])
        rows.append(study.shown(row | {"EnergyRate": rate} | errors))
        coarser = errors["EnergyError"]

panels = study.panels(*PATHS.values(), xscale="log", yscale="log", xlabel="Unknowns",
                      ylabel="Relative energy error")
for axes, symmetry in zip(panels, PATHS):
    for basis, degree in SPACES:
        axes.plot(*(study.column(rows, name, Symmetry=symmetry, Basis=basis, Degree=degree)
                    for name in ("Unknowns", "EnergyError")),
                  study.STYLES[basis], color=f"C{degree - 1}", label=f"{basis}, degree {degree}")
study.save("sphere-bases", rows, panels[-1])
