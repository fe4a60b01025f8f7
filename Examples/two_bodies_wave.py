"""One period of the wave around a soft sphere and a slow fluid one, which focuses it."""

from paraview.simple import *

import igapml

bubble = AcousticMaterial(Input=NURBSGeometry(Radius=0.3, Center=[-0.8, 0, 0]), Material="Soft")
lens = AcousticMaterial(Input=NURBSGeometry(Radius=0.6, Center=[0.6, 0, 0]), Material="Fluid",
                        SoundSpeed=1000)
domain = PMLLayer(Input=[bubble, lens], Frequency=2500, Accuracy="Draft")
solution = HelmholtzSolver(Input=domain, SourceAspect=90)
# The plane reaches well beyond the mesh.
plane = Plane(Origin=[-2.7, -2.4, 0], Point1=[2.7, -2.4, 0], Point2=[-2.7, 1.8, 0],
              XResolution=180, YResolution=140)
wave = WaveAnimation(Input=NearField(Input=solution, Points=plane), Frames=6)
print(f"The pressure peaks at {igapml.report(wave)['PeakPressure']:.2f} Pa")

igapml.require_display()
scene = GetActiveViewOrCreate("RenderView")
scene.ViewSize = [1000, 700]
Show(bubble, scene)
Show(wave, scene).SetScalarBarVisibility(scene, True)
# The focus would leave the rest pale.
GetColorTransferFunction("InstantPressure").RescaleTransferFunction(-3, 3)
Render(scene)
scene.GetActiveCamera().Dolly(1.1)
GetAnimationScene().UpdateAnimationUsingDataTimeSteps()

folder = igapml.new_folder("igapml-results/two-bodies-wave")
SaveAnimation(str(folder / "wave.png"), scene)
print(f"The frames are in {folder}")
