"""The cases of the main table, with their targets."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import markdown
import references
import series
from launch import ELLIPSOID_JOBS, OUTPUT, TWO_CYLINDERS_JOB, Bench, Chain
from references import pattern_error
from rows import Row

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


def peer(bench: Bench) -> Iterator[Row]:
    result = bench.peer()
    yield Row("The peer: Model 3, bistatic", result).error_under(
        2e-3, pattern_error(result, BISTATIC_REFERENCE))


def bistatic(symmetry: str, speed_up: float, bench: Bench) -> Iterator[Row]:
    result = bench.product(lit_once(symmetry))
    row = Row(f"Model 3, bistatic, `Symmetry='{symmetry}'`", result)
    row.error_under(2e-3, pattern_error(result, BISTATIC_REFERENCE))
    row.faster(speed_up, bench.peer(), "the peer")
    yield row.memory_under(bench.peer().memory, "less memory") if symmetry == "None" else row


def monostatic(symmetry: str, bench: Bench) -> Iterator[Row]:
    result = bench.product(swept(MODEL_3, Frequency=1000, Symmetry=symmetry))
    row = Row(f"Model 3, monostatic, `Symmetry='{symmetry}'`", result)
    row.error_under(5e-3, pattern_error(result, "betssi-m3-monostatic-1000hz"))
    yield row.within(3, bench.product(lit_once(symmetry)), "bistatic")


def from_file(name: str, folder: str = "geometry") -> dict[str, str]:
    path = references.SHARED / folder / name
    if not path.is_file():
        raise Skipped(f"{name} is absent")
    return {"FileName": str(path)}


def mirror(bench: Bench) -> Iterator[Row]:
    body = from_file("asiga_BeTSSiM1.g2")
    whole = None
    for symmetry in ("None", "Automatic"):
        result = bench.product(swept(body, Frequency=100, Symmetry=symmetry))
        row = Row(f"Model 1, monostatic, 100 Hz, `Symmetry='{symmetry}'`", result)
        row.error_under(5e-3, pattern_error(result, "betssi-m1-monostatic-100hz"))
        yield row.faster(1, whole, "without its mirror plane") if whole else row
        whole = result


def model_5a() -> Chain:
    return Chain(from_file("asiga_BeTSSiM5A.g2"), {"Frequency": 1000}, {"SourceAspect": 60},
                 {"AspectStep": 2})


def two_cylinders(bench: Bench) -> Iterator[Row]:
    reference = "betssi-m5a-bistatic-1000hz"
    result = bench.product(model_5a())
    other = bench.peer(TWO_CYLINDERS_JOB)
    settings = ("degree {degree}, elements of {element_size} m and {body_size} m on the body, "
                "a gap and a layer of {width} m").format(**TWO_CYLINDERS_JOB)
    yield Row(f"The peer: Model 5A; {settings}", other).error_under(
        3e-3, pattern_error(other, reference))
    row = Row("Model 5A, two cylinders, bistatic from aspect 60, 181 aspects", result)
    yield row.error_under(5e-3, pattern_error(result, reference)).within(1.5, other, "its peer")


def submarine(bench: Bench) -> Iterator[Row]:
    result = bench.product(swept(from_file("asiga_BCA_p4_unRefined.g2"), Frequency=1000))
    row = Row("The BeTSSi submarine, monostatic, 1 kHz", result)
    # The reference has one side only.
    side = {name: column[:len(column) // 2 + 1] for name, column in result.table.items()}
    row.error_under(5e-3, pattern_error(replace(result, table=side),
                                        "betssi-submarine-monostatic-1000hz"))
    echoes = series.amplitudes(result.table)
    asymmetry = series.relative_error(echoes, echoes[::-1])
    row.ratio = f"port and starboard differ by {markdown.scientific(asymmetry)}"
    row.targets["sides within 5e-3"] = bool(asymmetry < 5e-3)
    yield row.memory_under(10e9)


def cylinder(bench: Bench) -> Iterator[Row]:
    result = bench.product(Chain(CYLINDER, {"Frequency": hertz(50)}, {"SourceAspect": 180},
                                 {"AspectRange": [0, 180], "AspectStep": 0.5}))
    row = Row("Cylinder, k = 50", result).error_under(3e-3, pattern_error(result, "cylinder-k50"))
    yield row.faster(1, bench.peer(), "the peer")


def near_field(bench: Bench) -> Iterator[Row]:
    result = bench.product(Chain(CYLINDER, {"Frequency": hertz(100), "Gap": 0.4},
                                 {"SourceAspect": 180},
                                 picture=str(OUTPUT / "cylinder-near-field.png")))
    yield Row("Cylinder, k = 100, a picture of the near field", result).faster(
        1, bench.peer(), "the peer")


def sphere(bench: Bench) -> Iterator[Row]:
    size, aspect = 200, 240
    result = bench.product(Chain({"Shape": "Sphere", "Radius": 1}, {"Frequency": hertz(size)},
                                 {"SourceAspect": aspect}, {"AspectStep": 0.1}))
    row = Row(f"Sphere, ka = {size}, from aspect {aspect}", result)
    yield row.error_under(3e-3, series.table_error(result.table, 1, (aspect, 0))).memory_under(2e9)


def ten_kilohertz(bench: Bench) -> Iterator[Row]:
    standard, fine = (bench.product(first_mesh(swept(MODEL_3, Frequency=10000, Accuracy=accuracy)))
                      for accuracy in ("Standard", "Fine"))
    row = Row("Model 3, monostatic, 10 kHz, unchecked; error against `Fine`", standard)
    row.error_under(1e-2, references.difference(standard, fine))
    yield row.within(30, bench.peer(), "the peer at 1 kHz").memory_under(8e9)
    yield Row("Model 3, monostatic, 10 kHz, unchecked, `Fine`", fine)


def band(bench: Bench) -> Iterator[Row]:
    result = bench.product(SPHERE_BAND)
    row = Row(f"Sphere, {len(BAND)} frequencies from 12 to 400 kHz, from aspect 0, `Fine`", result)
    row.decibels_under(0.05, references.band_error(result, "jech-frequency", "Sphere_Rigid"))
    yield row.faster(1, bench.peer(), "the peer")


def flooded_hull(bench: Bench) -> Iterator[Row]:
    wall = {"Preset": "Steel", "Thickness": 0.008, "Filling": "Fluid"}
    result = bench.product(replace(swept(MODEL_3, Frequency=1000), material=wall))
    row = Row("Model 3 as a flooded steel shell of 8 mm, monostatic; the error is its estimate",
              result).error_under(3e-3, result.figures["EstimatedError"])
    yield row.within(10, bench.peer(), "the peer's rigid hull").memory_under(8e9)


def elastic_ellipsoid(bench: Bench) -> Iterator[Row]:
    reference = "ellipsoid-aluminium"
    for accuracy, job in ELLIPSOID_JOBS.items():
        other = bench.peer(job)
        theirs = pattern_error(other, reference)
        yield Row("The peer: the aluminium ellipsoid; degree {degree}, elements of {body_size} m "
                  "on the body".format(**job), other).error_under(3e-3, theirs)
        result = bench.product(Chain(
            {"Shape": "Ellipsoid", "SemiAxes": [0.6, 0.35, 0.45]},
            {"Frequency": 2500, "Accuracy": accuracy}, {"SourceAspect": 30, "SourceElevation": 20},
            {"AspectStep": 5, "Elevation": 20}, material={"Preset": "Aluminium"}))
        row = Row(f"The aluminium ellipsoid, `{accuracy}`", result)
        yield row.error_under(theirs or 3e-3, pattern_error(result, reference)).faster(
            3, other, "its peer")


CASES: dict[str, Callable[[Bench], Iterator[Row]]] = {
    "peer": peer,
    "bistatic-3d": partial(bistatic, "None", 5),
    "bistatic": partial(bistatic, "Automatic", 30),
    "monostatic-3d": partial(monostatic, "None"),
    "monostatic": partial(monostatic, "Automatic"),
    "mirror": mirror,
    "two-cylinders": two_cylinders,
    "submarine": submarine,
    "cylinder": cylinder,
    "near-field": near_field,
    "sphere": sphere,
    "10khz": ten_kilohertz,
    "band": band,
    "flooded-hull": flooded_hull,
    "elastic-ellipsoid": elastic_ellipsoid,
}
