"""Shows that reading time grows with a file's patches, and no faster. Run it with Examples/run."""

import itertools
import os
import tempfile
from pathlib import Path

from paraview import simple

import igapml


def tiled_cube(tiles):
    """A GoTools file of a cube whose faces each have tiles by tiles patches."""
    text = []
    for axis, level, i, j in itertools.product(range(3), (0, tiles), range(tiles), range(tiles)):
        corners = [[u, v][:axis] + [level] + [u, v][axis:] for v in (j, j + 1) for u in (i, i + 1)]
        text.append("200 1 0 0\n3 0\n" + "2 2\n0 0 1 1\n" * 2
                    + "".join("{} {} {}\n".format(*corner) for corner in corners))
    return "".join(text)


def seconds(path, volume):
    """The least processor time of three reads."""
    times = []
    for _ in range(3):
        start = sum(os.times()[:4])
        figures = igapml.report(simple.NURBSReader(FileName=str(path)))
        times.append(sum(os.times()[:4]) - start)
        assert abs(figures["Volume"] / volume - 1) < 1e-9
    return min(times)


with tempfile.TemporaryDirectory() as folder:
    for tiles in 8, 26, 57:
        path = Path(folder, "cube.g2")
        path.write_text(tiled_cube(tiles))
        patches, taken = 6 * tiles**2, seconds(path, tiles**3)
        print(f"{patches} patches: {taken:.2f} s, {1e3 * taken / patches:.3f} ms each")
