"""An aluminium cylinder lying on sand: its backscatter all the way round, and the field around it.

An argument sets another frequency than 5,000 Hz.
"""

import sys

from matplotlib.figure import Figure
from paraview.simple import *

import igapml

FREQUENCY = float(sys.argv[1]) if sys.argv[1:] else 5000
# The sonar looks down at 20 degrees, which is below the sand's critical angle of 28.
SONAR = dict(SourceAspect=0, SourceElevation=20, MonostaticSweep=1)

cylinder = AcousticMaterial(Input=NURBSGeometry(Shape="Cylinder", Radius=0.15, Length=0.6),
                            Preset="Aluminium")
water = dict(Input=cylinder, Frequency=FREQUENCY, Medium="Sea Water", Accuracy="Draft")
free = HelmholtzSolver(Input=PMLLayer(**water), **SONAR)
proud = HelmholtzSolver(Input=PMLLayer(Floor="Fluid", FloorLevel=-0.15, FloorSoundSpeed=1700,
                                       FloorDensity=2000, FloorAttenuation=0.5, **water), **SONAR)

figure = Figure(figsize=(8, 4.5), layout="constrained")
axes = figure.subplots()
for name, solution in ("In open water", free), ("On sand", proud):
    table = igapml.table(FarField(Input=solution, Mode="Monostatic", AspectRange=[0, 180]))
    print(f"{name}: {table['TargetStrength'][90]:.2f} dB at broadside")
    axes.plot(table["Aspect"], table["TargetStrength"], label=name)
axes.set(xlabel="Aspect [degrees]", ylabel="Target strength [dB re 1 m²]", xticks=range(0, 181, 30))
axes.legend()
folder = igapml.new_folder("igapml-results/cylinder-on-sand")
figure.savefig(folder / "backscatter.png")

igapml.require_display()
scene = GetActiveViewOrCreate("RenderView")
scene.ViewSize = [1000, 700]
shown = Show(proud, scene)
shown.CutNormal = [0, -1, 0]
shown.SetScalarBarVisibility(scene, True)
Render(scene)
SetProperties(scene, CameraPosition=[0.7, -2.2, 0.7], CameraFocalPoint=[0, 0, -0.05],
              CameraViewUp=[0, 0, 1])
SaveScreenshot(str(folder / "field.png"), scene)
print(f"The pictures are in {folder}")
