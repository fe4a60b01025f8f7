"""Runs the chosen cases and prints the report. Start it with Testing/Benchmarks/run."""

import os
import platform
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import markdown
import references
import rows
from arguments import chosen_cases
from bands import BANDS
from cases import CASES, Skipped
from launch import Bench, Failed
from studies import STUDIES

METHOD = (
    "IGAPML is timed from making the geometry source to holding the far-field table, or the saved "
    "picture, without ParaView's start-up. Each case has its own process, with no warm-up. Each of "
    "its runs makes new filters, and the time is their median. Memory is the peak resident size of "
    "the whole process, ParaView included, up to the end of the first run.",
    "The frequency is 1 kHz and `Accuracy` is `Standard` unless stated. Error control is on, "
    "except in the cases called unchecked and at the paper's sizes; Check is its share of the "
    "time. "
    "Model 3's bistatic source is at aspect 240, and IGAPML's tables for Models 1 and 3 have 3,601 "
    "aspects. Errors are relative L2 errors over a table's rows: of the complex far field where "
    "the reference has it, and otherwise of its magnitude.")

PEER_METHOD = (
    "The peer is FEniCSx with Gmsh and MUMPS, run afresh on one single-threaded MPI rank a core. "
    "It is timed once, from the geometry to a table of at most 181 aspects, without start-up, its "
    "function space or the compilation of its forms. Its memory is the sum of its ranks' peaks.")


def heading(bench: Bench, load: float) -> Iterator[str]:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    users: dict[str, list[str]] = {}
    for program, result in sorted(bench.results.items()):
        users.setdefault(result.blas, []).append(program)
    facts = [f"Processor: {model[1] if model else platform.machine()}, {len(bench.cores)} of "
             f"{os.cpu_count()} logical cores, with {memory / 1e9:.0f} GB of memory",
             *(f"BLAS of {' and '.join(names)}: {blas}" for blas, names in users.items()),
             f"Load average at the start: {load:.2f}"]
    if "OMP_WAIT_POLICY" in os.environ:
        facts.append(f"`OMP_WAIT_POLICY={os.environ['OMP_WAIT_POLICY']}`")
    yield "# Benchmarks"
    yield "\n".join(f"- {fact}" for fact in facts)
    yield from map(markdown.paragraph, METHOD)
    if "the peer" in bench.results:
        yield markdown.paragraph(PEER_METHOD)
    if not (references.SHARED / "reference").is_dir():
        yield "The reference data are absent, so some errors are not given: set `IGAPML_SHARED`."


def main() -> int:
    bench, load = Bench(), os.getloadavg()[0]
    names = chosen_cases()
    measured: list[rows.Row] = []
    sections: list[str] = []
    notes: list[str] = []
    status = 0
    for name in names:
        print(f"igapml: Measuring {name}", file=sys.stderr, flush=True)
        try:
            if name in CASES | BANDS:
                measured.extend((CASES | BANDS)[name](bench))
            else:
                sections.extend(STUDIES[name](bench))
        except Skipped as reason:
            notes.append(f"`{name}` was skipped: {reason}.")
        except Failed as reason:
            notes.append(f"`{name}` **failed**: {reason}.")
            status = 1
    notes += [f"{row.name} warned: {text}" for row in measured for text in row.result.warnings]

    blocks = list(heading(bench, load))
    if measured:
        blocks += ["## Cases", markdown.table(rows.COLUMNS, map(rows.Row.cells, measured))]
    print(*blocks, *map(markdown.paragraph, notes), *sections, sep="\n\n")
    return status


if __name__ == "__main__":
    sys.exit(main())
