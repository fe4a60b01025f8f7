"""BeTSSi Model 3 at 1 kHz from aspect 240, in full 3D at about the paper's numbers of unknowns.

The third mesh is a long run; see Documentation/performance.md for its time and memory.
"""

from paraview.simple import *

import study

count = study.size_argument("how many meshes", range(1, 4), 1)
# Elements a wavelength, across the gap and across the layer. The paper's meshes have 15,060, 86,958
# and 608,800 unknowns, and their counts factor as 4, 7 and 14 elements across both.
MESHES = [(1.35, 2, 2), (2.34, 3, 4), (4.35, 7, 7)]

body = NURBSGeometry(Shape="BeTSSi M3")
source = {"SourceAspect": 240}
reference = study.pattern(body, {"Frequency": 1000, "Accuracy": "Fine"}, source)
axes, = study.panels("BeTSSi Model 3 at 1 kHz, degree 2", **study.PATTERN_AXES)
axes.plot(reference["Aspect"], reference["TargetStrength"], "k", linewidth=1,
          label="Fourier modes, Fine")

layer = {"Frequency": 1000, "Symmetry": "None", "Degree": 2, "Gap": 1.25, "Thickness": 1.25}
rows = []
for density, in_gap, in_layer in MESHES[:count]:
    mesh = {"ElementsPerWavelength": density, "GapElements": in_gap, "LayerElements": in_layer}
    result = study.pattern(body, layer | mesh, source | {"Absorption": "Unbounded"})
    summary = {"Unknowns": result["Unknowns"], "Error": study.difference(result, reference)}
    study.shown(mesh | summary)
    rows += study.pattern_rows(result, **summary)
    axes.plot(result["Aspect"], result["TargetStrength"], linewidth=0.7,
              label=f"{result['Unknowns']:,.0f} unknowns")
study.save("model-3", rows, axes)
