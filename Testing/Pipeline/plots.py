"""Every choice of Far Field gives a picture or a remedy, and Near Field a plane of its own."""

import itertools

import numpy as np
from matplotlib.image import imread
from numpy.testing import assert_allclose
from paraview import simple

import definitions
import filters
import harness
import igapml
import series
from filters import RADIUS, SOURCE

CHOICES = {item.name: list(item.choices.values())
           for item in definitions.FILTERS["FarField"] if item.choices}


def advice_of(source):
    return source.SMProxy.GetProperty("Advice").GetElement(0)


class Plots(filters.Case):
    @classmethod
    def setUpClass(cls):
        cls.chart = simple.CreateView("XYChartView", ViewSize=[400, 300])
        cls.scene = simple.CreateView("RenderView", ViewSize=[300, 300])

    def setUp(self):
        super().setUp()
        self.chain = filters.sphere_chain(Accuracy="Draft")
        self.chain.solution.SamplesPerWavelength = 1
        for view in self.chart, self.scene:
            self.addCleanup(simple.HideAll, view)

    def pixels(self, view):
        simple.SaveScreenshot(str(self.folder / "view.png"), view)
        return imread(self.folder / "view.png")[..., :3]

    def axis(self, side):
        simple.Render(self.chart)
        return self.chart.GetContextItem().GetAxis(["left", "bottom"].index(side))

    def range_of(self, side):
        return self.axis(side).GetUnscaledMinimum(), self.axis(side).GetUnscaledMaximum()

    def test_every_choice_is_drawn_or_says_what_it_lacks(self):
        pattern = self.chain.pattern
        simple.Show(pattern, self.chart)
        simple.Show(simple.OutputPort(pattern, 1), self.scene)
        for band, sweep in itertools.product([False, True], repeat=2):
            simple.SetProperties(self.chain.solution, MonostaticSweep=sweep,
                                 Frequencies=[250, 500, 1000] if band else [])
            for mode, plot, field in itertools.product(
                    CHOICES["Mode"], CHOICES["Plot"], CHOICES["Field"]):
                with self.subTest((band, sweep, mode, plot, field)), filters.messages() as window:
                    simple.SetProperties(pattern, Mode=mode, Plot=plot, Field=field)
                    figures = igapml.report(pattern)
                    simple.Render(self.scene)
                    red, _, blue = self.pixels(self.chart).T
                    self.assertGreater(np.sum(red - blue > 0.4), 30)
                    self.assertNotRegex(window.GetOutput(), "ERROR|Generic|vtkContext")
                    self.assertRegex(self.chart.GetContextItem().GetTitle(), rf"(?s){mode}.* k?Hz")
                    self.assertGreater(filters.fetch(pattern, 1).GetNumberOfPoints(), 0)

                    aspects = mode == "Bistatic" or sweep
                    possible = {"Balloon": mode == "Bistatic", "Against Frequency": band,
                                "Map": band and aspects, "Rectangular Map": band and aspects,
                                }.get(plot, aspects)
                    if possible:
                        self.assertEqual(figures["Plot"], plot)
                    else:
                        self.assertRegex(advice_of(pattern), "(?i)give the solver")
                    self.assertEqual("Plot cannot" in str(figures["Warnings"]),
                                     not possible and plot != "Polar")

    def test_a_flat_curve_looks_flat_from_0_to_360_until_the_user_sets_a_range(self):
        self.chain.solution.MonostaticSweep = 1
        self.chain.pattern.Mode = "Monostatic"
        simple.Show(self.chain.pattern, self.chart)
        self.assertEqual(self.range_of("bottom"), (0, 360))
        self.assertGreaterEqual(np.diff(self.range_of("left")), 10)
        simple.SetProperties(self.chart, LeftAxisUseCustomRange=1, LeftAxisRangeMinimum=-300,
                             LeftAxisRangeMaximum=40, ChartTitle="Mine")
        self.addCleanup(simple.SetProperties, self.chart, LeftAxisUseCustomRange=0, ChartTitle="")
        self.assertEqual(self.range_of("left"), (-300, 40))
        self.assertEqual(self.chart.GetContextItem().GetTitle(), "Mine")

    def test_the_frequency_axis_is_logarithmic_when_the_band_is(self):
        simple.SetProperties(self.chain.solution, Band=[10, 1000], BandCount=5)
        simple.Show(self.chain.pattern, self.chart)
        for spacing, plot in itertools.product(["Logarithmic", "Linear"],
                                               ["Against Frequency", "Rectangular Map"]):
            self.chain.solution.BandSpacing, self.chain.pattern.Plot = spacing, plot
            self.assertEqual([self.axis(side).GetLogScaleActive() for side in ("bottom", "left")],
                             [spacing == "Logarithmic" and plot == own
                              for own in ("Against Frequency", "Rectangular Map")])
            assert_allclose(self.range_of("left" if "Map" in plot else "bottom"), [10, 1000])

    def test_the_map_is_brightest_where_the_table_is_and_takes_any_range(self):
        simple.SetProperties(self.chain.solution, Band=[100, 1000], BandCount=10)
        self.chain.pattern.Plot = "Rectangular Map"
        shown = simple.Show(self.chain.pattern, self.chart)
        table = igapml.table(self.chain.pattern)
        peak = table["TargetStrength"].argmax()
        shown.MapRange = table["TargetStrength"][peak] + np.array([-2, 0])
        left, bottom = self.axis("bottom").GetPoint1()
        right = self.axis("bottom").GetPoint2()[0]
        top = self.axis("left").GetPoint2()[1]
        green = self.pixels(self.chart)[::-1, :, 1][int(bottom) + 2:int(top) - 1]
        # Clear of the source's white mark.
        start = int(left + (right - left) / 3)
        row, column = np.unravel_index(green[:, start:int(right) - 2].argmax(),
                                       green[:, start:int(right) - 2].shape)
        last = table["Frequency"] == 1000
        self.assertAlmostEqual(np.interp(360 * (start + column - left) / (right - left),
                                         table["Aspect"][last], table["TargetStrength"][last]),
                               table["TargetStrength"][peak], delta=0.1)
        self.assertGreater(row, 0.95 * len(green))
        with filters.messages() as window:
            for value in 0, -1, np.nan, np.inf, 1e300, 1e-300:
                for shown.MapRange in [0, value], [value, 0]:
                    simple.Render(self.chart)
        self.assertEqual(window.GetOutput(), "")

    def test_near_field_without_points_has_the_series_on_a_plane_in_decibels(self):
        for active in self.chain.solution, self.chain.pattern:
            simple.SetActiveSource(active)
            near = simple.NearField(Input=self.chain.solution)
            self.assertIsNone(near.Points)
        plane = filters.fetch(near)
        points = filters.points_of(plane)[::97]
        assert_allclose(points[:, 2], 0, atol=1e-9)
        self.assertLess(series.relative_error(
            filters.values_of(plane, "TotalPressure")[::97],
            series.total(series.wavenumber(1000), RADIUS, SOURCE, points)), 0.02)
        shown = simple.Show(near, self.scene)
        self.assertEqual((shown.Representation, shown.ColorArrayName[1]), ("Section", "Level"))

    def test_near_field_keeps_the_points_that_a_script_gives_it(self):
        solution = self.chain.solution
        for names in ("Input", "Points"), ("Points", "Input"):
            settings = dict.fromkeys(names, solution)
            simple.SetActiveSource(solution)
            self.assertEqual(simple.NearField(**settings).Points, solution)
        line = simple.Line()
        self.assertEqual(simple.NearField(Input=solution).Points, line)

    def test_over_a_floor_the_plane_is_upright_and_stops_where_the_field_does(self):
        for floor in "Rigid", "Fluid":
            simple.SetProperties(self.chain.domain, Floor=floor, FloorLevel=-0.6, Frequency=400)
            plane = filters.fetch(simple.NearField(Input=self.chain.solution, Points=None))
            x, y, z = filters.points_of(plane).T
            self.assertEqual(np.ptp(y), 0)
            self.assertTrue(np.isfinite(filters.values_of(plane, "Level")).all())
            self.assertAlmostEqual(np.hypot(x, z).min(), RADIUS, delta=2e-3)
            if floor == "Rigid":
                self.assertAlmostEqual(z.min(), -0.6, delta=1e-3)


harness.main()
