"""Velocities and covers on parts of a surface; sources at several points; levels and power."""

import numpy as np
from numpy.testing import assert_allclose
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import filters
import harness
import igapml
import series
from filters import FREQUENCY, RADIUS, SOURCE
from series import amplitudes, relative_error

K = series.wavenumber(FREQUENCY)


def sphere():
    return simple.NURBSGeometry(Radius=RADIUS)


def cap(body, axis=(0, 0, 1), **more):
    """All within 40 degrees of the axis."""
    return simple.SurfaceCondition(Input=body, Select="Ball", Center=list(RADIUS * np.array(axis)),
                                   Radius=2 * RADIUS * np.sin(np.radians(20)), **more)


def solved(body, solver, **layer):
    return simple.HelmholtzSolver(Input=simple.PMLLayer(Input=body, **layer),
                                  SamplesPerWavelength=1, **solver)


def driven(body, **layer):
    return solved(body, dict(Excitation="Normal Velocity"), **layer)


def lit(body, **layer):
    return solved(body, dict(SourceAspect=SOURCE[0], SourceElevation=SOURCE[1]), **layer)


def table_of(solution, **view):
    return igapml.table(simple.FarField(Input=solution, AspectStep=15, Elevation=25, **view))


def directions(table):
    return series.direction(table["Aspect"], table["Elevation"])


def swaying(radius=RADIUS):
    mesh = simple.Sphere(Radius=radius, ThetaResolution=19, PhiResolution=15)
    for name, vector in ("A", "0.6*iHat"), ("B", "0.8*kHat"):
        mesh = simple.Calculator(Input=mesh, ResultArrayName=name, Function=vector)
    return mesh


class Velocities(filters.Case):
    def test_a_moving_cap_and_its_power_on_both_paths(self):
        axis = series.direction(50, 30)
        cosines, weights = np.polynomial.legendre.leggauss(30)
        everywhere = series.radiated(K, RADIUS, series.cap(40), cosines)
        for symmetry, found in ("Automatic", "Axial"), ("None", "None"):
            solution = driven(cap(sphere(), axis, Velocity=[0, 2]), Symmetry=symmetry)
            table = table_of(solution, Range=10)
            exact = 2j * series.radiated(K, RADIUS, series.cap(40), directions(table) @ axis)
            self.assertEqual(igapml.report(solution)["Symmetry"], found)
            self.assertLess(relative_error(amplitudes(table), exact), 1e-3)
            assert_allclose(table["Power"], 4 * np.pi * weights @ abs(everywhere)**2 / 1.5e6, 1e-3)
            assert_allclose(table["SoundPressureLevel"],
                            20 * np.log10(abs(exact) / (10 * 2**0.5 * 1e-6)), atol=0.03)

    def test_velocities_about_two_axes_keep_the_axial_path(self):
        solution = driven(cap(cap(sphere()), (1, 0, 0), Velocity=[-1, 0]))
        table = table_of(solution)
        first, second = (series.radiated(K, RADIUS, series.cap(40), directions(table)[:, axis])
                         for axis in (2, 0))
        self.assertEqual(igapml.report(solution)["Symmetry"], "Axial")
        self.assertLess(relative_error(amplitudes(table), first - second), 3e-3)

    def test_a_later_condition_overrides_an_earlier_one(self):
        body = cap(simple.SurfaceCondition(Input=sphere()), Condition="Rigid")
        table = table_of(driven(body))
        exact = series.radiated(K, RADIUS, np.eye(40)[0] - series.cap(40), directions(table)[:, 2])
        self.assertLess(relative_error(amplitudes(table), exact), 1e-4)
        drawn = filters.fetch(body)
        numbers = vtk_to_numpy(drawn.GetCellData().GetArray("Condition"))
        corners = vtk_to_numpy(drawn.GetPolys().GetConnectivityArray()).reshape(-1, 3)
        heights = filters.points_of(drawn)[corners, 2] - RADIUS * np.cos(np.radians(40))
        self.assertLess(max(heights[numbers == 1].max(), -heights[numbers == 2].min()), 1e-3)

    def test_a_complex_vibration_on_another_mesh(self):
        body = simple.SurfaceCondition(Input=sphere(), Vibration=swaying(), RealArray="A",
                                       ImaginaryArray=["POINTS", "B"])
        table = table_of(driven(body))
        exact = directions(table) @ [0.6, 0, 0.8j] * series.radiated(K, RADIUS, [0, 1], np.ones(1))
        self.assertLess(relative_error(amplitudes(table), exact), 1e-4)
        self.assertEqual(igapml.report(body)["Warnings"], [])
        body.Vibration = swaying(1000 * RADIUS)
        with filters.messages():
            self.assertRegex(igapml.report(driven(body))["Warnings"][0], "far from the selected")

    def test_a_table_gives_the_velocity_over_a_band(self):
        path = self.folder / "driver.csv"
        path.write_text("Frequency,VelocityReal,VelocityImaginary\n0,0,1\n1000,4,1\n")
        solution = driven(cap(sphere(), MaterialTable=str(path)))
        solution.Frequencies = [250, 1000]
        table = table_of(solution, AspectRange=[0, 0])
        exact = [velocity * series.radiated(series.wavenumber(frequency), RADIUS, series.cap(40),
                                            directions(table)[:1, 2])[0]
                 for frequency, velocity in ((250, 1 + 1j), (1000, 4 + 1j))]
        assert_allclose(amplitudes(table), exact, rtol=1e-3)


