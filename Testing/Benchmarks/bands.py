"""Wide bands, each against its top frequency alone and against direct solves."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

import markdown
import references
import series
from cases import MODEL_3, Skipped, cod_at
from launch import Bench, Chain, Result
from rows import Row

SPOT_CHECKS = 20
DRUM = Chain({"Shape": "Cylinder", "Radius": 0.3, "Length": 0.9, "Rotation": [0, 90, 0]},
             {"Frequency": 5000}, {"SourceAspect": 30, "SourceElevation": 20},
             {"AspectStep": 5, "Elevation": 20},
             material={"Preset": "Steel", "LossFactor": 0.01, "Thickness": 0.01,
                       "Filling": "Fluid"})


def solved_with(chain: Chain, **solver: object) -> Chain:
    return replace(chain, solver=chain.solver | solver)


def worst_difference(band: Result, direct: Result) -> float:
    """The largest of the relative errors at the direct solves' frequencies."""
    ours, theirs = (series.amplitudes(result.table) for result in (band, direct))
    return max(series.relative_error(ours[np.equal(band.table["Frequency"], frequency)],
                                     theirs[np.equal(direct.table["Frequency"], frequency)])
               for frequency in set(direct.table["Frequency"]))


def against_top(name: str, chain: Chain, low: float, count: int, bench: Bench) -> Iterator[Row]:
    band = bench.product(solved_with(chain, Band=[low, chain.layer["Frequency"]], BandCount=count))
    picked = np.random.default_rng(1).choice(np.unique(band.table["Frequency"]), SPOT_CHECKS, False)
    direct = bench.product(solved_with(chain, Frequencies=sorted(picked), BandMethod="Direct"))
    yield Row(name, band, worst_difference(band, direct)).beside(bench.product(chain),
                                                                 "its top frequency")


def cod(bench: Bench) -> Iterator[Row]:
    chain = cod_at(170e3, {"SourceElevation": 90}, {"AspectStep": 5, "Elevation": 60})
    yield from against_top("The cod, `Draft`, 161 frequencies from 90 to 170 kHz", chain, 90e3, 161,
                           bench)


def drum_map(bench: Bench) -> Iterator[Row]:
    """The drum lies along x, so that the aspects run from end to end."""
    chain = replace(DRUM, body=DRUM.body | {"Rotation": [0, 0, 0]},
                    solver={"MonostaticSweep": 1, "Band": [12.5, 5000], "BandCount": 400},
                    pattern={"Mode": "Monostatic", "AspectRange": [0, 180], "AspectStep": 1})
    band = bench.product(chain)
    # One at random from each run of ten, so that their time is a tenth of the whole.
    runs = np.unique(band.table["Frequency"]).reshape(-1, 10)
    picked = list(map(np.random.default_rng(1).choice, runs))
    direct = bench.product(solved_with(chain, Frequencies=picked, BandMethod="Direct"))
    row = Row("The drum's map, 400 frequencies by 181 aspects", band,
              worst_difference(band, direct))
    yield row.beside(replace(direct, seconds=10 * direct.figures["Seconds"]), "`Direct` would be")


def gas_spheroid(bench: Bench) -> Iterator[str]:
    reference = references.read("spheroid-gas-comsol")
    if reference is None:
        raise Skipped("spheroid-gas-comsol.csv is absent")
    frequencies, angles = reference["frequency_hz"], reference["angle_from_axis_deg"]
    result = bench.product(Chain(
        {"Shape": "Ellipsoid", "SemiAxes": [0.03, 0.01, 0.01]},
        {"Frequency": frequencies.max(), "Density": 1027},
        {"Frequencies": sorted(set(frequencies)), "MonostaticSweep": 1},
        {"Mode": "Monostatic", "AspectRange": [0, 90], "AspectStep": 5},
        material={"Material": "Fluid", "SoundSpeed": 343, "Density": 10}))
    table = result.table
    levels = dict(zip(zip(table["Frequency"], table["Aspect"]), table["TargetStrength"]))
    off = abs([levels[row] for row in zip(frequencies, angles)] - reference["target_strength_db"])
    lines = []
    for low, high in (38, 80), (81, 120), (121, 200), (201, 299):
        own = off[(frequencies >= low * 1e3) & (frequencies <= high * 1e3)]
        lines.append([f"{low} to {high}", *(f"{np.quantile(own, q):.3f}" for q in (0.5, 0.9, 1))])
    yield "## The gas spheroid against COMSOL"
    yield markdown.table(["kHz", "Median (dB)", "Nine in ten under", "Largest"], lines)
    yield markdown.paragraph(" ".join([
        f"It takes {markdown.significant(result.seconds)} s and {result.memory / 1e9:.1f} GB, and "
        f"its estimated error is {markdown.scientific(result.figures.get('EstimatedError'))}.",
        *result.warnings]))


BANDS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    "hull-band": partial(
        against_top, "Model 3, `Symmetry='None'`, 1,000 frequencies from 100 to 1,000 Hz",
        Chain(MODEL_3, {"Frequency": 1000, "Symmetry": "None"}, {"SourceAspect": 240},
              {"AspectStep": 2}), 100, 1000),
    "cod-band": cod,
    "drum-band": partial(against_top, "The flooded drum, 2,000 frequencies to 5 kHz", DRUM, 2.5,
                         2000),
    "drum-map": drum_map,
}
