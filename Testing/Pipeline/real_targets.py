"""Materials, point sources, radiation, the near field and the error estimate, as users see them."""

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import filters
import harness
import igapml
import series
from filters import FREQUENCY, RADIUS, SOURCE

K = series.wavenumber(FREQUENCY)
# Backscatter at 12, 38 and 120 kHz [dB], from Jech et al. (2015), J. Acoust. Soc. Am. 138, 3742.
SHELL_AROUND_GAS = [-42.80, -45.78, -46.75]


def fluid(radius, sound_speed, density):
    return simple.AcousticMaterial(Input=simple.NURBSGeometry(Radius=radius), Material="Fluid",
                                   SoundSpeed=sound_speed, Density=density)


class Materials(filters.Case):
    def test_a_shell_around_gas_in_either_order(self):
        bodies = [fluid(0.01, 1570, 1070), fluid(0.009, 345, 1.24)]
        for order in bodies, bodies[::-1]:
            domain = simple.PMLLayer(Input=order, Frequency=120e3, SoundSpeed=1477.3,
                                     Density=1026.8)
            solution = simple.HelmholtzSolver(Input=domain, Frequencies=[12e3, 38e3, 120e3])
            table = igapml.table(simple.FarField(Input=solution, Mode="Monostatic"))
            assert_allclose(table["TargetStrength"], SHELL_AROUND_GAS, atol=0.02)
        for source, regions in (domain, [0, 1, 2, 3]), (solution, [0, 2, 3]):
            drawn = vtk_to_numpy(filters.fetch(source).GetCellData().GetArray("Region"))
            assert_array_equal(np.unique(drawn), regions)

    def test_the_drawn_field_runs_through_a_body_of_water(self):
        for symmetry in "Automatic", "None":
            domain = simple.PMLLayer(Input=fluid(RADIUS, 1500.001, 1000), Symmetry=symmetry)
            volume = filters.fetch(simple.HelmholtzSolver(Input=domain))
            points = filters.points_of(volume)
            self.assertLess(np.linalg.norm(points, axis=1).min(), 1e-2)
            assert_allclose(filters.values_of(volume, "TotalPressure"),
                            np.exp(-1j * K * points[:, 0]), atol=1e-4)

    def test_a_change_of_material_is_solved_anew(self):
        body = simple.AcousticMaterial(Input=simple.NURBSGeometry(Radius=RADIUS))
        solution = simple.HelmholtzSolver(Input=simple.PMLLayer(Input=body))
        pattern = simple.FarField(Input=solution)
        self.assertLess(series.table_error(igapml.table(pattern), RADIUS, (0, 0)), 3e-3)
        body.Material = "Soft"
        self.assertGreater(series.table_error(igapml.table(pattern), RADIUS, (0, 0)), 0.5)
        surface = filters.fetch(solution, 1)
        self.assertLess(abs(filters.values_of(surface, "TotalPressure")).max(), 1e-2)

    def test_unphysical_values_are_refused(self):
        for values, reason in [(dict(Material="Impedance", Impedance=[-1, 0]), "add energy"),
                               (dict(Material="Fluid", Density=0), "Density is 0"),
                               (dict(Material="Fluid", SoundSpeed=-3), "SoundSpeed is -3")]:
            self.assert_refused(simple.AcousticMaterial(Input=simple.NURBSGeometry(), **values),
                                reason)