class Covers(filters.Case):
    def test_faces_and_a_half_space_select_the_same_end_of_a_can(self):
        can = simple.NURBSGeometry(Shape="Cylinder", Radius=0.2, Length=0.5)
        drawn = filters.fetch(can)
        faces = vtk_to_numpy(drawn.GetCellData().GetArray("Face"))
        end = {int(faces[n]) for n in range(0, len(faces), 20)
               if drawn.GetCell(n).GetBounds()[0] > 0.2499}
        first, second = (
            amplitudes(table_of(lit(simple.SurfaceCondition(Input=can, Condition="Soft", **part))))
            for part in (dict(Select="Faces", Faces=sorted(end)),
                         dict(Select="Half Space", Origin=[0.25, 0, 0], Normal=[1, 0, 0])))
        self.assertLess(relative_error(first, second), 1e-3)
        self.assertGreater(relative_error(first, amplitudes(table_of(lit(can)))), 0.3)

    def test_a_rigid_cover_in_two_parts_hides_a_soft_sphere(self):
        body = simple.AcousticMaterial(Input=sphere(), Material="Soft")
        for side in 1, -1:
            body = simple.SurfaceCondition(Input=body, Select="Half Space", Condition="Rigid",
                                           Normal=[side, 2 * side, 0])
        self.assertLess(series.table_error(table_of(lit(body)), RADIUS, SOURCE), 1e-4)


class PointSources(filters.Case):
    def test_the_total_field_of_several_is_what_they_would_hear(self):
        places, factors = np.array([[0.9, 0.1, 0.3], [-1, 2, 0]]), np.array([1, 2j])
        rows = np.column_stack([places, factors.real, factors.imag])
        solution = solved(sphere(), dict(Excitation="Point Source", PointSources=list(rows.flat)))
        table = table_of(solution, Field="Total")
        heard = [series.total(K, RADIUS, (aspect, 25), places) @ factors
                 for aspect in table["Aspect"]]
        self.assertLess(relative_error(amplitudes(table), heard), 1e-3)

    def test_a_named_medium_sets_the_speed_the_density_and_the_reference(self):
        table = table_of(driven(sphere(), Medium="Air", Frequency=200))
        exact = series.radiated(series.wavenumber(200, 343), RADIUS, [1], np.ones(1), 343 * 1.2)
        assert_allclose(amplitudes(table), exact[0], rtol=1e-3)
        assert_allclose(table["SoundPressureLevel"], 20 * np.log10(abs(exact[0]) / 2**0.5 / 20e-6),
                        atol=0.01)


class Refusals(filters.Case):
    def test_a_selection_that_holds_no_surface(self):
        for part in (dict(Select="Ball", Radius=0.3), dict(Select="Faces", Faces=[99]),
                     dict(Select="Faces"), dict(Select="Half Space", Origin=[0, 0, 0.6])):
            self.assert_refused(simple.SurfaceCondition(Input=sphere(), **part), "holds no surface")

    def test_a_vibration_without_its_arrays(self):
        for arrays, reason in [({}, "no array is chosen"), (dict(RealArray="C"), "no such point"),
                               (dict(RealArray="A", Condition="Soft"), "only where Condition")]:
            self.assert_refused(
                simple.SurfaceCondition(Input=sphere(), Vibration=swaying(), **arrays), reason)

    def test_conditions_that_a_filter_has_dropped(self):
        appended = simple.AppendGeometry(Input=[simple.Sphere(Center=[3, 0, 0]), cap(sphere())])
        self.assert_refused(simple.PMLLayer(Input=appended), "lost the surface conditions")

    def test_a_velocity_that_nothing_drives_gives_a_warning(self):
        with filters.messages():
            solution = lit(cap(sphere()))
            self.assertRegex(igapml.report(solution)["Warnings"][0], "Normal Velocity")
            self.assertLess(series.table_error(table_of(solution), RADIUS, SOURCE), 1e-4)


harness.main()
