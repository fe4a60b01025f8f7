"""Compare with the fisheries benchmark of Jech et al. (2015), at Fine.

    Examples/run Testing/Benchmarks/fisheries.py [--every N] [WORD]

It prints a table of deviations, and the rows that are over 0.5 dB off, and draws the curves.
With WORD, it runs only the benchmark's columns that have it in their names; with --every,
only every Nth frequency.
"""
import argparse
import os
import sys
import time
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from paraview import simple

import igapml
import spheroid

REFERENCE = Path(os.environ.get("IGAPML_SHARED", Path(__file__).resolve().parents[3] / "shared"))
WATER = dict(SoundSpeed=1477.3, Density=1026.8)
FREQUENCIES = np.arange(12, 401, 2) * 1e3
ANGLES = np.arange(0, 91, 2)
# A gas body that is not a sphere has a large mesh, and resonances closer than the benchmark's step.
HIGHEST_IN_GAS = 120e3


def fluid(sound_speed: float, density: float) -> dict[str, Any]:
    return dict(Material="Fluid", SoundSpeed=sound_speed, Density=density)


MATERIALS = {"Rigid": dict(Material="Rigid"), "PressureRelease": dict(Material="Soft"),
             "Gas": fluid(345, 1.24), "WeaklyScattering": fluid(1480.3, 1028.9)}
SHAPES: dict[str, dict[str, Any]] = {
    "Sphere": dict(Radius=0.01),
    "ProlateSpheroid": dict(Shape="Ellipsoid", SemiAxes=[0.07, 0.01, 0.01]),
    "Cylinder": dict(Shape="Cylinder", Radius=0.01, Length=0.07),
}
SHELLS = {"PressureRelease": (MATERIALS["WeaklyScattering"], MATERIALS["PressureRelease"]),
          "Gas": (fluid(1570, 1070), MATERIALS["Gas"]),
          "WeaklyScattering": (MATERIALS["WeaklyScattering"], fluid(1483.3, 1031))}
COLUMNS = [f"{shape}_{material}" for shape in ["Sphere", "ShellSphere", *list(SHAPES)[1:]]
           for material in (SHELLS if shape == "ShellSphere" else MATERIALS)]


def bodies(column: str) -> list[Any]:
    shape, material = column.split("_")
    layers = (zip([dict(Radius=0.01), dict(Radius=0.009)], SHELLS[material])
              if shape == "ShellSphere" else zip([SHAPES[shape]], [MATERIALS[material]]))
    return [simple.AcousticMaterial(Input=simple.NURBSGeometry(**form), **stuff)
            for form, stuff in layers]


def backscatter(parts: list[Any], frequencies: Any, sweep: bool) -> Any:
    """Broadside, from +z, at each frequency; or with `sweep`, over ANGLES from end on."""
    domain = simple.PMLLayer(Input=parts, Frequency=max(frequencies), Accuracy="Fine", **WATER)
    solution = simple.HelmholtzSolver(Input=domain, Frequencies=list(frequencies),
                                      SourceElevation=0 if sweep else 90, MonostaticSweep=sweep,
                                      ErrorControl="Off", SamplesPerWavelength=0.1)
    pattern = simple.FarField(Input=solution, Mode="Monostatic", AspectRange=[0, 90], AspectStep=2)
    levels = igapml.table(pattern)["TargetStrength"]
    igapml.delete(pattern)
    return levels


def over_frequency(column: str, every: int) -> Any:
    top = HIGHEST_IN_GAS if column.endswith("Gas") and "Sphere_" not in column else np.inf
    levels = np.full(len(FREQUENCIES), np.nan)
    wanted = (FREQUENCIES <= top) & (np.arange(len(FREQUENCIES)) % every == 0)
    levels[wanted] = backscatter(bodies(column), FREQUENCIES[wanted], False)
    return levels


def check_spheroids() -> None:
    """Over angle, prints how far an independent solution is from ours and from the benchmark."""
    a, b, _ = SHAPES["ProlateSpheroid"]["SemiAxes"]
    weak = MATERIALS["WeaklyScattering"]
    ratios = weak["SoundSpeed"] / WATER["SoundSpeed"], weak["Density"] / WATER["Density"]
    for material, inside in ("Rigid", None), ("WeaklyScattering", ratios):
        column = f"ProlateSpheroid_{material}"
        fitted = spheroid.backscatter(a, b, 2 * np.pi * 38e3 / WATER["SoundSpeed"], ANGLES, inside)
        for name, levels in [("IGAPML", backscatter(bodies(column), [38e3], True)),
                             ("the benchmark", published("angle", column))]:
            off = abs(levels - fitted)
            print(f"{column}, fitted waves against {name}: median {np.median(off):.4f} dB, "
                  f"largest {off.max():.3f} dB")


def published(over: str, column: str) -> Any:
    path = REFERENCE / "reference" / f"jech-{over}.csv"
    return np.genfromtxt(path, delimiter=",", names=True)[column] if path.is_file() else np.nan


def compare(over: str, unit: str, steps: Any, columns: list[str], folder: Path,
            every: int = 1) -> list[str]:
    """Prints a row of the table for each column, and returns those far off."""
    figure, grid = plt.subplots(-(-len(columns) // 4), 4, squeeze=False, layout="constrained",
                                figsize=(13, 2.4 * -(-len(columns) // 4)), dpi=80)
    far_off = []
    for axes, column in zip(grid.flat, columns):
        start = time.perf_counter()
        levels = (over_frequency(column, every) if unit == "kHz"
                  else backscatter(bodies(column), [38e3], True))
        seconds = time.perf_counter() - start
        theirs = np.broadcast_to(published(over, column), len(steps))
        axes.plot(steps, theirs, color="tab:orange", linewidth=1)
        axes.plot(steps, levels, ".", markersize=4)
        axes.set(title=column.replace("_", ", ").replace("Prolate", ""), xlabel=unit,
                 ylabel="dB")
        off = abs(levels - theirs)[~np.isnan(levels - theirs)]
        cells = ([f"{off.mean():.3f}", f"{np.median(off):.3f}", f"{off.max():.2f}",
                  f"{np.sum(off > 0.5)} of {len(off)}"] if len(off) else [""] * 4)
        print(f"| {column} | {over} | {' | '.join(cells)} | {seconds:.1f} |", flush=True)
        far_off += [f"{column} at {step:g} {unit}: {ours:.2f} against {other:.2f} dB"
                    for step, ours, other in zip(steps, levels, theirs)
                    if abs(ours - other) > 0.5 and not column.startswith("Cylinder")]
    for axes in grid.flat[len(columns):]:
        axes.remove()
    figure.savefig(folder / f"fisheries-{over}.png")
    return far_off


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("word", nargs="?", default="")
    parser.add_argument("--every", type=int, default=1, choices=range(1, 21), metavar="N")
    chosen = parser.parse_args()
    columns = [column for column in COLUMNS if chosen.word in column]
    if not columns:
        sys.exit(f"No column has that word. They are: {', '.join(COLUMNS)}")
    folder = igapml.new_folder("igapml-results/fisheries")
    print("| Column | Over | Mean (dB) | Median | Largest | Over 0.5 dB | Seconds |\n" + "|---" * 7
          + "|")
    far_off = compare("frequency", "kHz", FREQUENCIES / 1e3, columns, folder, chosen.every)
    if slender := [column for column in columns if "Sphere_" not in column]:
        far_off += compare("angle", "degrees", ANGLES, slender, folder)
    print("", *far_off, sep="\n")
    check_spheroids()
    print(f"The pictures are in {folder}")


if __name__ == "__main__":
    main()
