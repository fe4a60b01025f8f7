"""Replays a user's clicks in the real window, and judges what it printed and what it shows."""

import numpy as np

import harness
import series
from Window import clicks
from Window.clicks import PANEL, Clicks

LEVEL = "Target strength (dB re 1 m²)"


def write_box(path, sides):
    """An STL file of a box about the origin."""
    lines = ["solid box"]
    for axis in range(3):
        for side in -1, 1:
            ring = [np.roll([side, a, side * b], axis) * sides / 2
                    for a, b in [(-1, -1), (1, -1), (1, 1), (-1, 1)]]
            for triangle in ring[:3], [ring[0], *ring[2:]]:
                lines += ["facet normal 0 0 0", "outer loop",
                          *("vertex {} {} {}".format(*corner) for corner in triangle),
                          "endloop", "endfacet"]
    path.write_text("\n".join([*lines, "endsolid box\n"]))


class Window(clicks.Case):
    def from_file_to_polar_plot(self, path, frequency, *choices):
        user = Clicks()
        user.menu("menu_File", "actionFileOpen")
        user.choose_file(path)
        user.compute_echo(frequency, *choices)
        self.assertLessEqual(user.clicks, 6)
        self.assertEqual(user.typed, 1)
        user.look("end")
        user.run("save_trace()")
        seen = self.replay(user)["end"]
        self.assertEqual(seen["active"], "RenderView")
        self.assertEqual(seen["colours"], {"FarField:1": "", "HelmholtzSolver:1": ""})
        self.assertIn(f"Monostatic, {frequency / 1000:g} kHz\n{LEVEL}", seen["words"])
        table = seen["tables"]["FarField1"]
        self.assertEqual((table["Aspect"][0], table["Aspect"][-1]), (0, 360))

        printed, again = self.run_with_inspection(
            "pvpython", "--dr", "-c",
            "exec(open('trace.py').read()); import inspection; inspection.look('end')")
        self.assertNotRegex(printed, r"ERR\||WARN\|")
        self.assertEqual(again["end"]["colours"], seen["colours"])
        self.assertLess(series.relative_error(
            series.amplitudes(again["end"]["tables"]["FarField1"]), series.amplitudes(table)), 1e-6)
        return seen

    def test_from_a_step_file_to_its_echo(self):
        seen = self.from_file_to_polar_plot(harness.EXAMPLES / "Cases" / "target.step", 30000)
        self.assertEqual(seen["panels"]["PMLLayer1"]["BodySize"],
                         "0.6 × 0.16 × 0.16 m\n12 wavelengths long")
        # Its flat end, 0.08 m in radius, is a mirror that gives its area over the wavelength.
        table = seen["tables"]["FarField1"]
        self.assertAlmostEqual(table["TargetStrength"][table["Aspect"].index(180)],
                               20 * np.log10(np.pi * 0.08**2 / 0.05), delta=0.5)

    def test_from_an_stl_file_in_millimetres_to_its_echo(self):
        write_box(self.folder / "box.stl", np.array([30, 20, 10]))
        seen = self.from_file_to_polar_plot(self.folder / "box.stl", 20000, "mm")
        self.assertEqual(set(seen["panels"]),
                         {"box.stl", "PMLLayer1", "HelmholtzSolver1", "FarField1"})
        self.assertEqual(seen["panels"]["PMLLayer1"]["BodySize"],
                         "0.03 × 0.02 × 0.01 m\n0.4 wavelengths long")

    def test_each_dead_end_has_a_way_on(self):
        user = Clicks()
        user.expect_tools(UsualChain=False, PMLLayer=False)
        user.filter("NURBSGeometry", Radius=-1)
        user.expect(f"{PANEL}/LastError/Text",
                    "Radius is -1; it must be a positive, finite number.")
        user.apply(Radius=0.5)
        user.expect_tools(UsualChain=True, PMLLayer=True, HelmholtzSolver=False, FarField=False)
        user.expect(f"{PANEL}/Radius/Unit", "m")
        user.filter("PMLLayer")
        user.expect(f"{PANEL}/Density/Unit", "kg/m³")
        user.expect_tools(AcousticMaterial=False, HelmholtzSolver=True, NearField=False)
        user.menu("menuFilters/Acoustics", "HelmholtzSolver")
        user.apply()
        user.expect_tools(PMLLayer=False, HelmholtzSolver=False, FarField=True, EchoAverage=False)
        user.look("field")
        user.filter("FarField")
        user.look("bistatic")
        user.apply(Mode="Monostatic")
        user.look("one row")
        user.take_advice()
        user.look("swept")
        user.apply(Plot="Against Frequency")
        user.take_advice()
        user.look("band")
        user.apply(Plot="Polar")
        user.take_advice()
        user.look("map")
        user.select("HelmholtzSolver1")
        user.filter("NearField", Width=0.1)
        user.apply(Width=0)
        user.look("near")
        user.select("HelmholtzSolver1")
        user.filter("FarField", Plot="Balloon")
        user.look("second")
        user.press("propertiesDock/propertiesPanel/Help")
        user.expect("AcousticsManual", "Far Field – IGAPML", "windowTitle")
        seen = self.replay(user, "Radius is -1|No part of the plane")

        self.assertEqual(seen["field"]["colours"], {"HelmholtzSolver:0": "TotalPressure"})
        self.assertEqual(seen["field"]["offered"]["HelmholtzSolver:0"],
                         ["Level", "Region", "ScatteredPressure", "TotalPressure"])
        panels = seen["bistatic"]["panels"]
        self.assertRegex(panels["PMLLayer1"]["SolveNeeds"], r"^\d+ unknowns, about \d+ MB$")
        self.assertRegex(panels["FarField1"]["EstimatedError"], r"^[\d.e-]+%$")
        table = seen["bistatic"]["tables"]["FarField1"]
        self.assertLess(series.table_error(table, 0.5, (0, 0)), 3e-3)
        rows = {name: len(seen[name]["tables"]["FarField1"]["Aspect"])
                for name in ("one row", "swept", "band")}
        self.assertEqual(rows, {"one row": 1, "swept": 361, "band": 101 * 361})
        self.assertEqual(seen["band"]["charts"], [[
            "FarField:0", "Monostatic, 100 Hz to 1 kHz, aspect 0°", "Frequency (Hz)", LEVEL]])
        self.assertEqual(seen["map"]["charts"], [[
            "FarField:0", "Monostatic, 100 Hz to 1 kHz", "Aspect (degrees)", "Frequency (Hz)"]])
        self.assertEqual([seen[name]["active"] for name in ("swept", "map", "near")],
                         ["RenderView", "XYChartView", "RenderView"])
        self.assertEqual(seen["near"]["colours"], {"NearField:0": "Level"})
        self.assertEqual(seen["second"]["colours"], {"FarField:1": "TargetStrength"})
        self.assertEqual(seen["second"]["charts"], [[
            "FarField:0", "Bistatic from 0°, 1 kHz", "Aspect (degrees)", LEVEL]])

    def test_a_long_solve_asks_first(self):
        user = Clicks()
        user.filter("NURBSGeometry", Shape="Box")
        user.compute_echo(1000, "Draft")
        user.select("HelmholtzSolver1")
        user.run("simple.GetActiveSource().BandMethod = 'Direct'")
        user.type(f"{PANEL}/BandCount/LineEdit0", 9000)
        user.apply(Band=[500, 1000])
        user.press("LongSolve/qt_msgbox_buttonbox/NotNow")
        user.look("waiting")
        user.apply(Band=[0, 0])
        user.look("short")
        seen = self.replay(user)
        self.assertRegex(seen["waiting"]["panels"]["HelmholtzSolver1"]["LastError"],
                         r"has not started. About \d+ min")
        self.assertIn("not started", seen["waiting"]["panels"]["FarField1"]["LastError"])
        self.assertIn("No result", seen["waiting"]["charts"][0][1])
        self.assertEqual(len(seen["short"]["tables"]["FarField1"]["Aspect"]), 361)

    def test_a_message_fails_the_replay(self):
        user = Clicks()
        user.filter("NURBSGeometry", Radius=-1)
        user.look("end")
        with self.assertRaisesRegex(AssertionError, "Radius is -1"):
            self.replay(user)


harness.main()
