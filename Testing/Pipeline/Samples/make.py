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


def save(name, source):
    igapml.report(source)
    simple.SaveData(str(folder / name), source, CompressorType="LZMA", CompressionLevel=9)


simple.SaveState(str(folder / "state.pvsm"))
save("body.vtp", chain.body)
for name, symmetry in ("axial", "Automatic"), ("3d", "None"):
    chain.domain.Symmetry = symmetry
    save(f"domain-{name}.vtu", chain.domain)
    save(f"solution-{name}.vtu", chain.solution)
