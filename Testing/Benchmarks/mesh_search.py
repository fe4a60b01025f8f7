"""Finds PMLLayer's settings for a number of unknowns, in pvpython. Its argument is the job's file.

The gap and the layer get about as many elements each as a wavelength does.
"""

import sys
from typing import Any

from paraview import simple

import igapml
import process


def search(body: Any, layer: dict[str, Any], wanted: int) -> dict[str, float]:
    def settings(density: float, across: int) -> dict[str, float]:
        return {"ElementsPerWavelength": round(density, 3), "GapElements": across,
                "LayerElements": across}

    def shortfall(density: float, across: int) -> float:
        domain = simple.PMLLayer(Input=body, **layer, **settings(density, across))
        unknowns = igapml.report(domain)["Unknowns"]
        simple.Delete(domain)
        return wanted / unknowns

    # The unknowns grow as the cube of the density, and as its square once `across` is fixed.
    density = 3.0
    for _ in range(2):
        density *= shortfall(density, max(1, round(density)))**(1 / 3)
    across = max(1, round(density))
    misses = {}
    for _ in range(5):
        ratio = shortfall(density, across)
        misses[density] = abs(ratio - 1)
        if misses[density] < 0.02:
            break
        density *= ratio**0.5
    return settings(min(misses, key=misses.__getitem__), across)


if __name__ == "__main__":
    job = process.read_job(sys.argv[1])
    process.answer(sys.argv[1],
                   **search(simple.NURBSGeometry(**job["body"]), job["layer"], job["unknowns"]))
