"""A saved body, domain or solution reopens as a valid input, in this release and later ones."""

import re

from numpy.testing import assert_allclose, assert_array_equal
from paraview import simple

import filters
import harness
import igapml
import series
from filters import RADIUS, SOURCE

ADD_WARNING = """
from vtkmodules.vtkCommonCore import vtkStringArray
words = vtkStringArray()
words.SetName("Warnings")
words.InsertNextValue("A fin was left out.")
self.GetOutput().GetFieldData().AddArray(words)
"""


def far_field_of(solution):
    return simple.FarField(Input=solution, AspectStep=5, Elevation=10)


def solved(domain):
    return simple.HelmholtzSolver(Input=domain, SourceAspect=SOURCE[0], SourceElevation=SOURCE[1])


class Saving(filters.Case):
    def save(self, name, source, mode="Ascii"):
        path = self.folder / name
        simple.SaveData(str(path), source, DataMode=mode)
        return path

    def reopened(self, name, source, mode):
        return simple.OpenDataFile(str(self.save(mode + name, source, mode)))

    def test_each_stage_in_each_encoding(self):
        for symmetry, mode in [("Automatic", "Ascii"), ("Automatic", "Binary"),
                               ("Automatic", "Appended"), ("None", "Appended")]:
            with self.subTest(symmetry=symmetry, mode=mode):
                chain = filters.sphere_chain(Symmetry=symmetry)
                direct = series.amplitudes(igapml.table(chain.pattern))
                for name, port in ("volume.vtu", 0), ("surface.vtp", 1):
                    saved = self.reopened(name, simple.OutputPort(chain.solution, port), mode)
                    assert_array_equal(series.amplitudes(igapml.table(far_field_of(saved))), direct)
                    self.assertEqual(igapml.report(saved), igapml.report(chain.solution))
                body = self.reopened("body.vtp", chain.body, mode)
                for domain in (self.reopened("domain.vtu", chain.domain, mode),
                               simple.PMLLayer(Input=body, Symmetry=symmetry)):
                    table = igapml.table(far_field_of(solved(domain)))
                    assert_allclose(series.amplitudes(table), direct, rtol=1e-4)

    def test_collections_groups_and_images_reopen_whole(self):
        chain = filters.sphere_chain()
        direct = series.amplitudes(igapml.table(chain.pattern))
        near = simple.NearField(Input=chain.solution, Points=simple.Wavelet())
        for name, source in [("a.pvd", chain.solution), ("b.vti", near),
                             ("c.vtm", simple.GroupDatasets(Input=[chain.solution])),
                             ("d.vtm", simple.GroupDatasets(Input=[near, chain.solution]))]:
            with self.subTest(name), filters.messages() as window:
                saved = self.reopened(name, source, "Appended")
                saved.UpdatePipeline()
                self.assertEqual(saved.GetDataInformation().GetNumberOfPoints(),
                                 source.GetDataInformation().GetNumberOfPoints())
                self.assertEqual(saved.PointData["Level"].GetRange(),
                                 source.PointData["Level"].GetRange())
                if name in ("a.pvd", "c.vtm"):
                    assert_array_equal(series.amplitudes(igapml.table(far_field_of(saved))), direct)
                self.assertNotIn("ERROR", window.GetOutput())

    def test_a_changed_model_is_refused(self):
        path = self.save("body.vtp", simple.NURBSGeometry())
        text = path.read_text()
        version = r'(Name="IGAPMLModel"[^>]*>\s*)\d+ '
        last = r'(?s)(Name="IGAPMLModel"[^>]*>[^<]*\s)[-+.e\d]+(\s*<)'
        for name, changed, reason in [
            ("later.vtp", re.sub(version, r"\g<1>999 ", text), "release|version"),
            ("edited.vtp", re.sub(last, r"\g<1>0.123\2", text), "damaged"),
            ("bare.vtp", text.replace("IGAPMLChecksums", "Other"), "damaged"),
        ]:
            with self.subTest(name):
                (self.folder / name).write_text(changed)
                reader = simple.OpenDataFile(str(self.folder / name))
                self.assert_refused(simple.PMLLayer(Input=reader), reason)

    def test_a_reader_that_fails_leaves_no_old_table(self):
        path = self.save("solution.vtu", filters.sphere_chain().solution, "Appended")
        cut = self.folder / "cut.vtu"
        cut.write_bytes(path.read_bytes()[:path.stat().st_size // 2])
        reader = simple.OpenDataFile(str(path))
        pattern = far_field_of(reader)
        for bad in self.folder / "missing.vtu", cut:
            reader.FileName = [str(path)]
            self.assertLess(series.table_error(igapml.table(pattern), RADIUS, SOURCE), 3e-3)
            reader.FileName = [str(bad)]
            self.assert_refused(pattern, "Far Field")


class Samples(filters.Case):
    """Samples/make.py wrote these files in each format, for a rigid sphere at Draft."""

    def each(self, kind):
        for version in harness.SAMPLES:
            paths = sorted(version.glob(f"{kind}*"))
            self.assertTrue(paths)
            yield from (simple.OpenDataFile(str(path)) for path in paths)

    def assert_right(self, solution):
        table = igapml.table(far_field_of(solution))
        self.assertLess(series.table_error(table, RADIUS, SOURCE), 3e-2)

    def test_bodies(self):
        for body in self.each("body"):
            self.assert_right(solved(simple.PMLLayer(Input=body)))

    def test_a_body_of_format_2_keeps_the_warnings_that_stood_beside_it(self):
        path = self.folder / "body.vtp"
        warned = simple.ProgrammableFilter(
            Input=simple.OpenDataFile(str(harness.HERE / "Samples" / "Version2" / "body.vtp")),
            CopyArrays=1, Script=ADD_WARNING)
        simple.SaveData(str(path), warned)
        with filters.messages():
            pattern = far_field_of(solved(simple.PMLLayer(Input=simple.OpenDataFile(str(path)))))
            self.assertEqual(igapml.report(pattern)["Warnings"], ["A fin was left out."])

    def test_a_body_of_format_3_keeps_its_warning_and_the_name_of_its_velocity(self):
        for path in (harness.HERE / "Samples" / "Version3").glob("body*"):
            with filters.messages():
                domain = simple.PMLLayer(Input=simple.OpenDataFile(str(path)), Accuracy="Draft")
                solution = simple.HelmholtzSolver(Input=domain, Excitation="Normal Velocity")
                self.assertRegex(" ".join(igapml.report(solution)["Warnings"]),
                                 'Lines that bound no face.*"Velocity" is not used')

    def test_a_body_of_format_4_keeps_its_attenuation(self):
        paths = list((harness.HERE / "Samples" / "Version4").glob("lossy-body*"))
        self.assertTrue(paths)
        for path in paths:
            domain = simple.PMLLayer(Input=simple.OpenDataFile(str(path)))
            table = igapml.table(far_field_of(solved(domain)))
            self.assertLess(series.table_error(table, RADIUS, SOURCE, fluid=filters.LOSSY), 1e-5)

    def test_a_shell_of_format_4_keeps_its_material_and_its_motion(self):
        folder = harness.HERE / "Samples" / "Version4"
        (body,), (solution,) = (folder.glob(f"shell-{kind}*") for kind in ("body", "solution"))
        fresh = simple.AcousticMaterial(Input=simple.NURBSGeometry(Radius=RADIUS), **filters.SHELL)
        wall = simple.Line(Point1=[0.49, 0, 0], Point2=[0.49, 0.05, 0])
        stresses = [
            filters.values_of(filters.fetch(simple.NearField(Input=field, Points=wall)),
                              "VonMisesStress")
            for field in (solved(simple.PMLLayer(Input=fresh)),
                          solved(simple.PMLLayer(Input=simple.OpenDataFile(str(body)))),
                          simple.OpenDataFile(str(solution)))]
        assert_allclose(stresses[1], stresses[0], rtol=1e-7)
        assert_allclose(stresses[2], stresses[0], rtol=1e-2)

    def test_a_solution_of_format_4_keeps_its_errors(self):
        (path,) = (harness.HERE / "Samples" / "Version4").glob("solution-checked*")
        for view in dict(Mode="Monostatic"), dict(Elevation=0), dict(Elevation=50):
            table = igapml.table(simple.FarField(Input=simple.OpenDataFile(str(path)), **view))
            self.assertTrue(0 < table["Uncertainty"].min() < table["Uncertainty"].max() < 0.3)

    def test_a_solution_of_format_4_keeps_its_band_and_its_elevations(self):
        (path,) = (harness.HERE / "Samples" / "Version4").glob("solution-band*")
        table = igapml.table(simple.FarField(Input=simple.OpenDataFile(str(path)),
                                             Mode="Monostatic", AspectStep=180))
        exact = [series.far_field(series.wavenumber(frequency), RADIUS, SOURCE,
                                  series.direction(*SOURCE)[None])[0]
                 for frequency in table["Frequency"]]
        self.assertEqual((len(exact), set(table["Elevation"])), (60 * 2 * 3, {SOURCE[1], 50}))
        assert_allclose(series.amplitudes(table), exact, rtol=3e-2)

    def test_format_4_keeps_a_condition_and_a_seabed(self):
        body, *solutions = (simple.OpenDataFile(str(path)) for path in
                            sorted((harness.HERE / "Samples" / "Version4").glob("capped-*")))
        self.assertEqual([igapml.report(saved)["FloorLevel"] for saved in solutions], [-0.2, -9])
        solutions.append(simple.HelmholtzSolver(Input=simple.PMLLayer(Input=body),
                                                Excitation="Normal Velocity"))
        exact = series.radiated(series.wavenumber(1000), RADIUS, series.cap(60),
                                series.direction(0, 10)[2:])
        for solution in solutions:
            assert_allclose(series.amplitudes(igapml.table(far_field_of(solution))), exact[0], 1e-2)

    def test_domains(self):
        for domain in self.each("domain"):
            self.assert_right(solved(domain))

    def test_solutions(self):
        line = simple.Line(Point1=[0.55, 0, 0.1], Point2=[2, 0.5, 0.1], Resolution=10)
        for solution in self.each("solution"):
            self.assert_right(solution)
            near = filters.fetch(simple.NearField(Input=solution, Points=line))
            exact = series.total(series.wavenumber(1000), RADIUS, SOURCE, filters.points_of(near))
            assert_allclose(filters.values_of(near, "TotalPressure"), exact, atol=5e-2)


harness.main()
