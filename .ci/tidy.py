"""Runs clang-tidy on each folder's sources, with those of its sub-folders in Core, as one unit.

Nearly all of clang-tidy's time goes to the headers of Eigen, VTK and GoogleTest, so a whole folder
costs little more than one file. Usage: tidy.py BUILD_FOLDER FILE...
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

Flags = dict[Path, list[str]]


def read_flags(build: Path) -> Flags:
    """Each source's compiler flags, less those that only GCC knows."""
    kept = re.compile(r"-I|-isystem|-D|-std=|-march=|-fopenmp$|-Wall$|-Wextra$")
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace(" -isystem ", " -isystem"))
        file = Path(entry["file"])
        whole_folder = file.parent.name == "Unity" and file.is_file()
        for source in re.findall(r'#include "(.*)"', file.read_text()) if whole_folder else [file]:
            flags[Path(source).resolve()] = [word for word in words if kept.match(word)]
    return flags


def run_together(sources: list[Path], flags: Flags) -> subprocess.CompletedProcess[str]:
    merged = dict.fromkeys(flag for source in sources for flag in flags[source])
    ours = f"^{re.escape(str(ROOT))}/(Core|Plugins|Testing)/"
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(f'#include "{source}"\n' for source in sources)
        unit.flush()
        command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}",
                   f"--header-filter={ours}", unit.name, "--", *merged]
        return subprocess.run(command, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def tidy(sources: list[Path], flags: Flags) -> bool:
    """Prints the findings, and returns whether there were none."""
    result = run_together(sources, flags)
    error = re.search(r".*\[clang-diagnostic-error\]", result.stdout)
    if error and len(sources) > 1:
        # Two files may each have a private helper of the same name.
        print(f"Checking in halves, which is slower, to get past: {error[0]}", flush=True)
        half = len(sources) // 2
        return all([tidy(sources[:half], flags), tidy(sources[half:], flags)])
    if result.returncode != 0:
        print(result.stdout, flush=True)
    return result.returncode == 0


def unit_of(source: Path, flags: Flags) -> tuple[Path, str]:
    """What the sources that are checked together share: a folder, and the language standard."""
    parts = source.parent.relative_to(ROOT).parts
    folder = parts[:2] if parts[0] == "Core" and parts[1] != "Workers" else parts
    return Path(*folder), [flag for flag in flags[source] if flag.startswith("-std=")][-1]


def main(build: str, *files: str) -> int:
    flags = read_flags(Path(build))
    folders = defaultdict(list)
    unbuilt = False
    for source in (Path(file).resolve() for file in files):
        if source in flags:
            folders[unit_of(source, flags)].append(source)
        elif source.suffix != ".h":
            print(f"{source} belongs to no target, so it cannot be checked.")
            unbuilt = True
    longest_first = sorted(folders.values(), key=len, reverse=True)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        passed = list(pool.map(lambda sources: tidy(sources, flags), longest_first))
    return 0 if all(passed) and not unbuilt else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
