"""Measure the first mesh, with no error control, on the bodies that its rules were fitted to.

    Examples/run Testing/Benchmarks/accuracy.py

Every body is one of revolution, so that a far richer solve on the axial path can serve as the
truth for both paths. The table gives the worst error as a share of the promise.
"""
from typing import Any

import numpy as np
from paraview import simple

import igapml

PROMISES = {"Draft": 3e-2, "Standard": 3e-3, "Fine": 3e-4}
BODIES: dict[str, dict[str, Any]] = {
    "Spheroid, 7:1:1": dict(Shape="Ellipsoid", SemiAxes=[1, 1 / 7, 1 / 7]),
    "Spheroid, 1:10:10": dict(Shape="Ellipsoid", SemiAxes=[0.1, 1, 1]),
    "Cylinder": dict(Shape="Cylinder", Radius=0.6, Length=1.2),
    "Rod, 20:1": dict(Shape="Cylinder", Radius=0.05, Length=2),
    "Disc, 1:50": dict(Shape="Cylinder", Radius=1, Length=0.04),
    "Cone": dict(Shape="Revolved Profile", Profile=[-1, 0.6, 1, 0]),
    "Capped cone": dict(Shape="Capped Cone", Radius=0.3, TipRadius=0.15, Length=1.5),
}
SOURCES = [(30, 20), (90, 0), (170, 0), (180, 0)]
# The bodies reach about 1 m from their centres, so these are values of ka too.
AXIAL_WAVENUMBERS = [0.01, 2, 8, 20, 100]
COLUMNS = [("Automatic", accuracy, AXIAL_WAVENUMBERS) for accuracy in PROMISES] + [
    ("None", "Draft", [0.01, 2, 8, 20]),
    ("None", "Standard", [0.01, 2, 8, 20]),
    ("None", "Fine", [2]),
]


def patterns(body: Any, wavenumber: float, **settings: Any) -> Any:
    """The complex far field for each source, one a row."""
    domain = simple.PMLLayer(Input=body, Frequency=wavenumber * 1500 / (2 * np.pi), **settings)
    solution = simple.HelmholtzSolver(Input=domain, SamplesPerWavelength=1, ErrorControl="Off")
    pattern = simple.FarField(Input=solution, AspectStep=2)
    rows = []
    for aspect, elevation in SOURCES:
        solution.SourceAspect = aspect
        solution.SourceElevation = pattern.Elevation = elevation
        table = igapml.table(pattern)
        rows.append(table["FarFieldReal"] + 1j * table["FarFieldImaginary"])
    for proxy in (pattern, solution, domain):
        simple.Delete(proxy)
    return np.array(rows)


def main() -> None:
    headings = [f"{'Axial' if symmetry == 'Automatic' else '3D'}, {accuracy}"
                for symmetry, accuracy, _ in COLUMNS]
    print("| Body | " + " | ".join(headings) + " |\n|" + "---|" * (len(COLUMNS) + 1))
    for name, shape in BODIES.items():
        body = simple.NURBSGeometry(**shape)
        truth = {k: patterns(body, k, Accuracy="Fine", Degree=6, ElementsPerWavelength=5)
                 for k in AXIAL_WAVENUMBERS}
        cells = []
        for symmetry, accuracy, wavenumbers in COLUMNS:
            worst = 0.0
            for k in wavenumbers:
                miss = patterns(body, k, Accuracy=accuracy, Symmetry=symmetry) - truth[k]
                worst = max(worst, *np.linalg.norm(miss, axis=1) / np.linalg.norm(truth[k], axis=1))
            cells.append(f"{worst / PROMISES[accuracy]:.2f}")
        print(f"| {name} | " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    main()
