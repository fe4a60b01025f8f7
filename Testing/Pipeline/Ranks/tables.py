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
            "unknowns": igapml.report(source)["Unknowns"],
            "refinements": igapml.report(source)["Refinements"],
            "warnings": len(igapml.report(source)["Warnings"])}


def reopened(name, source, **settings):
    name = f"{seen['ranks']}-{name}"
    simple.SaveData(name, source, **settings)
    return simple.OpenDataFile(name)


def bodies():
    """Each kind of input; ParaView divides most of them among the ranks."""
    ball = simple.Sphere(ThetaResolution=24, PhiResolution=16)
    boxes = simple.GroupDatasets(Input=[simple.Box(Center=[x, 0, 0]) for x in (-1, 1)])
    brick = simple.Transform(Input=simple.Wavelet(WholeExtent=[0, 4, 0, 2, 0, 2]))
    brick.Transform.Scale = [0.25] * 3
    cells = simple.AppendDatasets(Input=[brick])
    return {"source": ball, "coated": simple.AcousticMaterial(Input=ball, Material="Impedance"),
            "stl": reopened("ball.stl", ball), "multiblock": reopened("boxes.vtm", boxes),
            "grid": brick, "pvtu": reopened("cells.pvtu", cells),
            "ghosts": reopened("ghosts.pvtu", cells, GhostLevel=1),
            "passed": simple.PassArrays(Input=simple.AcousticMaterial(
                Input=simple.NURBSGeometry(), Material="Soft"))}


remote = len(sys.argv) > 1
if remote:
    simple.Connect(sys.argv[1])
seen = {"ranks": servermanager.ActiveConnection.GetNumberOfDataPartitions()}
for path, symmetry in ("axial", "Automatic"), ("3d", "None"):
    chain = filters.sphere_chain(Symmetry=symmetry)
    solves = [] if remote else filters.record(chain.solution, "StartEvent")
    seen[path] = outcome(chain.pattern)
    seen[f"{path} solves"] = len(solves)
    for library in "MUMPS", "KLU2":
        chain.solution.LinearSolver = library
        seen[f"{path} {library}"] = outcome(chain.pattern)
    chain.solution.LinearSolver = "Automatic"
    chain.solution.Frequencies = [300, 600, 1000]
    seen[f"{path} band"] = outcome(chain.pattern)
    # The second solver finds all its work done.
    for name in "reduced", "resumed":
        solution = simple.HelmholtzSolver(
            Input=chain.domain, Band=[500, 1000], BandCount=200, MonostaticSweep=1,
            SweepElevations=[40], Checkpoint=f"kept-{path}-{seen['ranks']}")
        seen[f"{path} {name}"] = outcome(simple.FarField(Input=solution, Mode="Monostatic",
                                                         AspectStep=90))
    seen[f"{path} repeated work"] = igapml.report(solution)["Factorisations"]
    seen[f"{path} forecast"] = igapml.forecast(solution)["Unknowns"]

ring = simple.NURBSGeometry(Shape="Torus", Radius=0.3, TubeRadius=0.15)
ring = simple.AcousticMaterial(Input=ring, Material="Fluid", SoundSpeed=1400)
for path, symmetry in ("axial", "Automatic"), ("3d", "None"):
    chain = filters.sphere_chain(Symmetry=symmetry, Accuracy="Draft")
    chain.domain.Input = ring
    chain.solution.EstimateError = path == "axial"
    chain.solution.Frequencies = [500, 1000] if path == "axial" else []
    seen[f"{path} cells"] = outcome(chain.pattern)

for path, symmetry in ("axial", "Automatic"), ("3d", "None"):
    # Only the lower frequency rings, and only a finer mesh tunes it.
    chain = filters.sphere_chain(Symmetry=symmetry, Frequency=540, Accuracy="Draft")
    chain.domain.Input = simple.AcousticMaterial(Input=chain.body, Material="Impedance",
                                                 Impedance=[0, 0.3])
    chain.solution.Frequencies = [533.33, 540]
    chain.solution.MonostaticSweep = 1
    seen[f"{path} refined"] = outcome(chain.pattern)

for path, symmetry in ("axial", "Automatic"), ("3d", "None"):
    chain = filters.sphere_chain(Symmetry=symmetry, Accuracy="Draft")
    chain.domain.Input = simple.AcousticMaterial(Input=chain.body, **filters.SHELL)
    chain.solution.Frequencies = [500, 1000] if path == "axial" else []
    chain.solution.ShownFrequency = 500
    seen[f"{path} shell"] = outcome(chain.pattern)
    seen[f"{path} stress"] = chain.solution.PointData["VonMisesStress"].GetRange()[1]

for name, floor in ("seabed", dict(Floor="Fluid", FloorLevel=-0.2)), (
        "distant floor", dict(Floor="Rigid", FloorLevel=-20, Symmetry="None")):
    chain = filters.sphere_chain(Accuracy="Draft", **floor)
    chain.domain.Input = simple.SurfaceCondition(
        Input=chain.body, Select="Half Space", Vibration=simple.Sphere(), RealArray="Normals")
    chain.solution.Excitation = "Normal Velocity"
    seen[name] = outcome(chain.pattern)

for name, body in bodies().items():
    chain = filters.sphere_chain(Accuracy="Draft", Frequency=300)
    chain.domain.Input = body
    seen[name] = outcome(chain.pattern)

plane = simple.Plane(Origin=[3, 0, 0], Point1=[4, 0, 0], Point2=[3, 1, 0])
spread = simple.GroupDatasets(Input=[plane, simple.Sphere(Center=[9, 0, 0])])
wave = simple.WaveAnimation(Input=simple.NearField(Input=chain.solution,
                                                   Points=simple.MergeBlocks(Input=spread)))
wave.UpdatePipeline()
seen["wave"] = [wave.GetDataInformation().GetNumberOfCells(), igapml.report(wave)["PeakPressure"]]
section = simple.NearField(Input=chain.solution, Points=None)
seen["section"] = [igapml.report(section)["HighLevel"],
                   section.GetDataInformation().GetNumberOfCells()]
soft = simple.AcousticMaterial(Input=simple.Box(Center=[3, 0, 0]), Material="Soft")
chain.domain.Input = simple.AppendDatasets(Input=[simple.Sphere(), soft])
seen["lost material"] = outcome(chain.pattern)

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
