"""The cases of the main table."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import markdown
import references
import series
from launch import (ELLIPSOID_JOBS, FOURIER_JOB, OUTPUT, PEER_JOB, TWO_CYLINDERS_JOBS, Bench, Chain,
                    Result)
from references import pattern_error
from rows import Row, estimate

MODEL_3 = {"Shape": "BeTSSi M3"}
CYLINDER = {"Shape": "Cylinder", "Radius": 1, "Length": math.pi}
EVERY_ASPECT = {"Mode": "Monostatic", "AspectStep": 0.1}
BISTATIC_REFERENCE = "betssi-m3-bistatic-1000hz"
# The rigid sphere of Jech et al. (2015), J. Acoust. Soc. Am. 138, 3742.
BAND = list(range(12000, 400001, 2000))
SPHERE_BAND = Chain({"Shape": "Sphere", "Radius": 0.01},
                    {"Frequency": BAND[-1], "SoundSpeed": 1477.3, "Accuracy": "Fine"},
                    {"Frequencies": BAND}, {"Mode": "Monostatic"})


class Skipped(Exception):
    """A case cannot be set up without a file that is absent."""


def hertz(wavenumber: float) -> float:
    return wavenumber * 1500 / math.tau


def lit_once(symmetry: str, frequency: float = 1000, **layer: object) -> Chain:
    """Model 3 from aspect 240, observed at 3,601 aspects."""
    return Chain(MODEL_3, {"Frequency": frequency, "Symmetry": symmetry, **layer},
                 {"SourceAspect": 240}, {"AspectStep": 0.1})


def swept(body: dict[str, str], **layer: object) -> Chain:
    return Chain(body, layer, {"MonostaticSweep": 1}, EVERY_ASPECT)


def first_mesh(chain: Chain) -> Chain:
    return replace(chain, solver={**chain.solver, "ErrorControl": "Off"})


def from_file(name: str, folder: str = "geometry") -> dict[str, str]:
    path = references.SHARED / folder / name
    if not path.is_file():
        raise Skipped(f"{name} is absent")
    return {"FileName": str(path)}


def cod_at(frequency: float, solver: dict[str, object], pattern: dict[str, object]) -> Chain:
    body, bladder = (from_file(f"cod_{part}.stl", "inputs") for part in ("body", "bladder"))
    return Chain(body, {"Frequency": frequency, "Accuracy": "Draft"}, solver, pattern,
                 material={"Material": "Fluid", "SoundSpeed": 1570, "Density": 1070},
                 inside=[(bladder, {"Material": "Soft"})])


def submarine_at(frequency: float, accuracy: str = "Standard") -> Chain:
    return swept(from_file("asiga_BCA_p4_unRefined.g2"), Frequency=frequency, Accuracy=accuracy)


def beside_peer(name: str, result: Result, job: dict[str, Any], reference: str | Result,
                bench: Bench) -> Iterator[Row]:
    other = bench.peer(job)
    kind = "The peer in Fourier modes" if "modes" in job else "The peer"
    size = job["element_size" if "modes" in job else "body_size"]
    yield Row(name, result, pattern_error(result, reference)).beside(other, "the next row")
    yield Row(f"{kind}: degree {job['degree']}, elements of {size} m on the body", other,
              pattern_error(other, reference))


def bistatic(symmetry: str, job: dict[str, Any], bench: Bench) -> Iterator[Row]:
    yield from beside_peer(f"Model 3, bistatic, `Symmetry='{symmetry}'`",
                           bench.product(lit_once(symmetry)), job, BISTATIC_REFERENCE, bench)


def monostatic(symmetry: str, bench: Bench) -> Iterator[Row]:
    result = bench.product(swept(MODEL_3, Frequency=1000, Symmetry=symmetry))
    yield Row(f"Model 3, monostatic, `Symmetry='{symmetry}'`", result,
              pattern_error(result, "betssi-m3-monostatic-1000hz"))


def mirror(bench: Bench) -> Iterator[Row]:
    body = from_file("asiga_BeTSSiM1.g2")
    for symmetry in ("None", "Automatic"):
        result = bench.product(swept(body, Frequency=100, Symmetry=symmetry))
        yield Row(f"Model 1, monostatic, 100 Hz, `Symmetry='{symmetry}'`", result,
                  pattern_error(result, "betssi-m1-monostatic-100hz"))


def two_cylinders(bench: Bench) -> Iterator[Row]:
    def chain(frequency: float, **layer: str) -> Chain:
        return Chain(from_file("asiga_BeTSSiM5A.g2"), {"Frequency": frequency, **layer},
                     {"SourceAspect": 60}, {"AspectStep": 2})

    yield from beside_peer("Model 5A, from aspect 60, `Symmetry='None'`",
                           bench.product(chain(1000, Symmetry="None")), TWO_CYLINDERS_JOBS[1000],
                           "betssi-m5a-bistatic-1000hz", bench)
    fine = bench.product(chain(3000, Accuracy="Fine"))
    yield from beside_peer("The same at 3 kHz, `Symmetry='Automatic'`; errors against `Fine`",
                           bench.product(chain(3000)), TWO_CYLINDERS_JOBS[3000], fine, bench)


def submarine(bench: Bench) -> Iterator[Row]:
    result = bench.product(submarine_at(1000))
    # The reference has one side only.
    side = {name: column[:len(column) // 2 + 1] for name, column in result.table.items()}
    yield Row("The BeTSSi submarine, monostatic", result,
              pattern_error(replace(result, table=side), "betssi-submarine-monostatic-1000hz"))


def submarine_on_ranks(bench: Bench) -> Iterator[Row]:
    alone = bench.product(submarine_at(1000))
    shared = bench.product_on_ranks(submarine_at(1000), 2)
    yield Row("The submarine on two ranks; error against one", shared, pattern_error(shared, alone),
              f"each has {shared.memory / alone.memory:.0%} of one rank's memory")


def large_submarine(bench: Bench) -> Iterator[Row]:
    result = bench.product(submarine_at(2000, "Draft"))
    yield Row("The submarine, monostatic, 2 kHz, `Draft`", result, estimate(result))


def corner_reflector(bench: Bench) -> Iterator[Row]:
    result = bench.product(Chain(from_file("asiga_BeTSSiM4.g2"), {"Frequency": 10000},
                                 {"MonostaticSweep": 1, "SourceElevation": 30}, EVERY_ASPECT))
    error = markdown.scientific(pattern_error(result, "betssi-m4-monostatic-10000hz"))
    yield Row("Model 4, monostatic, 10 kHz, elevation 30", result, f"{error}; {estimate(result)}")


def cod_tilt(bench: Bench) -> Iterator[Row]:
    result = bench.product(cod_at(200e3, {"MonostaticSweep": 1}, EVERY_ASPECT))
    yield Row("The cod against tilt, 200 kHz, `Draft`", result, estimate(result))


def cylinder(bench: Bench) -> Iterator[Row]:
    result = bench.product(Chain(CYLINDER, {"Frequency": hertz(50)}, {"SourceAspect": 180},
                                 {"AspectRange": [0, 180], "AspectStep": 0.5}))
    yield Row("Cylinder, k = 50", result, pattern_error(result, "cylinder-k50"))


def near_field(bench: Bench) -> Iterator[Row]:
    yield Row("Cylinder, k = 100, a picture of the near field", bench.product(Chain(
        CYLINDER, {"Frequency": hertz(100), "Gap": 0.4}, {"SourceAspect": 180},
        picture=str(OUTPUT / "cylinder-near-field.png"))))


def sphere(bench: Bench) -> Iterator[Row]:
    size, aspect = 200, 240
    result = bench.product(Chain({"Shape": "Sphere", "Radius": 1}, {"Frequency": hertz(size)},
                                 {"SourceAspect": aspect}, {"AspectStep": 0.1}))
    yield Row(f"Sphere, ka = {size}, from aspect {aspect}", result,
              series.table_error(result.table, 1, (aspect, 0)))


def ten_kilohertz(bench: Bench) -> Iterator[Row]:
    standard, fine = (bench.product(first_mesh(swept(MODEL_3, Frequency=10000, Accuracy=accuracy)))
                      for accuracy in ("Standard", "Fine"))
    yield Row("Model 3, monostatic, 10 kHz, unchecked; error against `Fine`", standard,
              pattern_error(standard, fine))
    yield Row("Model 3, monostatic, 10 kHz, unchecked, `Fine`", fine)


def band(bench: Bench) -> Iterator[Row]:
    result = bench.product(SPHERE_BAND)
    error = references.band_error(result, "jech-frequency", "Sphere_Rigid")
    yield Row(f"Sphere, {len(BAND)} frequencies from 12 to 400 kHz, from aspect 0, `Fine`", result,
              None if error is None else f"{error:.3f} dB")


def flooded_hull(bench: Bench) -> Iterator[Row]:
    wall = {"Preset": "Steel", "Thickness": 0.008, "Filling": "Fluid"}
    result = bench.product(replace(swept(MODEL_3, Frequency=1000), material=wall))
    yield Row("Model 3 as a flooded steel shell of 8 mm, monostatic", result, estimate(result))


def elastic_ellipsoid(bench: Bench) -> Iterator[Row]:
    for accuracy, job in ELLIPSOID_JOBS.items():
        result = bench.product(Chain(
            {"Shape": "Ellipsoid", "SemiAxes": [0.6, 0.35, 0.45]},
            {"Frequency": 2500, "Accuracy": accuracy}, {"SourceAspect": 30, "SourceElevation": 20},
            {"AspectStep": 5, "Elevation": 20}, material={"Preset": "Aluminium"}))
        yield from beside_peer(f"The aluminium ellipsoid, 2.5 kHz, `{accuracy}`", result, job,
                               "ellipsoid-aluminium", bench)


CASES: dict[str, Callable[[Bench], Iterator[Row]]] = {
    "bistatic-3d": partial(bistatic, "None", PEER_JOB),
    "bistatic": partial(bistatic, "Automatic", FOURIER_JOB),
    "monostatic-3d": partial(monostatic, "None"),
    "monostatic": partial(monostatic, "Automatic"),
    "mirror": mirror,
    "two-cylinders": two_cylinders,
    "submarine": submarine,
    "two-ranks": submarine_on_ranks,
    "submarine-2khz": large_submarine,
    "reflector": corner_reflector,
    "cod-tilt": cod_tilt,
    "cylinder": cylinder,
    "near-field": near_field,
    "sphere": sphere,
    "10khz": ten_kilohertz,
    "band": band,
    "flooded-hull": flooded_hull,
    "elastic-ellipsoid": elastic_ellipsoid,
}
