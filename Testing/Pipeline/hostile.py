"""Every property of every filter takes hostile values, alone and in seeded pairs. Each gives a
clear error and empty outputs, or what a new pipeline gives; for a sphere, that is the series.

IGAPML_SEED picks other cases, and IGAPML_CASES sets how many each scene gets. Each case is printed
first, since a crash or a hang ends the process.
"""

import math
import os
import random
import resource
import signal

import numpy as np
from numpy.testing import assert_allclose
from paraview import servermanager

import definitions
import every_filter
import filters
import harness
import igapml
import series
from every_filter import get, put

CASES = int(os.environ.get("IGAPML_CASES", 8))
MOST_BYTES = 4 * 2**30
# Of the processor's time, which a busy machine does not stretch.
MOST_SECONDS = 120
HOSTILE = {
    "Double": [0.0, -1.0, math.nan, math.inf, 1e300, 1e-300, 1e12],
    "Int": [0, -1, 2**31 - 1],
    "String": ["", "/", "/dev/null", "%s%n {0}", "x" * 5000],
}


# Sound settings that take other paths: a meshed domain, an interior, corners, a band and so on.
SCENES = [
    [("NURBSGeometry", "Shape", [7])],
    [("NURBSGeometry", "Shape", [2])],
    [("AcousticMaterial", "Material", [3]), ("AcousticMaterial", "SoundSpeed", [900.0])],
    [("AcousticMaterial", "Material", [1]), ("HelmholtzSolver", "Excitation", [2])],
    [("AcousticMaterial", "Material", [2]), ("HelmholtzSolver", "Excitation", [3])],
    [("HelmholtzSolver", "Frequencies", [200.0, 400.0]), ("FarField", "Plot", [2])],
    [("HelmholtzSolver", "MonostaticSweep", [1]), ("FarField", "Mode", [1])],
    [("HelmholtzSolver", "Band", [250.0, 500.0]), ("HelmholtzSolver", "BandCount", [40])],
    [("HelmholtzSolver", "Frequencies", [200.0, 400.0]), ("FarField", "Plot", [4])],
    [("HelmholtzSolver", "EstimateError", [1])],
    [("PMLLayer", "Symmetry", [1])],
    [("AcousticMaterial", "Material", [4]), ("AcousticMaterial", "Preset", [1]),
     ("AcousticMaterial", "Thickness", [0.02])],
]
# A solid is refused until it has a stiffness, whatever else is wrong.
STIFFNESS = [("AcousticMaterial", "ShearSpeed", [700.0]),
             ("AcousticMaterial", "YoungsModulus", [2e9])]


def hostile_changes(chance):
    """Each is a list of a filter, a property and its elements; the hostile one comes last."""
    for name in definitions.FILTERS:
        for item in definitions.settings_of(name):
            context = [(name, other, [value]) for other, value in item.shown_with.items()]
            context += STIFFNESS if item.shown_with.get("Material") == 4 else []
            usual = list(map(float, item.default)) if item.kind == "Double" else []
            usual = usual or ["0" if item.kind == "String" else 0.1] * item.size
            for value in HOSTILE[item.kind]:
                if (item.name, value) == ("Checkpoint", "/"):
                    # It is a folder, and not one for a test to write in.
                    continue
                values = list(usual)
                values[chance.randrange(len(values))] = value
                yield context + [(name, item.name, values)]
            if item.is_list:
                yield context + [(name, item.name, [])]


