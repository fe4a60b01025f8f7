"""Measure the route through curved tetrahedra, for the tables in meshing.md and validation.md.

    Examples/run Testing/Benchmarks/any_body.py [WORD ...]

With words, it runs only the cases that have one of them in their names. It fails if an error is
over its limit. IGAPML_SHARED names the folder that holds geometry/ and reference/.
"""
import os
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from paraview import servermanager, simple
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject

import igapml

SHARED = Path(os.environ.get("IGAPML_SHARED", Path(__file__).resolve().parents[3] / "shared"))
HERTZ_PER_WAVENUMBER = 1500 / (2 * np.pi)


class Run(NamedTuple):
    """The far field at every degree of aspect, and what it cost."""
    pattern: Any
    unknowns: float
    seconds: float


Outcome = tuple[Run, dict[str, float]]


def read(name: str) -> Any:
    path = str(SHARED / "geometry" / name)
    faceted = name.lower().endswith(".stl")
    return simple.STLReader(FileNames=[path]) if faceted else simple.NURBSReader(FileName=path)


def processor_seconds() -> float:
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


def solve(bodies: Any, aspect: float = 30, elevation: float = 20, sweep: bool = False,
          **layer: Any) -> Run:
    start = processor_seconds()
    domain = simple.PMLLayer(Input=bodies, **{"Symmetry": "None", **layer})
    solution = simple.HelmholtzSolver(Input=domain, SourceAspect=aspect, SourceElevation=elevation,
                                      MonostaticSweep=sweep, SamplesPerWavelength=0.1,
                                      ErrorControl="Off")
    pattern = simple.FarField(Input=solution, Elevation=elevation,
                              Mode="Monostatic" if sweep else "Bistatic")
    table = igapml.table(pattern)
    run = Run(table["FarFieldReal"] + 1j * table["FarFieldImaginary"],
              igapml.report(domain)["Unknowns"], processor_seconds() - start)
    for proxy in (pattern, solution, domain):
        simple.Delete(proxy)
    return run


def difference(values: Any, truth: Any) -> float:
    return float(np.linalg.norm(values - truth) / np.linalg.norm(truth))


def against_file(body: Callable[[], Any], name: str, **settings: Any) -> Outcome:
    run = solve(body(), **settings)
    rows = np.genfromtxt(SHARED / "reference" / name, delimiter=",", names=True)
    rows = rows[rows["aspect_deg"] % 1 == 0]
    ours = run.pattern[rows["aspect_deg"].astype(int)]
    if "far_field_real" in rows.dtype.names:
        truth = rows["far_field_real"] + 1j * rows["far_field_imaginary"]
        return run, {"reference": difference(ours, truth)}
    return run, {"reference": difference(abs(ours), 10**(rows["target_strength_db"] / 20))}


def sphere_series(wavenumber: float, radius: float) -> Any:
    """A rigid sphere's p0 for the default source and directions of `solve`."""
    size = wavenumber * radius
    hankel = [np.exp(1j * size) / size, -1j * np.exp(1j * size) / size]
    terms = []
    for n in range(int(size) + 7):
        slope = hankel[-2] - (n + 1) / size * hankel[-1]
        terms.append(1j * (2 * n + 1) * slope.real / slope / wavenumber)
        hankel.append((2 * n + 1) / size * hankel[-1] - hankel[-2])
    up = np.radians(20)
    cosines = np.cos(up)**2 * np.cos(np.radians(np.arange(361) - 30)) + np.sin(up)**2
    return np.polynomial.legendre.legval(-cosines, terms)


def faceted_sphere(name: str) -> Outcome:
    body = read(name)
    surface = WrapDataObject(servermanager.Fetch(body))
    corners = np.array(surface.Points, float)[np.array(surface.Polygons).reshape(-1, 4)[:, 1:]]
    radius = np.cbrt(abs(np.linalg.det(corners).sum()) / (8 * np.pi))
    run = solve(body, Frequency=3 / radius * HERTZ_PER_WAVENUMBER)
    return run, {"series": difference(run.pattern, sphere_series(3 / radius, radius))}


def three_wavelengths(name: str) -> Outcome:
    body = read(name)
    body.UpdatePipeline()
    frequency = 3 * 1500 / np.diff(np.reshape(body.GetDataInformation().GetBounds(), (3, 2))).max()
    run = solve(body, Frequency=frequency)
    swapped = solve(body, aspect=140, Frequency=frequency)
    fine = solve(body, Frequency=frequency, Accuracy="Fine")
    return run, {"Fine": difference(run.pattern, fine.pattern),
                 "reciprocity": difference(swapped.pattern[30], run.pattern[140])}


