"""Each worked case of the manual, clicked as it is written, gives its pictures and its numbers, and
so does its state file. With IGAPML_REDRAW=1 this writes those pictures and files anew."""

import os
import shutil

import numpy as np
from matplotlib.image import imread

import harness
import series
from Window import clicks
from Window.clicks import PANEL, Clicks

CASES = harness.EXAMPLES / "Cases"
PAGES = harness.ROOT / "Documentation" / "Cases"
IMAGES = harness.ROOT / "Documentation" / "Images" / "Cases"
REDRAW = os.environ.get("IGAPML_REDRAW") == "1"


def blurred(path):
    """The mean colours of squares of 20 pixels, which another release's fonts hardly change."""
    pixels = imread(path)[..., :3]
    return pixels.reshape(len(pixels) // 20, 20, -1, 20, 3).mean(axis=(1, 3))


class WorkedCases(clicks.Case):
    def follow(self, name, user, pictures):
        """What was seen at the end, and the text of the case's page."""
        user.look("end")
        user.run("simple.SaveState('case.pvsm')")
        seen = self.replay(user)["end"]
        state = CASES / f"{name}.pvsm"
        if REDRAW:
            state.write_text(
                (self.folder / "case.pvsm").read_text().replace(f"{harness.ROOT}/", ""))
        for picture in pictures:
            if REDRAW:
                shutil.copy(self.folder / f"{picture}.png", IMAGES)
            now, kept = (blurred(folder / f"{picture}.png") for folder in (self.folder, IMAGES))
            change = abs(now - kept)
            self.assertLess(np.mean(change.max(axis=2) > 0.1), 0.02, picture)

        (self.folder / "Examples").symlink_to(harness.EXAMPLES)
        printed, loaded = self.run_with_inspection(
            "pvpython", "--dr", "-c", f"import inspection; inspection.simple.LoadState('{state}'); "
            "inspection.simple.RenderAllViews(); inspection.look('end')")
        self.assertNotRegex(printed, r"ERR\||WARN\|")
        for part in "colours", "charts":
            self.assertEqual(loaded["end"][part], seen[part])
        tables = (series.amplitudes(run["tables"]["FarField1"]) for run in (loaded["end"], seen))
        self.assertLess(series.relative_error(*tables), 1e-4)
        return seen, " ".join((PAGES / f"{name}.md").read_text().split())

    def assert_quoted(self, page, words, value):
        """The page has the value after those words, to within what Draft promises."""
        print(words, value)
        self.assertIn(words, page)
        quoted = page.split(words)[1].split()[0].replace("−", "-")
        self.assertAlmostEqual(float(quoted), value, delta=0.3)

    def test_a_fish(self):
        user = Clicks()
        user.open(CASES / "fish.csv")
        user.apply(Part="body")
        user.filter("AcousticMaterial", Preset="Fish Flesh")
        user.open(CASES / "fish.csv")
        user.apply(Part="swimbladder")
        user.filter("AcousticMaterial", Material="Soft")
        user.select("AcousticMaterial1", "AcousticMaterial2")
        user.compute_echo(38000, "Draft")
        user.run("photograph('fish-polar')")
        user.apply(Plot="Against Aspect", AspectRange=[45, 135])
        user.run("photograph('fish-tilt')")
        user.filter("EchoAverage")
        seen, page = self.follow("fish", user, ["fish-polar", "fish-tilt"])
        self.assert_quoted(page, "The peak is", max(seen["tables"]["FarField1"]["TargetStrength"]))
        self.assert_quoted(page, "The mean is", seen["tables"]["EchoAverage1"]["TargetStrength"][0])

    def test_a_target_on_the_seabed(self):
        user = Clicks()
        user.open(CASES / "target.step")
        user.apply()
        user.filter("AcousticMaterial", Preset="Aluminium")
        user.filter("PMLLayer", Frequency=6000, Medium="Sea Water", Accuracy="Draft", Floor="Fluid",
                    FloorLevel=-0.04, FloorAttenuation=0.5)
        user.filter("HelmholtzSolver", SourceElevation=20, MonostaticSweep=True)
        user.filter("FarField", Mode="Monostatic")
        user.run("photograph('seabed-polar')")
        seen, page = self.follow("seabed", user, ["seabed-polar"])
        self.assert_quoted(page, "At broadside the echo is",
                           seen["tables"]["FarField1"]["TargetStrength"][90])

    def test_a_loudspeaker(self):
        user = Clicks()
        user.open(CASES / "cabinet.step")
        user.apply()
        user.filter("SurfaceCondition", Select="Ball")
        for field, value in ("centerX", 0.1), ("centerZ", 0.21), ("radius", 0.07):
            user.type(f"{PANEL}/InteractiveSphere/{field}", value)
        user.apply(Velocity=[0.01, 0])
        user.filter("PMLLayer", Frequency=2000, Medium="Air", Accuracy="Draft", Floor="Rigid")
        user.filter("HelmholtzSolver", Excitation="Normal Velocity", Amplitude=2.83e-5)
        user.filter("FarField", Plot="Balloon")
        user.run("photograph('loudspeaker-balloon')")
        user.select("HelmholtzSolver1")
        user.filter("NearField")
        user.run("photograph('loudspeaker-near')")
        seen, page = self.follow("loudspeaker", user, ["loudspeaker-balloon", "loudspeaker-near"])
        self.assert_quoted(page, "In front it is",
                           seen["tables"]["FarField1"]["SoundPressureLevel"][0])


harness.main()
