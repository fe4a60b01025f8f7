"""The Debian package, and Core as a CMake package. Both come from the build that is there."""

import re
import shutil
from pathlib import Path

import harness
import series
from harness import BUILD

EXAMPLE = harness.EXAMPLES / "Library"
RELEASED = Path(__file__).with_name("Released")
SCRIPT = """
from paraview.simple import *
import igapml
echo = FarField(Input=HelmholtzSolver(Input=PMLLayer(Input=NURBSGeometry())), Mode="Monostatic")
print(open("/proc/self/maps").read(), igapml.__file__, igapml.table(echo)["TargetStrength"][0])
"""


class Packages(harness.Case):
    def assert_echo_of_the_unit_sphere(self, printed):
        source = series.direction(0, 0)
        exact = abs(series.far_field(series.wavenumber(1000), 1, (0, 0), source[None])[0])
        self.assertAlmostEqual(10**(float(printed.split()[-1]) / 20), exact, delta=0.01 * exact)

    def test_paraview_finds_the_debian_package_by_itself(self):
        if shutil.which("dpkg-shlibdeps") is None:
            self.skipTest("this is not a Debian system")
        self.launch("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        (package,) = self.folder.glob("*.deb")
        needs = self.launch("dpkg-deb", "--field", package, "Depends")
        for name in "python3-paraview", "libmumps", "libtrilinos-amesos2", "libopenblas-openmp":
            self.assertIn(name, needs)

        # ParaView searches beside its program, so a copy of that stands in for the system's.
        self.launch("dpkg-deb", "--extract", package, "root")
        usr = self.folder / "root" / "usr"
        for path in usr.rglob("*"):
            self.assertTrue(path.exists() and path.suffix != ".a", path)
        program = Path(shutil.which("pvpython")).resolve()
        (self.folder / "echo.py").write_text(SCRIPT)
        printed = self.launch(shutil.copy(program, usr / "bin"), "echo.py",
                              PV_PLUGIN_CONFIG_FILE="",
                              PYTHONPATH=str(usr / "lib" / "python3" / "dist-packages"),
                              XDG_CONFIG_HOME=str(self.folder))
        self.assertNotIn(str(BUILD), printed)
        self.assertIn(str(usr / "lib" / "libigapml_core.so"), printed)
        self.assert_echo_of_the_unit_sphere(printed)
        workers = {path.name for path in (BUILD / "lib" / "igapml").iterdir() if path.is_file()}
        self.assertLessEqual(workers, {path.name for path in (usr / "lib" / "igapml").iterdir()})

    def test_a_program_builds_against_a_moved_installation(self):
        self.launch("cmake", "--install", BUILD, "--prefix", self.folder / "installed")
        moved = (self.folder / "installed").rename(self.folder / "moved")
        headers = moved / "include" / "igapml"
        for header in headers.rglob("*.h"):
            for name in re.findall(r'#include "(.+)"', header.read_text()):
                self.assertTrue((headers / name).exists(), f"{header.name} needs {name}")
        self.launch("cmake", "-S", EXAMPLE, "-B", "build", "-G", "Ninja",
                    f"-DCMAKE_PREFIX_PATH={moved}")
        self.assertNotIn(str(BUILD), self.launch("cmake", "--build", "build", "--verbose"))
        self.assert_echo_of_the_unit_sphere(self.launch("build/echo").removesuffix(" dB\n"))

    def test_every_installed_header_works_as_released(self):
        installed = self.folder / "installed"
        self.launch("cmake", "--install", BUILD, "--prefix", installed)
        headers = installed / "include" / "igapml"
        used = {name for source in RELEASED.glob("*.cpp")
                for name in re.findall(r'#include "(.+/.+)"', source.read_text())}
        self.assertEqual(used, {str(path.relative_to(headers)) for path in headers.rglob("*.h")})
        self.launch("cmake", "-S", RELEASED, "-B", "build", "-G", "Ninja",
                    f"-DCMAKE_PREFIX_PATH={installed}")
        self.launch("cmake", "--build", "build")
        self.assertIn("All is as released.", self.launch("build/released"))


harness.main()
