"""One small pipeline that holds each filter once."""

from paraview import servermanager, simple

import definitions
import g2
import igapml
from filters import RADIUS, SOURCE


def build(folder):
    """The filters by name, each after its inputs."""
    cube = folder / "cube.g2"
    cube.write_text("".join(g2.cube_faces()))
    made = {"NURBSReader": simple.NURBSReader(FileName=str(cube))}
    made["NURBSGeometry"] = simple.NURBSGeometry(Radius=RADIUS)
    body = made["AcousticMaterial"] = simple.AcousticMaterial(Input=made["NURBSGeometry"])
    # On a side branch, since it would cover the material.
    made["SurfaceCondition"] = simple.SurfaceCondition(Input=made["NURBSGeometry"])
    made["PMLLayer"] = simple.PMLLayer(Input=body, Frequency=500, Accuracy="Draft")
    solution = made["HelmholtzSolver"] = simple.HelmholtzSolver(
        Input=made["PMLLayer"], SourceAspect=SOURCE[0], SourceElevation=SOURCE[1],
        Sources=[0.1, 0, 0, 1], SourcePosition=[3, 0, 1],
        SamplesPerWavelength=1)
    made["FarField"] = simple.FarField(Input=solution, AspectStep=20)
    made["EchoAverage"] = simple.EchoAverage(Input=made["FarField"], Deviation=30)
    # The rest all work on a solution.
    for name in sorted(definitions.FILTERS.keys() - made.keys()):
        made[name] = getattr(simple, name)(Input=solution)
        if made[name].GetProperty("Points") is not None:
            made[name].Points = simple.Line(Point1=[3, 3, 3], Point2=[9, 0, 0])
    return made


def discard(made):
    for source in reversed(made.values()):
        points = getattr(source, "Points", None)
        simple.Delete(source)
        if points is not None:
            simple.Delete(points)


def put(source, name, values):
    """Sets a property's elements as a state file would, with no help from Python."""
    helper = servermanager.vtkSMPropertyHelper(source.SMProxy, name)
    helper.SetNumberOfElements(len(values))
    for place, value in enumerate(values):
        source.SMProxy.GetProperty(name).SetElement(place, value)
    source.SMProxy.UpdateVTKObjects()


def get(source, name):
    held = source.SMProxy.GetProperty(name)
    return [held.GetElement(place) for place in range(held.GetNumberOfElements())]


def from_there_on(made, name):
    """The filter's name, and those of all that depend on it."""
    names = [name]
    for other, source in made.items():
        if any(source.SMProxy.GetProducerProxy(i) is made[earlier].SMProxy
               for i in range(source.GetNumberOfProducers()) for earlier in names):
            names.append(other)
    return names


def failure_of(source):
    """The message of the first filter that fails on the way to this one, or None."""
    try:
        igapml.report(source)
    except igapml.FilterError as error:
        return str(error)
    return None
