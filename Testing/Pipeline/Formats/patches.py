"""NURBS patches in NumPy, which share no code with the product, and their files."""

import itertools
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import BSpline

HALF = np.sqrt(0.5)


@dataclass
class Patch:
    """`net` has an axis for each direction, and a last one for w x, w y, w z and w."""

    knots: list
    net: np.ndarray

    def degree(self, direction):
        return len(self.knots[direction]) - self.net.shape[direction] - 1

    def listed(self):
        """The control points as files list them, with the first index fastest."""
        return self.net.T.reshape(4, -1).T

    def flipped(self, direction=0):
        knots = list(self.knots)
        knots[direction] = knots[direction][-1] - np.array(knots[direction][::-1])
        return Patch(knots, np.flip(self.net, direction))

    def swapped(self):
        return Patch(self.knots[::-1], self.net.swapaxes(0, 1))

    def moved(self, shift=0, scale=1):
        net = self.net.astype(float)
        net[..., :3] = np.multiply(scale, net[..., :3]) + net[..., 3:] * shift
        return Patch(self.knots, net)

    def on_knots(self, direction, degree, knots):
        """The same surface over the range of these knots, whose splines must hold it."""
        knots = np.array(knots, float)
        sites = np.convolve(knots[1:-1], np.ones(degree) / degree, "valid")
        old = BSpline(self.knots[direction], np.moveaxis(self.net, direction, 0),
                      self.degree(direction))(sites)
        matrix = BSpline(knots, np.eye(len(sites)), degree)(sites)
        net = np.tensordot(np.linalg.inv(matrix), old, 1)
        return Patch([knots if d == direction else own for d, own in enumerate(self.knots)],
                     np.moveaxis(net, 0, direction))

    def part(self, direction, start, end):
        """Of a patch that has no knot between `start` and `end`."""
        degree = self.degree(direction)
        return self.on_knots(direction, degree, np.repeat([start, end], degree + 1))


def arcs(corners):
    """The knots, points and weights of quarter circles with these control points."""
    knots = np.r_[0, np.repeat(np.arange(len(corners) // 2 + 1), 2), len(corners) // 2]
    return knots, np.array(corners, float), np.where(np.arange(len(corners)) % 2, HALF, 1)


def polygon(corners):
    knots = np.r_[0, np.arange(len(corners)), len(corners) - 1]
    return knots, np.array(corners, float), np.ones(len(corners))


ROUND = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)]


def turned(meridian, around=None):
    """Takes a curve of x and r along a curve of y and z, which is the unit circle by default."""
    (u, spokes, spoke_weights), (v, outline, weights) = around or arcs(ROUND), meridian
    net = [[a * b * np.array([x, r * y, r * z, 1]) for (x, r), b in zip(outline, weights)]
           for (y, z), a in zip(spokes, spoke_weights)]
    return Patch([u, v], np.array(net))


def sphere():
    """The unit sphere as one patch, with a seam and two poles."""
    return turned(arcs(ROUND[:5]))


def octants():
    return [sphere().part(0, u, u + 1).part(1, v, v + 1) for u in range(4) for v in range(2)]


def block(low=(0, 0, 0), high=(1, 1, 1)):
    corners = [(*point, 1) for point in itertools.product(*zip(low, high))]
    return Patch([[0, 0, 1, 1]] * 3, np.array(corners, float).reshape(2, 2, 2, 4))


def faces(solid):
    return [Patch(solid.knots[:d] + solid.knots[d + 1:], solid.net.take(end, d))
            for d in range(3) for end in (0, -1)]


def rows(*tables):
    return "".join(" ".join(map(str, row)) + "\n" for table in tables for row in table)


def gotools(patches):
    return "".join(
        f"{200 if len(patch.knots) == 2 else 700} 1 0 0\n3 1\n"
        + rows(*[[(patch.net.shape[d], patch.degree(d) + 1), knots]
                 for d, knots in enumerate(patch.knots)], patch.listed()) for patch in patches)


def geopdes(patches):
    directions = range(len(patches[0].knots))
    return f"# nurbs mesh v.2.1\n{len(directions)} 3 {len(patches)} 0 0\n" + "".join(
        f"PATCH {number}\n" + rows([map(patch.degree, directions), patch.net.shape[:-1]],
                                   patch.knots, patch.listed().T)
        for number, patch in enumerate(patches, 1))


def gismo(patches):
    text = '<?xml version="1.0" encoding="UTF-8"?>\n<xml>\n'
    for number, patch in enumerate(patches):
        n, net = len(patch.knots), patch.listed()
        bases = "".join(
            f'<Basis type="BSplineBasis" index="{d}"><KnotVector degree="{patch.degree(d)}">'
            f"{rows([knots])}</KnotVector></Basis>\n" for d, knots in enumerate(patch.knots))
        text += (f'<Geometry type="TensorNurbs{n}" id="{number}">\n'
                 f'<Basis type="TensorNurbsBasis{n}"><Basis type="TensorBSplineBasis{n}">\n{bases}'
                 f"</Basis><weights>{rows([net[:, 3]])}</weights></Basis>\n"
                 f'<coefs geoDim="3">{rows(net[:, :3] / net[:, 3:])}</coefs></Geometry>\n')
    return text + "</xml>\n"


WRITERS = {"g2": gotools, "txt": geopdes, "xml": gismo}
