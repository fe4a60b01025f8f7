"""The examples run, write what they promise, and overwrite nothing."""

import os
import re
import runpy
from unittest import mock

import numpy as np
from matplotlib.image import imread
from paraview import simple

import filters
import harness
import series

RESULTS = "igapml-results"


class Examples(harness.Case):
    def run_example(self, name, complaints="ERROR|Warning:"):
        """All share one process, since ParaView is slower to start than they are to run."""
        # The next session would otherwise go on with this one's view.
        simple.SetActiveView(None)
        simple.ResetSession()
        os.chdir(self.folder)
        self.addCleanup(os.chdir, harness.HERE)
        with filters.messages() as window:
            runpy.run_path(str(harness.EXAMPLES / name), run_name="__main__")
        self.assertNotRegex(window.GetOutput(), complaints)
        return window.GetOutput()

    def printed_by(self, name, pattern):
        return [float(number) for number in re.search(pattern, self.run_example(name)).groups()]

    def table_in(self, folder):
        path = self.folder / RESULTS / folder / "target-strength.csv"
        return np.genfromtxt(path, delimiter=",", names=True)

    def assert_coloured(self, name):
        """An empty scene, or bare axes, would be grey all over."""
        pixels = imread(self.folder / RESULTS / name)[..., :3]
        self.assertGreater(np.mean(np.ptp(pixels, axis=2) > 0.2), 0.002, name)

    def test_betssi_m3(self):
        taken = self.folder / RESULTS / "betssi-m3" / "target-strength.csv"
        taken.parent.mkdir(parents=True)
        taken.write_text("the user's own")
        self.assertRegex(self.run_example("betssi_m3.py"), r"Helmholtz Solver +[\d.]+ s")
        self.assertEqual(taken.read_text(), "the user's own")
        table = self.table_in("betssi-m3-2")
        # From J. V. Venås's boundary-element result in the ASIGA repository.
        np.testing.assert_allclose(table["TargetStrength"][[600, 3060]], [46.33, 32.51], atol=0.05)
        for name in "pressure", "target-strength", "overview":
            self.assert_coloured(f"betssi-m3-2/{name}.png")

    def test_model_3_gives_its_table_without_a_display(self):
        printed = self.launch("pvpython", harness.EXAMPLES / "betssi_m3.py", DISPLAY="")
        self.assertIn("xvfb-run", printed)
        self.assertAlmostEqual(self.table_in("betssi-m3")["TargetStrength"][600], 46.33, delta=0.05)

    def test_every_example_asks_for_a_display_before_it_makes_a_view(self):
        for script in harness.EXAMPLES.rglob("*.py"):
            first = re.search(r"require_display|View\w*\(|Show\(|Render\(", script.read_text())
            self.assertTrue(first is None or first[0] == "require_display", script.name)

    def test_monostatic_sweep(self):
        self.run_example("monostatic_sweep.py")
        table = self.table_in("monostatic-sweep")
        # The cone's side is square to the source there.
        broadside = 90 - np.degrees(np.arctan(2 / 41))
        self.assertAlmostEqual(table["Aspect"][table["TargetStrength"].argmax()], broadside,
                               delta=0.15)
        self.assert_coloured("monostatic-sweep/target-strength.png")

    def test_frequency_band(self):
        self.run_example("frequency_band.py")
        table = self.table_in("frequency-band")
        self.assertEqual(len(table), 99)
        self.assertLess(series.table_error(table, 0.01, (0, 0)), 1e-2)
        self.assert_coloured("frequency-band/target-strength.png")

    def test_aspect_frequency_map(self):
        self.run_example("aspect_frequency_map.py")
        for name in "map", "rectangular-map":
            self.assert_coloured(f"aspect-frequency-map/{name}.png")

    def test_radiation_balloon(self):
        self.assertIn("Source level", self.run_example("radiation_balloon.py"))
        self.assert_coloured("radiation-balloon/balloon.png")

    def test_two_bodies_wave(self):
        self.run_example("two_bodies_wave.py")
        frames = sorted((self.folder / RESULTS / "two-bodies-wave").iterdir())
        self.assertEqual(len({frame.read_bytes() for frame in frames}), 6)
        self.assert_coloured(frames[0])

    def test_cylinder_near_field(self):
        self.run_example("cylinder_near_field.py")
        self.assert_coloured("cylinder-near-field/scattered-pressure.png")

    def test_a_chirp_comes_back_from_the_front_as_rays_do(self):
        delay, peak = self.printed_by("chirp_echo.py", r"at (\S+) microseconds, with (\S+) Pa")
        self.assertAlmostEqual(delay, 50 - 2 * 0.06 / 1500e-6, delta=2)
        self.assertAlmostEqual(peak, 0.06 / 2 * (1.6 * 1.3 - 1.5) / (1.6 * 1.3 + 1.5), delta=5e-4)

    def test_a_cod_is_loudest_where_its_bladder_is_level(self):
        # A tenth of the real size, with a bladder that sinks by 8 degrees toward the tail.
        rows = ["fish,part,x,upper,lower,width"]
        for part, length, radius, slope in ("body", 40, 7, 0), ("swimbladder", 24, 2, -0.14):
            for turn in np.linspace(0, np.pi, 9):
                x, r = -length / 2e3 * np.cos(turn), radius / 1e3 * np.sin(turn)
                rows.append(f"Cod,{part},{x},{slope * x + r},{slope * x - r},{2 * r}")
        (self.folder / "cod.csv").write_text("\n".join(rows))
        with mock.patch("sys.argv", ["cod_tilt.py", "cod.csv"]):
            printed = self.run_example("cod_tilt.py")
        curve = np.array(re.findall(r"Tilt (\S+): (\S+) dB", printed), float)
        self.assertAlmostEqual(curve[curve[:, 1].argmax(), 0], -8, delta=1.5)

    def test_the_calibration_sphere_has_its_published_level(self):
        level, = self.printed_by("calibration_sphere.py", r"38 kHz: (\S+) dB")
        # From the series in echoSMs.
        self.assertAlmostEqual(level, -42.33, delta=0.02)
        self.assert_coloured("calibration-sphere/spectrum.png")

    def test_flooded_drum(self):
        with mock.patch("sys.argv", ["flooded_drum.py", "1000"]):
            self.run_example("flooded_drum.py")
        for name in "map", "wall":
            self.assert_coloured(f"flooded-drum/{name}.png")

    def test_sand_changes_a_cylinders_echo(self):
        with mock.patch("sys.argv", ["cylinder_on_sand.py", "1500"]):
            free, proud = self.printed_by("cylinder_on_sand.py", r"water: (\S+) .*\s+.*: (\S+) dB")
        self.assertGreater(abs(proud - free), 1)
        for name in "backscatter", "field":
            self.assert_coloured(f"cylinder-on-sand/{name}.png")

    def test_a_loudspeaker_gives_about_a_baffled_pistons_power(self):
        power, = self.printed_by("loudspeaker_on_floor.py", r"(\S+) mW")
        # At this ka of 2.2, a piston's resistance is 1.09 times its area times rho c.
        self.assertAlmostEqual(power / (1.09 * np.pi * 0.06**2 * 343 * 1.2 * 0.05), 1, delta=0.1)
        for name in "box", "balloon":
            self.assert_coloured(f"loudspeaker-on-floor/{name}.png")

    def test_a_round_head_has_the_spheres_transfer_function(self):
        # Not quite round, so that it is meshed in 3D as a scan is.
        head = simple.Transform(Input=simple.Sphere(Radius=90, ThetaResolution=60,
                                                    PhiResolution=40))
        head.Transform.Scale = [1.02, 1, 0.98]
        simple.SaveData(str(self.folder / "head.ply"), head)
        with mock.patch("sys.argv", ["head_transfer_function.py", "head.ply", "750"]):
            # With no pinna the cells are large, and the source is within one of the surface.
            printed = self.run_example("head_transfer_function.py", "ERROR|estimated error")
        heard = np.array(re.search(r"750 Hz: (\S+) dB.*, (\S+) dB", printed).groups(), float)
        exact = [series.total(series.wavenumber(750, 343), 0.09, (aspect, 0),
                              np.array([[0, 0.092, 0]]))[0] for aspect in (90, -90)]
        np.testing.assert_allclose(heard, 20 * np.log10(np.abs(exact)), atol=0.1)
        self.assert_coloured("head-transfer-function/map.png")

    def test_a_swimbladder_rings_near_minnaerts_frequency(self):
        pitch, = self.printed_by("swimbladder_resonance.py", r"700 m: \S+ dB at (\S+) kHz")
        radius = (2e-3 * 7e-4**2) ** (1 / 3)
        sphere = 325 * np.sqrt(3 * 1.4 * 71 / 1040) / (2e3 * np.pi * radius)
        self.assertTrue(sphere < pitch < 1.1 * sphere, (sphere, pitch))

    def test_a_swimbladder_nears_its_geometric_echo(self):
        level, = self.printed_by("swimbladder_tilt.py", r"120 kHz: (\S+) dB")
        self.assertAlmostEqual(level, 20 * np.log10(0.04 / 2), delta=0.3)


harness.main()
