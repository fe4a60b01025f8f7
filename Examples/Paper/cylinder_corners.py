"""The two ways to fill the cylinder's corners, converging to one far field at kL = 15."""

from paraview.simple import *

import study

meshes = range(1, study.size_argument("the finest mesh", range(1, 8), 7) + 1)
CORNERS = ("Fan", "Block")

body = NURBSGeometry(**study.CYLINDER)
frequency = {"Frequency": study.frequency(15 / body.Length)}
# The reference is of higher degree, and graded toward the edges. The paper's meshes are even.
reference = study.pattern(body, frequency | {"Accuracy": "Fine"}, {"SourceAspect": 180})
layer = frequency | {"Degree": 2, "Gap": 0.5, "Thickness": 0.5}
rows = []
for mesh in meshes:
    results = {corners: study.pattern(body, layer | {"Refinement": mesh, "Corners": corners},
                                      {"SourceAspect": 180, "Absorption": "Unbounded"})
               for corners in CORNERS}
    row = {"Refinement": mesh, "Difference": study.difference(*results.values())}
    for corners, result in results.items():
        row |= {f"{corners}Unknowns": result["Unknowns"],
                f"{corners}Error": study.difference(result, reference)}
    rows.append(study.shown(row | {"Warnings": results["Fan"]["Warnings"]}))

axes, = study.panels("The cylinder lit along its axis, degree 2", yscale="log", xlabel="Mesh",
                     xticks=meshes, ylabel="Relative L2 difference of the far field")
for corners, style in zip(CORNERS, ("o-", "x--")):
    axes.plot(meshes, study.column(rows, f"{corners}Error"), style, label=f"{corners} from Fine")
axes.plot(meshes, study.column(rows, "Difference"), "k:", label="Fan from Block")
study.save("cylinder-corners", rows, axes)
