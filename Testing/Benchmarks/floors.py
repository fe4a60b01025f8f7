"""Compare floors, patches and bodies in contact with the reference data and with exact solutions.

    Examples/run Testing/Benchmarks/floors.py [--symmetry Automatic|None] [WORD...]

With WORD, it runs only the cases that have one in their names. Each runs on both paths, unless
--symmetry picks one.
"""
import argparse
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from paraview import simple
from scipy.special import j1

import igapml

HERE = Path(__file__).resolve().parent
sys.path += [str(HERE), str(HERE.parent / "Pipeline")]
import series  # noqa: E402
from elastic import DRUM, UPRIGHT, amplitudes, body, reference, relative, speeds  # noqa: E402

CAN = dict(Shape="Cylinder", Radius=0.15, Length=0.6, Rotation=UPRIGHT)
ALUMINIUM = speeds(6420, 3040, 2700)
PLASTIC = speeds(2700, 1350, 1190, Attenuation=0.3, ShearAttenuation=0.6)
SAND = dict(Floor="Fluid", FloorSoundSpeed=1700, FloorDensity=2000, FloorAttenuation=0.5)
ELLIPSOID = dict(Shape="Ellipsoid", SemiAxes=[0.6, 0.35, 0.45])
ASPECTS = np.arange(0, 361, 5)
ELEVATIONS = np.arange(-80, 81, 20)
# A solution, and its error in words.
Finding = tuple[Any, str]


def lit(bodies: Any, frequency: float, source: tuple[float, float] = (30, 20),
        **layer: Any) -> Any:
    return simple.HelmholtzSolver(Input=simple.PMLLayer(Input=bodies, Frequency=frequency, **layer),
                                  SourceAspect=source[0], SourceElevation=source[1],
                                  SamplesPerWavelength=0.1)


def driven(bodies: Any, frequency: float, **layer: Any) -> Any:
    solution = lit(bodies, frequency, **layer)
    solution.Excitation = "Normal Velocity"
    return solution


def around(solution: Any, elevation: float = 20) -> Any:
    return amplitudes(igapml.table(simple.FarField(Input=solution, AspectStep=5,
                                                   Elevation=elevation)))


def toward(solution: Any, aspect: float, elevation: float) -> dict[str, Any]:
    return igapml.table(simple.FarField(Input=solution, AspectRange=[aspect, aspect],
                                        Elevation=elevation))


def upward(solution: Any, elevations: Any) -> Any:
    return np.concatenate([amplitudes(toward(solution, 0, float(e))) for e in elevations])


def tabled(name: str) -> Any:
    rows = reference(name)
    return rows["far_field_real"] + 1j * rows["far_field_imaginary"]


def against(name: str, solution: Any) -> Finding:
    return solution, relative(around(solution), tabled(name))


def can_piston(**layer: Any) -> Finding:
    can = simple.SurfaceCondition(Input=simple.NURBSGeometry(**DRUM), Select="Ball",
                                  Center=[0, 0, 0.45], Radius=0.15)
    solution = driven(can, 2500, **layer)
    return solution, relative(upward(solution, ELEVATIONS), tabled("can-piston"))


def can_half_coated(**layer: Any) -> Finding:
    can = simple.SurfaceCondition(Input=simple.NURBSGeometry(**DRUM), Select="Half Space",
                                  Condition="Impedance", Impedance=[1, 0.5])
    return against("can-half-coated", lit(can, 2500, **layer))


def can_two_solids(**layer: Any) -> Finding:
    halves = [body(CAN | dict(Length=0.3, Center=[0, 0, z]), material)
              for z, material in ((-0.15, ALUMINIUM), (0.15, PLASTIC))]
    return against("can-two-solids", lit(halves, 4000, **layer))


def ellipsoid_over_floor(**layer: Any) -> Finding:
    return against("ellipsoid-over-floor", lit(simple.NURBSGeometry(**ELLIPSOID), 1500,
                                               Floor="Rigid", FloorLevel=-0.7, **layer))


def can_in_sand(name: str, level: float, **layer: Any) -> Finding:
    return against(name, lit(body(CAN, ALUMINIUM), 4000, FloorLevel=level, **SAND, **layer))


def moving_cap(**layer: Any) -> Finding:
    sphere = simple.SurfaceCondition(Input=simple.NURBSGeometry(Radius=0.5), Select="Half Space",
                                     Origin=[0, 0, 0.5 * np.cos(np.radians(35))])
    solution = driven(sphere, 2000, **layer)
    exact = series.radiated(series.wavenumber(2000), 0.5, series.cap(35),
                            np.sin(np.radians(ELEVATIONS)))
    return solution, relative(upward(solution, ELEVATIONS), exact)


def baffled_piston(**layer: Any) -> Finding:
    radius, k = 0.3, series.wavenumber(3000)
    plug = simple.NURBSGeometry(**DRUM | dict(Radius=radius, Center=[0, 0, -0.45]))
    solution = driven(plug, 3000, Floor="Rigid", **layer)
    elevations = np.arange(5, 90, 10)
    across = k * radius * np.cos(np.radians(elevations))
    exact = -1.5e6j * k * radius**2 * j1(across) / across
    power = 1.5e6 * np.pi * radius**2 / 2 * (1 - j1(2 * k * radius) / (k * radius))
    return solution, (relative(upward(solution, elevations), exact)
                      + f"; power {relative(toward(solution, 0, 45)['Power'], power)}")


