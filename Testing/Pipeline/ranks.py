"""Two ranks give the same tables as one, each row once, and the same errors without hanging."""

import json

import harness
import series


class Ranks(harness.Case):
    def outcomes(self, ranks):
        self.launch("mpirun", "-n", ranks, "--oversubscribe", "--bind-to", "none",
                    "pvbatch", "--dr", harness.HERE / "Ranks" / "tables.py", "seen.json",
                    OMP_NUM_THREADS="1")
        seen = json.loads((self.folder / "seen.json").read_text())
        self.assertEqual(seen["ranks"], ranks)
        return seen

    def test_two_ranks_match_one(self):
        one, two = self.outcomes(1), self.outcomes(2)
        for case, rows in {"axial": 73, "3d": 73, "axial band": 219, "3d band": 219, "sweep": 361,
                           "reopened": 73, "corrected": 73}.items():
            with self.subTest(case):
                self.assertNotIn("error", two[case])
                self.assertEqual((two[case]["rows"], two[case]["points"]),
                                 (rows, one[case]["points"]))
                first, second = one[case]["table"], two[case]["table"]
                for name in "Frequency", "Aspect", "Elevation":
                    self.assertEqual(second[name], first[name])
                self.assertLess(series.relative_error(series.amplitudes(second),
                                                      series.amplitudes(first)), 1e-5)
        for case, reason in {"moved": "Transform", "bad radius": "Radius",
                             "bad frequency": "1000"}.items():
            with self.subTest(case):
                self.assertIn(reason, two[case]["error"])
                self.assertEqual(two[case], {"error": one[case]["error"], "rows": 0})
        self.assertEqual((two["axial solves"], two["3d solves"]), (1, 1))


harness.main()
