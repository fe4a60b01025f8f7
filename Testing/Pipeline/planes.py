"""A rigid floor, the sea surface and a seabed, beside images, series and reciprocity."""

import numpy as np
from numpy.testing import assert_allclose
from paraview import simple
from scipy.special import j1

import filters
import harness
import igapml
import series
from filters import FREQUENCY, RADIUS
from series import amplitudes, relative_error

K = series.wavenumber(FREQUENCY)
SAND = dict(Floor="Fluid", FloorAttenuation=0.5)


def sphere(**more):
    return simple.NURBSGeometry(Radius=RADIUS, **more)


def lit(bodies, elevation=20, **layer):
    return simple.HelmholtzSolver(Input=simple.PMLLayer(Input=bodies, **layer), SourceAspect=30,
                                  SourceElevation=elevation, SamplesPerWavelength=1)


def table_of(solution, elevation=35, **view):
    return igapml.table(simple.FarField(Input=solution, **dict(AspectStep=15, Elevation=elevation)
                                        | view))


def near(solution, points):
    line = simple.PolyLineSource(Points=list(np.ravel(points)))
    return simple.NearField(Input=solution, Points=line)


def pressures(solution, points):
    return filters.values_of(filters.fetch(near(solution, points)), "TotalPressure")


class Mirrors(filters.Case):
    def test_a_hemisphere_is_a_sphere_with_the_image_of_its_source(self):
        for up, plane in (1, dict(Floor="Rigid")), (-1, dict(SeaSurface=1)):
            for symmetry in "Automatic", "None":
                with self.subTest(up=up, symmetry=symmetry):
                    solution = lit(sphere(), 20 * up, Symmetry=symmetry, **plane)
                    table = table_of(solution, 35 * up)
                    toward = series.direction(table["Aspect"], table["Elevation"])
                    direct, image = (series.far_field(K, RADIUS, (30, side * 20 * up), toward)
                                     for side in (1, -1))
                    self.assertLess(relative_error(amplitudes(table), direct + up * image), 1e-3)
                    points = np.array([[0.52, 0.1, 0.05 * up], [2, -1, 3 * up]])
                    direct, image = (series.total(K, RADIUS, (30, side * 20 * up), points)
                                     for side in (1, -1))
                    assert_allclose(pressures(solution, points), direct + up * image, atol=5e-3)

    def test_a_body_at_any_height_is_a_pair_in_open_water(self):
        for height, route in (0.56, "Meshed"), (8, "Lofted"):
            with self.subTest(height):
                solution = lit(sphere(Center=[0, 0, height]), Floor="Rigid")
                solution.MonostaticSweep = 1
                pair = lit([sphere(Center=[0, 0, z]) for z in (height, -height)])
                exact = amplitudes(table_of(pair)) + amplitudes(table_of(pair, -35))
                self.assertLess(relative_error(amplitudes(table_of(solution)), exact), 1e-3)
                self.assertEqual(igapml.report(solution)["Route"], route)
                echo = sum(amplitudes(table_of(pair, e, AspectRange=[30, 30])) for e in (20, -20))
                assert_allclose(amplitudes(table_of(solution, Mode="Monostatic")), echo[0], 2e-3)

    def test_a_piston_in_a_baffle(self):
        plug = simple.NURBSGeometry(Shape="Cylinder", Radius=RADIUS, Length=1, Rotation=[0, 90, 0],
                                    Center=[0, 0, -0.5])
        solution = lit(plug, Floor="Rigid")
        solution.Excitation = "Normal Velocity"
        table = table_of(solution)
        across = K * RADIUS * np.cos(np.radians(35))
        assert_allclose(amplitudes(table), -1.5e6j * K * RADIUS**2 * j1(across) / across, 1e-4)
        assert_allclose(table["Power"], 0.75e6 * np.pi * RADIUS**2
                        * (1 - j1(2 * K * RADIUS) / (K * RADIUS)), 1e-4)

    def test_a_point_source_over_a_floor_is_heard_as_it_would_hear(self):
        place = np.array([0.7, 0.4, 0.5])
        solution = lit(sphere(), Floor="Rigid")
        solution.Excitation, solution.SourcePosition = "Point Source", list(place)
        table = table_of(solution, Field="Total")
        heard = [series.total(K, RADIUS, (aspect, 35), place * [[1, 1, 1], [1, 1, -1]]).sum()
                 for aspect in table["Aspect"]]
        self.assertLess(relative_error(amplitudes(table), heard), 1e-3)


