"""Writes the samples of the current format: Examples/run Testing/Pipeline/Samples/make.py

Run it once for each new format version. The samples of a released version never change, since
they stand for the files that users have saved.
"""

import sys
from pathlib import Path

from paraview import simple

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent))

import filters  # noqa: E402
import igapml  # noqa: E402

chain = filters.sphere_chain(Accuracy="Draft")
chain.solution.Frequencies = [500, 1000]
chain.solution.SamplesPerWavelength = 2
version = filters.fetch(chain.body).GetFieldData().GetArray("IGAPMLModel").GetValue(0)
folder = HERE / f"Version{version:.0f}"
folder.mkdir(exist_ok=True)


def save(name, source, port=0):
    igapml.report(source)
    simple.SaveData(str(folder / name), simple.OutputPort(source, port), CompressorType="LZMA",
                    CompressionLevel=9)


def water(**shape):
    """It leaves the rigid sphere's echo as it is, but changes the mesh."""
    return simple.AcousticMaterial(Input=simple.NURBSGeometry(**shape), Material="Fluid")


chain.domain.Input = [chain.body, water(Radius=0.7)]
simple.SaveState(str(folder / "state.pvsm"))
save("body.vtp", chain.body)
save("solution-lofted.vtu", chain.solution)
chain.domain.Input = [chain.body, water(Radius=0.2, Center=[1, 0, 0])]
save("domain-triangles.vtu", chain.domain)
save("solution-triangles.vtp", chain.solution, 1)
facets = simple.AcousticMaterial(
    Input=simple.Sphere(Radius=filters.RADIUS, ThetaResolution=40, PhiResolution=24))
save("body-facets.vtp", facets)
chain.domain.Input = facets
save("solution-tetrahedra.vtp", chain.solution, 1)
