"""Bad input gets a clear error and empty outputs, and the pipeline works again once corrected."""

import math

from numpy.testing import assert_allclose
from paraview import simple

import filters
import g2
import harness
import igapml


class Settings(filters.Case):
    def test_each_bad_value_is_named_and_leaves_nothing_stale(self):
        chain = filters.sphere_chain()
        good = igapml.table(chain.pattern)["TargetStrength"]
        not_positive = [-1, 0, math.nan, math.inf]
        for source, name, values, reason in [
            (chain.body, "Radius", not_positive, "NURBS Geometry: Radius"),
            (chain.body, "Center", [[0, math.nan, 0]], "NURBS Geometry: Center"),
            (chain.body, "Shape", [99, -1], "Shape has no choice"),
            (chain.domain, "Frequency", not_positive, "PML Layer: Frequency"),
            (chain.domain, "SoundSpeed", not_positive, "PML Layer: SoundSpeed"),
            (chain.domain, "Degree", [-1, 1000], "PML Layer: Degree"),
            (chain.domain, "Gap", [-1], "PML Layer: Gap"),
            (chain.solution, "Frequencies", [[500, bad] for bad in not_positive], "Frequenc"),
            (chain.solution, "Frequencies", [[2000]], "Helmholtz Solver: .*1000"),
            (chain.solution, "SourceAspect", [math.nan], "Helmholtz Solver: SourceAspect"),
            (chain.solution, "SamplesPerWavelength", [-1, math.nan], "SamplesPerWavelength"),
            (chain.solution, "LinearSolver", [4], "LinearSolver has no choice"),
            (chain.pattern, "AspectStep", [-1, 0, math.nan, 1e-12], "Far Field: .*AspectStep"),
            (chain.pattern, "Elevation", [math.nan], "Far Field: Elevation"),
        ]:
            usual = source.GetProperty(name).GetData()
            for value in values:
                with self.subTest(name=name, value=value):
                    source.SetPropertyWithName(name, value)
                    self.assert_refused(chain.pattern, reason)
                    self.assert_empty(source)
            source.SetPropertyWithName(name, usual)
            assert_allclose(igapml.table(chain.pattern)["TargetStrength"], good, atol=1e-3)

    def test_an_incomplete_row_of_a_list(self):
        self.assert_refused(
            simple.NURBSGeometry(Shape="Revolved Profile", Profile=[-1, 0, 0, 1, 1, 0, 2]),
            "Profile")
        solution = filters.sphere_chain().solution
        solution.Excitation = "Interior Sources"
        solution.Sources = [0, 0, 0, 1, 0.1, 0, 0]
        self.assert_refused(solution, "Sources")

    def test_a_hull_in_millimetres_read_as_metres(self):
        hull = simple.NURBSGeometry(Shape="Capped Cone", Radius=5000, TipRadius=3000, Length=41000)
        for symmetry in "Automatic", "None":
            domain = simple.PMLLayer(Input=hull, Symmetry=symmetry)
            self.assert_refused(simple.HelmholtzSolver(Input=domain), "(?is)wavelengths.*unit")

    def test_a_boundary_inside_the_body(self):
        chain = filters.sphere_chain(ArtificialBoundary=simple.NURBSGeometry(Radius=0.2))
        self.assert_refused(chain.pattern, "PML Layer: .*[Bb]oundary")

    def test_solution_error_without_an_exact_solution(self):
        chain = filters.sphere_chain(Frequency=100)
        chain.body.Shape = "Capped Cone"
        self.assert_refused(simple.SolutionError(Input=chain.solution), "Solution Error: .*sphere")


class Files(filters.Case):
    def reader_of(self, content):
        path = self.folder / "body.g2"
        path.write_bytes(content)
        return simple.NURBSReader(FileName=str(path))

    def test_an_open_surface(self):
        self.assert_refused(self.reader_of("".join(g2.cube_faces()[:5]).encode()), "open|close")

    def test_a_truncated_file(self):
        self.assert_refused(self.reader_of("".join(g2.cube_faces())[:-9].encode()), "body.g2, line")

    def test_a_file_that_is_not_text(self):
        with self.assertRaisesRegex(igapml.FilterError, "body.g2"):
            igapml.report(self.reader_of(bytes(range(128, 256))))

    def test_a_missing_file_is_named_as_typed(self):
        self.assert_refused(simple.NURBSReader(FileName="100%s {0} <b>.g2"), r"100%s \{0\} <b>\.g2")


class Inputs(filters.Case):
    def test_the_wrong_filter_upstream(self):
        chain = filters.sphere_chain()
        for make, source, reason in [
            (simple.HelmholtzSolver, chain.body, "Put PML Layer in between"),
            (simple.FarField, chain.body, "Put PML Layer and Helmholtz Solver in between"),
            (simple.FarField, chain.domain, "Put Helmholtz Solver in between"),
            (simple.SolutionError, chain.domain, "Put Helmholtz Solver in between"),
            (simple.PMLLayer, chain.solution, "must be a body.*further up"),
            (simple.FarField, chain.pattern, "no spline model; it must be a solution"),
            (simple.HelmholtzSolver, simple.Wavelet(), "no spline model; it must be a domain"),
            (simple.PMLLayer, simple.GroupDatasets(Input=[chain.body, simple.Box()]), "group"),
            (simple.PMLLayer, [chain.body, chain.domain], "Input 2 .*must be a body"),
        ]:
            with self.subTest(reason):
                self.assert_refused(make(Input=source), reason)
        self.assert_refused(simple.PMLLayer(Input=chain.body, ArtificialBoundary=simple.Sphere()),
                            "ArtificialBoundary holds no spline model")

    def test_data_that_a_native_filter_changed(self):
        def transformed(source, **settings):
            moved = simple.Transform(Input=source)
            simple.SetProperties(moved.Transform, **settings)
            return moved

        chain = filters.sphere_chain()
        for source, make in [(chain.body, simple.PMLLayer), (chain.domain, simple.HelmholtzSolver),
                             (chain.solution, simple.FarField)]:
            for changed in [transformed(source, Translate=[0, 1e-9, 0]),
                            transformed(source, Scale=[-1, -1, 1]),
                            simple.Clip(Input=source), simple.Reflect(Input=source),
                            simple.AppendDatasets(Input=[source, transformed(source)])]:
                with self.subTest(source=source.GetXMLName(), by=changed.GetXMLName()):
                    self.assert_refused(make(Input=changed), "Transform, Clip.*Rotation and Center")


harness.main()
