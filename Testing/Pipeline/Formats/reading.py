"""What the tests of NURBS Reader share."""

import itertools

import numpy as np
from paraview import simple

import filters
import igapml
import series

NUMBERS = itertools.count()


def far_field(body, wavenumber, elevation=20):
    """The table at every 5 degrees, for a source at filters.SOURCE."""
    layer = simple.PMLLayer(Input=body, Frequency=wavenumber * 1500 / (2 * np.pi))
    solution = simple.HelmholtzSolver(Input=layer, SourceAspect=filters.SOURCE[0],
                                      SourceElevation=filters.SOURCE[1])
    return igapml.table(simple.FarField(Input=solution, AspectStep=5, Elevation=elevation))


class Case(filters.Case):
    def path_of(self, name, content):
        path = self.folder / str(next(NUMBERS)) / name
        path.parent.mkdir()
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def reader(self, name, content, **settings):
        return simple.NURBSReader(FileName=str(self.path_of(name, content)), **settings)

    def assert_body(self, reader, volume, area=None, warnings=(), tolerance=1e-6, **others):
        """There is one warning for each pattern, in order. Returns the figures."""
        with filters.messages():
            figures = igapml.report(reader)
        self.assertAlmostEqual(figures["Volume"] / volume, 1, delta=tolerance)
        if area is not None:
            self.assertAlmostEqual(figures["Area"] / area, 1, delta=tolerance)
        self.assertEqual(len(figures["Warnings"]), len(warnings), figures["Warnings"])
        for warning, pattern in zip(figures["Warnings"], warnings):
            self.assertRegex(warning, pattern)
        self.assertEqual({name: figures[name] for name in others}, others)
        return figures

    def assert_size(self, figures, size):
        np.testing.assert_allclose([figures["Size" + axis] for axis in "XYZ"], size, rtol=1e-6)

    def assert_scatters_as_sphere(self, reader, radius=1):
        error = series.table_error(far_field(reader, 2 / radius), radius, filters.SOURCE)
        print(f"{error:.1e}", end=" ")
        self.assertLess(error, 3e-3)
