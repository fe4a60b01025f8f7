"""A user's clicks, written down for ParaView to replay in its real window."""

import json
import os
import re
from xml.sax.saxutils import quoteattr

import harness

FOLDER = harness.HERE / "Window"
PANEL = ("propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/"
         "scrollAreaWidgetContents/PropertiesFrame/ProxyPanel")


class Clicks:
    """Counts the clicks and the typed values too."""

    def __init__(self):
        self.events = []
        self.clicks = self.typed = 0
        self.menu("menu_View", "Python Shell")
        self.run("smtrace.start_trace()")
        # It still runs commands, and the views get their room back.
        self.menu("menu_View", "Python Shell")

    def add(self, widget, command, argument=""):
        self.events.append(f'<pqevent object="pqClientMainWindow/{widget}" command="{command}" '
                           f"arguments={quoteattr(str(argument))}/>")

    def press(self, widget, argument="", command="activate"):
        self.clicks += 1
        self.add(widget, command, argument)

    def type(self, widget, value):
        self.typed += 1
        self.add(widget, "set_string", value)

    def menu(self, path, item):
        self.press("menubar", path.split("/")[0])
        self.press(f"menubar/{path}", item)

    def run(self, code):
        self.add("pythonShellDock/pythonShell/consoleWidget", "executeCommand",
                 f"import inspection; inspection.run({code!r})")

    def look(self, name):
        """Has inspection.py write down what the window shows now."""
        self.run(f"look({name!r})")

    def select(self, *names):
        self.run(f"select(*{names!r})")

    def tool(self, name):
        self.press(f"AcousticsToolbar/{name}")

    def choose_file(self, path):
        """Counting starts again from here."""
        self.add("FileOpenDialog", "filesSelected", path)
        self.clicks = self.typed = 0

    def open(self, path):
        self.tool("NURBSReader")
        self.choose_file(path)

    def apply(self, **settings):
        """A word is a choice, a bool a tick, and a number or a list is typed."""
        for name, value in settings.items():
            if isinstance(value, bool):
                self.press(f"{PANEL}/{name}/CheckBox", str(value).lower(), "set_boolean")
            elif name == "Part":
                self.type(f"{PANEL}/{name}/{name}", value)
            elif isinstance(value, str):
                self.press(f"{PANEL}/{name}/ComboBox", value, "activated")
            else:
                for place, number in enumerate(value if isinstance(value, list) else [value]):
                    self.type(f"{PANEL}/{name}/DoubleLineEdit{place}", number)
        self.press("propertiesDock/propertiesPanel/Accept")

    def filter(self, name, **settings):
        self.tool(name)
        self.apply(**settings)

    def compute_echo(self, frequency, *choices):
        self.tool("UsualChain")
        for choice in choices:
            self.press(f"EchoDialog/{choice}", "true", "set_boolean")
        self.type("EchoDialog/Frequency", frequency)
        self.press("EchoDialog/Buttons/Compute")

    def take_advice(self):
        self.press(f"{PANEL}/Advice/Remedy")

    def expect(self, widget, value, name="text"):
        self.events.append(f'<pqcheck object="pqClientMainWindow/{widget}" property="{name}" '
                           f"arguments={quoteattr(value)}/>")

    def expect_tools(self, **enabled):
        for name, value in enabled.items():
            self.expect(f"AcousticsToolbar/{name}Button", str(value).lower(), "enabled")


class Case(harness.Case):
    def run_with_inspection(self, *command):
        """What the program printed, and what inspection.py saw."""
        printed = self.launch(*command, PYTHONPATH=f"{FOLDER}:{os.environ['PYTHONPATH']}",
                              XDG_CONFIG_HOME=str(self.folder), XDG_RUNTIME_DIR=str(self.folder))
        self.assertNotIn("Traceback", printed, printed)
        return printed, json.loads((self.folder / "seen.json").read_text())

    def replay(self, clicks, allowed="(?!)"):
        """Fails on any message that `allowed` does not match. ParaView itself would exit with 0."""
        script = self.folder / "clicks.xml"
        script.write_text("\n".join(["<pqevents>", *clicks.events, "</pqevents>"]))
        printed, seen = self.run_with_inspection(
            "paraview", "--dr", f"--test-script={script}", "--exit")
        messages = re.findall(r"(?:ERR\||WARN\||warning:|critical:).*", printed)
        self.assertEqual([text for text in messages if not re.search(allowed, text)], [], printed)
        return seen
