"""Draws the picture on each filter's page of the manual: Examples/run THIS_FILE. It is no test."""

from pathlib import Path

from paraview import simple
from paraview.simple import OutputPort

ROOT = Path(__file__).resolve().parents[2]
SIZE = [640, 440]


def save(name, view):
    simple.Render(view)
    simple.SaveScreenshot(str(ROOT / "Documentation" / "Images" / "Filters" / f"{name}.png"), view,
                          OverrideColorPalette="WhiteBackground", CompressionLevel=9)
    simple.Delete(view)


def scene(name, *sources, eye=(0.6, -1, 0.7), zoom=1.3, style=None):
    view = simple.CreateView("RenderView", ViewSize=SIZE, OrientationAxesVisibility=0)
    shown = [simple.Show(source, view) for source in sources]
    if style:
        style(*shown)
    if shown[0].ColorArrayName[1]:
        shown[0].SetScalarBarVisibility(view, True)
    simple.Render(view)
    simple.SetProperties(view, CameraFocalPoint=[0, 0, 0], CameraPosition=eye,
                         CameraViewUp=[0, 0, 1] if any(eye[:2]) else [0, 1, 0])
    simple.ResetCamera(view)
    view.GetActiveCamera().Dolly(zoom)
    save(name, view)


def chart(name, source):
    view = simple.CreateView("XYChartView", ViewSize=SIZE)
    simple.Show(source, view)
    save(name, view)


def by_face(shown):
    simple.ColorBy(shown, ("CELLS", "Face"))


def see_through(bladder, flesh):
    bladder.DiffuseColor = [1, 0.5, 0]
    flesh.Opacity = 0.35


def main():
    cases = ROOT / "Examples" / "Cases"
    shapes = [dict(Shape="Capped Cone", Center=[-2.6, 0, 0]), dict(Shape="Torus", Center=[1, 0, 0]),
              dict(Shape="Cylinder", Radius=0.5, Rotation=[0, 90, 0], Center=[3.2, 0, 0])]
    scene("NURBSGeometry", *(simple.NURBSGeometry(**shape) for shape in shapes),
          eye=(0.1, -1, 0.6), zoom=1.35)
    cabinet = simple.NURBSReader(FileName=str(cases / "cabinet.step"))
    scene("NURBSReader", cabinet, eye=(1, -0.7, 0.5), zoom=0.95, style=by_face)
    scene("AcousticMaterial", *(simple.NURBSReader(FileName=str(cases / "fish.csv"), Part=part)
                                for part in ("swimbladder", "body")),
          eye=(0, 0, 1), zoom=1.35, style=see_through)
    scene("SurfaceCondition", simple.SurfaceCondition(
        Input=cabinet, Select="Ball", Center=[0.1, 0, 0.21], Radius=0.07),
        eye=(1, -0.7, 0.5), zoom=0.95)

    layer = simple.PMLLayer(Input=simple.NURBSGeometry(Shape="Capped Cone", Length=3),
                            Frequency=2000)
    scene("PMLLayer", layer, eye=(0.3, -0.7, 1), zoom=1.25)
    field = simple.HelmholtzSolver(Input=layer, SourceAspect=60, SamplesPerWavelength=24)
    scene("HelmholtzSolver", field, eye=(0.3, -0.7, 1), zoom=1.25)
    scene("FarField", OutputPort(simple.FarField(Input=field), 1), eye=(0, 0, 1), zoom=1.2)
    near = simple.NearField(Input=field, Points=None)
    scene("NearField", near, eye=(0, 0, 1), zoom=1.1)
    scene("WaveAnimation", simple.WaveAnimation(Input=near, Field="Scattered"), eye=(0, 0, 1),
          zoom=1.1)
    band = simple.HelmholtzSolver(Input=layer, MonostaticSweep=1, Band=[100, 2000])
    echo = simple.FarField(Input=band, Mode="Monostatic", Plot="Rectangular Map")
    chart("FarField-map", echo)
    chart("EchoAverage", simple.EchoAverage(Input=echo, Mean=80))


main()
