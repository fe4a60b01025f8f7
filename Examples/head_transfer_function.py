"""The transfer function of a head's left ear, for sources all round the horizontal plane.

    Examples/run Examples/head_transfer_function.py HEAD.ply [HIGHEST_HZ]

The scan is in millimetres, with the ears on the y axis and the nose toward +x, as Mesh2HRTF's are.
By reciprocity, a source at the ear gives in one solve what the ear hears from every direction.
"""

import sys

from matplotlib.figure import Figure
from paraview.simple import *
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkFiltersGeneral import vtkOBBTree

import igapml

FREQUENCIES = list(range(250, 1 + (int(sys.argv[2]) if sys.argv[2:] else 4000), 250))

head = NURBSReader(FileName=sys.argv[1], Unit="mm")
igapml.report(head)
skin, crossings = vtkOBBTree(), vtkPoints()
skin.SetDataSet(servermanager.Fetch(head))
skin.BuildLocator()
skin.IntersectWithLine([0, 0, 0], [1e-6, 1, 1e-6], crossings, None)
# The microphone is 2 mm outside the place where the y axis leaves the head.
ear = [0, crossings.GetPoint(0)[1] + 2e-3, 0]

air = PMLLayer(Input=head, Frequency=max(FREQUENCIES), Medium="Air", Accuracy="Draft")
solution = HelmholtzSolver(Input=air, Excitation="Point Source", SourcePosition=ear,
                           Frequencies=FREQUENCIES, SamplesPerWavelength=1)
# The level is re the source's own, so 0 dB is what the microphone would hear with no head.
table = igapml.table(FarField(Input=solution, Field="Total", AspectRange=[-180, 180]))
aspect, frequency, level = (table[name].reshape(len(FREQUENCIES), -1)
                            for name in ("Aspect", "Frequency", "TargetStrength"))
for row, levels in zip(FREQUENCIES, level):
    print(f"{row} Hz: {levels[270]:.2f} dB from the left, {levels[90]:.2f} dB from the right")

figure = Figure(figsize=(9, 5), layout="constrained")
axes = figure.subplots()
colours = axes.pcolormesh(aspect, frequency / 1e3, level, cmap="coolwarm", vmin=-20, vmax=20)
axes.set(xlabel="Direction of the source [degrees; 90 is left]", ylabel="Frequency [kHz]",
         xticks=range(-180, 181, 45))
figure.colorbar(colours, label="Level at the left ear [dB re the free field]")
folder = igapml.new_folder("igapml-results/head-transfer-function")
figure.savefig(folder / "map.png")
print(f"The picture is in {folder}")
