"""The backscatter of a rigid drum, over aspect and from 0.5 to 12 kHz."""

from paraview.simple import *

import igapml

body = NURBSGeometry(Shape="Cylinder", Radius=0.3, Length=0.9)
domain = PMLLayer(Input=body, Frequency=12e3, Accuracy="Draft")
solution = HelmholtzSolver(Input=domain, Frequencies=list(range(500, 12001, 250)),
                           MonostaticSweep=1)
pattern = FarField(Input=solution, Mode="Monostatic", Plot="Map")
print(f"Strongest echo: {igapml.table(pattern)['TargetStrength'].max():.2f} dB")

scene = GetActiveViewOrCreate("RenderView")
scene.ViewSize = [1000, 700]
Show(body, scene)
Show(OutputPort(pattern, 1), scene).SetScalarBarVisibility(scene, True)
Render(scene)
scene.GetActiveCamera().Dolly(1.35)

folder = igapml.new_folder("igapml-results/aspect-frequency-map")
SaveScreenshot(str(folder / "map.png"), scene)
print(f"The picture is in {folder}")
