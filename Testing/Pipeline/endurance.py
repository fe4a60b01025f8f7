"""A long session: edits rerun only what they must, memory stays level, and trouble passes."""

import ctypes
import os
import resource
import signal

from paraview import simple

import definitions
import every_filter
import filters
import harness
import igapml
import series
from filters import RADIUS, SOURCE, megabytes


def at_stage(source, number, act):
    """Acts once, when the filter reports its progress for that time."""
    stages = []

    def watch(algorithm, _):
        if 0 < algorithm.GetProgress() < 1:
            stages.append(algorithm.GetProgressText())
            if len(stages) == number:
                act()

    source.GetClientSideObject().AddObserver("ProgressEvent", watch)


def press_ctrl_c():
    os.kill(os.getpid(), signal.SIGINT)


class Edits(filters.Case):
    def test_a_change_reruns_only_the_filters_from_there_on(self):
        # Checkpoint makes a folder of whatever name it is given.
        os.chdir(self.folder)
        self.addCleanup(os.chdir, harness.HERE)
        made = every_filter.build(self.folder)
        runs = {name: filters.record(source, "StartEvent") for name, source in made.items()}

        def update():
            for entries in runs.values():
                entries.clear()
            with filters.messages():
                for source in reversed(made.values()):
                    every_filter.failure_of(source)
            return {name: len(entries) for name, entries in runs.items() if entries}

        self.assertEqual(update(), dict.fromkeys(made, 1))
        self.assertEqual(update(), {})
        for name, source in made.items():
            for item in definitions.settings_of(name):
                with self.subTest(name=name, property=item.name):
                    usual = every_filter.get(source, item.name)
                    # Most filters refuse this at once, which is a run all the same.
                    other = "none.g2" if item.kind == "String" else -7
                    other = 1 - usual[0] if item.is_switch else other
                    every_filter.put(source, item.name, [other] * max(len(usual), item.size))
                    self.assertEqual(update(),
                                     dict.fromkeys(every_filter.from_there_on(made, name), 1))
                    every_filter.put(source, item.name, usual)
            update()

    def test_a_hundred_edits_do_not_grow_the_memory(self):
        made = every_filter.build(self.folder)
        held = []
        for edit in range(120):
            made["NURBSGeometry"].Radius = -1 if edit % 10 == 3 else RADIUS + 1e-4 * edit
            made["PMLLayer"].Symmetry = "None" if edit % 10 == 0 else "Automatic"
            made["HelmholtzSolver"].SourceAspect = edit
            with filters.messages():
                made["WaveAnimation"].UpdatePipeline()
                self.assertEqual(every_filter.failure_of(made["FarField"]) is None, edit % 10 != 3)
            if edit % 20 == 19:
                ctypes.CDLL(None).malloc_trim(0)
                held.append(megabytes("RssAnon"))
        print("MB after every 20 edits:", held)
        self.assertLess(held[-1] - held[0], 3)


class Trouble(filters.Case):
    def assert_solves(self, chain):
        self.assertLess(series.table_error(igapml.table(chain.pattern), RADIUS, SOURCE), 3e-3)

    def test_ctrl_c_stops_the_script_and_the_next_update_runs_again(self):
        for symmetry, name, number in [("None", "domain", 1), ("None", "solution", 4),
                                       ("Automatic", "solution", 2), ("Automatic", "pattern", 1)]:
            with self.subTest(symmetry=symmetry, name=name):
                chain = filters.sphere_chain(Symmetry=symmetry)
                source = getattr(chain, name)
                runs = filters.record(source, "StartEvent")
                # Python also runs inside the update when a script watches its progress.
                filters.record(chain.pattern, "ProgressEvent")
                at_stage(source, number, press_ctrl_c)
                with filters.messages() as window, self.assertRaises(KeyboardInterrupt):
                    chain.pattern.UpdatePipeline()
                self.assertIn("interrupted", window.GetOutput())
                self.assertEqual(len(runs), 1)
                self.assertEqual(filters.fetch(chain.pattern).GetNumberOfRows(), 73)
                self.assert_solves(chain)

    def test_a_script_keeps_its_own_handler(self):
        chain = filters.sphere_chain()
        presses = []
        signal.signal(signal.SIGINT, lambda *_: presses.append(None))
        self.addCleanup(signal.signal, signal.SIGINT, signal.SIG_DFL)
        at_stage(chain.solution, 1, press_ctrl_c)
        with filters.messages(), self.assertRaisesRegex(igapml.FilterError, "interrupted"):
            igapml.table(chain.pattern)
        self.assertEqual(len(presses), 1)
        self.assert_solves(chain)

    def test_memory_that_runs_out_at_any_stage(self):
        chain = filters.sphere_chain(Symmetry="None")
        self.assert_solves(chain)
        limits = resource.getrlimit(resource.RLIMIT_DATA)

        def starve():
            ctypes.CDLL(None).malloc_trim(0)
            resource.setrlimit(resource.RLIMIT_DATA,
                               (int((megabytes("VmData") + 2) * 2**20), limits[1]))

        chain.solution.SamplesPerWavelength = 150
        for number in range(1, 6):
            with self.subTest(stage=number):
                simple.SetProperties(chain.domain, Frequency=1000 + number, Degree=2,
                                     ElementsPerWavelength=10)
                at_stage(chain.solution, number, starve)
                try:
                    self.assert_refused(chain.pattern, "memory|GB|limit")
                finally:
                    resource.setrlimit(resource.RLIMIT_DATA, limits)
        simple.SetProperties(chain.domain, Degree=0, ElementsPerWavelength=0)
        chain.solution.SamplesPerWavelength = 0
        self.assert_solves(chain)

    def test_a_save_that_fails_part_way_leaves_the_earlier_file(self):
        path = self.folder / "body.g2"
        body = simple.NURBSGeometry(Shape="Box")
        simple.SaveData(str(path), body)
        earlier = path.read_bytes()
        body.Shape = "Sphere"
        limits = resource.getrlimit(resource.RLIMIT_FSIZE)
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        # As a disk that fills up.
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))
        try:
            with filters.messages() as window:
                simple.SaveData(str(path), body)
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        self.assertIn("Cannot save", window.GetOutput())
        self.assertEqual(list(self.folder.iterdir()), [path])
        self.assertEqual(path.read_bytes(), earlier)


harness.main()
