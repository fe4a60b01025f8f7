"""PML Layer takes several bodies, and any closed ParaView surface."""

import re

import numpy as np
from numpy.testing import assert_allclose
from paraview import simple

import filters
import harness
import igapml
import series

# Radius 0.5 at ka = 1.
FREQUENCY = 1500 / np.pi
CUBE_POINTS = np.array([[x, y, z] for x in (-.5, .5) for y in (-.5, .5) for z in (-.5, .5)])
CUBE_FACES = [[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]]


def solved(bodies, **layer):
    """The layer's figures, and the far field's table, at Draft."""
    domain = simple.PMLLayer(Input=bodies, Frequency=FREQUENCY, Accuracy="Draft", **layer)
    solution = simple.HelmholtzSolver(Input=domain, SourceAspect=30, SourceElevation=20,
                                      SamplesPerWavelength=1)
    return igapml.report(domain), igapml.table(simple.FarField(Input=solution, AspectStep=10))


def measures(surface):
    """The area and the volume of the body that the surface is taken for."""
    figures = igapml.report(simple.AcousticMaterial(Input=surface))
    return figures["Area"], figures["Volume"]


def ball(resolution, radius=0.5, **settings):
    return simple.Sphere(Radius=radius, ThetaResolution=2 * resolution, PhiResolution=resolution,
                         **settings)


def ball_contour(samples):
    """The sphere of radius 0.5 in an image, as of a scan."""
    image = simple.Wavelet(WholeExtent=[-samples, samples] * 3)
    distance = simple.Calculator(Input=image, ResultArrayName="r",
                                 Function=f"mag(coords) * 0.61 / {samples}")
    scaled = simple.Transform(Input=simple.Contour(Input=distance, ContourBy=["POINTS", "r"],
                                                   Isosurfaces=[0.5]))
    scaled.Transform.Scale = [0.61 / samples] * 3
    return scaled


class Case(filters.Case):
    def polygons(self, points, faces):
        """A reader of exactly these polygons."""
        path = self.folder / f"{len(list(self.folder.iterdir()))}.obj"
        path.write_text("\n".join([*("v " + " ".join(map(str, point)) for point in points),
                                   *("f " + " ".join(str(n + 1) for n in face) for face in faces),
                                   ""]))
        return simple.OpenDataFile(str(path))


class Surfaces(Case):
    def assert_scatters_as_its_sphere(self, surface):
        figures, table = solved(surface, Symmetry="None")
        radius = np.cbrt(3 * measures(surface)[1] / (4 * np.pi))
        assert_allclose(radius, 0.5, rtol=1e-2)
        self.assertLess(series.table_error(table, radius, (30, 20)), 3e-2)
        self.assertEqual((figures["Route"], figures["Warnings"]), ("Meshed", []))
        return figures

    def test_a_contour_of_an_image(self):
        self.assert_scatters_as_its_sphere(ball_contour(12))

    def test_a_fine_triangulation_does_not_set_the_cost(self):
        coarse, fine = (self.assert_scatters_as_its_sphere(ball(n)) for n in (24, 120))
        self.assertLess(fine["Unknowns"], 1.5 * coarse["Unknowns"])

    def test_each_kind_of_file(self):
        for name, settings in [("a.stl", dict(FileType="Binary")), ("b.ply", {}), ("c.vtp", {}),
                               ("d.stl", dict(FileType="Ascii")), ("e.vtk", {})]:
            with self.subTest(name):
                path = str(self.folder / name)
                simple.SaveData(path, simple.Triangulate(Input=simple.Box(YLength=2)), **settings)
                assert_allclose(measures(simple.OpenDataFile(path)), [10, 2])

    def test_strips_volumes_and_images(self):
        strips = simple.TriangleStrips(Input=simple.Triangulate(Input=simple.Box()))
        image = simple.Wavelet(WholeExtent=[0, 2, 0, 2, 0, 2])
        beside = simple.Wavelet(WholeExtent=[2, 4, 0, 2, 0, 2])
        for source, truth in [(strips, [6, 1]), (image, [24, 8]),
                              (simple.Tetrahedralize(Input=image), [24, 8]),
                              (simple.GroupDatasets(Input=[image, beside]), [40, 16])]:
            with self.subTest(source.GetXMLName()):
                assert_allclose(measures(source), truth)

    def test_blocks_that_close_only_together(self):
        halves = [self.polygons(CUBE_POINTS, faces) for faces in (CUBE_FACES[:2], CUBE_FACES[2:])]
        group = simple.GroupDatasets(Input=halves)
        assert_allclose(measures(group), [6, 1])
        figures, table = solved(group)
        _, truth = solved(simple.NURBSGeometry(Shape="Box", Size=[1, 1, 1]))
        self.assertLess(series.relative_error(series.amplitudes(table), series.amplitudes(truth)),
                        3e-2)

    def test_loose_faces_that_point_either_way(self):
        random = np.random.default_rng(1)
        for noise in 0, 1e-7, 2e-5:
            points = CUBE_POINTS[np.ravel(CUBE_FACES)] + random.uniform(-noise, noise, (24, 3))
            faces = [face[::random.choice([-1, 1])] for face in np.arange(24).reshape(6, 4)]
            assert_allclose(measures(self.polygons(points, faces)), [6, 1], rtol=2e-4)


