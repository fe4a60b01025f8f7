"""What the studies share: one run of the filters as a row, and the rows as a table and a plot."""

import argparse
import csv
import math
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy
from matplotlib.figure import Figure
from numpy.typing import NDArray
from paraview import simple
from vtkmodules.vtkCommonCore import vtkLogger

import igapml

Row = dict[str, Any]

STYLES = {"NURBS": "o-", "Isoparametric FEM": "s--", "Subparametric FEM": "^:"}
BASES = tuple(STYLES)
CYLINDER = {"Shape": "Cylinder", "Radius": 1, "Length": math.pi}
SPHERE = {"Shape": "Sphere", "Radius": 5.075}
PATTERN_AXES = {"xlabel": "Aspect (degrees)", "xlim": (0, 360), "xticks": range(0, 361, 45),
                "ylabel": "Target strength (dB)", "ylim": (-50, 50)}

# Coarse meshes are the point here, and every filter would repeat the warnings about them.
# The studies keep them in the column Warnings, or print them once.
vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_ERROR)


def size_argument(meaning: str, choices: range, default: int) -> int:
    """The script's one optional argument."""
    parser = argparse.ArgumentParser(description=sys.modules["__main__"].__doc__)
    parser.add_argument("size", nargs="?", type=int, choices=choices, default=default,
                        metavar=f"{choices[0]}..{choices[-1]}",
                        help=f"{meaning} (default {default})")
    return parser.parse_args().size


def frequency(wavenumber: float) -> float:
    """In water, at PMLLayer's default sound speed."""
    return wavenumber * 1500 / (2 * math.pi)


@contextmanager
def temporary(source: Any) -> Iterator[Any]:
    """Deletes a filter after use; ParaView would otherwise keep every factorisation."""
    try:
        yield source
    finally:
        simple.Delete(source)


@contextmanager
def solved(body: Any, layer: Row, solver: Row) -> Iterator[Any]:
    """The solution for these properties of PMLLayer and HelmholtzSolver."""
    with temporary(simple.PMLLayer(Input=body, **layer)) as domain:
        # The field is never drawn, and neither the errors nor the far field use its samples. The
        # studies know their errors, so the solver need not measure them.
        with temporary(simple.HelmholtzSolver(Input=domain, SamplesPerWavelength=1,
                                              ErrorControl="Off", **solver)) as solution:
            yield solution


def errors(body: Any, layer: Row, solver: Row) -> Row:
    """SolutionError's row."""
    with solved(body, layer, solver) as solution:
        with temporary(simple.SolutionError(Input=solution)) as error:
            row = {name: column[0] for name, column in igapml.table(error).items()}
            return row | {"Warnings": " ".join(igapml.report(error)["Warnings"])}


def pattern(body: Any, layer: Row, solver: Row) -> Row:
    """FarField's columns in steps of 0.1 degree, and its figures."""
    with solved(body, layer, solver) as solution:
        with temporary(simple.FarField(Input=solution, AspectStep=0.1)) as far_field:
            figures = igapml.report(far_field)
            return figures | igapml.table(far_field) | {"Warnings": " ".join(figures["Warnings"])}


def pattern_rows(result: Row, **labels: Any) -> list[Row]:
    """A pattern as one row an aspect, each starting with the labels. Prints its warnings."""
    if result["Warnings"]:
        print(result["Warnings"], file=sys.stderr)
    names = ("Aspect", "TargetStrength", "FarFieldReal", "FarFieldImaginary")
    return [labels | dict(zip(names, values)) for values in zip(*(result[n] for n in names))]


def difference(result: Row, reference: Row) -> float:
    """The relative L2 difference between two complex far-field patterns."""
    def pressure(columns: Row) -> NDArray[numpy.complex128]:
        return columns["FarFieldReal"] + 1j * columns["FarFieldImaginary"]

    norm = numpy.linalg.norm
    return float(norm(pressure(result) - pressure(reference)) / norm(pressure(reference)))


def shown(row: Row) -> Row:
    """Prints a row, so that a long study shows its progress, and returns it."""
    print(", ".join(f"{name} {value:{'.3g' if abs(value) < 100 else '.0f'}}"
                    if isinstance(value, float) else f"{name} {value}"
                    for name, value in row.items() if name != "Warnings"), flush=True)
    return row


def column(rows: Iterable[Row], name: str, **wanted: Any) -> list[Any]:
    """One column of the rows that have the wanted values."""
    return [row[name] for row in rows if wanted.items() <= row.items()]


def panels(*titles: str, **labels: Any) -> Any:
    """Axes side by side with a common scale; `labels` are properties of Matplotlib's Axes."""
    figure = Figure(figsize=(max(8, 4.5 * len(titles)), 4), layout="constrained")
    row = figure.subplots(1, len(titles), sharex=True, sharey=True, squeeze=False)[0]
    for axes, title in zip(row, titles):
        axes.set(title=title, **labels)
        axes.grid(alpha=0.3)
        axes.label_outer()
    return row


def save(name: str, rows: list[Row], axes: Any) -> None:
    """Writes the rows, and the figure of these axes with their legend, into a new folder."""
    folder = igapml.new_folder(f"igapml-results/paper-{name}")
    with open(folder / "table.csv", "w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    axes.legend(fontsize="small", loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    axes.figure.savefig(folder / "plot.png")
    print(f"The table and the plot are in {folder}")