class Hostile(filters.Case):
    def setUp(self):
        super().setUp()
        resource.setrlimit(resource.RLIMIT_DATA, (MOST_BYTES, MOST_BYTES))
        os.chdir(self.folder)
        self.addCleanup(os.chdir, harness.HERE)
        self.made = every_filter.build(self.folder)
        self.chance = random.Random(int(os.environ.get("IGAPML_SEED", 1)))

    def attempt(self, changes):
        print(str(changes)[:300], flush=True)
        signal.setitimer(signal.ITIMER_PROF, MOST_SECONDS)
        made = self.made
        earlier = [(name, item, get(made[name], item)) for name, item, _ in changes]
        reached = {later for name, _, _ in changes
                   for later in every_filter.from_there_on(made, name)}
        try:
            for name, item, values in changes:
                put(made[name], item, values)
            failures = {name: every_filter.failure_of(made[name]) for name in reached}
            for name, message in failures.items():
                if message is not None:
                    self.assertRegex(message, r"^[\w ]+: \S+ \S+ \S+")
                    self.assertNotRegex(message, r"no reason|output is empty|std::|vector::")
                    self.assert_empty(made[name])
            if failures.get("FarField", "not reached") is None:
                self.assert_right(changes)
        finally:
            for name, item, values in reversed(earlier):
                put(made[name], item, values)

    def assert_right(self, changes):
        table = igapml.table(self.made["FarField"])
        # Rows that point into a plane have no value, and over a seabed a small body no power.
        unbounded = self.made["PMLLayer"].Floor == "None" and not self.made["PMLLayer"].SeaSurface
        for name, column in table.items():
            self.assertTrue(np.isfinite(column).all() or not unbounded and np.isnan(column).all(),
                            name)
        fresh = every_filter.build(self.folder)
        for name, item, values in changes:
            put(fresh[name], item, values)
        expected = series.amplitudes(igapml.table(fresh["FarField"]))
        every_filter.discard(fresh)
        assert_allclose(series.amplitudes(table), expected, atol=1e-5 * abs(expected).max())

        # The promise of Draft stands unless the user took the mesh over, or was warned.
        body, layer, solver = map(self.made.get, ["NURBSGeometry", "PMLLayer", "HelmholtzSolver"])
        by_hand = any(item.advanced and (name, item.name) == change[:2] and any(change[2])
                      for change in changes for name in ("PMLLayer", "HelmholtzSolver")
                      for item in definitions.FILTERS[name])
        if (body.Shape == "Sphere" and not any(body.Center) and solver.Excitation == "Plane Wave"
                and not by_hand and not any(item == "Material" for _, item, _ in changes)
                and layer.Floor == "None" and not layer.SeaSurface
                and not igapml.report(self.made["FarField"])["Warnings"]
                and self.made["FarField"].Mode == "Bistatic"):
            table["Aspect"] %= 360
            for part in "FarFieldReal", "FarFieldImaginary":
                table[part] /= solver.Amplitude
            source = solver.SourceAspect % 360, solver.SourceElevation
            self.assertLess(series.table_error(table, body.Radius, source, layer.SoundSpeed), 3e-2)

    def attempt_all(self, cases):
        self.assertGreater(len(cases), 0)
        for changes in cases:
            with self.subTest(str(changes)[:300]), filters.messages():
                self.attempt(changes)
        for name, source in self.made.items():
            self.assertIsNone(every_filter.failure_of(source), name)

    def test_each_alone(self):
        self.attempt_all(list(hostile_changes(self.chance)))

    def test_pairs(self):
        changes = list(hostile_changes(self.chance))
        self.attempt_all([sum(self.chance.sample(changes, 2), []) for _ in range(100)])

    def test_in_other_scenes(self):
        changes = [change for change in hostile_changes(self.chance)
                   if change[-1][0] in ("PMLLayer", "HelmholtzSolver", "FarField")]
        self.attempt_all([scene + change for scene in SCENES
                          for change in self.chance.sample(changes, min(CASES, len(changes)))])

    def test_the_near_fields_own_plane(self):
        self.made["NearField"].Points = None
        self.attempt_all([change for change in hostile_changes(self.chance)
                          if change[-1][0] == "NearField"])

    def test_the_writer(self):
        for name in HOSTILE["String"]:
            with self.subTest(name[:20]), filters.messages() as window:
                writer = servermanager.writers.NURBSWriter(Input=self.made["NURBSGeometry"],
                                                           FileName=name)
                writer.UpdatePipeline()
                self.assertEqual("ERROR" not in window.GetOutput(), name == "%s%n {0}")
        self.assertEqual(sorted(os.listdir()), ["%s%n {0}", "cube.g2"])


harness.main()
