"""A band from the filters' side: its forecast, what a report takes from it, and its files."""

import csv
import ctypes

import numpy as np
import xarray
from numpy.testing import assert_allclose, assert_array_equal
from paraview import simple

import filters
import harness
import igapml
import series
from filters import RADIUS, SOURCE


def band_chain(count=80, **layer):
    chain = filters.sphere_chain(**layer)
    simple.SetProperties(chain.solution, Band=[200, 1000], BandCount=count)
    return chain


class Bands(filters.Case):
    def test_a_band_matches_the_series_and_reopens(self):
        chain = band_chain()
        table = igapml.table(chain.pattern)
        assert_allclose(np.unique(table["Frequency"]), np.linspace(200, 1000, 80))
        self.assertLess(series.table_error(table, RADIUS, SOURCE), 3e-3)
        self.assertGreater(igapml.report(chain.solution)["Subbands"], 1)
        path = str(self.folder / "band.vtp")
        simple.SaveData(path, simple.OutputPort(chain.solution, 1))
        chain.pattern.Input = simple.OpenDataFile(path)
        for name, column in igapml.table(chain.pattern).items():
            assert_array_equal(column, table[name])

    def test_direct_factorises_at_each_frequency_and_gives_the_same_columns(self):
        chain = band_chain(20)
        automatic = igapml.table(chain.pattern)
        chain.solution.BandMethod = "Direct"
        figures = igapml.report(chain.solution)
        self.assertEqual(figures["Subbands"], 0)
        self.assertGreaterEqual(figures["Factorisations"], 19)
        direct = igapml.table(chain.pattern)
        self.assertEqual(list(direct), list(automatic))
        assert_allclose(automatic["Power"], direct["Power"], rtol=3e-3)

    def test_a_material_table_bends_within_a_band(self):
        path = self.folder / "speeds.csv"
        path.write_text("Frequency,SoundSpeed\n100,1100\n630,1300\n1000,1150\n")
        chain = band_chain()
        chain.domain.Input = simple.AcousticMaterial(Input=chain.body, MaterialTable=str(path),
                                                     **filters.LOSSY)
        table = igapml.table(chain.pattern)
        for frequency in np.unique(table["Frequency"]):
            speed = np.interp(frequency, [100, 630, 1000], [1100, 1300, 1150])
            rows = {name: column[table["Frequency"] == frequency] for name, column in table.items()}
            self.assertLess(series.table_error(rows, RADIUS, SOURCE,
                                               fluid=filters.LOSSY | {"SoundSpeed": speed}), 3e-3)

    def test_bad_bands_are_refused(self):
        chain = band_chain()
        for settings, reason in [(dict(Band=[900, 300]), "lower first"),
                                 (dict(Band=[0, 300]), "Band"),
                                 (dict(Band=[300, 2000]), "Raise the PML Layer's Frequency"),
                                 (dict(Band=[300, 900], BandCount=1), "BandCount"),
                                 (dict(Band=[330, 380], BandSpacing="Third Octaves"), "Widen")]:
            with self.subTest(reason):
                simple.SetProperties(chain.solution, **settings)
                self.assert_refused(chain.solution, reason)


