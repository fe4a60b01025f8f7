"""The manual's code runs, its links lead somewhere, and its reference is that of the plugins."""

import json
import os
import re

from paraview import simple

import definitions
import every_filter
import filters
import harness
import igapml

MANUAL = harness.ROOT / "Documentation"
PAGES = [harness.ROOT / "README.md", *sorted(MANUAL.rglob("*.md"))]
REFERENCE = {page.stem: page.read_text() for page in MANUAL.glob("Filters/*.md")}
# These only carry values to igapml.forecast and to the panel.
COMMON = {"MakeForecast", "ForecastFigures", "ForecastWords", "Remedy"}
# The page on errors describes this. Only the writer defines it for itself.
COMMON |= {"LastError"}


def listed_in(page):
    """Each property in the page's tables: whether it is marked as advanced, and its default."""
    tables = "".join(re.findall(r"^\| Property .*\n.*\n((?:\|.*\n)+)", page, re.M))
    return {name: (mark == "†", row.split("|")[2].strip(" `"))
            for row in tables.splitlines()
            for name, mark in re.findall(r"`(\w+)`(†?)", row.split("|")[1])}


class Manual(filters.Case):
    def test_the_reference_has_each_property_with_its_default_and_its_choices(self):
        known = {**definitions.FILTERS, **definitions.WRITERS}
        self.assertEqual(set(REFERENCE), set(known))
        for name, items in known.items():
            listed = listed_in(REFERENCE[name])
            self.assertEqual(set(listed), {item.name for item in items} - COMMON, name)
            for item in (item for item in items if item.name not in COMMON):
                with self.subTest(filter=name, property=item.name):
                    advanced, default = listed[item.name]
                    self.assertEqual(advanced, item.advanced)
                    if item.choices:
                        self.assertEqual(default, item.choices[item.default[0]])
                    else:
                        numbers = json.loads(f"[{default.strip('[]')}]")
                        self.assertEqual(numbers, list(map(float, item.default)))
                    for choice in item.choices.values():
                        self.assertIn(f"`{choice}`", REFERENCE[name])

    def test_the_reference_names_each_array_and_figure(self):
        made = every_filter.build(self.folder)
        for name, source in made.items():
            # What a filter only passes on is on the page of an earlier one.
            pages = "".join(REFERENCE[earlier] for earlier in made
                            if name in every_filter.from_there_on(made, earlier))
            data = filters.fetch(source)
            names = {group.GetArrayName(i) for kind in (data.POINT, data.CELL, data.ROW)
                     if (group := data.GetAttributes(kind))
                     for i in range(group.GetNumberOfArrays())}
            names |= {figure.removeprefix("Seconds") or figure for figure in igapml.report(source)}
            # The page on errors has the first, and ParaView's Line brings the second.
            missing = {word for word in names if f"`{word}`" not in pages}
            self.assertLessEqual(missing, {"Warnings", "Texture Coordinates"}, name)

    def test_each_filter_is_in_the_index_and_its_page_suits_the_help_viewer(self):
        index = (MANUAL / "filters.md").read_text()
        for name, page in REFERENCE.items():
            with self.subTest(name):
                title = re.match(r"# (.+)", page)[1]
                self.assertEqual(title.replace(" ", ""), name)
                self.assertIn(f"[{title}](Filters/{name}.md)", index)
                # Qt's Markdown viewer gets no HTML and no footnotes.
                self.assertNotRegex(page, r"<[A-Za-z/!]|\[\^")

    def test_each_property_has_help_that_gives_its_unit(self):
        for name, items in definitions.FILTERS.items():
            for item in items:
                with self.subTest(filter=name, property=item.name):
                    self.assertRegex(item.help, r"\[.+\]|wavelength" if item.kind == "Double"
                                     else r"\w+ \w+")

    def test_links(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
                with self.subTest(page=page.name, link=f"{target}#{anchor}"):
                    path = page.parent / (target or page.name)
                    self.assertTrue(path.exists())
                    if anchor:
                        titles = re.findall(r"^#+ (.+)", path.read_text(), re.M)
                        self.assertIn(anchor, [re.sub(r"[^\w -]", "", title).replace(" ", "-")
                                               for title in map(str.lower, titles)])

    def test_the_code_of_each_page_runs_without_a_complaint(self):
        os.chdir(self.folder)
        self.addCleanup(os.chdir, harness.HERE)
        for page in PAGES:
            names = {**vars(simple), "igapml": igapml}
            with self.subTest(page.name), filters.messages() as window:
                for code in re.findall(r"^```python\n(.*?)^```", page.read_text(), re.M | re.S):
                    exec(code, names)
                shows_warnings = '["Warnings"])' in page.read_text()
                self.assertNotRegex(window.GetOutput(),
                                    "ERROR" if shows_warnings else "ERROR|Warning:")


harness.main()
