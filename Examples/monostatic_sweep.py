"""The backscatter of BeTSSi Model 3 at 1 kHz, from every aspect in steps of 0.1 degree."""

from paraview.simple import *

import igapml

body = NURBSGeometry(Shape="BeTSSi M3")
domain = PMLLayer(Input=body, Frequency=1000)
solution = HelmholtzSolver(Input=domain, MonostaticSweep=1)
pattern = FarField(Input=solution, Mode="Monostatic", AspectRange=[0, 180], AspectStep=0.1)

table = igapml.table(pattern)
peak = table["TargetStrength"].argmax()
print(f"Strongest echo: {table['TargetStrength'][peak]:.2f} dB at aspect {table['Aspect'][peak]:g}")

folder = igapml.new_folder("igapml-results/monostatic-sweep")
SaveData(str(folder / "target-strength.csv"), pattern, Precision=9)

igapml.require_display()
chart = CreateView("XYChartView", ViewSize=[1200, 600])
AssignViewToLayout(chart)
Show(pattern, chart)
SaveScreenshot(str(folder / "target-strength.png"), chart)
print(f"The table and the picture are in {folder}")
