"""Fish and plankton, in the layouts that fisheries acousticians keep them in."""

import numpy as np
from numpy import pi
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import filters
import harness
import igapml
import reading
import samples

# Rows of x, upper, lower and width: an elliptical cone, and a cylinder within it.
FLESH = np.array([[0, 0, 0, 0], [1.5, 1.5, -0.5, 1], [3, 3, -1, 2]])
BLADDER = np.array([[2, 1, 0, 0.5], [2.5, 1, 0, 0.5]])
VOLUMES = {"flesh": 2 * pi, "bladder": pi / 16}


def rows(table, form="{},{},{},{}"):
    return "".join(form.format(*row) + "\n" for row in np.asarray(table).tolist())


def outline(table):
    return "x,upper,lower,width\n" + rows(table)


def lists(**named):
    return "".join(f"{key} = {np.asarray(values).tolist()}\n" for key, values in named.items())


def stored(table):
    """As echoSMs' data store has it, with z down."""
    x, upper, lower, width = table.T
    return lists(x=x, y=0 * x, z=-(upper + lower) / 2, height=upper - lower, width=width)


def points_of(reader):
    with filters.messages():
        return vtk_to_numpy(servermanager.Fetch(reader).GetPoints().GetData()).copy()


class Layouts(reading.Case):
    def test_each_gives_the_same_parts_with_the_back_toward_y(self):
        krm = {f"{q}_{part}{side}": table[:, c] for part, table in (("b", FLESH), ("sb", BLADDER))
               for c, (q, side) in enumerate([("x", ""), ("z", "U"), ("z", "L"), ("w", "")])}
        for name, text in [
            ("a.csv", "part,x_m,width_m,z_upper_m,z_lower_m\n" + rows(FLESH, "body,{0},{3},{1},{2}")
             + rows(BLADDER, "swim bladder,{0},{3},{1},{2}")),
            ("a.csv", "Eel 7\nwhat;Distance;Dorsal;Ventral;Half width\n;mm;mm;mm;cm\nFlesh"
             + rows(FLESH * [1e3, 1e3, 1e3, 50], ";{};{};{};{}").replace(".", ",") + "Bladder"
             + rows(BLADDER * [1e3, 1e3, 1e3, 50], ";{};{};{};{}").replace(".", ",")),
            ("a.csv", '"","x_fb","z_fbU","z_fbL","w_fb","x_sb","z_sbU","z_sbL","w_sb"\n'
             + rows(np.c_[1:4, FLESH, np.r_[BLADDER, [[np.nan] * 4]]], ",".join(["{}"] * 9))),
            ("a.txt", '"eel, TL 3000"\r"total fish length mm =",3000\r10\r'
             '"x, z-upper, z-lower, width"\r"fish body"\r2\r' + rows(1e3 * FLESH)
             + '"swimbladder"\r1\r' + rows(1e3 * BLADDER) + '"from 2 x-rays"\r'),
            ("a.dat", "<meta>\nnsb = 1\n</meta>\nx z-upper z-lower width\nfishbody\n3\n"
             + rows(FLESH, "{} {} {} {}") + "swimbladder\n2\n" + rows(BLADDER, "{} {} {} {}")),
            ("a.dat", "fish body\n2\n" + rows(FLESH) + "swimbladder\n1\n" + rows(BLADDER)),
            ("a.txt", "# x zU zL w\n# body\n" + rows(FLESH[::-1], "{}\t{}\t{}\t{}") + "# bladder\n"
             + rows(BLADDER, "{}\t{}\t{}\t{}")),
            ("a.toml", '[[shape]]\nname = "Eel"\n' + lists(**krm)),
            ("a.toml", '[[shapes]]\nanatomical_feature = "body"\n' + stored(FLESH)
             + '[[shapes]]\nanatomical_feature = "swimbladder"\nshape_units = "mm"\n'
             + stored(1e3 * BLADDER)),
            ("a.toml", '[[specimens]]\nspecimen_id = "A"\n[[specimens.shapes]]\nname = "body"\n'
             + stored(FLESH) + '[[specimens.shapes]]\nanatomical_type = "swimbladder"\n'
             + stored(BLADDER)),
        ]:
            with self.subTest(text):
                reader = simple.OpenDataFile(str(self.path_of(name, text)))
                for reader.Part, volume in VOLUMES.items():
                    self.assert_body(reader, volume)
                np.testing.assert_allclose(reader.GetDataInformation().GetBounds(),
                                           [2, 2.5, 0, 1, -0.25, 0.25], atol=1e-6)

    def test_a_dwba_model_has_its_discs_square_to_its_centre_line(self):
        line = dict(x=[0, 3], y=[0, 0], z=[0, 4])
        discs = "[[shapes]]\n" + lists(**line, height=[2, 2], width=[2, 2])
        self.assert_body(self.reader("a.toml", discs), 3 * pi)
        self.assert_body(self.reader("a.toml", 'model_type = "DWBA"\n' + discs), 5 * pi)
        radii = self.reader("a.toml", "[[shape]]\n" + lists(**line, a=[1, 1], g=[1.04] * 2))
        self.assert_body(radii, 5 * pi, warnings=[r"material in the file \(g 1.04\)"])

    def test_triangles_are_turned_as_outlines_are(self):
        points = points_of(self.reader("a.toml", samples.TRIANGLES))
        np.testing.assert_allclose([points.min(0), points.max(0)], [[0, -1, 0], [1, 0, 1]])

    def test_parts_and_animals(self):
        text = "fish,part,x,upper,lower,width\n" + "".join(
            rows(scale * table, f"{fish},{part}," + "{},{},{},{}")
            for fish, scale in (("Sprat", 1), ("Möre", 0.5))
            for part, table in (("body", FLESH), ("swimbladder", BLADDER)))
        reader = self.reader("a.csv", text.encode("cp1252"))
        whole = VOLUMES["flesh"] - VOLUMES["bladder"]
        self.assert_body(reader, whole, warnings=["only the first", "one material"],
                         Parts="Sprat body; Sprat swimbladder; Möre body; Möre swimbladder")
        for reader.Part, volume, warnings in [("4", pi / 128, []), ("sprat flesh", 2 * pi, []),
                                              ("Möre", whole / 8, ["one material"])]:
            self.assert_body(reader, volume, warnings=warnings)
        reader.Part = "bladder"
        self.assert_refused(reader, "names several of the file's parts: Sprat body")

    def test_a_bladder_that_pokes_through(self):
        text = outline(FLESH) + "bladder\n" + rows(BLADDER * [1, 1, 1, 4])
        self.assert_body(self.reader("a.csv", text), 2 * pi, warnings=['Left out "bladder".*cross'])
        bladder = self.reader("a.csv", text, Part="bladder")
        self.assert_body(bladder, pi / 4, warnings=['pokes through "body" at'])
        flesh = self.reader("a.csv", text, Part="1")
        with filters.messages():
            figures = igapml.report(simple.PMLLayer(Input=[flesh, bladder], Frequency=100))
        self.assertIn("they touch", figures["RouteReason"])
        self.assertIn("pokes through", figures["Warnings"][0])

    def test_what_is_assumed_is_said(self):
        for text, volume, warning in [
            (outline(FLESH * [1, -1, -1, 1]), 2 * pi, "z was taken to point down"),
            (outline(FLESH * 10), 2e3 * pi, "no unit, so the animal is 40 m long"),
            ("body\n2\n" + rows(100 * FLESH), 2e-3 * pi, "in mm"),
            ("x,upper,lower\n" + rows(FLESH, "{},{},{}"), 4 * pi, "taken to be round"),
            ("x,upper,lower,width,fat\n" + rows(FLESH, "{},{},{},{},1"), 2 * pi, 'out: "fat"'),
            (outline(np.r_[FLESH, [[3, 0, 0, 0]], FLESH + [3.5, 0, 0, 0]] / 2), pi / 2, "chambers"),
            (outline([[0, 1, -1, 0], [1, 1, -1, 2]]), 0.525 * pi, "no width at x = 0"),
        ]:
            with self.subTest(warning):
                self.assert_body(self.reader("a.csv", text), volume, warnings=[warning])

    def test_refusals(self):
        for name, text, reason in [
            ("a.csv", outline(FLESH[[0, 2, 1]]), "2: .*turns back at x = 1.5"),
            ("a.csv", outline(FLESH) + "4,0,1,1\n", "2: .*x = 4 .*lower outline is above"),
            ("a.csv", outline(FLESH) + "4,#N/A,1,1\n", '5: found "#N/A" under "upper"'),
            ("a.csv", outline(FLESH) + "4,5,3,-1,2\n", "5: .*more numbers"),
            ("a.csv", outline(FLESH * [1, 1, 1, 0]), "2: .*no volume"),
            ("a.csv", outline([[x, 1, 0, 1] for x in range(5001)]), "2: .*2 to 5000"),
            ("a.csv", "fish," + outline(FLESH).replace("\n", "\neel,") + "3,3,-1,2\neal,4,0,0,0\n",
             '6: no other row is labelled "eal"'),
            ("a.dat", "body\n9\n" + rows(FLESH), "5: 3 rows follow the count 9"),
            ("a.csv", "x,z,radius\n0,0,2\n1,0,2\n2,1,2\n2,2,2\n", "2: .*bends more tightly"),
            ("a.toml", "[[shapes]]\nvoxel_size = [1, 1, 1]\n", "1: .*voxels"),
            ("a.toml", "[tool]\nname = 'x'\n", "1: .*no shape of echoSMs"),
            ("a.toml", "a" + ".1" * 100000 + " = 1\n", "1: .*200 dots"),
            ("a.toml", samples.TRIANGLES.replace("2, 3]\n", "2, 7]\n"), "1: .*from 0 to 3"),
            ("a.toml", samples.SPECIMEN.replace('"m"', '"ell"'), '3: .*unit "ell"'),
        ]:
            with self.subTest(reason):
                self.assert_refused(self.reader(name, text), f"{name}, line {reason}")

    def test_open_leaves_other_data_to_paraview(self):
        cloud = np.random.default_rng(1).random((20, 4))
        for head in "x,y,z,radius", "x,y,width,height", "x,mean,upper,lower":
            reader = simple.OpenDataFile(str(self.path_of("a.csv", f"{head}\n{rows(cloud)}")))
            self.assertEqual(reader.GetXMLName(), "CSVReader")


