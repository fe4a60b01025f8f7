"""Faceted bodies that are round within the accuracy take the axial path, and no others do."""

import numpy as np
from paraview import simple

import filters
import harness
import igapml
import series


def askew(source, scale=(1, 1, 1)):
    placed = simple.Transform(Input=source)
    placed.Transform.Scale = scale
    placed.Transform.Rotate = [20, 35, 50]
    placed.Transform.Translate = [3, -1, 2]
    return placed


def can(sides, scale=(1, 1, 1)):
    return askew(simple.Cylinder(Resolution=sides, Radius=0.5, Height=1.5), scale)


def layer(body, **settings):
    return simple.PMLLayer(Input=body, **{"Frequency": 400, "Accuracy": "Draft", **settings})


def pattern(domain, **solver):
    solution = simple.HelmholtzSolver(Input=domain, SourceAspect=30, SourceElevation=20, **solver)
    return igapml.table(simple.FarField(Input=solution, AspectStep=10))


class RoundFacets(filters.Case):
    def test_a_prism_scatters_and_radiates_as_its_facets_do(self):
        rounded, meshed = layer(can(16)), layer(can(16), Symmetry="None", Accuracy="Standard")
        figures = igapml.report(rounded)
        self.assertEqual((figures["Symmetry"], figures["Warnings"]), ("Axial", []))
        # Its corners stand out from the mean radius by two thirds of a side's sag.
        self.assertAlmostEqual(figures["OutOfRound"], (1 - np.cos(np.pi / 16)) / 3, delta=2e-4)
        self.assertIn("surface of revolution", figures["Rounding"])
        self.assertNotIn("OutOfRound", igapml.report(meshed))
        for excitation in "Plane Wave", "Normal Velocity":
            got, truth = (series.amplitudes(pattern(domain, Excitation=excitation,
                                                    ErrorControl="Off"))
                          for domain in (rounded, meshed))
            self.assertLess(series.relative_error(got, truth), 1e-2)

    def test_a_fine_ball_meets_the_series(self):
        ball = simple.Sphere(Radius=1, ThetaResolution=128, PhiResolution=96)
        volume = igapml.report(simple.AcousticMaterial(Input=ball))["Volume"]
        domain = layer(ball, Accuracy="Standard", Frequency=700)
        self.assertEqual(igapml.report(domain)["Symmetry"], "Axial")
        radius = np.cbrt(3 * volume / (4 * np.pi))
        self.assertLess(series.table_error(pattern(domain), radius, (30, 20)), 1e-3)

    def test_the_near_field_reaches_the_facets_corners(self):
        body = can(16)
        field = simple.NearField(Input=simple.HelmholtzSolver(Input=layer(body)), Points=body)
        self.assertTrue(np.isfinite(filters.values_of(filters.fetch(field), "Level")).all())

    def test_a_source_among_the_facets_is_warned_of(self):
        domain = layer(simple.Cylinder(Resolution=16, Radius=0.5))
        for distance, warnings in (0.05, 1), (0.5, 0):
            solution = simple.HelmholtzSolver(Input=domain, Excitation="Point Source",
                                              SourcePosition=[0.5 + distance, 0, 0])
            with filters.messages():
                said = str(igapml.report(solution)["Warnings"])
            self.assertEqual(said.count("facet's width"), warnings)

    def test_what_is_not_round_enough_or_may_resonate_is_meshed(self):
        line = simple.PolyLineSource(Points=np.ravel(
            [[r, 0, z] for r, z in [(0, 0), (.5, 0), (.5, .6), (.3, .6), (.3, .3), (0, .3)]]))
        cup = simple.RotationalExtrusion(Input=line, Resolution=24, Capping=0)
        for name, body in [("coarse", can(12)), ("oval", can(32, (1.01, 1, 1))), ("cup", cup),
                           ("fluid", simple.AcousticMaterial(Input=can(32), Material="Fluid"))]:
            with self.subTest(name):
                self.assertEqual(igapml.report(layer(body))["Symmetry"], "Mirror")


harness.main()
