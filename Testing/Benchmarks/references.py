"""Errors against the reference data. Each is None where its file is absent."""

import os
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import series
from launch import Result

SHARED = Path(os.environ["IGAPML_SHARED"]).resolve()


def read(name: str) -> NDArray[np.void] | None:
    path = SHARED / "reference" / f"{name}.csv"
    return np.genfromtxt(path, delimiter=",", names=True) if path.is_file() else None


def pattern_error(result: Result, truth: str | Result) -> float | None:
    """Relative L2 error at the result's aspects, against a file or a better result.

    It is of p0, or of |p0| if the file has no more.
    """
    if isinstance(truth, Result):
        return series.relative_error(*(series.amplitudes(own.table) for own in (result, truth)))
    reference = read(truth)
    if reference is None:
        return None
    row_of = {round(aspect, 6): row for row, aspect in enumerate(reference["aspect_deg"].tolist())}
    rows = reference[[row_of[round(aspect, 6)] for aspect in result.table["Aspect"]]]
    if "far_field_real" in rows.dtype.names:
        return series.relative_error(series.amplitudes(result.table),
                                     rows["far_field_real"] + 1j * rows["far_field_imaginary"])
    return series.relative_error(10**(np.array(result.table["TargetStrength"]) / 20),
                                 10**(rows["target_strength_db"] / 20))


def band_error(result: Result, name: str, column: str) -> float | None:
    """The largest difference in target strength [dB], over all the file's frequencies."""
    reference = read(name)
    if reference is None:
        return None
    return float(np.max(abs(reference[column] - result.table["TargetStrength"])))
