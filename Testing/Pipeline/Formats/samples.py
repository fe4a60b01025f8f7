"""A small, sound file for each parser, with its volume in cubic metres."""

import numpy as np

import exchange
import patches

# A sphere of radius 2, a torus of radii 3 and 1, and a cone of radius 1 and height 1 on a disc.
ANALYTIC = """270 1 0 0\n3\n2\n0 0 0\n0 0 1\n1 0 0\n0 6.283185\n-1.570796 1.570796\n0
290 1 0 4 255 0 0 255\n3\n3\n1\n9 0 0\n0 1 0\n1 0 0\n1
280 1 0 0\n3\n0\n0 5 0\n0 0 1\n1 0 0\n0.785398163397448\n1\n0 6.283185307\n0 1\n0
292 1 0 0\n3\n0 5 1\n1\n0 0 1\n1 0 0\n1\n0 1.57 3.14 4.71\n0 1\n0 6.283185307\n0
"""
# A can of radius 1 and length 2.
TURNED = "291 1 0 0\n3\n0 0 0\n0 0 1\n3 0\n4 2\n0 0 1 2 3 3\n0 0 0\n1 0 0\n1 0 2\n0 0 2\n"
# A cone of length 1 before a cylinder of length 2, both of radius 1.
PENCIL = 7 / 3 * np.pi


def cube_step(edge=1, unit="$"):
    step = exchange.Step()
    step.part([step.cube(edge)], unit)
    return step.text()


def cube_iges(edge=1, **header):
    iges = exchange.Iges()
    for face in patches.faces(patches.block()):
        iges.surface(face.moved(scale=edge))
    return iges.text(**header)


def all_formats():
    halves = [patches.block((0, 0, 0), (1, 1, 0.5)), patches.block((0, 0, 0.5), (1, 1, 1))]
    return {
        "sphere.g2": (patches.gotools([patches.sphere()]), 4 / 3 * np.pi),
        "solids.g2": (patches.gotools(halves), 1),
        "analytic.g2": (ANALYTIC, 11 * np.pi + 6 * np.pi**2),
        "turned.g2": (TURNED, 2 * np.pi),
        "sphere.xml": (patches.gismo([patches.sphere()]), 4 / 3 * np.pi),
        "solids.xml": (patches.gismo(halves), 1),
        "sphere.dat": (patches.geopdes([patches.sphere()]), 4 / 3 * np.pi),
        "solids.txt": (patches.geopdes(halves), 1),
        "cube.step": (cube_step(), 1),
        "cube.iges": (cube_iges(), 1),
        "pencil.csv": ('Hull;7\nx;"diameter"\nmm;cm\n0;0\n1.000,0;200\n3.000;200\n', PENCIL),
        "pencil.txt": ("# Axial position (m)  radius (m)\n0 0\n1.0 1\n3 1e0\n", PENCIL),
        "pencil.tsv": ("x\t0\t1\t3\nr\t0\t1\t1\n", PENCIL),
    }