class Forecasts(filters.Case):
    def test_it_solves_nothing_and_grows_with_the_work(self):
        chain = filters.sphere_chain(Symmetry="None", Frequency=3000)
        solves = filters.record(chain.solution, "StartEvent")
        forecasts = [igapml.forecast(chain.solution)]
        for change in dict(MonostaticSweep=1), dict(Band=[300, 3000]), dict(BandMethod="Direct"):
            simple.SetProperties(chain.solution, **change)
            forecasts.append(igapml.forecast(chain.solution))
        self.assertEqual(solves, [])
        self.assertTrue((np.diff([one["Seconds"] for one in forecasts]) > 0).all(), forecasts)
        self.assertGreater(forecasts[2]["Memory"], forecasts[0]["Memory"])
        self.assertEqual(forecasts[0]["Unknowns"], igapml.report(chain.domain)["Unknowns"])

    def test_bad_settings_raise(self):
        chain = band_chain()
        chain.solution.Band = [1, 5000]
        with self.assertRaisesRegex(igapml.FilterError, "Band holds 5000"):
            igapml.forecast(chain.solution)
        with self.assertRaisesRegex(TypeError, "Pass Helmholtz Solver"):
            igapml.forecast(chain.pattern)

    def test_a_run_beyond_the_memory_is_refused_with_the_same_figure(self):
        chain = filters.sphere_chain(Frequency=60000)
        chain.body.Shape, chain.body.Length = "Capped Cone", 0.1
        simple.SetProperties(chain.solution, Band=[59000, 60000], BandCount=100000,
                             BandMethod="Direct")
        memory = igapml.forecast(chain.solution)["Memory"]
        with filters.messages(), self.assertRaises(igapml.FilterError) as raised:
            igapml.report(chain.solution)
        figure = float(str(raised.exception).split("should take ")[1].split()[0].replace(",", ""))
        self.assertAlmostEqual(figure / memory, 1, delta=0.06)

    def test_a_long_run_tells_the_time_left(self):
        chain = band_chain(20000, Symmetry="None")
        chain.solution.BandMethod = "Direct"
        chain.domain.Accuracy = "Draft"
        stages = filters.record(chain.solution, "ProgressEvent", lambda solver: (
            solver.SetAbortExecute(solver.GetProgress() > 0), solver.GetProgressText())[1])
        with filters.messages():
            chain.solution.UpdatePipeline()
        self.assertRegex(" ".join(filter(None, stages)), r"about [\d.]+ (min|h) left")


