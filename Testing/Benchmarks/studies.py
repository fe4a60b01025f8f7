"""The cases that have a section of their own. Each yields its Markdown, block by block."""

import sys
from collections.abc import Callable, Iterator
from pathlib import Path

import markdown
import rows
from bands import gas_spheroid
from cases import (BISTATIC_REFERENCE, MODEL_3, SPHERE_BAND, first_mesh, from_file, lit_once,
                   model_5a, swept)
from launch import Bench, Result
from references import pattern_error

GROWTH = {"None": (500, 1000, 2000), "Automatic": (1000, 2000, 4000)}
# For each of the paper's sizes: elements a wavelength, across the gap and across the layer.
PAPER_MESHES = {15060: (1.35, 2, 2), 86958: (2.34, 3, 4), 608800: (4.35, 7, 7)}
PAPER_LAYER = {"Degree": 2, "Gap": 1.25, "Thickness": 1.25}


def stage_table(result: Result) -> str:
    return markdown.table(["Stage", "Seconds", "Share"], (
        [stage, f"{seconds:.2f}", f"{seconds / result.seconds:.0%}"]
        for stage, seconds in [*result.stages.items(), ("In all", result.seconds)]))


def check(bench: Bench) -> Iterator[str]:
    """Both times are from one run, so that the machine's noise bears on them alike."""
    chains = {
        "Model 3, bistatic, `Symmetry='None'`": lit_once("None"),
        "Model 3, bistatic, `Symmetry='Automatic'`": lit_once("Automatic"),
        "Model 3, monostatic, `Symmetry='None'`": swept(MODEL_3, Frequency=1000, Symmetry="None"),
        "Model 3, monostatic, `Symmetry='Automatic'`":
            swept(MODEL_3, Frequency=1000, Symmetry="Automatic"),
        "Model 1, monostatic, 100 Hz, `Symmetry='Automatic'`":
            swept(from_file("asiga_BeTSSiM1.g2"), Frequency=100, Symmetry="Automatic"),
        "Model 5A": model_5a(),
        "The submarine": swept(from_file("asiga_BCA_p4_unRefined.g2"), Frequency=1000),
        "The sphere's band": SPHERE_BAND,
    }
    lines = []
    for name, chain in chains.items():
        result = bench.product(chain)
        seconds = result.stages["Check"]
        share = seconds / (result.seconds - seconds)
        lines.append([name, f"{result.seconds:.2f}", f"{seconds:.2f}", f"{share:.0%}",
                      "yes" if share <= 0.5 else "**no**"])
    yield "## The cost of the check"
    yield markdown.table(["Case", "Seconds", "Of them the check", "It adds", "At most half"], lines)


def stages(bench: Bench) -> Iterator[str]:
    yield "## Where the time goes"
    result = bench.product(lit_once("None"))
    yield "Model 3, bistatic, `Symmetry='None'`:"
    yield stage_table(result)
    order = 2048
    best = bench.ask([sys.executable], "multiply_rate.py", {"order": order})["rate"]
    operations = result.figures["Operations"]
    rate = operations / result.figures["SecondsFactorisation"]
    yield markdown.paragraph(
        f"The factorisation makes {operations / 1e9:.0f} billion real operations at "
        f"{rate / 1e9:.0f} Gflop/s. That is {rate / best:.0%} of the {best / 1e9:.0f} Gflop/s at "
        f"which the same cores multiply single-precision complex matrices of order {order:,}.")
    if bench.peer_ran_model_3:
        yield "The peer:"
        yield stage_table(bench.peer())


def growth(bench: Bench) -> Iterator[str]:
    yield "## Growth with frequency"
    yield "Model 3, bistatic. The last two columns are relative to each path's lowest frequency."
    for symmetry, frequencies in GROWTH.items():
        results = [bench.product(lit_once(symmetry, frequency)) for frequency in frequencies]
        yield f"`Symmetry='{symmetry}'`:"
        yield markdown.table(["Frequency (Hz)", *markdown.COST_COLUMNS, "Time", "Memory"], (
            [f"{frequency:,}", *markdown.cost(result), f"{result.seconds / results[0].seconds:.1f}",
             f"{result.memory / results[0].memory:.1f}"]
            for frequency, result in zip(frequencies, results)))


def paper(bench: Bench) -> Iterator[str]:
    yield "## Model 3 at the paper's sizes"
    yield markdown.paragraph(
        "Bistatic at 1 kHz with `Symmetry='None'`, degree 2, and a gap and a layer of 1.25 m.")
    lines = []
    for unknowns, counts in PAPER_MESHES.items():
        mesh = dict(zip(("ElementsPerWavelength", "GapElements", "LayerElements"), counts))
        result = bench.product(first_mesh(lit_once("None", **PAPER_LAYER, **mesh)))
        error = pattern_error(result, BISTATIC_REFERENCE)
        row = rows.Row(f"The paper's {unknowns:,}: {mesh['ElementsPerWavelength']:g} elements a "
                       f"wavelength, {mesh['GapElements']} + {mesh['LayerElements']} across",
                       result, markdown.scientific(error))
        if unknowns == max(PAPER_MESHES):
            row.error_under(1.5e-3, error).memory_under(16e9)
        lines.append(dict(zip(rows.COLUMNS, row.cells())))
    columns = [column for column in rows.COLUMNS if column != "Ratio"]
    yield markdown.table(columns, ([line[column] for column in columns] for line in lines))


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
    "check": check,
    "stages": stages,
    "growth": growth,
    "paper": paper,
    "gas-spheroid": gas_spheroid,
    "forecast": forecasts,
}
