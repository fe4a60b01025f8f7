"""The cases that have a section of their own. Each yields its Markdown, block by block."""

import math
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

import markdown
from bands import gas_spheroid
from cases import BISTATIC_REFERENCE, first_mesh, lit_once, submarine_at
from launch import Bench, Chain, Result
from references import pattern_error

# For each of the paper's sizes: elements a wavelength, across the gap and across the layer.
PAPER_MESHES = {15060: (1.35, 2, 2), 86958: (2.34, 3, 4), 608800: (4.35, 7, 7)}
PAPER_LAYER = {"Degree": 2, "Gap": 1.25, "Thickness": 1.25}


def stages(bench: Bench) -> Iterator[str]:
    order = 2048
    best = bench.ask([sys.executable], "multiply_rate.py", {"order": order})["rate"]
    counted = {"Factorisation": "Operations", "Sweep": "SweepOperations"}

    def cells(result: Result, stage: str) -> list[str]:
        seconds = result.stages[stage]
        operations = result.figures[counted[stage]] if stage in counted else 0
        return [f"{seconds / result.seconds:.0%}",
                f"{operations / seconds / best:.0%}" if operations else ""]

    hull, submarine = bench.product(lit_once("None")), bench.product(submarine_at(1000))
    yield "## Where the time goes"
    yield markdown.paragraph(
        f"The rate is a share of the {best / 1e9:.0f} Gflop/s at which the same cores multiply "
        f"single-precision complex matrices of order {order:,}.")
    yield markdown.table(
        ["Stage", "Model 3, bistatic, in 3D", "Its rate", "The submarine", "Its rate"],
        ([stage, *cells(hull, stage), *cells(submarine, stage)] for stage in hull.stages))


def growth(bench: Bench) -> Iterator[str]:
    def unrefined(frequency: float) -> Chain:
        return replace(submarine_at(frequency, "Draft"), solver={"ErrorControl": "Warn"},
                       pattern={})

    pairs = {"Model 3 about its axis, 2 to 6.5 kHz": (lit_once("Automatic", 2000),
                                                      lit_once("Automatic", 6500)),
             "Model 3 in 3D, 0.5 to 2 kHz": (lit_once("None", 500), lit_once("None", 2000)),
             "The submarine's first mesh, `Draft`, 0.5 to 1.6 kHz": (unrefined(500),
                                                                     unrefined(1600))}
    lines = []
    for name, chains in pairs.items():
        small, large = map(bench.product, chains)
        rise = large.unknowns / small.unknowns
        lines.append([name, f"{small.unknowns:,.0f} to {large.unknowns:,.0f}", *(
            f"{markdown.significant(low)} to {markdown.significant(high)}; "
            f"power {math.log(high / low, rise):.2f}" for low, high in (
                (small.seconds, large.seconds), (small.memory / 1e9, large.memory / 1e9)))])
    yield "## Growth with the unknowns"
    yield markdown.table(["One source", "Unknowns", "Seconds", "Memory (GB)"], lines)


def scaling(bench: Bench) -> Iterator[str]:
    """More ranks than cores still show the memory, though not the time."""
    measured = {ranks: bench.product_on_ranks(submarine_at(1000), ranks) for ranks in (1, 2, 4)}
    timed = [ranks for ranks in measured if ranks <= len(bench.cores)]
    memory = np.polyfit([1 / ranks for ranks in measured],
                        [result.memory / 1e9 for result in measured.values()], 1)
    seconds = np.polyfit([1 / ranks for ranks in timed], [measured[n].seconds for n in timed], 1)
    yield "## The submarine on ranks of one thread"
    yield markdown.paragraph(
        f"The model for R ranks is {seconds[1]:.0f} + {seconds[0]:.0f}/R seconds, and "
        f"{memory[1]:.1f} + {memory[0]:.1f}/R GB on each.")
    yield markdown.table(
        ["Ranks", "Seconds, measured", "Model", "GB on each, measured", "Model"],
        ([str(ranks), f"{measured[ranks].seconds:.0f}" if ranks in timed else "",
          f"{np.polyval(seconds, 1 / ranks):.0f}",
          f"{measured[ranks].memory / 1e9:.1f}" if ranks in measured else "",
          f"{np.polyval(memory, 1 / ranks):.1f}"] for ranks in (1, 2, 4, 16, 64)))


def paper(bench: Bench) -> Iterator[str]:
    yield "## Model 3 at the paper's sizes"
    yield markdown.paragraph(
        "Bistatic at 1 kHz with `Symmetry='None'`, degree 2, and a gap and a layer of 1.25 m.")
    lines = []
    for unknowns, counts in PAPER_MESHES.items():
        mesh = dict(zip(("ElementsPerWavelength", "GapElements", "LayerElements"), counts))
        result = bench.product(first_mesh(lit_once("None", **PAPER_LAYER, **mesh)))
        name = (f"The paper's {unknowns:,}: {mesh['ElementsPerWavelength']:g} elements a "
                f"wavelength, {mesh['GapElements']} + {mesh['LayerElements']} across")
        lines.append([name, *markdown.cost(result),
                      markdown.scientific(pattern_error(result, BISTATIC_REFERENCE))])
    yield markdown.table(["Case", *markdown.COST_COLUMNS, "Error"], lines)


def forecasts(bench: Bench) -> Iterator[str]:
    """Of every chain that this run has measured. The time is the solver filter's."""
    lines = []
    for chain, result in bench.chains.values():
        name = chain.body.get("Shape") or Path(chain.body["FileName"]).stem
        count = len(set(result.table.get("Frequency", [0])))
        seconds = result.forecast["Measured"]
        lines.append([
            name, ", ".join(f"{key} {value}" for key, value in chain.layer.items()),
            f"{count}{', swept' * chain.solver.get('MonostaticSweep', 0)}",
            markdown.significant(seconds), f"{result.forecast['Seconds'] / seconds:.2f}",
            f"{result.memory / 1e9:.2f}", f"{result.forecast['Memory'] * 1e9 / result.memory:.2f}"])
    yield "## The forecast"
    yield markdown.table(["Body", "PML Layer", "Frequencies", "Seconds", "Forecast over that",
                          "Memory (GB)", "Forecast over that"], lines)


STUDIES: dict[str, Callable[[Bench], Iterator[str]]] = {
    "stages": stages,
    "growth": growth,
    "scaling": scaling,
    "paper": paper,
    "gas-spheroid": gas_spheroid,
    "forecast": forecasts,
}
