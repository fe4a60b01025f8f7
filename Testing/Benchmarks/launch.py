"""Runs each measurement in a process of its own, on the same two cores."""

import json
import math
import os
import subprocess
import sys
import tempfile
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

HERE = Path(__file__).parent
OUTPUT = Path(os.environ["IGAPML_BUILD_DIR"]) / "benchmarks"
PVPYTHON = ["pvpython", "--"]

# The fastest settings found for an error under 2e-3. `width` is of the gap and of the layer, and
# `order` is the degree of the elements' shape.
PEER_JOB = {"body": "Model 3", "wavenumber": math.tau * 1000 / 1500, "source_aspect": 240,
            "aspects": list(range(0, 361, 2)), "degree": 4, "order": 2,
            "element_size": 1.2, "body_size": 1.2, "width": 0.75, "strength": 1.5}
# The fastest found that comes near the axial path's error, from above.
FOURIER_JOB = PEER_JOB | {"degree": 5, "order": 3, "element_size": 0.7, "gap": 0.5, "width": 0.7,
                          "strength": 4, "modes": 28}
# Likewise, by frequency. At 3 kHz this is the finest that was tried, and still far above.
_TWO_CYLINDERS_JOB = PEER_JOB | {"body": "Model 5A", "source_aspect": 60, "order": 3, "strength": 2}
TWO_CYLINDERS_JOBS = {
    1000: _TWO_CYLINDERS_JOB | {"element_size": 0.6, "body_size": 0.14, "width": 0.4},
    3000: _TWO_CYLINDERS_JOB | {"element_size": 0.25, "body_size": 0.11, "width": 0.25,
                                "wavenumber": math.tau * 3000 / 1500}}

# For each Accuracy of IGAPML's, the fastest found that comes near its error, from above.
_ELLIPSOID_JOB = {
    "body": "Ellipsoid", "wavenumber": math.tau * 2500 / 1500, "source_aspect": 30, "elevation": 20,
    "aspects": list(range(0, 361, 5)), "medium": {"density": 1000, "sound_speed": 1500},
    "solid": {"density": 2700, "sound_speed": 6420, "shear_speed": 3040}, "degree": 4,
    "solid_degree": 4, "order": 3, "element_size": 0.3, "strength": 1.5}
ELLIPSOID_JOBS = {"Draft": _ELLIPSOID_JOB | {"body_size": 0.22, "gap": 0.12, "width": 0.12},
                  "Standard": _ELLIPSOID_JOB | {"body_size": 0.11, "gap": 0.12, "width": 0.18,
                                                "element_size": 0.24, "solid_degree": 3}}


class Failed(Exception):
    """A measurement gave no result."""


@dataclass
class Chain:
    """The properties of each filter. With a `picture` to save, the chain has no far field."""

    body: dict[str, Any]
    layer: dict[str, Any]
    solver: dict[str, Any]
    pattern: dict[str, Any] = field(default_factory=dict)
    picture: str = ""
    material: dict[str, Any] = field(default_factory=dict)
    # More bodies, each with its material.
    inside: list[tuple[dict[str, Any], dict[str, Any]]] = field(default_factory=list)


@dataclass
class Result:
    seconds: float
    runs: int
    memory: int
    unknowns: float
    blas: str
    stages: dict[str, float]
    figures: dict[str, Any]
    table: dict[str, list[float]]
    warnings: list[str]
    # IGAPML's own, as igapml.forecast gives it, with the solver filter's seconds as Measured.
    forecast: dict[str, float] = field(default_factory=dict)


def two_cores() -> list[int]:
    """Two of the processors that are allowed, on different physical cores if there are any."""
    allowed = sorted(os.sched_getaffinity(0))
    by_core: dict[str, int] = {}
    for cpu in allowed:
        siblings = Path(f"/sys/devices/system/cpu/cpu{cpu}/topology/thread_siblings_list")
        by_core.setdefault(siblings.read_text() if siblings.exists() else str(cpu), cpu)
    return (list(by_core.values()) if len(by_core) > 1 else allowed)[:2]


class Bench:
    """Measures on request, and remembers within one run so that cases can share a result."""

    def __init__(self) -> None:
        self.cores = two_cores()
        # The latest of each program.
        self.results: dict[str, Result] = {}
        # Each chain that IGAPML has run, by its text.
        self.chains: dict[str, tuple[Chain, Result]] = {}
        self._answers: dict[str, dict[str, Any]] = {}
        OUTPUT.mkdir(parents=True, exist_ok=True)

    def product(self, chain: Chain) -> Result:
        result = Result(**self.ask(PVPYTHON, "product.py", asdict(chain)))
        self.results["IGAPML"] = result
        self.chains[repr(chain)] = chain, result
        return result

    def on_ranks(self, ranks: int = 0) -> list[str]:
        return ["mpirun", "-n", str(ranks or len(self.cores)), "--oversubscribe", "--bind-to",
                "none"]

    def product_on_ranks(self, chain: Chain, ranks: int) -> Result:
        """With one thread each. The memory is the largest of their peaks."""
        return Result(**self.ask([*self.on_ranks(ranks), "pvbatch", "--"], "product.py",
                                 asdict(chain), threads=1))

    def peer(self, job: dict[str, Any]) -> Result:
        petsc = "/usr/lib/petscdir/petsc-complex"
        script = "Peer/fourier.py" if "modes" in job else "Peer/solve.py"
        result = Result(**self.ask(
            [*self.on_ranks(), sys.executable], script, job, threads=1, PETSC_DIR=petsc,
            PYTHONPATH=f"{petsc}/lib/python3/dist-packages:{HERE}",
            XDG_CACHE_HOME=str(OUTPUT / "cache")))
        self.results["the peer"] = result
        return result

    def ask(self, program: list[str], script: str, job: dict[str, Any], threads: int = 0,
            **environment: str) -> dict[str, Any]:
        """The script's answer to the job. Its own output goes to standard error."""
        key = json.dumps([program, script, job], sort_keys=True)
        if key not in self._answers:
            count = str(threads or len(self.cores))
            with tempfile.TemporaryDirectory(dir=OUTPUT) as folder:
                exchange = Path(folder) / "job.json"
                exchange.write_text(json.dumps(job))
                status = subprocess.call(
                    ["taskset", "--cpu-list", ",".join(map(str, self.cores)), *program,
                     str(HERE / script), str(exchange)],
                    env=os.environ | environment | {"OMP_NUM_THREADS": count,
                                                    "OPENBLAS_NUM_THREADS": count},
                    stdin=subprocess.DEVNULL, stdout=sys.stderr)
                self._answers[key] = json.loads(exchange.read_text()) | {"status": status}
        reply = self._answers[key]
        if reply["status"] != 0 or "answer" not in reply:
            raise Failed(f"{script} ended with status {reply['status']}; see standard error")
        return reply["answer"]
