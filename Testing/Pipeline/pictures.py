"""What a user sees on showing each filter, with no further settings."""

import numpy as np
from matplotlib.image import imread
from numpy.testing import assert_allclose
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import filters
import harness
import igapml
import series
from filters import RADIUS, SOURCE


def drawn(shown):
    """The polygons that a representation hands to the renderer."""
    active = shown.GetClientSideObject().GetActiveRepresentation()
    # The kind of group differs between releases.
    member = active.GetRenderedDataObject(0).NewIterator()
    member.InitTraversal()
    return member.GetCurrentDataObject()


def range_of(array):
    points = simple.GetColorTransferFunction(array).RGBPoints
    return points[0], points[-4]


class Pictures(filters.Case):
    def setUp(self):
        super().setUp()
        for (name, _), colours in simple.servermanager.ProxyManager().GetProxiesInGroup(
                "lookup_tables").items():
            simple.servermanager.ProxyManager().UnRegisterProxy("lookup_tables", name, colours)
        self.chain = filters.sphere_chain()
        self.chain.solution.SamplesPerWavelength = 16

    def show(self, source, kind="RenderView"):
        view = (simple.GetViews(kind) or [simple.CreateView(kind, ViewSize=[300, 300])])[0]
        self.addCleanup(simple.Hide, source, view)
        with filters.messages() as window:
            shown = simple.Show(source, view)
            simple.Render(view)
        self.assertEqual(window.GetOutput(), "")
        return view, shown

    def test_the_layer_is_cut_open_around_the_whole_body(self):
        view, shown = self.show(self.chain.domain)
        names = list(simple.GetColorTransferFunction("Region").Annotations)
        self.assertEqual(names, ["-1", "Body", "0", "Fluid", "1", "Layer"])
        points = filters.points_of(drawn(shown))
        above = points[points[:, 2] > 0]
        assert_allclose(np.linalg.norm(above, axis=1), RADIUS)
        self.assertGreater(above[:, 2].max(), 0.99 * RADIUS)

        simple.ResetCamera(view)
        simple.SaveScreenshot(str(self.folder / "layer.png"), view)
        red, _, blue = imread(self.folder / "layer.png")[..., :3].T
        for colour in blue - red, red - blue:
            self.assertGreater(np.mean(colour > 0.3), 0.01)

        shown.KeepBodies = 0
        shown.CutNormal = [-1, 0, 0]
        simple.Render(view)
        self.assertAlmostEqual(filters.points_of(drawn(shown))[:, 0].min(), 0, delta=1e-3)

    def test_a_filter_that_fails_at_first_gets_its_colours_once_corrected(self):
        self.chain.body.Radius = -1
        with filters.messages():
            self.chain.pattern.UpdatePipeline()
        _, curve = self.show(self.chain.pattern, "XYChartView")
        self.assertEqual(list(curve.SeriesOpacity), ["TargetStrength", "1"])
        view, shown = self.show(self.chain.solution)
        self.chain.body.Radius = RADIUS
        simple.Render(view)
        self.assertEqual(shown.ColorArrayName[1], "TotalPressure")
        peak = abs(filters.values_of(filters.fetch(self.chain.solution), "TotalPressure").real)
        assert_allclose(range_of("TotalPressure"), [-peak.max(), peak.max()], rtol=1e-5)
        shown.ColorArrayName = ["POINTS", ""]
        self.chain.solution.Amplitude = 2
        simple.Render(view)
        self.assertEqual(shown.ColorArrayName[1], "")

    def test_hostile_cuts_draw_no_point_outside_the_domain(self):
        view, shown = self.show(self.chain.domain)
        reach = np.linalg.norm(filters.points_of(filters.fetch(self.chain.domain)), axis=1).max()
        for value in 0, -1, np.nan, np.inf, 1e300, 1e-300:
            for normal, position in ([value, 0, 0], 0.5), ([0, 0, 1], value):
                simple.SetProperties(shown, CutNormal=normal, CutPosition=position)
                view.Update()
                self.assertLess(np.linalg.norm(filters.points_of(drawn(shown)), axis=1).max(),
                                1.0001 * reach)

    def test_the_chart_and_the_legend_say_what_the_level_is(self):
        view, _ = self.show(self.chain.pattern, "XYChartView")
        scene, shown = self.show(simple.OutputPort(self.chain.pattern, 1))
        shown.SetScalarBarVisibility(scene, True)
        for excitation, words in [("Point Source", "Scattered level"),
                                  ("Normal Velocity", "Source level"), ("Plane Wave", "1 m²")]:
            self.chain.solution.Excitation = excitation
            simple.RenderAllViews()
            self.assertIn(words, view.GetContextItem().GetAxis(0).GetTitle())
            self.assertIn(words, simple.GetScalarBar(shown.LookupTable, scene).Title)

    def test_the_cut_shows_the_true_field_with_zero_in_the_middle(self):
        view, shown = self.show(self.chain.solution)
        self.assertEqual(shown.ColorArrayName[1], "TotalPressure")
        exact = series.total(series.wavenumber(1000), RADIUS, SOURCE,
                             filters.points_of(drawn(shown)))
        values = filters.values_of(drawn(shown), "TotalPressure")
        self.assertLess(series.relative_error(values, exact), 0.02)
        for amplitude in 1, 1e-3:
            self.chain.solution.Amplitude = amplitude
            simple.Render(view)
            peak = abs(filters.values_of(filters.fetch(self.chain.solution), "TotalPressure").real)
            assert_allclose(range_of("TotalPressure"), [-peak.max(), peak.max()], rtol=1e-5)

        simple.GetColorTransferFunction("TotalPressure").RescaleTransferFunction(-1, 3)
        self.chain.solution.Amplitude = 2
        simple.Render(view)
        self.assertEqual(range_of("TotalPressure"), (-1, 3))

    def test_each_point_of_the_polar_plot_lies_at_its_own_ring(self):
        self.chain.pattern.Elevation = 0
        view, _ = self.show(simple.OutputPort(self.chain.pattern, 1))
        view.ViewSize = [900, 900]
        simple.ResetCamera(view)
        simple.Render(view)
        # The ruler runs along y.
        rings = {float(label.GetInput().split()[0]): label.GetPositionCoordinate().GetValue()[1]
                 for label in view.GetRenderer().GetActors2D()
                 if label.IsA("vtkTextActor") and (label.GetInput() or "").endswith("dB")}
        self.assertEqual(set(np.diff(sorted(rings))), {10})
        curve = filters.fetch(self.chain.pattern, 1)
        radius_at = np.poly1d(np.polyfit(list(rings), list(rings.values()), 1))
        assert_allclose(np.linalg.norm(filters.points_of(curve), axis=1),
                        radius_at(igapml.table(self.chain.pattern)["TargetStrength"]), rtol=1e-6)

    def test_the_map_has_aspect_around_and_frequency_outward(self):
        self.chain.pattern.Plot = "Map"
        with filters.messages():
            self.assertRegex(igapml.report(self.chain.pattern)["Warnings"][0], "several Frequenc")
        self.chain.solution.Frequencies = [250, 500, 1000]
        self.show(simple.OutputPort(self.chain.pattern, 1))
        picture, table = filters.fetch(self.chain.pattern, 1), igapml.table(self.chain.pattern)
        self.assertEqual(picture.GetNumberOfPolys(), 2 * 72)
        assert_allclose(filters.values_of(picture, "TargetStrength"), table["TargetStrength"])
        radii = RADIUS * np.interp(table["Frequency"], [250, 1000], [1.1, 2.5])
        assert_allclose(filters.points_of(picture),
                        radii[:, None] * series.direction(table["Aspect"], 0 * radii), atol=0.02)

    def test_the_chart_follows_the_table_and_names_its_axes(self):
        simple.SetProperties(self.chain.solution, Frequencies=[250, 500, 1000], ShownFrequency=500)
        view, _ = self.show(self.chain.pattern, "XYChartView")
        chart = view.GetContextItem()

        def seen():
            simple.Render(view)
            plot = next(plot for plot in map(chart.GetPlot, range(chart.GetNumberOfPlots()))
                        if plot.GetVisible() and plot.GetInput() and plot.IsA("vtkPlotLine"))
            return chart.GetAxis(1).GetTitle(), plot.GetLabel(), vtk_to_numpy(
                plot.GetInput().GetColumnByName("TargetStrength"))

        table = igapml.table(self.chain.pattern)
        *words, levels = seen()
        self.assertEqual(words, ["Aspect (degrees)", "500 Hz"])
        self.assertRegex(chart.GetAxis(0).GetTitle(), "(?i)target strength.*dB")
        assert_allclose(levels[~np.isnan(levels)],
                        table["TargetStrength"][table["Frequency"] == 500])
        self.chain.pattern.Mode = "Monostatic"
        self.assertEqual(seen()[:2], ("Frequency (Hz)", "Aspect 30°"))
        view.BottomAxisTitle = "My own"
        self.chain.pattern.Mode = "Bistatic"
        self.assertEqual(seen()[:2], ("My own", "500 Hz"))

        simple.SetProperties(self.chain.pattern, AspectRange=[30, 30], ElevationStep=90)
        table = igapml.table(self.chain.pattern)
        _, label, levels = seen()
        self.assertEqual(label, "Aspect 30°, elevation 0°")
        assert_allclose(levels[1:], np.repeat(table["TargetStrength"][1::3], 3)[:-1])

    def test_the_chart_has_a_band_of_uncertainty_while_its_curve_shows(self):
        simple.SetProperties(self.chain.solution, Frequencies=[500, 1000], ShownFrequency=500)
        view, shown = self.show(self.chain.pattern, "XYChartView")
        chart = view.GetContextItem()

        def bands():
            simple.Render(view)
            return [plot.GetInput() for plot in map(chart.GetPlot, range(chart.GetNumberOfPlots()))
                    if plot.IsA("vtkPlotArea")]

        table = igapml.table(self.chain.pattern)
        rows = table["Frequency"] == 500
        (band,) = bands()
        for name, sign in ("Lower", -1), ("Upper", 1):
            assert_allclose(vtk_to_numpy(band.GetColumnByName(name)),
                            (table["TargetStrength"] + sign * table["Uncertainty"])[rows])
        shown.SeriesVisibility = ["TargetStrength", "0"]
        self.assertEqual(bands(), [])
        shown.SeriesVisibility = ["TargetStrength", "1"]
        self.assertEqual(len(bands()), 1)
        simple.Hide(self.chain.pattern, view)
        self.assertEqual(bands(), [])

    def test_the_wave_travels_away_from_its_source_and_never_solves_again(self):
        solves = filters.record(self.chain.solution, "StartEvent")
        wave = simple.WaveAnimation(Input=simple.OutputPort(self.chain.solution, 1), Frames=8)
        view, shown = self.show(wave)
        assert_allclose(wave.TimestepValues, np.arange(8) / 8)
        exact = series.total(series.wavenumber(1000), RADIUS, SOURCE,
                             filters.points_of(drawn(shown)))
        for time in 0.25, 0.625:
            view.ViewTime = time
            simple.Render(view)
            assert_allclose(filters.values_of(drawn(shown), "InstantPressure"),
                            (exact * np.exp(-2j * np.pi * time)).real, atol=0.02)
            assert_allclose(range_of("InstantPressure"), abs(exact).max() * np.array([-1, 1]),
                            rtol=0.01)
        self.assertEqual(len(solves), 1)
        self.assert_refused(simple.WaveAnimation(Input=self.chain.domain), "no point array")


harness.main()
