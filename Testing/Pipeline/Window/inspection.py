"""Runs in the window's Python shell after the clicks, and writes down what the user would see."""

import json
import os

from paraview import simple, smtrace

import igapml


def shown(view):
    """The visible representations, by the names of their filter and port."""
    return {f"{shown.Input.GetXMLName()}:{shown.Input.Port}": shown
            for shown in view.Representations
            if shown.GetProperty("Input") is not None and shown.Visibility}


def observe():
    pattern = simple.FindSource("FarField1")
    columns = igapml.table(pattern)
    (chart,) = simple.GetViews("XYChartView")
    (scene,) = simple.GetViews("RenderView")
    line = shown(chart)["FarField:0"]
    return {
        "table": {name: values.tolist() for name, values in columns.items()},
        "needs": simple.FindSource("PMLLayer1").SMProxy.GetProperty("SolveNeeds").GetElement(0),
        "horizontal": None if line.UseIndexForXAxis else str(line.XArrayName.GetData()),
        "series": [name for name, on in zip(*[iter(line.SeriesVisibility)] * 2) if on == "1"],
        "colours": {name: drawn.ColorArrayName[1] for name, drawn in shown(scene).items()},
    }


def start():
    smtrace.start_trace()


def run(traced=True):
    try:
        trace = smtrace.stop_trace() if traced else ""
        seen = {**observe(), "trace": trace}
    except igapml.FilterError as error:
        seen = {"error": str(error)}
    with open(os.environ["IGAPML_SEEN"], "w") as file:
        json.dump(seen, file)
