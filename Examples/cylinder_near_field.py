"""The scattered field around the paper's cylinder, at wavenumber 100 1/m, with the wave along x."""

import math

from paraview.simple import *

import igapml

body = NURBSGeometry(Shape="Cylinder", Radius=1, Length=math.pi)
# The gap is far wider than the solver needs, so that there is a field to see.
domain = PMLLayer(Input=body, Frequency=100 * 1500 / (2 * math.pi), Gap=0.4)
solution = HelmholtzSolver(Input=domain, SourceAspect=180, SamplesPerWavelength=6)
print(f"{igapml.report(solution)['Unknowns']:,.0f} unknowns")

cut = Slice(Input=solution)
cut.SliceType.Normal = [0, 0, 1]

igapml.require_display()
scene = GetActiveViewOrCreate("RenderView")
SetProperties(scene, OrientationAxesVisibility=0, UseColorPaletteForBackground=0,
              Background=[1, 1, 1])
Show(body, scene)
field = Show(cut, scene, Ambient=1, Diffuse=0)
ColorBy(field, ("POINTS", "ScatteredPressure", "Real"))
GetColorTransferFunction("ScatteredPressure").RescaleTransferFunction(-1.2, 1.2)
Render(scene)
SetProperties(scene, CameraParallelProjection=1, CameraParallelScale=1.5)

folder = igapml.new_folder("igapml-results/cylinder-near-field")
SaveScreenshot(str(folder / "scattered-pressure.png"), scene, ImageResolution=[1400, 1000])
print(f"The picture is in {folder}")
