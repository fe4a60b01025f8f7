"""Writes what each case gives to seen.json. An argument names the pvserver to work on."""

import json
import sys

from paraview import servermanager, simple

import filters
import igapml


def outcome(source):
    try:
        columns = igapml.table(source)
    except igapml.FilterError as error:
        return {"error": str(error), "rows": source.GetDataInformation().GetNumberOfRows()}
    # The data information counts the rows of all ranks.
    return {"table": {name: values.tolist() for name, values in columns.items()},
            "rows": source.GetDataInformation().GetNumberOfRows(),
            "points": source.GetDataInformation(1).GetNumberOfPoints(),
            "unknowns": igapml.report(source)["Unknowns"]}


remote = len(sys.argv) > 1
if remote:
    simple.Connect(sys.argv[1])
seen = {"ranks": servermanager.ActiveConnection.GetNumberOfDataPartitions()}
for path, symmetry in ("axial", "Automatic"), ("3d", "None"):
    chain = filters.sphere_chain(Symmetry=symmetry)
    solves = [] if remote else filters.record(chain.solution, "StartEvent")
    seen[path] = outcome(chain.pattern)
    seen[f"{path} solves"] = len(solves)
    chain.solution.Frequencies = [300, 600, 1000]
    seen[f"{path} band"] = outcome(chain.pattern)

ring = simple.NURBSGeometry(Shape="Torus", Radius=0.3, TubeRadius=0.15)
ring = simple.AcousticMaterial(Input=ring, Material="Fluid", SoundSpeed=1400)
for path, symmetry in ("axial", "Automatic"), ("3d", "None"):
    chain = filters.sphere_chain(Symmetry=symmetry, Accuracy="Draft")
    chain.domain.Input = ring
    chain.solution.EstimateError = path == "axial"
    chain.solution.Frequencies = [500, 1000] if path == "axial" else []
    seen[f"{path} cells"] = outcome(chain.pattern)

chain = filters.sphere_chain()
chain.solution.MonostaticSweep = 1
seen["sweep"] = outcome(simple.FarField(Input=chain.solution, Mode="Monostatic"))

name = f"domain{seen['ranks']}.pvtu"
simple.SaveData(name, chain.domain)
reader = simple.OpenDataFile(name)
chain.solution.Input = reader
seen["reopened"] = outcome(chain.pattern)

# Only the first rank has the points, so only it can find this fault.
moved = simple.Transform(Input=reader)
moved.Transform.Translate = [1, 0, 0]
chain.solution.Input = moved
seen["moved"] = outcome(chain.pattern)
chain.solution.Input = chain.domain
chain.body.Radius = -1
seen["bad radius"] = outcome(chain.pattern)
chain.body.Radius = filters.RADIUS
chain.solution.Frequencies = [500, 5000]
seen["bad frequency"] = outcome(chain.pattern)
chain.solution.Frequencies = []
seen["corrected"] = outcome(chain.pattern)

with open("seen.json", "w") as file:
    json.dump(seen, file)