def bladder() -> Outcome:
    def spheroid(sound_speed: float, density: float, **shape: Any) -> Any:
        return simple.AcousticMaterial(Input=simple.NURBSGeometry(Shape="Ellipsoid", **shape),
                                       Material="Fluid", SoundSpeed=sound_speed, Density=density)

    gas = spheroid(345, 1.24, SemiAxes=[0.02, 0.006, 0.006], Rotation=[0, 12, 0],
                   Center=[0.012, 0.002, 0.003])
    run = solve([spheroid(1500, 1000, SemiAxes=[0.07, 0.02, 0.02]), gas], Frequency=18e3)
    alone = solve(gas, Frequency=18e3, Symmetry="Automatic", Accuracy="Fine")
    return run, {"the gas alone": difference(run.pattern, alone.pattern)}


def submarine() -> Outcome:
    sweep = partial(solve, read("asiga_BCA_p2_unRefined.g2"), 0, 0, True, Frequency=100)
    run = sweep()
    return run, {"Fine": difference(run.pattern, sweep(Accuracy="Fine").pattern)}


def ring() -> Any:
    return simple.NURBSGeometry(Shape="Torus", Radius=2, TubeRadius=0.5)


def ring_by_modes(accuracy: str, wavenumber: float) -> Outcome:
    run = partial(solve, ring(), Frequency=wavenumber * HERTZ_PER_WAVENUMBER)
    ours = run(Accuracy=accuracy)
    truth = run(Symmetry="Automatic", Accuracy="Fine")
    return ours, {"the axial path": difference(ours.pattern, truth.pattern)}


def cases() -> list[tuple[str, float, Callable[[], Outcome]]]:
    torus = partial(against_file, name="torus-k2.csv", Frequency=2 * HERTZ_PER_WAVENUMBER)
    return [
        ("BeTSSi M5A", 5e-3, partial(against_file, partial(read, "asiga_BeTSSiM5A.g2"),
                                     "betssi-m5a-bistatic-1000hz.csv", aspect=60, elevation=0)),
        ("BeTSSi M4", 2e-2, partial(against_file, partial(read, "asiga_BeTSSiM4.g2"),
                                    "betssi-m4-bistatic-1000hz.csv", elevation=30)),
        ("Torus", 5e-3, partial(torus, ring)),
        ("bembel_torus.dat", 5e-3, partial(torus, partial(read, "bembel_torus.dat"))),
        *((name, 1e-2, partial(faceted_sphere, name))
          for name in ("axom_sphere_binary.stl", "elavia_Mesh_Sphere_Exterior_1142.stl")),
        ("Gas in a fluid spheroid", 1e-2, bladder),
        ("Submarine", 3e-2, submarine),
        *((name, 1e-2, partial(three_wavelengths, name))
          for name in ("occt_screw.step", "bembel_toy_boat.dat", "axom_sliced_cylinder.step",
                       "gmsh_periodic_u_cst.step", "trimesh_angle_block.STL")),
        *((f"Torus, {accuracy}, k = {k}", limit, partial(ring_by_modes, accuracy, k))
          for accuracy, limit in (("Draft", 3e-2), ("Standard", 3e-3), ("Fine", 3e-4))
          for k in (0.005, 2)),
    ]


def main() -> None:
    chosen = [case for case in cases() if any(word in case[0] for word in sys.argv[1:] or [""])]
    if not chosen or not (SHARED / "geometry").is_dir():
        sys.exit("No case has such a word, or IGAPML_SHARED names no folder with geometry/ in it.")
    print("| Body | Unknowns | Processor seconds | Error, against | Limit |\n" + "|---" * 5 + "|")
    missed = []
    for name, limit, measure in chosen:
        run, errors = measure()
        found = "; ".join(f"{error:.1e}, {truth}" for truth, error in errors.items())
        row = f"{run.unknowns:,.0f} | {run.seconds:.1f} | {found} | {limit:.0e}"
        print(f"| {name} | {row.replace('e-0', 'e-')} |", flush=True)
        if not all(error <= limit for error in errors.values()):
            missed.append(name)
    if missed:
        sys.exit(f"Over the limit: {', '.join(missed)}")


if __name__ == "__main__":
    main()
