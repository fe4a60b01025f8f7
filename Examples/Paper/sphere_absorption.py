"""The rigid sphere at kR = 5.075 and degree 4: each absorption function, and a doubled layer.

It is solved in Fourier modes about the axis.
"""

import itertools

from paraview.simple import *

import study

meshes = range(1, study.size_argument("the finest mesh", range(1, 7), 6) + 1)
# The absorption function, and the layer's thickness in gaps.
LAYERS = [("Exponential", 1), ("Polynomial", 1), ("Unbounded Continuous", 1), ("Unbounded", 1),
          ("Unbounded", 2), ("Automatic", 1)]
NORMS = {"EnergyError": "Energy norm", "VolumeError": "L2 in the fluid",
         "SurfaceError": "L2 on the body"}

body = NURBSGeometry(**study.SPHERE)
gap = body.Radius / 4
rows = []
for (absorption, gaps), mesh in itertools.product(LAYERS, meshes):
    layer = {"Refinement": mesh, "Thickness": gaps * gap}
    errors = study.errors(body, layer | {"Frequency": study.frequency(1), "Degree": 4, "Gap": gap},
                          {"SourceAspect": 180, "Absorption": absorption})
    rows.append(study.shown({"Absorption": absorption} | layer | errors))

panels = study.panels(*NORMS.values(), xscale="log", yscale="log", xlabel="Unknowns",
                      ylabel="Relative error")
for axes, norm in zip(panels, NORMS):
    for absorption, gaps in LAYERS:
        axes.plot(*(study.column(rows, name, Absorption=absorption, Thickness=gaps * gap)
                    for name in ("Unknowns", norm)),
                  "o-", label=absorption + (", doubled layer" if gaps == 2 else ""))
    if f"Best{norm}" in rows[0]:
        axes.plot(*(study.column(rows, name, Absorption="Automatic")
                    for name in ("Unknowns", f"Best{norm}")), "k:", label="Best approximation")
study.save("sphere-absorption", rows, panels[-1])
