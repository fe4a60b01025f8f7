"""The paper's studies run at small sizes, write their tables and plots, and show what it shows."""

import contextlib
import csv
import io
import math
import runpy
import sys
from unittest import mock

import numpy as np
from matplotlib.image import imread
from paraview.simple import *

import harness

STUDIES = harness.EXAMPLES / "Paper"
sys.path.append(str(STUDIES))
import study  # noqa: E402


class Studies(harness.Case):
    def run_study(self, name, size):
        """The rows of its table. It runs in this process, since starting ParaView takes longer."""
        script = str(STUDIES / f"{name}.py")
        with (contextlib.chdir(self.folder), contextlib.redirect_stdout(io.StringIO()),
              mock.patch.object(sys, "argv", [script, str(size)])):
            runpy.run_path(script, run_name="__main__")
        folder = self.folder / "igapml-results" / f"paper-{name.replace('_', '-')}"
        pixels = imread(folder / "plot.png")[..., :3]
        self.assertTrue(np.any(np.ptp(pixels[:, :pixels.shape[1] // 2], axis=2) > 0.2))
        with open(folder / "table.csv", newline="") as file:
            return list(csv.DictReader(file))

    def numbers(self, rows, name, **wanted):
        found = study.column(rows, name, **{key: str(value) for key, value in wanted.items()})
        self.assertTrue(found, wanted)
        return np.array(found, dtype=float)

    def test_ellipsoid_layer(self):
        rows = self.run_study("ellipsoid_layer", 3)
        mesh = {"Basis": "NURBS", "Degree": 2, "Refinement": 3}
        np.testing.assert_equal(self.numbers(rows, "SurfaceFunctions", **mesh), 182)
        # Venås and Kvamsdal give 1.03% on this mesh.
        ratios = self.numbers(rows, "NormalError", **mesh) / 0.0103
        np.testing.assert_array_less(abs(np.log(ratios)), math.log(1.5))

    def test_sphere_bases(self):
        rows = self.run_study("sphere_bases", 1)
        self.assertEqual(len(rows), 12)
        best = self.numbers(rows, "BestVolumeError")
        # Galerkin's method comes within a small factor of the best fit, and is not that fit.
        ratios = self.numbers(rows, "VolumeError") / best
        np.testing.assert_array_less(ratios, 3)
        np.testing.assert_array_less(1.05, ratios)
        # Two more degrees on the same mesh make a far richer space.
        np.testing.assert_array_less(self.numbers(rows, "BestVolumeError", Degree=4),
                                     0.4 * self.numbers(rows, "BestVolumeError", Degree=2))

    def test_sphere_absorption(self):
        rows = self.run_study("sphere_absorption", 1)
        self.assertEqual(len(rows), 6)
        np.testing.assert_array_less(self.numbers(rows, "EnergyError"), 0.2)

    def test_sphere_converges_at_the_optimal_rate(self):
        body = NURBSGeometry(**study.SPHERE)
        layer = {"Frequency": study.frequency(1), "Gap": 5.075 / 4, "Thickness": 5.075 / 4}

        def error(degree, mesh, absorption):
            return study.errors(body, layer | {"Degree": degree, "Refinement": mesh},
                                {"Absorption": absorption})["EnergyError"]

        self.assertGreater(math.log2(error(2, 5, "Unbounded") / error(2, 6, "Unbounded")), 1.9)
        # With two elements across the gap, mesh 5 is not yet in degree 4's asymptotic range.
        sixth = error(4, 6, "Automatic")
        self.assertGreater(math.log2(sixth / error(4, 7, "Automatic")), 3.6)
        self.assertGreater(error(4, 6, "Unbounded") / sixth, 10)

    def test_cylinder_sweep(self):
        rows = self.run_study("cylinder_sweep", 1)
        np.testing.assert_array_less(self.numbers(rows, "Ratio", Degree=0), 3)
        np.testing.assert_array_less(self.numbers(rows, "SurfaceError"), 3e-3)

    def test_cylinder_corners(self):
        rows = self.run_study("cylinder_corners", 4)
        for name in "FanError", "BlockError", "Difference":
            np.testing.assert_array_less(np.diff(self.numbers(rows, name)), 0, name)
        self.assertLess(self.numbers(rows, "Difference")[-1], 3e-4)

    def test_cylinder_far_field(self):
        rows = self.run_study("cylinder_far_field", 1)
        fan, block = (self.numbers(rows, "FarFieldReal", Corners=c) for c in ("Fan", "Block"))
        self.assertLess(np.linalg.norm(fan - block), 3e-3 * np.linalg.norm(fan))

    def test_model_3(self):
        rows = self.run_study("model_3", 1)
        np.testing.assert_allclose(self.numbers(rows, "Unknowns"), 15060, rtol=0.1)
        # So coarse a mesh gets little right but the forward lobe, which is 46.33 dB in
        # J. V. Venås's boundary-element result in the ASIGA repository.
        self.assertAlmostEqual(self.numbers(rows, "TargetStrength").max(), 46.33, delta=1)


harness.main()
