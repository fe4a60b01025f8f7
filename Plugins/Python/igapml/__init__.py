"""What a script needs beside the IGAPML filters: their results, and safe places to put them."""

import ctypes
import functools
import itertools
from pathlib import Path
from typing import Any

import numpy
from numpy.typing import NDArray
from paraview import servermanager
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkRenderingCore import vtkRenderWindow

__all__ = ["FilterError", "new_folder", "report", "require_display", "table"]

_PRIVATE_ARRAYS = ("IGAPMLModel", "IGAPMLChecksums", "IGAPMLDial")


class FilterError(RuntimeError):
    """A filter failed. The text is its name and its message."""


def table(source: Any) -> dict[str, NDArray[numpy.float64]]:
    """The columns of a filter's table, by name. Updates the filter first.

    Raises FilterError if the filter, or any before it, failed.
    """
    data = _output(source)
    if not data.IsA("vtkTable"):
        raise TypeError(f"{source.GetXMLLabel()} gives no table here. Pass Far Field or Solution "
                        "Error, or use igapml.report for the figures of other filters.")
    columns = (data.GetColumn(i) for i in range(data.GetNumberOfColumns()))
    return {column.GetName(): vtk_to_numpy(column).copy() for column in columns}


def report(source: Any) -> dict[str, Any]:
    """A filter's figures, by name: numbers, words, and the list `Warnings`. Updates it first.

    Raises FilterError if the filter, or any before it, failed.
    """
    fields = _output(source).GetFieldData()
    figures: dict[str, Any] = {"Warnings": []}
    for array in map(fields.GetAbstractArray, range(fields.GetNumberOfArrays())):
        name = array.GetName()
        if name not in _PRIVATE_ARRAYS:
            values = [array.GetValue(i) for i in range(array.GetNumberOfValues())]
            figures[name] = values[0] if len(values) == 1 and name != "Warnings" else values
    return figures


def new_folder(name: str) -> Path:
    """Makes the folder `name`, or `name-2` and so on if it is taken, so nothing is overwritten."""
    for number in itertools.count(1):
        folder = Path(name if number == 1 else f"{Path(name)}-{number}").absolute()
        try:
            folder.mkdir(parents=True)
        except FileExistsError:
            continue
        break
    return folder


@functools.cache
def require_display() -> None:
    """Raises RuntimeError if ParaView needs an X display and has none; a view would crash it."""
    if not vtkRenderWindow().IsA("vtkXOpenGLRenderWindow"):
        return
    connect = ctypes.CDLL("libX11.so.6").XOpenDisplay
    connect.restype = ctypes.c_void_p
    # The connection stays open, since a virtual display restarts when its last client leaves.
    if not connect(None):
        raise RuntimeError("There is no display to draw on. Set DISPLAY, or install xvfb and xauth "
                           "and run: xvfb-run -a pvpython SCRIPT.py")


def _output(source: Any) -> Any:
    """The up-to-date data at the source's port. In parallel the first rank has it all."""
    source.UpdatePipeline()
    _raise_first_failure(source.SMProxy)
    if servermanager.ActiveConnection.IsRemote():
        data = servermanager.Fetch(source, 0, idx=source.Port)
    else:
        # Fetch would copy a whole volume, only for its field data to be read.
        data = source.GetClientSideObject().GetOutputDataObject(source.Port)
    first_rank = servermanager.vtkProcessModule.GetProcessModule().GetPartitionId() == 0
    if first_rank and (data is None or not any(map(data.GetNumberOfElements,
                                                   (data.POINT, data.ROW)))):
        raise FilterError(f"{source.GetXMLLabel()}: its output is empty.")
    return data


def _raise_first_failure(proxy: Any) -> None:
    """Searches upstream first, since later filters fail only for want of an input."""
    for connection in servermanager.PropertyIterator(proxy):
        if connection.IsA("vtkSMInputProperty"):
            for i in range(connection.GetNumberOfProxies()):
                if connection.GetProxy(i) is not None:
                    _raise_first_failure(connection.GetProxy(i))
    last_error = proxy.GetProperty("LastError")
    if last_error is not None:
        proxy.UpdatePropertyInformation(last_error)
        message = last_error.GetElement(0)
        if isinstance(message, bytes):
            message = message.decode(errors="replace")
        if message:
            raise FilterError(f"{proxy.GetXMLLabel()}: {message}")
