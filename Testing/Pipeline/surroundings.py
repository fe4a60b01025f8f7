"""The same numbers whatever the process finds around it, and no port open to the network."""

import json
import os
import subprocess

import harness
import series

SCRIPT = """
import json, os, resource, sys
from pathlib import Path
from paraview import simple
import filters, igapml

if sys.argv[1:] == ["hard times"]:
    os.environ.update(dict.fromkeys(["TMPDIR", "TMP", "TEMP", "MUMPS_OOC_TMPDIR"], "/proc/none"))
    os.chdir("/proc")
    # The first solve is where libraries take their buffers, so it starts with too little room.
    chain, refusals = filters.sphere_chain(Symmetry="None"), []
    used = int(Path("/proc/self/status").read_text().split("VmData:")[1].split()[0]) * 1024
    limits = resource.getrlimit(resource.RLIMIT_DATA)
    for megabytes in range(60, 20000, 60):
        resource.setrlimit(resource.RLIMIT_DATA, (used + megabytes * 2**20, limits[1]))
        chain.solution.SourceAspect = megabytes
        try:
            igapml.table(chain.pattern)
            break
        except igapml.FilterError as error:
            refusals.append(str(error))
    resource.setrlimit(resource.RLIMIT_DATA, limits)
    assert refusals and all("memory" in words or "GB" in words for words in refusals), refusals
tables = []
for symmetry in "Automatic", "None":
    chain = filters.sphere_chain(Symmetry=symmetry)
    simple.SetProperties(chain.solution, Frequencies=[500, 1000], MonostaticSweep=1)
    for source in chain.pattern, simple.FarField(Input=chain.solution, Mode="Monostatic"):
        tables.append({name: list(column) for name, column in igapml.table(source).items()})
# This one starts a worker.
igapml.report(simple.PMLLayer(Input=simple.NURBSGeometry(Shape="Torus")))

def sockets_of(process):
    folder = Path("/proc", process)
    children = [child for task in folder.glob("task/*/children")
                for child in task.read_text().split()]
    return {os.path.basename(os.path.realpath(link)) for link in folder.glob("fd/*")}.union(
        *map(sockets_of, children))

ours = sockets_of("self")
ports = [line for kind in Path("/proc/net").glob("[tu][cd]p*")
         for line in kind.read_text().splitlines()[1:] if f"socket:[{line.split()[9]}]" in ours]
print(json.dumps({"tables": tables, "ports": ports}))
"""


class Surroundings(harness.Case):
    def seen_by(self, *arguments, threads):
        (self.folder / "solve.py").write_text(SCRIPT)
        # The command must keep Open MPI and the display off the network by itself.
        environment = {name: value for name, value in os.environ.items()
                       if not name.startswith(("OMPI_", "HWLOC_", "DISPLAY", "PV_"))}
        result = subprocess.run(
            [harness.EXAMPLES / "run", "solve.py", *arguments], cwd=self.folder,
            env={**environment, "OMP_NUM_THREADS": str(threads)}, text=True, capture_output=True,
            timeout=400)
        self.assertEqual(result.returncode, 0, result.stderr)
        return json.loads(result.stdout)

    def test_threads_memory_temporary_files_and_ports(self):
        one, two = self.seen_by(threads=1), self.seen_by("hard times", threads=2)
        self.assertEqual(one["ports"] + two["ports"], [])
        self.assertLess(series.table_error(one["tables"][2], 0.5, (30, 20)), 3e-3)
        errors = [series.relative_error(series.amplitudes(first), series.amplitudes(second))
                  for first, second in zip(one["tables"], two["tables"], strict=True)]
        print("Differences between one thread and two:", errors)
        self.assertLess(max(errors), 1e-5)


harness.main()
