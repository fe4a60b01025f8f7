"""A table's files."""

import csv
import math
import os
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy
from numpy.typing import NDArray

Columns = dict[str, NDArray[numpy.float64]]
Writer = Callable[[Path, Columns, dict[str, Any]], None]

_AXES = ["Frequency", "Elevation", "Aspect"]
_UNITS = {"Frequency": "Hz", "Aspect": "degree", "Elevation": "degree", "TargetStrength": "dB",
          "FarFieldReal": "Pa m", "FarFieldImaginary": "Pa m", "Uncertainty": "dB",
          "SoundPressureLevel": "dB", "Power": "W"}


def writer_for(path: Path) -> Writer:
    """Raises ValueError or OSError if the name or the folder will not do."""
    writers: dict[str, Writer] = {".csv": _write_csv, ".nc": _write_netcdf}
    if path.suffix.lower() not in writers:
        raise ValueError(f"Cannot save {path}: the name must end in .csv, or in .nc for netCDF.")
    if not path.parent.is_dir():
        raise FileNotFoundError(f"Cannot save {path}: there is no such folder. Make it first.")
    return writers[path.suffix.lower()]


def replace(path: Path, write: Callable[[Path], None]) -> None:
    """Has `write` fill a file beside the path, which then takes its place."""
    target = path.resolve()
    draft = target.with_name(f".igapml-{uuid.uuid4().hex}")
    try:
        write(draft)
        if target.is_file():
            draft.chmod(target.stat().st_mode)
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)


def _write_csv(path: Path, columns: Columns, _figures: dict[str, Any]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file, lineterminator="\n")
        rows.writerow(columns)
        # Python prints the shortest digits that give the same number back.
        rows.writerows(zip(*(map(float, column) for column in columns.values())))


def _grid_of(columns: Columns) -> Columns:
    """The axes, if the rows run through all their combinations in order; otherwise none."""
    if not all(name in columns for name in _AXES):
        return {}
    axes = {name: numpy.unique(columns[name]) for name in _AXES}
    if math.prod(map(len, axes.values())) != len(columns[_AXES[0]]):
        return {}
    grids = numpy.meshgrid(*axes.values(), indexing="ij")
    regular = all(numpy.array_equal(grid.ravel(), columns[name]) for name, grid in zip(axes, grids))
    return axes if regular else {}


def _write_netcdf(path: Path, columns: Columns, figures: dict[str, Any]) -> None:
    # Here, since it takes a while to load.
    from scipy.io import netcdf_file

    axes = _grid_of(columns)
    sizes = ({name: len(values) for name, values in axes.items()}
             or {"Row": len(next(iter(columns.values())))})
    with netcdf_file(path, "w", version=2) as file:
        for name, size in sizes.items():
            file.createDimension(name, size)
        for name, values in columns.items():
            variable = file.createVariable(name, "d", [name] if name in axes else list(sizes))
            variable[:] = axes[name] if name in axes else values.reshape(list(sizes.values()))
            variable.units = _UNITS.get(name, "1")
            if name == "TargetStrength" and "LevelMeaning" in figures:
                variable.long_name = figures["LevelMeaning"].encode()
        for name, figure in figures.items():
            words = "\n".join(map(str, figure)) if isinstance(figure, list) else figure
            # The file's own members have small initials.
            if words != "" and name.isascii() and name.isalnum() and name[0].isupper():
                setattr(file, name, words.encode() if isinstance(words, str)
                        else numpy.float64(words))
