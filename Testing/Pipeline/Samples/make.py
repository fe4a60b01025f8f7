"""Writes the samples of the current format: Examples/run Testing/Pipeline/Samples/make.py

Run it for each new format version, on each release of ParaView that is supported, so that each
opens the other's files. The samples of a released version never change, since they stand for the
files that users have saved.
"""

import sys
import tempfile
from pathlib import Path

from paraview import simple

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent))

import filters  # noqa: E402
import igapml  # noqa: E402

chain = filters.sphere_chain(Accuracy="Draft")
chain.solution.Frequencies = [500, 1000]
chain.solution.SamplesPerWavelength = 2
chain.solution.LinearSolver = "MUMPS"
version = filters.fetch(chain.body).GetFieldData().GetArray("IGAPMLModel").GetValue(0)
folder = HERE / f"Version{version:.0f}"
folder.mkdir(exist_ok=True)
manager = simple.servermanager.vtkSMProxyManager
release = f"{manager.GetVersionMajor()}.{manager.GetVersionMinor()}"


def path_of(name):
    return str(folder / name.replace(".", f"-{release}."))


def save(name, source, port=0):
    igapml.report(source)
    simple.SaveData(path_of(name), simple.OutputPort(source, port), CompressorType="LZMA",
                    CompressionLevel=9)


def water(**shape):
    """It leaves the rigid sphere's echo as it is, but changes the mesh."""
    return simple.AcousticMaterial(Input=simple.NURBSGeometry(**shape), Material="Fluid")


chain.domain.Input = [chain.body, water(Radius=0.7)]
scene = simple.CreateView("RenderView")
for port in chain.solution, simple.OutputPort(chain.pattern, 1):
    simple.Show(port, scene).SetScalarBarVisibility(scene, True)
chart = simple.CreateView("XYChartView")
simple.Show(chain.pattern, chart)
layout = simple.CreateLayout()
for view in scene, chart:
    simple.AssignViewToLayout(view, layout)
simple.RenderAllViews()
simple.SaveState(path_of("state.pvsm"))
save("solution-lofted.vtu", chain.solution)
chain.domain.Input = chain.body
save("domain.vtu", chain.domain)
chain.solution.MonostaticSweep = 1
save("solution-checked.vtu", chain.solution)
chain.solution.MonostaticSweep = 0
save("solution-band.vtp", simple.HelmholtzSolver(
    Input=chain.domain, SourceAspect=filters.SOURCE[0], SourceElevation=filters.SOURCE[1],
    Band=[400, 1000], BandCount=60, MonostaticSweep=1, SweepElevations=[50],
    SamplesPerWavelength=1), 1)
# Its array and its line give the body a velocity's name and a warning to keep.
ball = simple.Sphere(Radius=filters.RADIUS, ThetaResolution=40, PhiResolution=24)
wired = simple.Calculator(Input=simple.AppendGeometry(Input=[ball, simple.Line()]),
                          ResultArrayName="Velocity", Function="1")
facets = simple.AcousticMaterial(Input=wired)
save("body-facets.vtp", facets)
save("lossy-body.vtp", simple.AcousticMaterial(Input=chain.body, **filters.LOSSY))
save("mended-body.vtp", simple.AcousticMaterial(Input=filters.flawed_boxes()))
chain.domain.Input = facets
save("solution-tetrahedra.vtp", chain.solution, 1)
with tempfile.NamedTemporaryFile("w", suffix=".csv") as table:
    print("Frequency,LossFactor\n0,0\n2000,0.02", file=table, flush=True)
    shell = simple.AcousticMaterial(Input=chain.body, MaterialTable=table.name, **filters.SHELL)
    save("shell-body.vtp", shell)
    chain.domain.Input = shell
    save("shell-solution.vtp", chain.solution, 1)
# Its top moves as a mesh does, and it lies in a seabed of plain water, meshed or far below.
mesh = simple.Calculator(Input=simple.Sphere(ThetaResolution=14, PhiResolution=10),
                         ResultArrayName="RealArray", Function="1")
capped = simple.SurfaceCondition(Input=chain.body, Select="Half Space", Origin=[0, 0, 0.25],
                                 Vibration=mesh)
save("capped-body.vtp", capped)
for name, level in ("buried", -0.2), ("clear", -9):
    domain = simple.PMLLayer(Input=capped, Accuracy="Draft", Floor="Fluid", FloorLevel=level,
                             FloorSoundSpeed=1500, FloorDensity=1000)
    save(f"capped-{name}.vtp", simple.HelmholtzSolver(Input=domain, Excitation="Normal Velocity",
                                                      SamplesPerWavelength=1), 1)
