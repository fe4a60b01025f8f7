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

from igapml import _saving

__all__ = ["FilterError", "delete", "forecast", "new_folder", "report", "require_display", "save",
           "table"]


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
        if not name.startswith("IGAPML"):
            values = [array.GetValue(i) for i in range(array.GetNumberOfValues())]
            figures[name] = values[0] if len(values) == 1 and name != "Warnings" else values
    return figures


def save(source: Any, path: str | Path) -> None:
    """Writes a filter's table as `.csv` at full precision, or as netCDF (`.nc`) with its units.

    A file that is there already is replaced only once the new one is whole.
    """
    write = _saving.writer_for(Path(path))
    columns, figures = table(source), report(source)
    if _is_first_rank():
        _saving.replace(Path(path), lambda draft: write(draft, columns, figures))


def forecast(solver: Any) -> dict[str, float]:
    """What a Helmholtz Solver's whole run should take: Seconds, Memory [GB] and Unknowns.

    It updates the filters before the solver, and solves nothing. Memory is the process's peak.
    Raises FilterError if they fail, or if the solver's settings would be refused.
    """
    proxy = solver.SMProxy
    if proxy.GetProperty("MakeForecast") is None:
        raise TypeError(f"{solver.GetXMLLabel()} has no forecast. Pass Helmholtz Solver.")
    for domain in _inputs_of(proxy):
        domain.UpdatePipeline()
        _raise_first_failure(domain)
    proxy.UpdateVTKObjects()
    proxy.InvokeCommand("MakeForecast")
    proxy.UpdatePropertyInformation()
    figures = [proxy.GetProperty("ForecastFigures").GetElement(i) for i in range(3)]
    if not any(figures) and _is_first_rank():
        words = proxy.GetProperty("ForecastWords").GetElement(0)
        raise FilterError(f"{proxy.GetXMLLabel()}: {words}")
    return dict(zip(["Seconds", "Memory", "Unknowns"], figures))


def delete(source: Any) -> None:
    """Deletes a filter, and those before it that feed no other, and so frees their memory."""
    manager = servermanager.ProxyManager()
    waiting = [source.SMProxy]
    while waiting:
        proxy = waiting.pop()
        servermanager.ParaViewPipelineController().SMController.UnRegisterProxy(proxy)
        waiting += [earlier for earlier in _inputs_of(proxy) if not any(
            manager.GetProxyName("sources", earlier.GetConsumerProxy(i))
            for i in range(earlier.GetNumberOfConsumers()))]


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
    if _is_first_rank() and (data is None or not any(map(data.GetNumberOfElements,
                                                         (data.POINT, data.ROW)))):
        raise FilterError(f"{source.GetXMLLabel()}: its output is empty.")
    return data


def _is_first_rank() -> bool:
    return servermanager.vtkProcessModule.GetProcessModule().GetPartitionId() == 0


def _inputs_of(proxy: Any) -> list[Any]:
    return [connection.GetProxy(i) for connection in servermanager.PropertyIterator(proxy)
            if connection.IsA("vtkSMInputProperty")
            for i in range(connection.GetNumberOfProxies()) if connection.GetProxy(i) is not None]


def _raise_first_failure(proxy: Any) -> None:
    """Searches upstream first, since later filters fail only for want of an input."""
    for earlier in _inputs_of(proxy):
        _raise_first_failure(earlier)
    last_error = proxy.GetProperty("LastError")
    if last_error is not None:
        proxy.UpdatePropertyInformation(last_error)
        message = last_error.GetElement(0)
        if isinstance(message, bytes):
            message = message.decode(errors="replace")
        if message:
            raise FilterError(f"{proxy.GetXMLLabel()}: {message}")