class Seabeds(filters.Case):
    def test_one_of_plain_water_changes_nothing(self):
        for level in -3, -RADIUS, 0.2, 0.8:
            solution = lit(sphere(), Floor="Fluid", FloorLevel=level, FloorSoundSpeed=1500,
                           FloorDensity=1000)
            self.assertLess(series.table_error(table_of(solution), RADIUS, (30, 20)), 1e-3, level)

    def test_a_dense_one_is_a_rigid_floor(self):
        for level in -6, 0.1:
            dense, rigid = (amplitudes(table_of(lit(sphere(), FloorLevel=level, **floor)))
                            for floor in (dict(Floor="Fluid", FloorDensity=1e8),
                                          dict(Floor="Rigid")))
            self.assertLess(relative_error(dense, rigid), 1e-3, level)

    def test_a_buried_body_of_sand_is_not_seen(self):
        sand = simple.AcousticMaterial(Input=sphere(), Material="Fluid", SoundSpeed=1700,
                                       Density=2000, Attenuation=0.5)
        solution = lit(sand, 50, FloorLevel=0.6, **SAND)
        solution.ErrorControl = "Off"
        self.assertLess(abs(amplitudes(table_of(solution))).max(), 1e-5)

    def test_a_half_buried_shell_is_reciprocal_and_alike_on_a_second_mesh(self):
        shell = simple.AcousticMaterial(Input=sphere(), **filters.SHELL)
        solution = lit(shell, FloorLevel=-0.1, **SAND)
        there = amplitudes(table_of(solution, 60, AspectRange=[140, 140]))
        solution.SourceAspect, solution.SourceElevation, solution.EstimateError = 140, 60, 1
        assert_allclose(amplitudes(table_of(solution, 20, AspectRange=[30, 30])), there, 1e-3)
        self.assertLess(igapml.report(solution)["EstimatedError"], 3e-3)

    def test_saved_files_carry_on(self):
        body = simple.SurfaceCondition(Input=sphere(), Select="Half Space", Condition="Impedance")
        solution = lit(body, FloorLevel=-0.2, **SAND)
        direct = amplitudes(table_of(solution))
        reopened = []
        for name, source in ("b.vtp", body), ("d.vtu", solution.Input), ("s.vtu", solution):
            simple.SaveData(str(self.folder / name), source)
            reopened.append(simple.OpenDataFile(str(self.folder / name)))
        for again in (lit(reopened[0], FloorLevel=-0.2, **SAND), reopened[2],
                      simple.HelmholtzSolver(Input=reopened[1], SourceAspect=30,
                                             SourceElevation=20)):
            assert_allclose(amplitudes(table_of(again)), direct, rtol=1e-5)


class Refusals(filters.Case):
    def test_scenes_that_cannot_be(self):
        for layer, reason in [(dict(Floor="Rigid", FloorLevel=-2, SeaSurface=1), "waveguide"),
                              (dict(Floor="Rigid", FloorLevel=0.6), "wholly below the floor"),
                              (dict(SeaSurface=1, SeaSurfaceLevel=-1), "wholly above the sea")]:
            self.assert_refused(simple.PMLLayer(Input=sphere(), **layer), reason)

    def test_sources_on_the_wrong_side(self):
        self.assert_refused(lit(sphere(), -20, Floor="Rigid"), "wrong side of the floor")
        self.assert_refused(lit(sphere(), 20, SeaSurface=1), "wrong side of the sea surface")
        for floor, z, reason in (dict(Floor="Rigid"), -1, "wrong side"), (SAND, 1, "Sommerfeld"):
            solution = lit(sphere(), **floor)
            solution.Excitation, solution.SourcePosition = "Point Source", [2, 0, z]
            self.assert_refused(solution, reason)

    def test_what_lies_in_the_floor_has_no_value(self):
        solution = lit(sphere(), Floor="Rigid")
        with filters.messages() as window:
            table = table_of(solution, -10)
        self.assertIn("into the floor", window.GetOutput())
        self.assertTrue(np.isnan(table["TargetStrength"]).all())
        self.assertTrue(np.isnan(pressures(solution, [[1, 0, -0.1], [0.55, 0, -0.01]])).all())

    def test_the_near_field_beyond_the_mesh_over_a_seabed(self):
        self.assert_refused(near(lit(sphere(), **SAND), [[9, 0, 1], [9, 0, 2]]), "seabed")


harness.main()
