"""The sound that a box radiates in every direction when its faces move outward at 1 mm/s."""

from paraview.simple import *

import igapml

body = NURBSGeometry(Shape="Box", Size=[1.2, 0.8, 0.5])
domain = PMLLayer(Input=body, Frequency=2500, Accuracy="Draft")
# Amplitude is only the reference here, so the levels are in dB re 1 micropascal at 1 m.
solution = HelmholtzSolver(Input=domain, Excitation="Normal Velocity", Velocity=1e-3,
                           Amplitude=1e-6)
pattern = FarField(Input=solution, Plot="Balloon")
print(igapml.report(pattern)["LevelMeaning"],
      f"is at most {igapml.table(pattern)['TargetStrength'].max():.1f} in the horizontal plane")

igapml.require_display()
scene = GetActiveViewOrCreate("RenderView")
scene.ViewSize = [1000, 700]
Show(OutputPort(pattern, 1), scene).SetScalarBarVisibility(scene, True)
Render(scene)
SetProperties(scene, CameraPosition=[3, -7, 5], CameraFocalPoint=[0, 0, 0], CameraViewUp=[0, 0, 1])

folder = igapml.new_folder("igapml-results/radiation-balloon")
SaveScreenshot(str(folder / "balloon.png"), scene)
print(f"The picture is in {folder}")
