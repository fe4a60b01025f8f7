"""A change does only the work that it needs."""

from paraview import simple

import filters
import harness
import igapml
import series
from filters import RADIUS, SOURCE


def factorisations(chain):
    return igapml.report(chain.solution)["Factorisations"]


class Reuse(filters.Case):
    def test_a_new_source_makes_no_factorisation(self):
        for symmetry in "Automatic", "None":
            with self.subTest(symmetry):
                chain = filters.sphere_chain(Symmetry=symmetry)
                self.assertGreater(factorisations(chain), 0)
                chain.solution.SourceAspect = 200
                self.assertEqual(factorisations(chain), 0)
                table = igapml.table(chain.pattern)
                self.assertLess(series.table_error(table, RADIUS, (200, SOURCE[1])), 3e-3)

    def test_a_new_drawing_makes_no_factorisation(self):
        chain = filters.sphere_chain()
        points = filters.fetch(chain.solution).GetNumberOfPoints()
        chain.solution.SamplesPerWavelength = 2 * igapml.report(chain.solution)[
            "SamplesPerWavelength"]
        self.assertEqual(factorisations(chain), 0)
        self.assertGreater(filters.fetch(chain.solution).GetNumberOfPoints(), points)

    def test_a_new_body_is_solved_anew(self):
        chain = filters.sphere_chain()
        igapml.table(chain.pattern)
        chain.body.Radius = 0.501
        self.assertGreater(factorisations(chain), 0)
        self.assertLess(series.table_error(igapml.table(chain.pattern), 0.501, SOURCE), 3e-3)

    def test_shown_frequency_solves_at_most_that_one(self):
        chain = filters.sphere_chain(Symmetry="None")
        chain.solution.Frequencies = [400, 700, 1000]
        self.assertEqual(factorisations(chain), 3)
        chain.solution.ShownFrequency = 450
        self.assertLessEqual(factorisations(chain), 1)
        surface = filters.fetch(chain.solution, 1)
        exact = series.total(series.wavenumber(400), RADIUS, SOURCE, filters.points_of(surface))
        self.assertLess(series.relative_error(filters.values_of(surface, "TotalPressure"), exact),
                        0.01)

    def test_far_field_never_solves(self):
        chain = filters.sphere_chain()
        chain.solution.MonostaticSweep = 1
        solves = filters.record(chain.solution, "StartEvent")
        patterns = filters.record(chain.pattern, "StartEvent")
        changes = dict(AspectStep=2, AspectRange=[0, 90], Elevation=40, Plot="Balloon",
                       Mode="Monostatic")
        for name, value in changes.items():
            simple.SetProperties(chain.pattern, **{name: value})
            igapml.table(chain.pattern)
        self.assertEqual((len(solves), len(patterns)), (1, len(changes)))


harness.main()
