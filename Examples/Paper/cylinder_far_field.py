"""The far field of the rigid cylinder, lit along x, with each way to fill its corners."""

from paraview.simple import *

import study

wavenumber = study.size_argument("the wavenumber in 1/m", range(1, 201), 50)

body = NURBSGeometry(**study.CYLINDER)
fan, block = (study.pattern(body, {"Frequency": study.frequency(wavenumber), "Corners": corners},
                            {"SourceAspect": 180}) for corners in ("Fan", "Block"))
study.shown({"FanUnknowns": fan["Unknowns"], "BlockUnknowns": block["Unknowns"],
             "Difference": study.difference(fan, block)})

axes, = study.panels(f"The cylinder at k = {wavenumber} 1/m", **study.PATTERN_AXES)
axes.plot(fan["Aspect"], fan["TargetStrength"], label="Fan")
axes.plot(block["Aspect"], block["TargetStrength"], "--", linewidth=1, label="Block")
study.save("cylinder-far-field", study.pattern_rows(fan, Corners="Fan")
           + study.pattern_rows(block, Corners="Block"), axes)
