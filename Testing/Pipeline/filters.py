"""What the tests that run inside ParaView share."""

import contextlib
from pathlib import Path
from types import SimpleNamespace

from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow

import harness
import igapml

# A sphere at ka = 2.1, lit obliquely.
RADIUS = 0.5
FREQUENCY = 1000
SOURCE = (30, 20)
LOSSY = {"Material": "Fluid", "SoundSpeed": 1200, "Density": 1800, "Attenuation": 1}
SHELL = {"Preset": "Steel", "LossFactor": 0.01, "Thickness": 0.02, "Filling": "Fluid"}


def sphere_chain(**layer):
    body = simple.NURBSGeometry(Radius=RADIUS)
    domain = simple.PMLLayer(Input=body, **layer)
    solution = simple.HelmholtzSolver(Input=domain, SourceAspect=SOURCE[0],
                                      SourceElevation=SOURCE[1])
    pattern = simple.FarField(Input=solution, AspectStep=5, Elevation=10)
    return SimpleNamespace(body=body, domain=domain, solution=solution, pattern=pattern)


def flawed_boxes():
    """Two unit cubes that share an edge, with faces 4 and 7, and a hole 0.07 m wide in the top."""
    lower = simple.LinearExtrusion(Input=simple.Plane(XResolution=14, YResolution=14), Capping=1)
    holed = simple.Threshold(
        Input=simple.Calculator(Input=simple.GenerateIds(Input=lower), AttributeType="Cell Data",
                                ResultArrayName="Kept", Function="CellIds != 287"),
        Scalars=["CELLS", "Kept"], LowerThreshold=1, UpperThreshold=1)
    return simple.AppendDatasets(Input=[
        simple.Calculator(Input=cube, AttributeType="Cell Data", ResultArrayName="Face",
                          Function=str(face))
        for cube, face in [(holed, 4), (simple.Box(Center=[1, 1, 0.5]), 7)]])


def fetch(source, port=0):
    source.UpdatePipeline()
    return servermanager.Fetch(source, idx=port)


def points_of(data):
    return vtk_to_numpy(data.GetPoints().GetData()).astype(float)


def values_of(data, name):
    """A point array; one of two components comes as complex numbers."""
    values = vtk_to_numpy(data.GetPointData().GetArray(name)).copy()
    return values @ [1, 1j] if values.shape[1:] == (2,) else values


def megabytes(name):
    """A line of this process's status."""
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(name)) / 1024


def record(source, event, describe=lambda algorithm: None):
    """A list that gains an entry each time that the filter sends the event."""
    entries = []
    source.GetClientSideObject().AddObserver(
        event, lambda algorithm, _: entries.append(describe(algorithm)))
    return entries


@contextlib.contextmanager
def messages():
    """Collects VTK's errors and warnings; the window's GetOutput() gives their text."""
    usual, window = vtkOutputWindow.GetInstance(), vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    try:
        yield window
    finally:
        vtkOutputWindow.SetInstance(usual)


class Case(harness.Case):
    def assert_empty(self, source):
        for port in range(source.GetNumberOfOutputPorts()):
            information = source.GetDataInformation(port)
            self.assertEqual(information.GetNumberOfPoints(), 0)
            self.assertEqual(information.GetNumberOfRows(), 0)
            self.assertEqual(information.GetFieldDataInformation().GetNumberOfArrays(), 0)

    def assert_refused(self, source, reason):
        """The update gives a VTK error, an exception with the same reason, and no data."""
        with messages() as window, self.assertRaisesRegex(igapml.FilterError, reason) as raised:
            igapml.report(source)
        self.assertIn("ERROR", window.GetOutput())
        self.assertIn(str(raised.exception).split(": ", 1)[1], window.GetOutput())
        self.assert_empty(source)
