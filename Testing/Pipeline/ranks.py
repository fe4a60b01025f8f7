"""Two ranks give the same tables as one, each row once, and the same errors without hanging."""

import json
import subprocess
import sys

import harness
import series

SCRIPTS = harness.HERE / "Ranks"
TWO_RANKS = ["mpirun", "-n", "2", "--oversubscribe", "--bind-to", "none"]
OFF_THE_NETWORK = ["unshare", "--map-root-user", "--net"]
ROWS = {"axial": 73, "3d": 73, "axial band": 219, "3d band": 219, "sweep": 361, "reopened": 73,
        "corrected": 73, "axial cells": 146, "3d cells": 73, "axial refined": 146,
        "3d refined": 146, "axial shell": 146, "3d shell": 73,
        **dict.fromkeys(["axial reduced", "axial resumed", "3d reduced", "3d resumed"], 2000),
        **dict.fromkeys(["source", "coated", "stl", "multiblock", "grid", "pvtu", "ghosts",
                         "passed", "axial MUMPS", "axial KLU2", "3d MUMPS", "3d KLU2", "seabed",
                         "distant floor"], 73)}
ERRORS = {"moved": "Transform", "bad radius": "Radius", "bad frequency": "1000",
          "lost material": "lost the material"}
# The window opens its Plugin Manager unless this first answer is True.
CLIENT = """
import sys
from paraview import servermanager, simple
session = simple.Connect(sys.argv[1]).Session
plugins = servermanager.vtkSMProxyManager.GetProxyManager().GetPluginManager()
print(f"content: {plugins.FulfillPluginRequirements(session, True)},",
      session.GetProxyDefinitionManager().HasDefinition("filters", "PMLLayer"))
"""


class Ranks(harness.Case):
    serial = None

    def outcomes(self, *command):
        self.launch(*command, OMP_NUM_THREADS="1")
        return json.loads((self.folder / "seen.json").read_text())

    def assert_same_as_serial(self, two):
        one = Ranks.serial = Ranks.serial or self.outcomes("pvbatch", "--dr", SCRIPTS / "tables.py")
        self.assertEqual((one["ranks"], two["ranks"]), (1, 2))
        for case, rows in ROWS.items():
            with self.subTest(case):
                self.assertNotIn("error", two[case])
                self.assertEqual(two[case]["rows"], rows)
                for count in "points", "unknowns", "refinements", "warnings":
                    self.assertEqual(two[case][count], one[case][count])
                first, second = one[case]["table"], two[case]["table"]
                for name in "Frequency", "Aspect", "Elevation":
                    self.assertEqual(second[name], first[name])
                self.assertLess(series.relative_error(series.amplitudes(second),
                                                      series.amplitudes(first)), 1e-5)
                self.assertAlmostEqual(max(second["Uncertainty"]) / max(first["Uncertainty"]), 1,
                                       delta=0.05)
        for path in "axial", "3d":
            self.assertEqual(two[f"{path} repeated work"], 0)
            self.assertEqual(two[f"{path} forecast"], one[f"{path} forecast"])
            self.assertGreater(two[f"{path} refined"]["refinements"], 0)
            self.assertAlmostEqual(two[f"{path} stress"] / one[f"{path} stress"], 1, delta=1e-4)
        self.assertEqual(two["section"], one["section"])
        self.assertEqual(two["wave"][0], one["wave"][0])
        self.assertAlmostEqual(two["wave"][1], one["wave"][1], delta=1e-5)
        for case, reason in ERRORS.items():
            with self.subTest(case):
                self.assertIn(reason, two[case]["error"])
                self.assertEqual(two[case], {"error": one[case]["error"], "rows": 0})

    def test_pvbatch(self):
        two = self.outcomes(*TWO_RANKS, "pvbatch", "--dr", SCRIPTS / "tables.py")
        self.assert_same_as_serial(two)
        self.assertEqual((two["axial solves"], two["3d solves"]), (1, 1))

    def require_namespace(self):
        if subprocess.run([*OFF_THE_NETWORK, "true"]).returncode != 0:
            self.skipTest("this system gives no network namespace to keep the server private")

    def test_pvserver(self):
        self.require_namespace()
        self.assert_same_as_serial(self.outcomes(
            *OFF_THE_NETWORK, sys.executable, SCRIPTS / "with_server.py", SCRIPTS / "tables.py",
            *TWO_RANKS, "pvserver", "--dr"))

    def test_a_server_without_the_plugins_is_not_asked_for_them(self):
        self.require_namespace()
        (self.folder / "client.py").write_text(CLIENT)
        self.assertIn("content: True, False", self.launch(
            *OFF_THE_NETWORK, sys.executable, SCRIPTS / "with_server.py", "client.py",
            "env", "-u", "PV_PLUGIN_CONFIG_FILE", "pvserver", "--dr"))


harness.main()
