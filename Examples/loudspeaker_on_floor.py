"""A loudspeaker box that stands on a hard floor: its level in front, its power and its balloon."""

from paraview.simple import *

import igapml

box = NURBSGeometry(Shape="Box", Size=[0.2, 0.2, 0.3], Center=[0, 0, 0.15])
# The driver is a piston of 120 mm in the face toward +x, which moves at 10 mm/s.
speaker = SurfaceCondition(Input=box, Select="Ball", Center=[0.1, 0, 0.2], Radius=0.06,
                           Condition="Velocity", Velocity=[0.01, 0])
air = PMLLayer(Input=speaker, Frequency=2000, Medium="Air", Floor="Rigid", FloorLevel=0)
# With this reference, the balloon's colours are the sound pressure level at 1 m too.
solution = HelmholtzSolver(Input=air, Excitation="Normal Velocity", Amplitude=20e-6 * 2**0.5)
pattern = FarField(Input=solution, Plot="Balloon", Range=1)
table = igapml.table(pattern)
print(f"In front: {table['SoundPressureLevel'][0]:.1f} dB re 20 micropascals at 1 m; "
      f"{1e3 * table['Power'][0]:.3f} mW in all")

igapml.require_display()
scene = GetActiveViewOrCreate("RenderView")
scene.ViewSize = [1000, 700]
folder = igapml.new_folder("igapml-results/loudspeaker-on-floor")
# The balloon would hide the box, so each gets a picture.
for name, source in ("box", speaker), ("balloon", OutputPort(pattern, 1)):
    HideAll(scene)
    Show(source, scene).SetScalarBarVisibility(scene, True)
    HideUnusedScalarBars(scene)
    Render(scene)
    SetProperties(scene, CameraPosition=[1.3, -1.6, 0.9], CameraFocalPoint=[0, 0, 0.2],
                  CameraViewUp=[0, 0, 1])
    SaveScreenshot(str(folder / f"{name}.png"), scene)
print(f"The pictures are in {folder}")