class SeveralBodies(Case):
    def test_a_bubble_in_a_surface_full_of_water_scatters_as_if_alone(self):
        bubble = simple.AcousticMaterial(Input=simple.NURBSGeometry(Radius=0.2, Center=[.1, .1, 0]),
                                         Material="Fluid", SoundSpeed=345, Density=1.24)
        water = simple.AcousticMaterial(Input=simple.Box(), Material="Fluid", SoundSpeed=1500,
                                        Density=1000)
        nested, alone = (series.amplitudes(solved(given)[1]) for given in ([bubble, water], bubble))
        self.assertLess(series.relative_error(nested, alone), 3e-2)

    def test_bodies_on_one_axis_keep_the_axial_path(self):
        ring = simple.NURBSGeometry(Shape="Torus", Radius=1, TubeRadius=0.2)
        figures, _ = solved([ring, simple.NURBSGeometry(Radius=0.3, Center=[0, 0, 0.4])])
        self.assertEqual((figures["Route"], figures["Symmetry"]), ("Meshed", "Axial"))


class Faults(Case):
    def assert_refused_near(self, bodies, reason, miss):
        """`miss` gives the distance from a point to the fault."""
        domain = simple.PMLLayer(Input=bodies, Frequency=FREQUENCY)
        self.assert_refused(domain, reason)
        with filters.messages(), self.assertRaises(igapml.FilterError) as raised:
            igapml.report(domain)
        place = re.search(r"\(([^()]*,[^()]*,[^()]*)\)", str(raised.exception))[1]
        self.assertLess(miss(np.array(place.split(","), dtype=float)), 0.03, place)

    def test_a_hole(self):
        self.assert_refused_near(self.polygons(CUBE_POINTS, CUBE_FACES[1:]), "is open at",
                                 lambda point: abs(point[0] + 0.5))

    def test_a_body_that_is_given_twice(self):
        twins = [simple.NURBSGeometry(Radius=0.5, Center=[1, 0, 0]) for _ in range(2)]
        self.assert_refused_near(twins, "Bodies 1 and 2 fill the same place",
                                 lambda point: np.linalg.norm(point - [1, 0, 0]))

    def test_a_body_inside_a_rigid_one(self):
        inner = simple.NURBSGeometry(Radius=0.1, Center=[0.2, 0, 0])
        self.assert_refused_near([simple.Box(), inner], "Body 2, .* inside body 1",
                                 lambda point: np.linalg.norm(point - [0.2, 0, 0]))

    def test_data_with_no_inside(self):
        for source, reason in [(simple.Line(), "no faces"), (simple.PointSource(), "no faces"),
                               (simple.Plane(), "is open"),
                               (simple.Contour(Input=simple.Wavelet(), Isosurfaces=[-1]), "empty")]:
            with self.subTest(source.GetXMLName()):
                self.assert_refused(simple.PMLLayer(Input=source), reason)


harness.main()
