"""Bodies from other programs' files, against other programs' results."""

import unittest

import numpy as np
from paraview import simple

import filters
import harness
import igapml
import series
from harness import SHARED


@unittest.skipUnless((SHARED / "reference").is_dir(), "the folder IGAPML_SHARED is absent")
class References(filters.Case):
    def assert_matches(self, pattern, name, tolerance):
        aspects, levels = np.loadtxt(SHARED / "reference" / name, delimiter=",", skiprows=1).T
        table = igapml.table(pattern)
        np.testing.assert_allclose(table["Aspect"], aspects, atol=1e-9)
        self.assertLess(series.relative_error(10**(table["TargetStrength"] / 20),
                                              10**(levels / 20)), tolerance)

    def test_model_3_bistatic_and_monostatic(self):
        body = simple.NURBSReader(FileName=str(SHARED / "geometry" / "asiga_BeTSSiM3.g2"))
        solution = simple.HelmholtzSolver(Input=simple.PMLLayer(Input=body), SourceAspect=240,
                                          MonostaticSweep=1)
        pattern = simple.FarField(Input=solution, AspectStep=0.1)
        self.assert_matches(pattern, "betssi-m3-bistatic-1000hz.csv", 3e-3)
        pattern.Mode = "Monostatic"
        self.assert_matches(pattern, "betssi-m3-monostatic-1000hz.csv", 5e-3)


harness.main()
