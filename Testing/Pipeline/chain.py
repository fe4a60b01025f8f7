"""The filters give the documented defaults, ports, arrays and figures, and the right numbers."""

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from paraview import simple

import filters
import harness
import igapml
import series
from filters import FREQUENCY, RADIUS, SOURCE


class Chain(filters.Case):
    def test_defaults(self):
        body = simple.NURBSGeometry()
        domain = simple.PMLLayer(Input=body)
        solution = simple.HelmholtzSolver(Input=domain)
        for source, defaults in [
            (body, dict(Shape="Sphere", Radius=1, Rotation=[0, 0, 0], Center=[0, 0, 0])),
            (domain, dict(Frequency=1000, SoundSpeed=1500, Density=1000, Accuracy="Standard",
                          Symmetry="Automatic", Degree=0, ElementsPerWavelength=0, Gap=0,
                          Thickness=0, GapElements=0, LayerElements=0, Refinement=0,
                          Basis="NURBS", OffsetFit="Least Squares", Corners="Fan")),
            (solution, dict(Frequencies=[], Excitation="Plane Wave", SourceAspect=0, Amplitude=1,
                            SourceElevation=0, MonostaticSweep=0, ShownFrequency=0,
                            ErrorControl="Refine", EstimateError=0,
                            Absorption="Automatic", AbsorptionStrength=0, AbsorptionExponent=0)),
            (simple.FarField(Input=solution), dict(Mode="Bistatic", AspectRange=[0, 360],
                                                   AspectStep=1, Elevation=0, Plot="Polar")),
        ]:
            for name, value in defaults.items():
                self.assertEqual(source.GetProperty(name).GetData(), value, name)

    def test_the_table_matches_the_series_on_both_paths(self):
        for symmetry in "Automatic", "None":
            with self.subTest(symmetry), filters.messages() as window:
                table = igapml.table(filters.sphere_chain(Symmetry=symmetry).pattern)
                self.assertEqual(list(table), ["Frequency", "Aspect", "Elevation", "TargetStrength",
                                               "FarFieldReal", "FarFieldImaginary", "Uncertainty",
                                               "SoundPressureLevel", "Power"])
                assert_array_equal(table["Aspect"], np.arange(0, 361, 5))
                assert_array_equal(table["Elevation"], 10)
                self.assertLess(series.table_error(table, RADIUS, SOURCE), 3e-3)
                self.assertEqual(window.GetOutput(), "")

    def test_a_lossy_sphere_over_a_band_by_each_linear_solver(self):
        chain = filters.sphere_chain()
        chain.domain.Input = simple.AcousticMaterial(Input=chain.body, **filters.LOSSY)
        chain.solution.Frequencies = [200, 600, 1000]
        for choice, name in ("Automatic", "Band"), ("MUMPS", "MUMPS"), ("KLU2", "KLU2"):
            chain.solution.LinearSolver = choice
            table = igapml.table(chain.pattern)
            self.assertLess(series.table_error(table, RADIUS, SOURCE, fluid=filters.LOSSY), 1e-5)
            self.assertEqual(igapml.report(chain.pattern)["Solver"], name)

    def test_amplitude_and_sound_speed(self):
        chain = filters.sphere_chain(SoundSpeed=343, Frequency=300)
        chain.solution.Amplitude = 10
        table = igapml.table(chain.pattern)
        assert_allclose(table["TargetStrength"], 20 * np.log10(abs(series.amplitudes(table)) / 10))
        table["FarFieldReal"] /= 10
        table["FarFieldImaginary"] /= 10
        self.assertLess(series.table_error(table, RADIUS, SOURCE, sound_speed=343), 3e-3)

    def test_a_band_and_then_an_empty_list(self):
        chain = filters.sphere_chain()
        chain.solution.Frequencies = [800, 200]
        table = igapml.table(chain.pattern)
        assert_array_equal(table["Frequency"], np.repeat([200, 800], 73))
        self.assertLess(series.table_error(table, RADIUS, SOURCE), 3e-3)
        chain.solution.Frequencies = []
        assert_array_equal(igapml.table(chain.pattern)["Frequency"], FREQUENCY)

    def test_the_panel_offers_the_band_that_the_mesh_serves(self):
        chain = filters.sphere_chain()
        band = chain.solution.GetProperty("Frequencies").FindDomain("vtkSMDoubleRangeDomain")
        for highest in 300, 600:
            chain.domain.Frequency = highest
            chain.domain.UpdatePipeline()
            self.assertEqual((band.GetMinimum(0), band.GetMaximum(0)), (highest / 100, highest))
            self.assertEqual(list(simple.HelmholtzSolver(Input=chain.domain).Frequencies), [])

    def test_monostatic_with_and_without_a_sweep(self):
        chain = filters.sphere_chain()
        chain.pattern.Mode = "Monostatic"
        chain.pattern.AspectRange = [10, 50]
        back = series.far_field(series.wavenumber(FREQUENCY), RADIUS, SOURCE,
                                series.direction(*SOURCE)[None])
        for sweep, aspects in (0, [SOURCE[0]]), (1, np.arange(10, 51, 5)):
            chain.solution.MonostaticSweep = sweep
            table = igapml.table(chain.pattern)
            assert_array_equal(table["Aspect"], aspects)
            assert_array_equal(table["Elevation"], SOURCE[1])
            assert_allclose(series.amplitudes(table), back[0], rtol=5e-3)

    def test_figures(self):
        chain = filters.sphere_chain()
        assert_allclose(igapml.report(chain.body)["Area"], 4 * np.pi * RADIUS**2, rtol=1e-6)
        self.assertLess(igapml.report(chain.domain)["NormalError"], 0.05)
        figures = igapml.report(chain.solution)
        self.assertLessEqual({"Unknowns", "Seconds", "Factorisations"}, set(figures))
        self.assertLess(figures["Residual"], 1e-4)
        self.assertEqual(figures["Warnings"], [])
        self.assertEqual(igapml.report(simple.OutputPort(chain.solution, 1)), figures)
        with self.assertRaisesRegex(TypeError, "no table"):
            igapml.table(chain.solution)

    def test_advanced_settings_reach_the_mesh(self):
        chain = filters.sphere_chain(Gap=0.2, Thickness=0.3, Symmetry="None", Degree=2,
                                     Refinement=2, GapElements=1, LayerElements=1)
        radii = np.linalg.norm(filters.points_of(filters.fetch(chain.domain)), axis=1)
        assert_allclose([radii.min(), radii.max()], [RADIUS, RADIUS + 0.5], rtol=1e-3)
        for name, value in [("Degree", 3), ("Refinement", 3), ("GapElements", 2),
                            ("LayerElements", 2), ("Basis", "Isoparametric FEM")]:
            before = igapml.report(chain.domain)["Unknowns"]
            chain.domain.SetPropertyWithName(name, value)
            self.assertGreater(igapml.report(chain.domain)["Unknowns"], before, name)

    def test_the_users_own_boundary(self):
        chain = filters.sphere_chain(ArtificialBoundary=simple.NURBSGeometry(Radius=0.9))
        radii = np.linalg.norm(filters.points_of(filters.fetch(chain.solution)), axis=1)
        assert_allclose(radii.max(), 0.9, rtol=1e-3)
        self.assertLess(series.table_error(igapml.table(chain.pattern), RADIUS, SOURCE), 3e-3)

    def test_the_layer_is_drawn_on_request(self):
        chain = filters.sphere_chain()
        self.assertEqual(filters.fetch(chain.domain).GetCellData().GetArray("Region").GetRange(),
                         (0, 1))
        fluid = filters.fetch(chain.solution).GetLength()
        chain.solution.ShowLayer = 1
        self.assertGreater(filters.fetch(chain.solution).GetLength(), fluid)

    def test_the_pictures_of_the_pattern(self):
        pattern = filters.sphere_chain().pattern
        polar = filters.fetch(pattern, 1)
        self.assertEqual((polar.GetNumberOfLines(), polar.GetNumberOfPolys()), (1, 0))
        assert_allclose(filters.values_of(polar, "TargetStrength").max(),
                        igapml.table(pattern)["TargetStrength"].max())
        pattern.Plot = "Balloon"
        self.assertGreater(filters.fetch(pattern, 1).GetNumberOfPolys(), 100)

    def test_solution_error(self):
        chain = filters.sphere_chain()
        errors = simple.SolutionError(Input=chain.solution)
        for excitation in "Plane Wave", "Interior Sources":
            chain.solution.Excitation = excitation
            chain.solution.Sources = [0.1, 0, 0.05, 1, 0, -0.1, 0, 2]
            row = igapml.table(errors)
            self.assertEqual(list(row), ["Unknowns", "EnergyError", "VolumeError", "SurfaceError",
                                         "BestVolumeError", "BestSurfaceError"])
            self.assertTrue(0 < row["BestSurfaceError"].item() <= row["SurfaceError"].item() < 0.02)

    def test_a_warning_reaches_the_far_field_of_a_saved_solution(self):
        chain = filters.sphere_chain(Degree=2, Refinement=1)
        doubts = igapml.report(chain.domain)["Warnings"]
        self.assertRegex(doubts[0], "may miss the Accuracy")
        path = str(self.folder / "coarse.vtu")
        simple.SaveData(path, chain.solution)
        for make in simple.FarField, simple.SolutionError:
            with filters.messages() as window:
                repeated = igapml.report(make(Input=simple.OpenDataFile(path)))["Warnings"]
            self.assertEqual(repeated.count(doubts[0]), 1)
            self.assertIn(doubts[0], window.GetOutput())

    def test_each_filter_names_its_stages(self):
        chain = filters.sphere_chain()
        stages = [filters.record(source, "ProgressEvent", lambda sender: sender.GetProgressText())
                  for source in vars(chain).values()]
        igapml.table(chain.pattern)
        for texts in stages:
            self.assertGreaterEqual(len(set(texts) - {None}), 2, texts)


harness.main()
