"""The backscatter of a rigid sphere of radius 10 mm, from 4 to 200 kHz."""

from paraview.simple import *

import igapml

body = NURBSGeometry(Shape="Sphere", Radius=0.01)
domain = PMLLayer(Input=body, Frequency=200e3)
solution = HelmholtzSolver(Input=domain, Frequencies=list(range(4000, 200001, 2000)))
# Without a sweep, Monostatic gives one row a frequency, back toward the source.
pattern = FarField(Input=solution, Mode="Monostatic")

table = igapml.table(pattern)
peak = table["TargetStrength"].argmax()
print(f"Strongest echo: {table['TargetStrength'][peak]:.2f} dB at {table['Frequency'][peak]:g} Hz")

folder = igapml.new_folder("igapml-results/frequency-band")
SaveData(str(folder / "target-strength.csv"), pattern, Precision=9)

igapml.require_display()
chart = CreateView("XYChartView", ViewSize=[1200, 600])
AssignViewToLayout(chart)
Show(pattern, chart)
SaveScreenshot(str(folder / "target-strength.png"), chart)
print(f"The table and the picture are in {folder}")