class Shapes(reading.Case):
    @staticmethod
    def ellipsoid(stations, axes):
        x = np.linspace(-1, 1, stations)
        r = np.sqrt(1 - x**2)
        return np.c_[x, r, -r, 2 * r] * np.array(axes)[[0, 1, 1, 2]]

    def test_ellipsoids_from_few_stations_or_many(self):
        for stations, tolerance in (11, 5e-3), (41, 3e-4), (1000, 3e-4):
            reader = self.reader("a.csv", outline(self.ellipsoid(stations, [0.7, 0.1, 0.05])))
            self.assert_body(reader, 4 / 3 * pi * 0.0035, tolerance=tolerance)

    def test_a_sphere_scatters_as_one(self):
        self.assert_scatters_as_sphere(self.reader("a.csv", outline(self.ellipsoid(41, [1, 1, 1]))))

    def test_pixels_are_smoothed_away(self):
        table = self.ellipsoid(401, [1, 0.2, 0.1])
        table[:, 1:] = np.round(table[:, 1:] / 0.005) * 0.005
        reader = self.reader("a.csv", outline(table))
        self.assert_body(reader, 4 / 3 * pi * 0.02, warnings=[r"within 0\.00\d+ m"], tolerance=3e-3)
        points = points_of(reader)
        middle = points[np.abs(points[:, 0]) < 0.9]
        self.assertLess(np.abs(np.linalg.norm(middle / [1, 0.2, 0.1], axis=1) - 1).max(), 0.012)

    def test_nothing_bulges_between_sparse_stations(self):
        random = np.random.default_rng(5)
        for trial in range(20):
            x = np.cumsum(random.uniform(0.02, 0.5, random.integers(3, 10)))
            centre, half, wide = random.uniform([[-0.03], [0.005], [0.005]], 0.06, (3, len(x)))
            for end in 0, -1:
                if random.random() < 0.4:
                    half[end] = wide[end] = 0
            table = np.c_[x, centre + half, centre - half, 2 * wide]
            corner = 180 if trial % 2 else 40
            points = points_of(self.reader("a.csv", outline(table), CornerAngle=corner))
            for i in range(len(x) - 1):
                within = points[(points[:, 0] > x[i] + 1e-6) & (points[:, 0] < x[i + 1] - 1e-6)]
                reach = np.c_[within[:, 1], -within[:, 1], 2 * np.abs(within[:, 2])].max(0)
                allowed = (table[i:i + 2, 1:] * [1, -1, 1]).max(0)
                np.testing.assert_array_less(reach, allowed + 1e-6, f"trial {trial}")

    def test_a_bent_tube_has_the_volume_of_a_straight_one(self):
        for stations, rise in (15, 0), (300, 0), (40, 0.3):
            turn = np.linspace(0, 4, stations)
            table = np.c_[np.cos(turn), rise * turn, np.sin(turn), 0.1 + 0.02 * turn]
            volume = pi * np.hypot(1, rise) * (0.18**3 - 0.1**3) / 0.06
            with filters.messages():
                figures = igapml.report(self.reader("a.csv", "x,y,z,radius\n" + rows(table)))
            self.assertAlmostEqual(figures["Volume"] / volume, 1, delta=3e-3)


harness.main()