class Reports(filters.Case):
    def test_more_elevations_need_no_more_factorisations(self):
        for shape, symmetry in ("Capped Cone", "Automatic"), ("Ellipsoid", "None"):
            body = simple.NURBSGeometry(Shape=shape, Radius=0.4, TipRadius=0.2, Length=0.6,
                                        SemiAxes=[0.6, 0.3, 0.4], Rotation=[10, 20, 30])
            domain = simple.PMLLayer(Input=body, Symmetry=symmetry)
            several = simple.HelmholtzSolver(Input=domain, MonostaticSweep=1,
                                             SweepElevations=[55, -20])
            table = igapml.table(simple.FarField(Input=several, Mode="Monostatic", AspectStep=10))
            assert_array_equal(table["Elevation"], np.repeat([-20, 0, 55], 37))
            one = simple.HelmholtzSolver(Input=domain, SourceElevation=55, SourceAspect=70)
            (echo,) = series.amplitudes(igapml.table(simple.FarField(Input=one, Mode="Monostatic")))
            assert_allclose(series.amplitudes(table)[2 * 37 + 7], echo, rtol=3e-3)
            if symmetry == "None":
                self.assertEqual(igapml.report(several)["Factorisations"], 1)

    def test_bistatic_rows_over_both_angles(self):
        chain = band_chain(30)
        simple.SetProperties(chain.pattern, ElevationStep=30, ElevationRange=[-60, 90])
        table = igapml.table(chain.pattern)
        self.assertEqual(len(table["Aspect"]), 30 * 6 * 73)
        self.assertLess(series.table_error(table, RADIUS, SOURCE), 3e-3)

    def test_the_average_of_a_spheres_echo_is_its_echo(self):
        chain = band_chain(30)
        chain.solution.MonostaticSweep = 1
        chain.pattern.Mode = "Monostatic"
        average = igapml.table(simple.EchoAverage(Input=chain.pattern))
        back = series.direction(*SOURCE)[None]
        exact = [series.far_field(series.wavenumber(frequency), RADIUS, SOURCE, back)[0]
                 for frequency in np.linspace(200, 1000, 30)]
        assert_allclose(average["TargetStrength"], 20 * np.log10(np.abs(exact)), atol=0.02)

    def test_contributions_sum_to_the_echo_and_are_those_of_the_series(self):
        for symmetry in "Automatic", "None":
            for material in dict(), dict(Material="Soft"), filters.LOSSY, filters.SHELL:
                with self.subTest(symmetry=symmetry, **material):
                    chain = filters.sphere_chain(Symmetry=symmetry, Accuracy="Draft")
                    chain.domain.Input = simple.AcousticMaterial(Input=chain.body, **material)
                    chain.pattern.Mode = "Monostatic"
                    total = simple.IntegrateVariables(Input=simple.OutputPort(chain.solution, 1))
                    assert_allclose(filters.values_of(filters.fetch(total), "EchoContribution"),
                                    series.amplitudes(igapml.table(chain.pattern)), rtol=1e-4)
            # On a rigid body the total pressure alone radiates, but for the incident wave's own
            # terms, which cancel over the whole.
            chain = filters.sphere_chain(Symmetry=symmetry)
            surface = filters.fetch(chain.solution, 1)
            k, points = series.wavenumber(1000), filters.points_of(surface)
            along = points @ series.direction(*SOURCE)
            exact = (series.total(k, RADIUS, SOURCE, points) * -1j * k * along / RADIUS
                     * np.exp(-1j * k * along) / (4 * np.pi))
            self.assertLess(
                series.relative_error(filters.values_of(surface, "EchoContribution"), exact), 0.03)

    def test_a_table_is_saved_whole_as_csv_and_netcdf(self):
        chain = band_chain(12)
        chain.pattern.ElevationStep = 90
        table = igapml.table(chain.pattern)
        igapml.save(chain.pattern, self.folder / "echo.csv")
        with open(self.folder / "echo.csv") as file:
            rows = list(csv.DictReader(file))
        igapml.save(chain.pattern, str(self.folder / "echo.nc"))
        with xarray.open_dataset(self.folder / "echo.nc") as saved:
            self.assertEqual(dict(saved.sizes), dict(Frequency=12, Elevation=3, Aspect=73))
            self.assertEqual((saved.TargetStrength.units, saved.Frequency.units), ("dB", "Hz"))
            self.assertEqual(saved.EstimatedError, igapml.report(chain.pattern)["EstimatedError"])
            frame = saved.to_dataframe(["Frequency", "Elevation", "Aspect"]).reset_index()
        for name, column in table.items():
            assert_array_equal([float(row[name]) for row in rows], column)
            assert_array_equal(frame[name], column)

    def test_a_save_that_fails_leaves_the_earlier_file(self):
        chain = filters.sphere_chain()
        path = self.folder / "echo.csv"
        path.write_text("earlier")
        with self.assertRaisesRegex(ValueError, "must end in"):
            igapml.save(chain.pattern, self.folder / "echo.xlsx")
        with self.assertRaisesRegex(OSError, "no such folder"):
            igapml.save(chain.pattern, self.folder / "none" / "echo.nc")
        chain.body.Radius = -1
        with filters.messages(), self.assertRaises(igapml.FilterError):
            igapml.save(chain.pattern, path)
        self.assertEqual(([*self.folder.iterdir()], path.read_text()), ([path], "earlier"))

    def test_delete_frees_each_variant_and_keeps_what_others_use(self):
        kept = filters.sphere_chain()
        before = set(simple.GetSources())
        held = []
        for variant in range(16):
            pattern = simple.FarField(Input=simple.HelmholtzSolver(Input=simple.PMLLayer(
                Input=kept.body, Frequency=1000 + variant, Symmetry="None", Accuracy="Draft")))
            igapml.table(pattern)
            igapml.delete(pattern)
            ctypes.CDLL(None).malloc_trim(0)
            held.append(filters.megabytes("RssAnon"))
        self.assertEqual(set(simple.GetSources()), before)
        self.assertLess(held[-1] - held[3], 3)


harness.main()
