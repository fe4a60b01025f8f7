"""Measure error control on seeded random cases, with default settings.

    Examples/run Testing/Benchmarks/campaign.py [--bands] [CASES [FIRST]]

Case n is drawn from the seed n, so any one can be run again alone. Each line of progress has its
error and its estimate as shares of the promise. With --bands, the frequency that is judged is one
of a wide band's, and the estimate is that of the band's worst.
"""
import sys
import time
from typing import Any, NamedTuple

import numpy as np
from paraview import simple

import igapml
from accuracy import PROMISES
from families import FAMILIES, Case, FarFiner, Properties
from truths import SOUND_SPEED, Complexes, Reals

ASPECT_STEP = 1.5


class Trial(NamedTuple):
    family: str
    # These two are shares of the promise.
    error: float
    estimate: float
    warned: bool
    refinements: int
    # The solver's own, and its forecast.
    seconds: float
    forecast: float

    @property
    def estimated_well(self) -> bool:
        return 0.5 <= self.estimate / self.error <= 2


def directions(aspects: Any, elevations: Any) -> Reals:
    a, e = np.broadcast_arrays(np.radians(aspects), np.radians(elevations))
    return np.column_stack([np.cos(e) * np.cos(a), np.cos(e) * np.sin(a), np.sin(e)])


def solve(bodies: list[Any], layer: Properties, solver: Properties) -> tuple[list[Any], Any]:
    """The tables that the promise covers, and the solver's figures."""
    solution = simple.HelmholtzSolver(Input=simple.PMLLayer(Input=bodies, **layer),
                                      SamplesPerWavelength=1, **solver)
    views: list[Properties] = [dict(Elevation=0)]
    if "SourceElevation" in solver:
        views += [dict(Elevation=solver["SourceElevation"]), dict(Mode="Monostatic")]
    tables = [igapml.table(simple.FarField(Input=solution, AspectRange=[0, 360 - ASPECT_STEP],
                                           AspectStep=ASPECT_STEP, **view)) for view in views]
    return tables, igapml.report(solution) | {"Forecast": igapml.forecast(solution)["Seconds"]}


def solve_in_band(bodies: list[Any], layer: Properties, solver: Properties,
                  random: np.random.Generator) -> tuple[list[Any], Any]:
    """The same, with the rows of the layer's frequency out of a band around it."""
    judged = layer["Frequency"]
    band = judged * np.linspace(*random.uniform([0.3, 1.02], [0.9, 1.4]), random.integers(50, 400))
    tables, figures = solve(bodies, {**layer, "Frequency": band[-1]},
                            {**solver, "Frequencies": [*band, judged]})
    return [{name: column[table["Frequency"] == judged] for name, column in table.items()}
            for table in tables], figures


def amplitudes(table: Any) -> Complexes:
    return table["FarFieldReal"] + 1j * table["FarFieldImaginary"]


def truths_of(case: Case, tables: list[Any], layer: Properties,
              solver: Properties) -> list[Complexes]:
    if isinstance(case.truth, FarFiner):
        bodies, degree, shorter = case.truth
        layer = {**layer, "Accuracy": "Fine", "Degree": degree}
        needed = igapml.report(simple.PMLLayer(Input=bodies, **layer))["ElementsPerWavelength"]
        layer["ElementsPerWavelength"] = shorter * needed
        # With other elements the body may take the other route, which needs more of them.
        while any("too few elements" in warning for warning in igapml.report(
                simple.PMLLayer(Input=bodies, **layer))["Warnings"]):
            layer["ElementsPerWavelength"] *= 1.25
        finer, _ = solve(bodies, layer, {**solver, "ErrorControl": "Off"})
        return [amplitudes(table) for table in finer]
    receivers = [directions(table["Aspect"], table["Elevation"]) for table in tables]
    source = directions(solver.get("SourceAspect", 0), solver.get("SourceElevation", 0))
    return [case.truth(toward if view == 2 else np.broadcast_to(source, toward.shape), toward)
            for view, toward in enumerate(receivers)]


def trial(seed: int, in_band: bool = False) -> Trial:
    random = np.random.default_rng(seed)
    family = FAMILIES[seed % len(FAMILIES)]
    case = family(random)
    accuracy = str(random.choice(case.accuracies))
    solver = case.source or dict(SourceAspect=random.uniform(0, 360),
                                 SourceElevation=random.uniform(-89, 89) * (random.random() < 0.7),
                                 MonostaticSweep=int(random.integers(2)))
    layer = dict(Frequency=case.wavenumber * SOUND_SPEED / (2 * np.pi), Accuracy=accuracy)
    start = time.perf_counter()
    chain = case.bodies, {**layer, "Symmetry": case.symmetry}, solver
    tables, figures = solve_in_band(*chain, random) if in_band else solve(*chain)
    seconds = time.perf_counter() - start
    error = max(float(np.linalg.norm(amplitudes(table) - truth) / np.linalg.norm(truth))
                for table, truth in zip(tables, truths_of(case, tables, layer, solver)))
    for proxy in reversed(sorted(simple.GetSources().values(), key=lambda p: p.GetGlobalID())):
        simple.Delete(proxy)
    promise = PROMISES[accuracy]
    result = Trial(family.__name__.replace("_", " ").capitalize(), error / promise,
                   figures.get("EstimatedError", np.nan) / promise, bool(figures["Warnings"]),
                   int(figures["Refinements"]), figures["Seconds"], figures["Forecast"])
    print(f"{seed} {result.family}, k = {case.wavenumber:.3g}, {accuracy}, {figures['Route']}, "
          f"{figures['Symmetry']}: {result.error:.3f}, estimated {result.estimate:.3f}, "
          f"{result.refinements} refinements, {seconds:.1f} s, the solver {result.seconds:.1f} s "
          f"of {result.forecast:.1f} forecast", *figures["Warnings"], file=sys.stderr, flush=True)
    return result


def row(name: str, trials: list[Trial]) -> str:
    silent = [one.error for one in trials if not one.warned]
    sizeable = [one for one in trials if one.error > 0.1]
    cells = [name, len(trials), sum(one.refinements > 0 for one in trials),
             sum(error <= 1 for error in silent), len(trials) - len(silent),
             f"{max(silent, default=0):.2f}",
             f"{sum(one.estimated_well for one in sizeable)} of {len(sizeable)}"]
    return "| " + " | ".join(map(str, cells)) + " |"


def main(in_bands: bool, cases: int = 300, first: int = 9000) -> None:
    trials = [trial(seed, in_bands) for seed in range(first, first + cases)]
    print("| Family | Cases | Refined | Met, with no warning | Warned | Worst with no warning "
          "| Estimate within 2 times |\n|" + "---|" * 7)
    for family in sorted({one.family for one in trials}):
        print(row(family, [one for one in trials if one.family == family]))
    print(row("All", trials))
    ratios = [one.forecast / one.seconds for one in trials if max(one.forecast, one.seconds) > 2]
    print(f"\nOf {len(ratios)} runs or forecasts over 2 s, the forecast was within a factor of 2 "
          f"in {sum(0.5 <= ratio <= 2 for ratio in ratios)}; it was from "
          f"{min(ratios, default=1):.2f} to {max(ratios, default=1):.2f} times the run.")


if __name__ == "__main__":
    main("--bands" in sys.argv, *(int(word) for word in sys.argv[1:] if word != "--bands"))
