"""Runs in the window's Python shell among the clicks, and writes down what the user would see."""

import json
import os
import traceback
from pathlib import Path

from paraview import simple, smtrace

import igapml

SEEN = {}


def shown(view):
    """The visible representations, by the names of their filter and port."""
    return {f"{shown.Input.GetXMLName()}:{shown.Input.Port}": shown
            for shown in view.Representations
            if shown.GetProperty("Input") is not None and shown.Visibility}


def texts_of(source):
    """The read-only lines of its panel."""
    names = ["Advice", "BodySize", "EstimatedError", "LastError", "LastWarnings", "SolveNeeds"]
    found = {name: source.SMProxy.GetProperty(name) for name in names}
    return {name: text.GetElement(0) for name, text in found.items() if text is not None}


def colours_for(drawn):
    arrays = drawn.SMProxy.GetProperty("ColorArrayName").FindDomain("vtkSMArrayListDomain")
    return sorted(map(arrays.GetString, range(arrays.GetNumberOfStrings())))


def observe():
    (scene,) = simple.GetViews("RenderView")
    seen = {"panels": {name: texts_of(source) for (name, _), source in simple.GetSources().items()},
            "colours": {name: drawn.ColorArrayName[1] for name, drawn in shown(scene).items()},
            "offered": {name: colours_for(drawn) for name, drawn in shown(scene).items()},
            "words": [label.GetInput() for label in scene.GetRenderer().GetActors2D()
                      if label.IsA("vtkTextActor") and label.GetVisibility() and label.GetInput()],
            "active": simple.GetActiveView().GetXMLName(), "tables": {}, "figures": {}}
    for view in simple.GetViews("XYChartView"):
        chart = view.GetContextItem()
        seen.setdefault("charts", []).append([
            *shown(view), chart.GetTitle().replace("\n", " "),
            *(chart.GetAxis(n).GetTitle() for n in (1, 0))])
    for (name, _), source in simple.GetSources().items():
        if name.startswith(("FarField", "EchoAverage")) and not seen["panels"][name]["LastError"]:
            seen["tables"][name] = {column: values.tolist()
                                    for column, values in igapml.table(source).items()}
            seen["figures"][name] = igapml.report(source)
    return seen


def run(code):
    """The shell would keep a failure to itself."""
    try:
        exec(code)
    except Exception:
        os.write(2, traceback.format_exc().encode())


def select(*names):
    """As a click on the first, and clicks with Ctrl on the rest."""
    simple.SetActiveSource(simple.FindSource(names[0]))
    selection = simple.servermanager.ProxyManager().GetSelectionModel("ActiveSources")
    for name in names[1:]:
        selection.Select(simple.FindSource(name).SMProxy, selection.SELECT)


def look(name):
    SEEN[name] = observe()
    Path("seen.json").write_text(json.dumps(SEEN))


def save_trace():
    Path("trace.py").write_text(smtrace.stop_trace())


def photograph(name):
    """The whole layout, in the same size and colours wherever it runs."""
    layout = simple.GetLayout()
    size = layout.GetSize()
    layout.SetSize(840, 560)
    simple.SaveScreenshot(f"{name}.png", layout, ImageResolution=[840, 560],
                          OverrideColorPalette="WhiteBackground")
    layout.SetSize(*size)
