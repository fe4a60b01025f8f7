"""How far the absorption direction is from the normal, on the layer around an ellipsoid."""

import itertools

from paraview.simple import *

import igapml
import study

finest = study.size_argument("the finest mesh", range(1, 8), 5)
FITS = ("Least Squares", "Greville")
# At degree 1 the two C0 bases are the same linear elements.
SPACES = [("Isoparametric FEM", 1), *itertools.product(study.BASES, (2, 3, 4))]

body = NURBSGeometry(Shape="Ellipsoid", SemiAxes=[3, 1, 2])
boundary = NURBSGeometry(Shape="Ellipsoid", SemiAxes=[3.3, 1.3, 2.3])
rows = []
for fit, (basis, degree), mesh in itertools.product(FITS, SPACES, range(1, finest + 1)):
    row = {"OffsetFit": fit, "Basis": basis, "Degree": degree, "Refinement": mesh}
    # The paper gives no thickness; this one equals the gap, as in its other studies.
    with study.temporary(PMLLayer(Input=body, ArtificialBoundary=boundary, Thickness=0.3,
                                  Frequency=100, Symmetry="None", GapElements=1, LayerElements=1,
                                  **row)) as domain:
        figures = igapml.report(domain)
    # Two elements make 2 degree + 1 sheets of functions, and Unknowns leaves the outer one out.
    rows.append(study.shown(row | {"SurfaceFunctions": round(figures["Unknowns"] / (2 * degree)),
                                   "NormalError": figures["NormalError"],
                                   "Warnings": " ".join(figures["Warnings"])}))

panels = study.panels(*FITS, xscale="log", yscale="log", xlabel="Functions on the outer surface",
                      ylabel="Relative error of the direction")
for axes, fit in zip(panels, FITS):
    for basis, degree in SPACES:
        axes.plot(*(study.column(rows, name, OffsetFit=fit, Basis=basis, Degree=degree)
                    for name in ("SurfaceFunctions", "NormalError")),
                  study.STYLES[basis], color=f"C{degree - 1}", label=f"{basis}, degree {degree}")
study.save("ellipsoid-layer", rows, panels[-1])
