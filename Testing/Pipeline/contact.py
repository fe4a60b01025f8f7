"""Bodies that touch or overlap share their interface. Here they make up a sphere, or hide one."""

from paraview import simple

import filters
import harness
import igapml
import series
from filters import LOSSY, RADIUS, SOURCE


def ball(material, **shape):
    return simple.AcousticMaterial(Input=simple.NURBSGeometry(**shape), **material)


def pattern(bodies, **layer):
    solution = simple.HelmholtzSolver(Input=simple.PMLLayer(Input=bodies, **layer),
                                      SourceAspect=SOURCE[0], SourceElevation=SOURCE[1],
                                      SamplesPerWavelength=1)
    return simple.FarField(Input=solution, AspectStep=15, Elevation=10)


WATER = dict(Material="Fluid")


class Contact(filters.Case):
    def assert_sphere(self, bodies, symmetry, tolerance=3e-3, fluid=None, **layer):
        with filters.messages():
            far = pattern(bodies, **layer)
            error = series.table_error(igapml.table(far), RADIUS, SOURCE, fluid=fluid)
        self.assertLess(error, tolerance)
        self.assertEqual(igapml.report(far)["Symmetry"], symmetry)

    def test_the_smaller_displaces_the_larger_in_either_order(self):
        bodies = [ball(LOSSY, Radius=RADIUS), ball(WATER, Radius=0.6, Center=[0, 0.7, 0])]
        self.assert_sphere(bodies, "Axial", 1e-4, LOSSY)
        self.assert_sphere(bodies[::-1], "Axial", 1e-4, LOSSY)

    def test_exact_surfaces_that_cross_in_3d(self):
        self.assert_sphere([ball({}, Radius=RADIUS),
                            ball(WATER, Shape="Box", Size=[0.9, 0.8, 0.9], Center=[0.6, 0.1, 0])],
                           "Mirror")

    def test_facets_that_cross_an_exact_surface(self):
        box = simple.Box(XLength=0.9, YLength=0.8, ZLength=0.9, Center=[0.6, 0.1, 0])
        self.assert_sphere([ball({}, Radius=RADIUS), simple.AcousticMaterial(Input=box, **WATER)],
                           "Mirror")

    def test_contact_at_a_point(self):
        bodies = [ball({}, Radius=RADIUS), ball(WATER, Radius=0.3, Center=[0, 0, 0.8])]
        self.assert_sphere(bodies, "Axial")
        self.assert_sphere(bodies, "None", Symmetry="None")

    def test_cylinders_that_meet_along_a_line(self):
        rigid, water = (ball(material, Shape="Cylinder", Radius=0.15, Length=0.6, Center=[0, y, 0])
                        for material, y in (({}, 0), (WATER, 0.3)))
        pair, alone = (series.amplitudes(igapml.table(pattern(bodies, Accuracy="Draft")))
                       for bodies in ([rigid, water], [rigid]))
        self.assertLess(series.relative_error(pair, alone), 1e-2)

    def test_two_halves_of_one_solid_are_the_whole(self):
        def can(length, x):
            return ball(dict(Preset="Acrylic"), Shape="Cylinder", Radius=0.2, Length=length,
                        Center=[x, 0, 0])

        halves, whole = (series.amplitudes(igapml.table(pattern(bodies)))
                         for bodies in ([can(0.2, -0.3), can(0.6, 0.1)], [can(0.8, 0)]))
        self.assertLess(series.relative_error(halves, whole), 1e-3)


harness.main()
