"""Replays a user's clicks in the real window. ParaView exits with 0 even after a filter's error,
so the test judges what the window printed and what it shows."""

import json
import os

import harness
import series

WINDOW = harness.HERE / "Window"


class Window(harness.Case):
    def replay_and_judge(self, radius):
        clicks = self.folder / "clicks.xml"
        clicks.write_text((WINDOW / "chain.xml").read_text().replace("@RADIUS@", str(radius)))
        printed = self.launch(
            "paraview", "--dr", f"--test-script={clicks}", "--exit",
            IGAPML_SEEN="seen.json", PYTHONPATH=f"{WINDOW}:{os.environ['PYTHONPATH']}",
            XDG_CONFIG_HOME=str(self.folder), XDG_RUNTIME_DIR=str(self.folder))
        seen = json.loads((self.folder / "seen.json").read_text())
        self.assertNotIn("error", seen, seen.get("error"))
        self.assertNotRegex(printed, r"ERR\||WARN\||warning:|critical:")
        self.assertLess(series.table_error(seen["table"], radius, (0, 0)), 3e-3)
        self.assertEqual((seen["horizontal"], seen["series"]), ("Aspect", ["TargetStrength"]))
        self.assertEqual(seen["colours"], {"HelmholtzSolver:0": "TotalPressure",
                                           "FarField:1": "TargetStrength"})
        self.assertRegex(seen["needs"], r"^\d+ unknowns, about \d+ MB$")
        return seen

    def test_the_menus_give_the_field_and_the_chart_and_their_trace_replays(self):
        seen = self.replay_and_judge(0.5)
        (self.folder / "replay.py").write_text(
            seen["trace"] + "\nimport inspection\ninspection.run(traced=False)\n")
        printed = self.launch("pvpython", "--dr", "replay.py", IGAPML_SEEN="again.json",
                              PYTHONPATH=f"{WINDOW}:{os.environ['PYTHONPATH']}")
        self.assertNotRegex(printed, r"ERR\||WARN\|")
        again = json.loads((self.folder / "again.json").read_text())
        self.assertLess(series.relative_error(series.amplitudes(again["table"]),
                                              series.amplitudes(seen["table"])), 1e-9)
        self.assertEqual(again["colours"], seen["colours"])

    def test_a_filter_error_fails_the_replay(self):
        with self.assertRaisesRegex(AssertionError, "NURBS Geometry: Radius is -1"):
            self.replay_and_judge(-1)


harness.main()