class Sources(filters.Case):
    def test_a_distant_point_source_is_a_plane_wave(self):
        chain = filters.sphere_chain()
        plane = series.amplitudes(igapml.table(chain.pattern))
        chain.solution.Excitation = "Point Source"
        chain.solution.SourcePosition = list(1e5 * series.direction(*SOURCE))
        point = series.amplitudes(igapml.table(chain.pattern)) * 1e5 * np.exp(-1e5j * K)
        self.assertLess(series.relative_error(point, plane), 1e-4)
        self.assertIn("Scattered level", igapml.report(chain.pattern)["LevelMeaning"])
        chain.solution.SourcePosition = [0.1, 0, 0]
        self.assert_refused(chain.solution, "inside an impenetrable body")

    def test_a_pulsating_sphere_over_a_band(self):
        chain = filters.sphere_chain()
        chain.solution.Excitation = "Normal Velocity"
        chain.solution.Velocity = 1e-3
        chain.solution.Frequencies = [10, 300, 1000]
        table = igapml.table(chain.pattern)
        x = 1j * series.wavenumber(table["Frequency"]) * RADIUS
        assert_allclose(series.amplitudes(table), 1500 * RADIUS * x / (x - 1) * np.exp(-x), 3e-3)


class NearField(filters.Case):
    def assert_right(self, data):
        points = np.array([data.GetPoint(n) for n in range(data.GetNumberOfPoints())])
        outside = np.linalg.norm(points, axis=1) > RADIUS
        total = filters.values_of(data, "TotalPressure")
        assert_array_equal(filters.values_of(data, "vtkValidPointMask"), outside)
        self.assertTrue(np.isnan(total[~outside]).all())
        assert_allclose(total[outside], series.total(K, RADIUS, SOURCE, points[outside]), atol=3e-3)

    def test_on_each_kind_of_data_set(self):
        chain = filters.sphere_chain()
        plane = simple.Plane(Origin=[-2, -2, 0.1], Point1=[2, -2, 0.1], Point2=[-2, 2, 0.1],
                             XResolution=40, YResolution=40)
        line = simple.Line(Point1=[1000, -50, 0], Point2=[1000, 50, 0], Resolution=20)
        near = simple.NearField(Input=chain.solution, Points=plane)
        for points in (plane, simple.Wavelet(WholeExtent=[-2, 2, -1, 1, 0, 3]), line,
                       simple.Tetrahedralize(Input=plane)):
            near.Points = points
            data = filters.fetch(near)
            self.assertEqual(data.GetClassName(), filters.fetch(points).GetClassName())
            self.assert_right(data)
        near.Points = simple.GroupDatasets(Input=[line, plane])
        group = filters.fetch(near)
        for block in range(2):
            self.assert_right(group.GetBlock(block))

    def test_the_figures_and_the_warnings_reach_each_kind_of_data_set(self):
        image = simple.Wavelet(WholeExtent=[1, 2] * 3)
        with filters.messages():
            solution = filters.sphere_chain(Degree=2, Refinement=1).solution
            figures = igapml.report(solution)
            self.assertTrue(figures["Warnings"])
            for points in (image, simple.Transform(Input=image), simple.Line(),
                           simple.Tetrahedralize(Input=image), simple.GroupDatasets(Input=[image])):
                with self.subTest(points.GetXMLName()):
                    near = igapml.report(simple.NearField(Input=solution, Points=points))
                    for name in "Warnings", "ShownFrequency":
                        self.assertEqual(near.get(name), figures[name])

    def test_wrong_inputs_are_refused(self):
        chain = filters.sphere_chain()
        self.assert_refused(simple.NearField(Input=chain.solution, Points=chain.pattern), "Points")
        self.assert_refused(simple.NearField(Input=chain.domain, Points=simple.Line()),
                            "Helmholtz Solver")


class Estimate(filters.Case):
    def test_a_coarse_mesh_is_found_out(self):
        for settings, missed in ({}, False), (dict(Degree=2, Refinement=2), True):
            with filters.messages():
                chain = filters.sphere_chain(**settings)
                chain.solution.ErrorControl = "Off"
                self.assertNotIn("EstimatedError", igapml.report(chain.solution))
                chain.solution.EstimateError = 1
                figures = igapml.report(chain.pattern)
                truth = series.table_error(igapml.table(chain.pattern), RADIUS, SOURCE)
            self.assertLess(abs(np.log(figures["EstimatedError"] / truth)), np.log(3))
            self.assertEqual("was missed" in "".join(figures["Warnings"]), missed)


harness.main()
