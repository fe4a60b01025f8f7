"""A manufactured solution outside the cylinder, over kL and at the interior resonances.

The resonances spoil boundary elements, and should leave no trace here.
"""

import itertools
import math

from paraview.simple import *

import study

highest = study.size_argument("the highest kL", range(1, 16), 15)
# kL for the interior Dirichlet and Neumann problems, as Venås and Kvamsdal list them.
RESONANCES = [8.182137, 9.826300, 12.079081, 12.440854, 13.578794, 14.662586,
              math.pi, 5.784249, 2 * math.pi, 6.582336, 8.540255, 3 * math.pi, 9.595168,
              10.096379, 11.058209, 11.469336, 12.037659, 4 * math.pi, 13.198424, 13.449673,
              13.567167, 13.833698, 14.617689]
DEGREES = {0: "Default settings", 2: "Degree 2"}
resonances = [kl for kl in RESONANCES if kl < highest]
points = itertools.product((-0.25, 0, 0.25), repeat=3)
sources = [value for n, (z, y, x) in enumerate(points) for value in (x, y, z, math.cos(n))]

body = NURBSGeometry(**study.CYLINDER)
rows = []
for degree, kl in itertools.product(DEGREES, sorted([*range(1, highest + 1), *resonances])):
    errors = study.errors(body, {"Degree": degree, "Frequency": study.frequency(15 / body.Length)},
                          {"Excitation": "Interior Sources", "Sources": sources,
                           "Frequencies": [study.frequency(kl / body.Length)]})
    row = {"Degree": degree, "kL": kl, "Resonance": int(kl in resonances),
           "Ratio": errors["SurfaceError"] / errors["BestSurfaceError"]}
    rows.append(study.shown(row | errors))

panels = study.panels(*DEGREES.values(), yscale="log", xlabel="kL",
                      ylabel="Relative L2 error on the body")
for axes, degree in zip(panels, DEGREES):
    kls, error, best = (study.column(rows, name, Degree=degree)
                        for name in ("kL", "SurfaceError", "BestSurfaceError"))
    for n, kl in enumerate(resonances):
        axes.axvline(kl, color="0.7", linestyle="--", linewidth=0.7,
                     label=None if n else "Interior resonance")
    axes.plot(kls, error, ".-", label="Solution")
    axes.plot(kls, best, "k:", label="Best approximation")
study.save("cylinder-sweep", rows, panels[-1])
