"""Each property of NURBS Geometry and NURBS Reader reaches the body."""

import numpy as np
from numpy.testing import assert_allclose
from paraview import simple

import filters
import g2
import harness
import igapml


def bounds(source):
    source.UpdatePipeline()
    return np.array(source.GetDataInformation().GetBounds())


class Bodies(filters.Case):
    def test_each_shape_has_its_volume_and_extent(self):
        tube = [0, 0, 0, 1, 2, 1, 2, 0]
        for settings, volume, extent in [
            (dict(), 4 / 3 * np.pi, [2, 2, 2]),
            (dict(Shape="Ellipsoid", SemiAxes=[1, 2, 4]), 32 / 3 * np.pi, [2, 4, 8]),
            (dict(Shape="Cylinder", Radius=2, Length=3), 12 * np.pi, [3, 4, 4]),
            (dict(Shape="Capped Cone", Radius=2, TipRadius=1, Length=6), 20 * np.pi, [9, 4, 4]),
            (dict(Shape="BeTSSi M3"), 771 * np.pi, [49, 10, 10]),
            (dict(Shape="Box", Size=[1, 2, 3]), 6, [1, 2, 3]),
            (dict(Shape="Revolved Profile", Profile=tube), 2 * np.pi, [2, 2, 2]),
        ]:
            with self.subTest(**settings):
                body = simple.NURBSGeometry(**settings)
                assert_allclose(igapml.report(body)["Volume"], volume, rtol=1e-5)
                assert_allclose(np.diff(bounds(body))[::2], extent, rtol=1e-2)

    def test_corner_angle_chooses_between_a_kink_and_a_curve(self):
        profile = [-1, 0, -1, 1, 0, 1.2, 1, 1, 1, 0]
        body = simple.NURBSGeometry(Shape="Revolved Profile", Profile=profile, CornerAngle=10)
        two_frusta = 2 * np.pi / 3 * (1 + 1.2 + 1.44)
        assert_allclose(igapml.report(body)["Volume"], two_frusta, rtol=1e-5)
        body.CornerAngle = 40
        self.assertGreater(igapml.report(body)["Volume"], 1.02 * two_frusta)

    def test_placement_is_that_of_transform(self):
        moved = simple.Transform(Input=simple.NURBSGeometry(Shape="Box", Size=[1, 2, 3]))
        moved.Transform.Rotate = [20, 35, 50]
        moved.Transform.Translate = [4, 5, 6]
        placed = simple.NURBSGeometry(Shape="Box", Size=[1, 2, 3], Rotation=[20, 35, 50],
                                      Center=[4, 5, 6])
        assert_allclose(bounds(placed), bounds(moved), atol=1e-6)

    def test_normals_point_outward(self):
        surface = filters.fetch(simple.NURBSGeometry())
        self.assertEqual(surface.GetPointData().GetNormals().GetName(), "Normals")
        assert_allclose(filters.values_of(surface, "Normals"), filters.points_of(surface),
                        atol=1e-3)

    def test_open_finds_the_reader_and_each_unit_scales(self):
        path = self.folder / "a cube & more.g2"
        path.write_text("".join(g2.cube_faces()))
        reader = simple.OpenDataFile(str(path))
        self.assertEqual(reader.GetXMLName(), "NURBSReader")
        for unit, metres in {"From File": 1, "m": 1, "cm": 0.01, "mm": 0.001, "in": 0.0254,
                             "ft": 0.3048}.items():
            reader.Unit = unit
            assert_allclose(igapml.report(reader)["Area"], 6 * metres**2)

    def test_the_reader_places_its_body(self):
        path = self.folder / "cube.g2"
        path.write_text("".join(g2.cube_faces()))
        reader = simple.NURBSReader(FileName=str(path), Rotation=[0, 0, 90], Center=[5, 0, 2])
        assert_allclose(bounds(reader), [4, 5, 0, 1, 2, 3], atol=1e-12)


harness.main()
