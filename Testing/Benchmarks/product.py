"""Times one chain of filters, in pvpython. Its one argument is the job's file."""

import sys
import time
from typing import Any

from paraview import simple

import igapml
import process

MOST_RUNS = 5
SECONDS_FOR_REPEATS = 20


def draw(solution: Any, body: Any, view: Any, path: str) -> Any:
    """Saves the scattered pressure in the plane z = 0, and returns the slice."""
    cut = simple.Slice(Input=solution)
    cut.SliceType.Normal = [0, 0, 1]
    simple.Show(body, view)
    simple.ColorBy(simple.Show(cut, view, Ambient=1, Diffuse=0),
                   ("POINTS", "ScatteredPressure", "Real"))
    simple.GetColorTransferFunction("ScatteredPressure").RescaleTransferFunction(-1.2, 1.2)
    simple.ResetCamera(view)
    view.CameraParallelScale = 1.5
    simple.SaveScreenshot(path, view, ImageResolution=[1400, 1000])
    return cut


def body_of(shape: dict[str, Any], material: dict[str, Any]) -> Any:
    body = (simple.NURBSReader if "FileName" in shape else simple.NURBSGeometry)(**shape)
    return simple.AcousticMaterial(Input=body, **material) if material else body


def run_chain(job: dict[str, Any], view: Any) -> dict[str, Any]:
    """Makes new filters, times them, and deletes them with all that they keep."""
    start = time.perf_counter()
    bodies = [body_of(*part) for part in [(job["body"], job["material"]), *job["inside"]]]
    domain = simple.PMLLayer(Input=bodies, **job["layer"])
    solution = simple.HelmholtzSolver(Input=domain, **job["solver"])
    domain.UpdatePipeline()
    solving = time.perf_counter()
    solution.UpdatePipeline()
    solving = time.perf_counter() - solving
    if job["picture"]:
        last, table = draw(solution, bodies[0], view, job["picture"]), {}
    else:
        last = simple.FarField(Input=solution, **job["pattern"])
        table = igapml.table(last)
    seconds = time.perf_counter() - start
    memory = process.peak_of_any_rank()

    layer, figures = igapml.report(domain), igapml.report(solution)
    stages = {"PML Layer": layer["Seconds"]}
    stages.update((name.removeprefix("Seconds"), value) for name, value in figures.items()
                  if name.startswith("Seconds") and name != "Seconds")
    stages["Geometry, drawing, far field and ParaView"] = seconds - sum(stages.values())
    forecast = igapml.forecast(solution) | {"Measured": solving}
    igapml.delete(last)
    return {"seconds": seconds, "memory": memory, "unknowns": figures["Unknowns"], "table": table,
            "stages": stages, "figures": layer | figures, "warnings": figures["Warnings"],
            "forecast": forecast}


def main(exchange: str) -> None:
    job = process.read_job(exchange)
    view = None
    if job["picture"]:
        # Opening the window is start-up.
        view = simple.CreateRenderView(OrientationAxesVisibility=0, CameraParallelProjection=1)
        simple.Render(view)
    runs = [run_chain(job, view)]
    # An odd number, so that the median is one run and its stages add up.
    count = min(MOST_RUNS, int(SECONDS_FOR_REPEATS / runs[0]["seconds"]))
    runs += [run_chain(job, view) for _ in range((count - 1) // 2 * 2)]
    median = sorted(runs, key=lambda run: run["seconds"])[len(runs) // 2]
    process.answer(exchange, **median | {"memory": runs[0]["memory"]}, runs=len(runs),
                   blas=process.loaded_blas())


if __name__ == "__main__":
    main(sys.argv[1])