def oscillating_sphere(**layer: Any) -> Finding:
    mesh = simple.Sphere(Radius=0.5, ThetaResolution=23, PhiResolution=17)
    for name, vector in (("Real", "0.6*iHat"), ("Imaginary", "0.8*kHat")):
        mesh = simple.Calculator(Input=mesh, ResultArrayName=name, Function=vector)
    sphere = simple.SurfaceCondition(Input=simple.NURBSGeometry(Radius=0.5), Vibration=mesh,
                                     RealArray="Real", ImaginaryArray="Imaginary")
    solution = driven(sphere, 2000, **layer)
    along = series.direction(ASPECTS, 0 * ASPECTS + 20) @ [0.6, 0, 0.8j]
    return solution, relative(around(solution), along * series.radiated(
        series.wavenumber(2000), 0.5, [0, 1], np.ones(1)))


def hemisphere(up: int, **layer: Any) -> Finding:
    plane = dict(Floor="Rigid") if up > 0 else dict(SeaSurface=1)
    solution = lit(simple.NURBSGeometry(Radius=0.5), 2000, (30, 20 * up), **plane, **layer)
    whole = partial(series.far_field, series.wavenumber(2000), 0.5,
                    directions=series.direction(ASPECTS, 0 * ASPECTS + 35 * up))
    return solution, relative(around(solution, 35 * up),
                              whole((30, 20 * up)) + up * whole((30, -20 * up)))


def without_truth(make: Callable[[], Any], frequency: float, **layer: Any) -> Finding:
    solution = lit(make(), frequency, **layer)
    pattern = around(solution)
    there = amplitudes(toward(solution, 140, 50))
    solution.SourceAspect, solution.SourceElevation = 140, 50
    back = amplitudes(toward(solution, 30, 20))
    fine = around(lit(make(), frequency, Accuracy="Fine", **layer))
    return solution, f"reciprocity {relative(there, back)}; from Fine {relative(pattern, fine)}"


def seabed_of_water(**layer: Any) -> Finding:
    solution = lit(simple.NURBSGeometry(Radius=0.5), 2000, Floor="Fluid", FloorLevel=-0.2,
                   FloorSoundSpeed=1500, FloorDensity=1000, **layer)
    return solution, relative(around(solution), series.far_field(
        series.wavenumber(2000), 0.5, (30, 20), series.direction(ASPECTS, 0 * ASPECTS + 20)))


def dense_seabed(**layer: Any) -> Finding:
    return against("ellipsoid-over-floor", lit(simple.NURBSGeometry(**ELLIPSOID), 1500,
                                               Floor="Fluid", FloorLevel=-0.7, FloorDensity=1e9,
                                               **layer))


def high_above(**layer: Any) -> Finding:
    seconds = []
    for plane in ({}, {}, dict(Floor="Rigid", FloorLevel=-50)):
        start = time.perf_counter()
        solution = lit(simple.NURBSGeometry(Radius=0.5), 3000, **plane, **layer)
        around(solution)
        seconds.append(time.perf_counter() - start)
    return solution, f"{seconds[2] / seconds[1]:.2f} times the free body's time"


def loudspeaker(**layer: Any) -> Finding:
    box = simple.SurfaceCondition(Input=simple.NURBSGeometry(Shape="Box", Size=[0.2, 0.2, 0.3]),
                                  Select="Ball", Center=[0.1, 0, 0.05], Radius=0.06)
    solution = driven(box, 5000, Medium="Air", **layer)
    power = igapml.table(simple.FarField(Input=solution, Plot="Balloon"))["Power"][0]
    return solution, f"{power:.5g} W"


CASES: dict[str, Callable[..., Finding]] = {
    "can-piston": can_piston, "can-half-coated": can_half_coated,
    "can-two-solids": can_two_solids, "ellipsoid-over-floor": ellipsoid_over_floor,
    **{f"can-aluminium-{name}": partial(can_in_sand, f"can-aluminium-{name}", level)
       for name, level in (("proud", -0.3), ("half-buried", 0), ("buried", 0.4))},
    "moving-cap": moving_cap, "baffled-piston": baffled_piston,
    "oscillating-sphere": oscillating_sphere,
    "hemisphere-on-floor": partial(hemisphere, 1), "hemisphere-afloat": partial(hemisphere, -1),
    "touching-sphere": partial(without_truth, lambda: simple.NURBSGeometry(Radius=0.5), 1500,
                               Floor="Rigid", FloorLevel=-0.5),
    "lying-cylinder": partial(without_truth, lambda: body(CAN | dict(Rotation=[0] * 3), ALUMINIUM),
                              3000, FloorLevel=-0.15, **SAND),
    "seabed-of-water": seabed_of_water, "dense-seabed": dense_seabed, "high-above": high_above,
    "loudspeaker": loudspeaker,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", default=[""])
    parser.add_argument("--symmetry", choices=["Automatic", "None"])
    chosen = parser.parse_args()
    names = [name for name in CASES if any(word in name for word in chosen.words)]
    if not names:
        sys.exit(f"No case has that word. They are: {', '.join(CASES)}")
    print("| Case | Path | Unknowns | Refinements | Seconds | Estimate | Error |\n" + "|---" * 7
          + "|")
    for name in names:
        for symmetry in [chosen.symmetry] if chosen.symmetry else ["Automatic", "None"]:
            start = time.perf_counter()
            try:
                solution, error = CASES[name](Symmetry=symmetry)
            except igapml.FilterError as failure:
                print(f"| {name} | {symmetry} | | | | | {failure} |", flush=True)
                continue
            seconds = time.perf_counter() - start
            figures = igapml.report(solution)
            print(f"| {name} | {figures['Route']}, {figures['Symmetry']} "
                  f"| {figures['Unknowns']:,.0f} | {figures['Refinements']:g} | {seconds:.1f} "
                  f"| {figures.get('EstimatedError', np.nan):.1e} | {error} |", flush=True)


if __name__ == "__main__":
    main()
