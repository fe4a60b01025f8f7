"""ParaView's own filters give right values on the solver's output."""

import numpy as np
from paraview import simple

import filters
import harness
import series
from filters import FREQUENCY, RADIUS, SOURCE

SPHERE = series.wavenumber(FREQUENCY), RADIUS, SOURCE
# Linear interpolation between the drawn points adds to the error of the solve.
TOLERANCE = 0.03


class Axial(filters.Case):
    symmetry = "Automatic"

    @classmethod
    def setUpClass(cls):
        cls.solution = filters.sphere_chain(Symmetry=cls.symmetry).solution

    def assert_exact(self, data, tolerance=TOLERANCE, chosen=slice(None)):
        points = filters.points_of(data)[chosen]
        self.assertGreater(len(points), 20)
        for name, exact in ("ScatteredPressure", series.scattered), ("TotalPressure", series.total):
            error = series.relative_error(filters.values_of(data, name)[chosen],
                                          exact(*SPHERE, points))
            self.assertLess(error, tolerance, name)

    def test_both_ports(self):
        for port in 0, 1:
            data = filters.fetch(self.solution, port)
            self.assert_exact(data, 0.01)
            pressure = data.GetPointData().GetArray("TotalPressure")
            self.assertEqual([pressure.GetComponentName(i) for i in (0, 1)], ["Real", "Imaginary"])
        np.testing.assert_allclose(np.linalg.norm(filters.points_of(data), axis=1), RADIUS)

    def test_slice(self):
        cut = simple.Slice(Input=self.solution)
        cut.SliceType.Origin = [0.05, 0.1, 0]
        cut.SliceType.Normal = [1, 2, 3]
        self.assert_exact(filters.fetch(cut))

    def test_contour(self):
        surface = filters.fetch(
            simple.Contour(Input=self.solution, ContourBy="Level", Isosurfaces=[1.0]))
        self.assert_exact(surface)
        levels = 20 * np.log10(abs(series.total(*SPHERE, filters.points_of(surface))))
        self.assertLess(np.sqrt(np.mean((levels - 1)**2)), 0.2)

    def test_plot_over_line(self):
        line = filters.fetch(simple.PlotOverLine(Input=self.solution, Resolution=400,
                                                 Point1=[-1, 0.13, 0.3], Point2=[1, 0.21, 0.1]))
        valid = filters.values_of(line, "vtkValidPointMask") != 0
        self.assert_exact(line, chosen=valid)
        radii = np.linalg.norm(filters.points_of(line), axis=1)
        outer = np.linalg.norm(filters.points_of(filters.fetch(self.solution)), axis=1).max()
        self.assertFalse(valid[radii < 0.97 * RADIUS].any())
        self.assertTrue(valid[(radii > RADIUS) & (radii < 0.97 * outer)].all())

    def test_cells_fill_the_fluid_once(self):
        outer = np.linalg.norm(filters.points_of(filters.fetch(self.solution)), axis=1).max()
        sums = filters.fetch(simple.IntegrateVariables(Input=self.solution))
        np.testing.assert_allclose(sums.GetCellData().GetArray("Volume").GetValue(0),
                                   4 / 3 * np.pi * (outer**3 - RADIUS**3), rtol=0.03)


class Full(Axial):
    symmetry = "None"


harness.main()
