"""Profiles, as spreadsheets and people save them."""

import numpy as np
from paraview import simple

import harness
import igapml
import reading
from samples import PENCIL

METRES = "0,0\n1,1\n3,1\n"
MILLIMETRES = "0,0\n1000,1000\n3000,1000\n"
READERS = """
import sys
from paraview import servermanager, simple
factory = servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
factory.UpdateAvailableReaders()
for path in sys.argv[1:]:
    found = factory.CanReadFile(path, servermanager.ActiveConnection.Session)
    print("\\n@" + (factory.GetReaderName() if found else "none"))
"""


class Tables(reading.Case):
    def test_each_spelling_gives_the_same_body(self):
        for text in [
            METRES, "x,r\n3,1\n1,1\n0,0", "x, r\n0, 0\n1, 1\n1, 1\n3, 1\n", "r,z\n0,0\n1,1\n1,3\n",
            "Hull 7, as measured\n\nx,r\n0,0\n\n,\n1,1\n3,1\n\n", "Hull,7,2021\nx,r\n" + METRES,
            "Made in Microsoft Excel\nx,r\n" + METRES, "In decimal metres\nx,r\n" + METRES,
            "2021,survey\nx,r\n" + METRES, "x,diameter\n0,0\n1,2\n3,2\n",
            "x (mm),radius (mm)\n" + MILLIMETRES, "x_mm,r_mm\n" + MILLIMETRES,
            "Lengths in mm\n" + MILLIMETRES, "x (m),radius (mm)\n0,0\n1,1000\n3,1000\n",
            "x,r\nmm,cm\n0,0\n1000,100\n3000,100\n", "0 mm,0 mm\n1 m,100 cm\n3 m,1 m\n",
            "sep=;\nx;r\n0;0\n1,0;1,0\n3,0;1,0\n", "x\tr\n0,000\t0\n1,000\t1,000\n3,000\t1\n",
            "Länge [mm];Durchmesser [mm]\n0;0\n;\n1000,0;2000,0\n3.000;2.000\n".encode("cp1252"),
            'x (mm),r (mm)\n0,0\n"1,000.0","1,000"\n"3,000","1,000"\n',
            '"x\n(mm)","diameter\n(mm)"\n0,0\n1000,2000\n3000,2000\n',
            ",x,r\n0,0,0\n1,1,1\n2,3,1\n", "Name,x,r\nnose,0,0\nshoulder,1,1\ntail,3,1\n",
            "x,r,r_std\n0,0,.1\n1,1,.1\n3,1,.1\n", "0 0 0\n1 1 0\n3 1 0\n", "x,0,1,3\nr,0,1,1\n",
            "3 1\n0 0\n1 1\n3 1\n", "3 1\n3 1 0\n1 1 0\n0 0 0\n", "3\n0 0\n1 1\n3 1\n",
            "x（mm）,r（mm）\n０,０\n1000,1000\n3000,1000\n",
            "# x r\n0.0e+00 0.0e+00\n1e0 1e0\n3e0 1e0\n",
            "Hull diameter (mm)  Position (mm)\n0 0\n2000 1000\n2000 3000\n",
            "Hull diameter (m) Axial position (m)\n0 0\n2 1\n2 3\n",
        ]:
            with self.subTest(text):
                self.assert_size(self.assert_body(self.reader("a.csv", text), PENCIL), [3, 2, 2])

    def test_what_is_assumed_or_left_out_is_said(self):
        for text, warning in [
            ("x,area\n" + METRES, "Took column 2 for the radius"),
            ("x,r (ells)\n" + METRES, "no unit that is known"),
            ("x;r\n0;0\n1.000;1\n3;1\n", '"1.000" at line 3 for 1, but it may mean 1000'),
            ("x,r\n" + METRES + "Total,4,2\n", "Left out line 5"),
            ("Name,x,r\na,0,0\nb,1,1\nc,3,1\nTotal,4,2\n", "Left out line 5"),
            ("x,r,wall\n0,0,.1\n1,1,.1\n3,1,.1\n", 'columns were left out: "wall"'),
            ("x,height,r,T\n0,1,0,9\n1,1,1,9\n3,1,1,8\n", 'left out: "height", "T"'),
            ("x,y,z,r\n0,0,0,0\n1,.6,.8,1\n3,.6,.8,1\n", 'left out: "y", "z"'),
            ("x,r,upper,lower\n0,0,1,0\n1,1,2,0\n3,1,2,1\n", 'left out: "upper", "lower"'),
            ("x,r\n0,0\n1,1\nx,r\n3,1\n", "Line 4 repeats a heading"),
        ]:
            with self.subTest(text):
                self.assert_body(self.reader("a.csv", text), PENCIL, warnings=[warning])

    def test_a_fault_or_an_ambiguity_is_named_with_its_line(self):
        for text, reason in [
            ("x;r\n0;0\n1,500;2\n3;2\n", '3: "1,500" may mean 1.5 or 1500'),
            ("0,0,0,0\n1,5,1,0\n3,0,1,0\n", "1: .*semicolons"),
            ("x,inner radius,outer radius\n0,1,2\n3,1,2\n", "1: more than one column"),
            ("x,beam,depth\n0,0,0\n1,1,2\n3,0,0\n", '1: only round sections.*"depth"'),
            ("x,r\nNaN,NaN\n" + METRES, '2: found "NaN"'),
            ("x r\n0 0\n1 1\n3 1\ninf 1\n", '5: found "inf"'),
            ("x,r\n0,0\n2,#N/A\n3,1\n", '3: found "#N/A"'),
            ("x (mm),r (mm)\nn/a,0\n1,1\n3,1\n", '2: found "n/a"'),
            ("Name,x,r\nnose,,0\na,1,1\nb,3,1\n", "2: found nothing"),
            ("x,r\n0,0\n#DIV/0!,1\n3,1\n", '3: found "#DIV/0!"'),
            ("x r\n0 0\n1 1\n3", "4: found nothing"),
            ("x,r\n0,0\n1,1\n2,-1\n", "4: .*one side of the axis"),
            ("x,r\n0,1\n1,0\n2,1\n", "3: r is 0 between the ends"),
            ("x,r\n0,0\n3,1\n1,1\n", "2: .*crosses itself"),
            ("x,r\n" + "1,1\n" * 5001, "5002: .*5000"),
        ]:
            with self.subTest(text[:50]):
                self.assert_refused(self.reader("a.csv", text), "a.csv, line " + reason)

    def test_a_first_row_that_may_be_a_count(self):
        self.assert_body(self.reader("a.dat", "2 1\n0 2\n3 2\n"), 12 * np.pi,
                         warnings=["Took line 1 for a count of the 2 rows"])
        self.assert_body(self.reader("a.dat", "2 1\n1 1\n0 0\n"), 4 / 3 * np.pi)

    def test_ends_off_the_axis_are_closed_flat(self):
        figures = self.assert_body(self.reader("a.csv", "0,2\n3,2\n"), 12 * np.pi, 20 * np.pi)
        self.assertIn("flat ends", figures["Repairs"])

    def test_a_sampled_circle_scatters_as_a_sphere(self):
        angles = np.linspace(0, np.pi, 41)
        text = "".join(f"{np.cos(a):.6f};{np.sin(a):.6f}\n" for a in angles).replace(".", ",")
        reader = self.reader("a.csv", text)
        self.assert_body(reader, 4 / 3 * np.pi, 4 * np.pi, tolerance=1e-4)
        self.assert_scatters_as_sphere(reader)

    def test_a_few_rows_give_the_body_that_many_do(self):
        def hull(*midbody):
            rows = [(0, 0), (20, 40), (70, 75), *((x, 100) for x in midbody), (1900, 50), (2000, 0)]
            return self.reader("a.csv", "x (mm),r (mm)\n" + "".join(f"{x},{r}\n" for x, r in rows))
        dense = igapml.report(hull(*range(200, 1601, 50)))
        self.assert_size(self.assert_body(hull(200, 1600), dense["Volume"]), [2, 0.2, 0.2])

    def test_a_thin_waist_stays_off_the_axis(self):
        text = "0,0\n1,0.01\n2,0.01\n2.2,1\n3,1\n4,0\n"
        self.assert_size(igapml.report(self.reader("a.csv", text, CornerAngle=90)), [4, 2, 2])

    def test_open_takes_a_plain_profile_for_a_body(self):
        self.assertEqual(simple.NURBSReader().GetXMLName(), "NURBSReader")
        for name, text in [("a.csv", "x,r\n" + METRES), ("a.csv", "x,radius\n" + METRES),
                           ("a.csv", "No,x,r\n1,0,0\n2,1,1\n3,3,1\n"), ("a.dat", METRES),
                           ("a.txt", "station,half-breadth\n" + METRES)]:
            with self.subTest(text):
                profile = simple.OpenDataFile(str(self.path_of(name, text)))
                self.assertAlmostEqual(igapml.report(profile)["Volume"], PENCIL)

    def test_open_gives_other_tables_the_reader_that_plain_paraview_does(self):
        two, three = "0 1\n1 2\n3 1\n", "0 1 4\n1 2 5\n3 1 7\n"
        tables = ["x rho p\n" + three, "r z T\n" + three, "time x diameter\n" + three,
                  "x rho\n" + two, "Aspect Level\n" + two, "x y r g b\n0 0 1 1 1\n1 1 1 1 1\n",
                  "height diameter\n5 1\n9 2\n3 3\n8 1\n4 2\n"]
        tecplot = ['VARIABLES = "x" "r"\nZONE I=3, F=POINT\n', 'VARIABLES="x","r"\n', "ZONE I=3\n",
                   "# a remark\n" * 300 + 'TITLE = "x r"\nvariables = x, r\nzone i=3\n']
        paths = [str(self.path_of(name, text)) for name, text in [
            ("a.csv", METRES), *(("a.csv", text.replace(" ", ",")) for text in tables),
            *(("a.dat", text) for text in tables), *(("a.dat", head + two) for head in tecplot)]]
        (self.folder / "open.py").write_text(READERS)
        plain, ours = (self.launch("pvpython", "--dr", "open.py", *paths, **loaded).split("\n@")[1:]
                       for loaded in (dict(PV_PLUGIN_CONFIG_FILE=""), {}))
        self.assertEqual(len(plain), len(paths))
        self.assertEqual([line.split()[0] for line in ours], [line.split()[0] for line in plain])


harness.main()
