"""Each plugin loads alone, and the installed tree works wherever it is moved."""

import harness
from harness import BUILD

# Each plugin works on the saved sample of the stage before it.
ALONE = {
    "NurbsGeometry": ("NURBSGeometry", None),
    "PmlLayer": ("PMLLayer", "body.vtp"),
    "HelmholtzSolver": ("HelmholtzSolver", "domain-axial.vtu"),
    "FarField": ("FarField", "solution-axial.vtu"),
}
SCRIPT = """
import sys
from paraview import simple
import igapml
plugin, name, *sample = sys.argv[1:]
assert not hasattr(simple, name)
simple.LoadPlugin(plugin, ns=vars(simple))
for path in sample:
    simple.OpenDataFile(path)
print("figures:", len(igapml.report(getattr(simple, name)())) > 1)
print(open("/proc/self/maps").read())
"""


class Loading(harness.Case):
    def test_each_installed_plugin_works_alone(self):
        self.launch("cmake", "--install", BUILD, "--prefix", self.folder / "installed")
        home = (self.folder / "installed").rename(self.folder / "moved") / "lib" / "igapml"
        self.assertTrue((home / "plugins" / "igapml.plugins.xml").is_file())
        (self.folder / "alone.py").write_text(SCRIPT)
        for plugin, (name, sample) in ALONE.items():
            with self.subTest(plugin):
                samples = [harness.HERE / "Samples" / "Version1" / sample] if sample else []
                printed = self.launch(
                    "pvpython", "--dr", "alone.py", home / "plugins" / plugin / f"{plugin}.so",
                    name, *samples, PV_PLUGIN_CONFIG_FILE="", PYTHONPATH=str(home / "python"))
                self.assertIn("figures: True", printed)
                self.assertNotIn("ERR|", printed)
                self.assertNotIn(str(BUILD / "lib"), printed)


harness.main()
