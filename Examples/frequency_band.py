"""The backscatter of a rigid sphere of radius 10 mm, from 4 to 200 kHz."""

from paraview.simple import *

import igapml

body = NURBSGeometry(Shape="Sphere", Radius=0.01)
domain = PMLLayer(Input=body, Frequency=200e3)
solution = HelmholtzSolver(Input=domain, Band=[4e3, 200e3], BandCount=99)
# Without a sweep, Monostatic gives one row a frequency, back toward the source.
pattern = FarField(Input=solution, Mode="Monostatic")

table = igapml.table(pattern)
peak = table["TargetStrength"].argmax()
print(f"Strongest echo: {table['TargetStrength'][peak]:.2f} dB at {table['Frequency'][peak]:g} Hz")

folder = igapml.new_folder("igapml-results/frequency-band")
igapml.save(pattern, folder / "target-strength.csv")

igapml.require_display()
chart = CreateView("XYChartView", ViewSize=[1200, 600])
AssignViewToLayout(chart)
Show(pattern, chart)
SaveScreenshot(str(folder / "target-strength.png"), chart)
print(f"The table and the picture are in {folder}")
