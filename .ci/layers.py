"""Checks that each folder of Core includes only those above it in the manual, and never VTK."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# Plain values that a folder needs from a later one, where a released path keeps them.
EXCEPTIONS = {("Physics", "Helmholtz/Settings.h")}


def main(*files: str) -> int:
    manual = (ROOT / "Documentation" / "architecture.md").read_text()
    order = re.findall(r"^\| `(\w+)` \|", manual.split("\n### ")[0], re.MULTILINE)
    faults = []
    for file in files:
        own = Path(file).parts[1]
        if own not in order:
            faults.append(f"{file}: {own} is missing from the table in architecture.md.")
            continue
        below = order[order.index(own) + 1:]
        for header in re.findall(r'^#include [<"](.*)[>"]', Path(file).read_text(), re.MULTILINE):
            later = header.split("/")[0] in below and (own, header) not in EXCEPTIONS
            if later or header.startswith("vtk"):
                faults.append(f"{file}: {own} may not include {header}.")
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
