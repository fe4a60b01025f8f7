"""A saved state gives the same pipeline back."""

from numpy.testing import assert_allclose
from paraview import simple

import filters
import harness
import igapml
import series
from filters import RADIUS, SOURCE


class States(filters.Case):
    def setUp(self):
        super().setUp()
        simple.ResetSession()

    def test_lists_choices_a_second_input_and_the_chart_survive(self):
        body = simple.NURBSGeometry(Shape="Ellipsoid", SemiAxes=[0.6, 0.3, 0.3])
        boundary = simple.NURBSGeometry(Shape="Ellipsoid", SemiAxes=[0.9, 0.6, 0.6])
        domain = simple.PMLLayer(Input=body, ArtificialBoundary=boundary, Accuracy="Draft")
        solution = simple.HelmholtzSolver(Input=domain, Frequencies=[300, 900],
                                          Excitation="Interior Sources",
                                          Sources=[0.1, 0, 0, 1, -0.2, 0.05, 0, 3])
        pattern = simple.FarField(Input=solution, AspectRange=[20, 80], registrationName="saved")
        before = igapml.table(pattern)
        simple.Show(pattern, simple.CreateView("XYChartView"))
        simple.SaveState(str(self.folder / "state.pvsm"))

        simple.ResetSession()
        with filters.messages() as window:
            simple.LoadState(str(self.folder / "state.pvsm"))
            after = igapml.table(simple.FindSource("saved"))
        self.assertNotIn("ERROR", window.GetOutput())
        for name, column in before.items():
            assert_allclose(after[name], column, atol=1e-6)
        (chart,) = simple.GetViews("XYChartView")
        self.assertEqual(chart.Representations[0].XArrayName, "Aspect")

    def test_the_sample_of_format_version_1(self):
        simple.LoadState(str(harness.HERE / "Samples" / "Version1" / "state.pvsm"))
        table = igapml.table(simple.FindSource("FarField1"))
        self.assertEqual(set(table["Frequency"]), {500, 1000})
        self.assertLess(series.table_error(table, RADIUS, SOURCE), 3e-2)


harness.main()
