"""A run that is stopped goes on from its Checkpoint, which is never trusted blindly."""

import os
import random
import resource
import signal
import subprocess

from numpy.testing import assert_allclose
from paraview import simple

import filters
import harness
import igapml
import series
from filters import RADIUS, SOURCE

BAND = dict(Band=[400, 1000], BandCount=150, MonostaticSweep=1)
# It kills itself once its folder has three files.
KILLED = f"""
import os, signal, filters
chain = filters.sphere_chain(Symmetry="None")
filters.simple.SetProperties(chain.solution, Checkpoint=".", **{BAND})
filters.record(chain.solution, "ProgressEvent",
               lambda _: len(os.listdir()) < 3 or os.kill(os.getpid(), signal.SIGKILL))
chain.solution.UpdatePipeline()
"""


class Checkpoints(filters.Case):
    def solve(self, symmetry="Automatic", radius=RADIUS, **solver):
        """With new filters: the far field, the factorisations and the warnings."""
        chain = filters.sphere_chain(Symmetry=symmetry)
        chain.body.Radius = radius
        simple.SetProperties(chain.solution, **{"Checkpoint": str(self.folder), **BAND, **solver})
        with filters.messages():
            table, figures = igapml.table(chain.pattern), igapml.report(chain.solution)
        igapml.delete(chain.pattern)
        self.assertLess(series.table_error(table, radius, SOURCE), 3e-3)
        return series.amplitudes(table), figures["Factorisations"], " ".join(figures["Warnings"])

    def files(self):
        return {path: path.read_bytes() for path in self.folder.iterdir()}

    def test_a_killed_run_resumes_with_the_same_answer(self):
        whole, work, _ = self.solve("None", Checkpoint="")
        ending = subprocess.run(["pvpython", "--dr", "-c", KILLED], cwd=self.folder, timeout=300)
        self.assertNotEqual(ending.returncode, 0)
        self.assertGreaterEqual(len(self.files()), 3)
        resumed, rest, warnings = self.solve("None")
        self.assertTrue(0 < rest < work, (rest, work))
        self.assertEqual(warnings, "")
        assert_allclose(resumed, whole, atol=1e-6 * abs(whole).max())
        self.assertEqual(self.solve("None")[1], 0)

    def test_any_part_of_the_files_gives_the_same_answer(self):
        for method in dict(BandMethod="Automatic"), dict(BandMethod="Direct", BandCount=8):
            whole, work, _ = self.solve(**method)
            self.assertGreater(work, 0)
            for path in random.Random(1).sample(sorted(self.files()), len(self.files()) // 2):
                path.rename(f"{path}.part")
            resumed, _, warnings = self.solve(**method)
            self.assertEqual(warnings, "")
            assert_allclose(resumed, whole, atol=1e-9 * abs(whole).max())
            self.assertEqual(self.solve(**method)[1], 0)

    def test_damaged_files_are_noticed_and_replaced(self):
        whole, work, _ = self.solve()
        files = self.files()
        chance = random.Random(1)
        for number, (path, content) in enumerate(sorted(files.items())):
            flipped = bytearray(content)
            flipped[chance.randrange(len(content))] ^= 1
            other = next(bytes_ for bytes_ in files.values() if bytes_ != content)
            path.write_bytes([flipped, content[:len(content) // 2], b"", other][number % 4])
        again, rest, warnings = self.solve()
        self.assertIn("damaged", warnings)
        self.assertEqual(rest, work)
        assert_allclose(again, whole, atol=1e-9 * abs(whole).max())
        self.assertEqual(self.solve()[1:], (0, ""))

    def test_another_models_work_is_neither_used_nor_changed(self):
        _, work, _ = self.solve()
        files = self.files()
        for change in dict(radius=RADIUS * (1 + 1e-9)), dict(LinearSolver="KLU2"):
            _, rest, warnings = self.solve(**change)
            self.assertIn("another model", warnings)
            self.assertEqual(rest, work)
        self.assertLessEqual(files.items(), self.files().items())

    def test_a_full_disk_loses_nothing(self):
        self.solve(Band=[700, 1000])
        files = self.files()
        limits = resource.getrlimit(resource.RLIMIT_FSIZE)
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))
        try:
            warnings = self.solve()[2]
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        self.assertIn("could not keep", warnings)
        self.assertEqual(self.files(), files)

    def test_a_file_is_refused_as_the_folder(self):
        chain = filters.sphere_chain()
        chain.solution.Checkpoint = os.devnull
        self.assert_refused(chain.solution, "cannot be used as a folder")


harness.main()
