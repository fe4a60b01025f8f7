"""Error control keeps its promise on random bodies, and shows the error to the user."""

import importlib
import re
import resource
import sys
import unittest
from pathlib import Path

import numpy as np
from numpy.testing import assert_array_equal
from paraview import simple

import filters
import harness
import igapml
import series
from harness import SHARED

sys.path.append(str(harness.ROOT / "Testing" / "Benchmarks"))
campaign = importlib.import_module("campaign")


def ringing_sphere(symmetry="Automatic", **solver):
    body = simple.AcousticMaterial(Input=simple.NURBSGeometry(), Material="Impedance",
                                   Impedance=[0, 0.2])
    domain = simple.PMLLayer(Input=body, Frequency=0.9721861046 * 1500 / (2 * np.pi),
                             Symmetry=symmetry)
    return simple.HelmholtzSolver(Input=domain, **solver)


class ErrorControl(filters.Case):
    def test_a_short_campaign(self):
        trials = [campaign.trial(seed) for seed in range(len(campaign.FAMILIES))]
        self.assertLess(max(trial.error for trial in trials), 1)
        self.assertFalse(any(trial.warned for trial in trials))
        sizeable = [trial.estimated_well for trial in trials if trial.error > 0.1]
        self.assertGreater(len(sizeable), 2)
        self.assertTrue(all(sizeable))

    def test_the_panel_and_the_table_give_the_error(self):
        solution = ringing_sphere()
        echo = simple.FarField(Input=solution, Mode="Monostatic")
        row = igapml.table(echo)
        self.assertAlmostEqual(row["TargetStrength"].item(), 19.86, delta=0.03)
        self.assertLess(row["Uncertainty"].item(), 0.03)
        figures = igapml.report(solution)
        self.assertEqual(figures["Warnings"], [])
        self.assertLessEqual(igapml.report(echo)["EstimatedError"],
                             1.001 * figures["EstimatedError"])
        percent, rounds = solution.EstimatedError.split("%")
        self.assertAlmostEqual(float(percent) / 100 / figures["EstimatedError"], 1, delta=0.01)
        self.assertEqual(rounds, ", refined")

        solution.ErrorControl = "Warn"
        with filters.messages() as window:
            self.assertGreater(igapml.table(echo)["Uncertainty"].item(), 3)
        self.assertIn("Accuracy of 0.003 is missed", window.GetOutput())
        solution.ErrorControl = "Off"
        self.assertNotIn("Uncertainty", igapml.table(echo))
        self.assertNotIn("EstimatedError", igapml.report(echo))
        self.assertEqual(solution.EstimatedError, "")

    def test_a_refined_solution_is_saved_with_its_errors(self):
        solution = ringing_sphere(MonostaticSweep=1)
        path = str(self.folder / "refined.vtu")
        simple.SaveData(path, solution)
        for view in dict(Mode="Monostatic"), dict(Elevation=0), dict(Elevation=40):
            saved, own = (igapml.table(simple.FarField(Input=source, **view))
                          for source in (simple.OpenDataFile(path), solution))
            assert_array_equal(saved["Uncertainty"], own["Uncertainty"])
            self.assertGreater(own["Uncertainty"].min(), 0)

    def test_short_of_memory_it_gives_its_best_result_and_a_warning(self):
        solution = ringing_sphere("None", ErrorControl="Warn")
        with filters.messages():
            igapml.report(solution)
            held = int(re.search(r"VmData:\s*(\d+)", Path("/proc/self/status").read_text())[1])
            limits = resource.getrlimit(resource.RLIMIT_DATA)
            self.addCleanup(resource.setrlimit, resource.RLIMIT_DATA, limits)
            resource.setrlimit(resource.RLIMIT_DATA, (1024 * held + 200_000_000, limits[1]))
            solution.ErrorControl = "Refine"
            figures = igapml.report(solution)
        self.assertRegex(figures["Warnings"][-1], "is missed. No finer mesh.*(memory|free)")
        self.assertGreater(figures["EstimatedError"], 3e-3)

    @unittest.skipUnless((SHARED / "inputs").is_dir(), "the folder IGAPML_SHARED is absent")
    def test_an_ear_canal_near_its_resonance(self):
        head = simple.OpenDataFile(str(SHARED / "inputs" / "canal.stl"))
        patterns = []
        for accuracy in "Draft", "Standard":
            domain = simple.PMLLayer(Input=head, Frequency=3000, SoundSpeed=343, Density=1.2,
                                     Accuracy=accuracy)
            pattern = simple.FarField(Input=simple.HelmholtzSolver(Input=domain))
            patterns.append(series.amplitudes(igapml.table(pattern)))
            self.assertEqual(igapml.report(pattern)["Warnings"], [])
        self.assertLess(series.relative_error(*patterns), 3e-2)


harness.main()
