"""What a measured process says about itself, in the file that the benchmark reads."""

import contextlib
import ctypes
import json
import os
import re
from pathlib import Path
from typing import Any


def peak_bytes(process: str = "self") -> int:
    """The most resident memory so far. getrusage would include the parent's, from the fork."""
    status = Path(f"/proc/{process}/status").read_text()
    return 1024 * int(status.split("VmHWM:")[1].split()[0])


def peak_of_any_rank() -> int:
    """Only the first rank runs a script, and the others are its launcher's children too."""
    if "OMPI_COMM_WORLD_SIZE" not in os.environ:
        return peak_bytes()
    peaks = []
    for status in Path("/proc").glob("[0-9]*/status"):
        with contextlib.suppress(OSError):
            if f"\nPPid:\t{os.getppid()}\n" in status.read_text():
                peaks.append(peak_bytes(status.parent.name))
    return max(peaks)


def loaded_blas() -> str:
    """The BLAS in this process, by its own description where it has one."""
    maps = Path("/proc/self/maps").read_text()
    names = set()
    for path in set(re.findall(r"/\S*/lib(?:open)?blas[^/\s]*$", maps, re.MULTILINE)):
        describe = getattr(ctypes.CDLL(path), "openblas_get_config", None)
        if describe is None:
            names.add(path)
        else:
            describe.restype = ctypes.c_char_p
            names.add(describe().decode())
    return " and ".join(sorted(names)) or "unknown"


def read_job(exchange: str) -> dict[str, Any]:
    return json.loads(Path(exchange).read_text())


def answer(exchange: str, **fields: Any) -> None:
    """Replaces the job with its result. NumPy arrays become lists."""
    Path(exchange).write_text(json.dumps({"answer": fields}, default=lambda array: array.tolist()))
