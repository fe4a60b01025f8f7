"""Families of random bodies, each about a metre from its centre to its end, with a truth."""
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator
from paraview import simple

import truths
from truths import Material

Properties = dict[str, Any]


class FarFiner(NamedTuple):
    """A solve at Fine, with this degree, and elements that many times shorter than it needs."""
    bodies: list[Any]
    degree: int = 8
    shorter: float = 1.6


@dataclass
class Case:
    bodies: list[Any]
    wavenumber: float
    # Either the far field itself, or a solve that stands for it.
    truth: truths.Truth | FarFiner
    symmetry: str = "Automatic"
    # To choose from; the truth must be far better than each.
    accuracies: list[str] = field(
        default_factory=lambda: ["Draft", "Standard", "Standard", "Standard", "Fine"])
    # A source other than a plane wave, as the solver's properties.
    source: Properties = field(default_factory=dict)


def between(random: Generator, low: float, high: float) -> float:
    """Evenly in the logarithm."""
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def any_material(random: Generator, fluids: bool = True) -> Material:
    kind = random.choice(["Rigid", "Rigid", "Soft", "Impedance", "Fluid"][:5 if fluids else 4])
    properties = {
        "Impedance": dict(Impedance=[between(random, 0.05, 5), random.uniform(-2, 2)]),
        "Fluid": dict(SoundSpeed=between(random, 1000, 2500), Density=between(random, 500, 2500),
                      Attenuation=random.choice([0, between(random, 0.01, 3)])),
    }
    return dict(Material=str(kind), **properties.get(kind, {}))


def made_of(body: Any, material: Material) -> Any:
    return simple.AcousticMaterial(Input=body, **material)


def revolved(rows: list[tuple[float, float]], material: Material, rotation: list[float]) -> Any:
    return made_of(simple.NURBSGeometry(Shape="Revolved Profile", CornerAngle=1, Rotation=rotation,
                                        Profile=list(np.ravel(rows))), material)


def on_either_path(random: Generator, bodies: list[Any], highest: float) -> Case:
    """One time in three, the bodies' axis goes unused."""
    if random.random() < 1 / 3:
        return Case(bodies, between(random, 0.5, 7), FarFiner(bodies), "None")
    return Case(bodies, between(random, 0.5, highest), FarFiner(bodies))


def tilt(random: Generator) -> list[float]:
    return list(random.uniform(-90, 90, 3) * random.integers(2))


def spheres(random: Generator) -> Case:
    material = any_material(random)
    in_3d = random.random() < 0.2
    k = between(random, 0.1, 8 if in_3d else 40)
    return Case([made_of(simple.NURBSGeometry(), material)], k, truths.sphere(k, material),
                "None" if in_3d else "Automatic")


def resonances(random: Generator) -> Case:
    """A sphere at the peak of one order: a reactive coating, a slow fluid or a bubble."""
    order, lowest, highest, material = [
        (random.integers(2, 5), 0.2, 4,
         dict(Material="Impedance",
              Impedance=[random.choice([0, 0.003]), random.uniform(0.25, 0.6)])),
        (random.integers(2, 9), 1, 7,
         dict(Material="Fluid", SoundSpeed=random.uniform(500, 1000),
              Density=between(random, 300, 2000))),
        (0, 0.005, 0.2, dict(Material="Fluid", SoundSpeed=340, Density=between(random, 1, 60))),
    ][random.integers(3)]
    k = 0.0
    for _ in range(3):
        scan = np.geomspace(lowest, highest, 101)
        peak = int(np.argmax([abs(truths.sphere_terms(ka, material)[order]) for ka in scan]))
        lowest, k, highest = scan[np.clip([peak - 1, peak, peak + 1], 0, 100)]
    return Case([made_of(simple.NURBSGeometry(), material)], k, truths.sphere(k, material),
                "None" if random.random() < 0.2 else "Automatic")


def necks(random: Generator) -> Case:
    first, second = np.sort(random.uniform(-0.7, 0.3, 2)) + [0, 0.3]
    head, neck, tail = random.uniform([0.3, 0.05, 0.25], [0.7, 0.2, 0.7])
    rows = [(-1, 0), (-1, head), (first, head), (first + 0.1 * random.integers(2), neck),
            (second, neck), (second + 0.05, tail), (1, random.uniform(0.1, tail)), (1, 0)]
    return on_either_path(random, [revolved(rows, any_material(random), tilt(random))], 15)


def spikes(random: Generator) -> Case:
    shoulder, radius, root = random.uniform([-0.5, 0.2, 0.05], [0.4, 0.6, 0.18])
    rows = [(-1, 0), (random.uniform(-1, -0.6), radius), (shoulder, radius), (shoulder, root),
            (1, 0)]
    return on_either_path(random, [revolved(rows, any_material(random), tilt(random))], 15)


def discs(random: Generator) -> Case:
    """Thin, and some of them dished."""
    thickness = between(random, 0.01, 0.1)
    depth = random.uniform(0.1, 0.4) * random.integers(2)
    rows = [(0, 0), (depth, 1), (depth + thickness, 1), (thickness, 0)]
    return on_either_path(random, [revolved(rows, any_material(random), tilt(random))], 12)


def cups(random: Generator) -> Case:
    """Open at one end, where a lip may narrow the mouth."""
    radius, wall = random.uniform([0.3, 0.04], [0.7, 0.12])
    bore = radius - wall
    lip = [(1, bore)] if random.random() < 0.5 else [
        (1, mouth := bore * random.uniform(0.3, 0.8)), (1 - wall, mouth), (1 - wall, bore)]
    floor = random.uniform(wall - 1, 0.3)
    rows = [(-1, 0), (-1, radius), (1, radius), *lip, (floor, bore), (floor, 0)]
    bodies = [revolved(rows, any_material(random, False), tilt(random))]
    return Case(bodies, between(random, 0.5, 12), FarFiner(bodies))


def faint_spheres(random: Generator) -> Case:
    """Their impedance is near the water's, so the echo is far below the forward lobe."""
    match, speed = 1 + random.uniform(-0.03, 0.03), between(random, 1100, 2400)
    material = [
        dict(Material="Impedance", Impedance=[match, random.uniform(-0.03, 0.03)]),
        dict(Material="Fluid", SoundSpeed=speed,
             Density=match * truths.DENSITY * truths.SOUND_SPEED / speed),
    ][random.integers(2)]
    in_3d = random.random() < 0.3
    k = between(random, 2, 6 if in_3d else 25)
    return Case([made_of(simple.NURBSGeometry(), material)], k, truths.sphere(k, material),
                "None" if in_3d else "Automatic")


def slender_bodies(random: Generator) -> Case:
    radius = between(random, 0.04, 0.25)
    shape = [dict(Shape="Ellipsoid", SemiAxes=[1, radius, radius]),
             dict(Shape="Capped Cone", Length=1.6, Radius=radius, TipRadius=0.4 * radius),
             dict(Shape="Cylinder", Radius=radius)][random.integers(3)]
    bodies = [made_of(simple.NURBSGeometry(Rotation=tilt(random), **shape), any_material(random))]
    in_3d = random.random() < 0.25
    return Case(bodies, between(random, 5, 20 if in_3d else 60), FarFiner(bodies),
                "None" if in_3d else "Automatic")


def coaxial_pairs(random: Generator) -> Case:
    """A can and a ball, with a slit between them."""
    slit = between(random, 0.02, 0.5)
    radius = random.uniform(0.2, 0.5)
    can = simple.NURBSGeometry(Shape="Cylinder", Radius=random.uniform(0.2, 0.5), Length=0.8,
                               Center=[-0.4, 0, 0])
    ball = simple.NURBSGeometry(Radius=radius, Center=[slit + radius, 0, 0])
    return on_either_path(random, [made_of(body, any_material(random)) for body in (can, ball)], 12)


def ellipsoids(random: Generator) -> Case:
    """One with three different axes, or two of them askew to each other."""
    centres = [np.zeros(3)] if random.random() < 0.5 else [
        np.array([-0.7, 0, 0]), np.array([0.7, *random.uniform(-0.4, 0.4, 2)])]
    parts = [(centre, random.uniform(0.55, 1, 3) / len(centres), any_material(random, False))
             for centre in centres]
    k = between(random, 0.3, 7)
    return Case([made_of(simple.NURBSGeometry(Shape="Ellipsoid", SemiAxes=list(axes),
                                              Center=list(centre)), material)
                 for centre, axes, material in parts], k, truths.ellipsoids(k, parts))


def faceted_plates(random: Generator) -> Case:
    """ParaView's box of flat faces, against the same in splines."""
    size = [random.uniform(1, 2), random.uniform(0.5, 1), between(random, 0.01, 0.5)]
    material = any_material(random, False)
    facets = simple.Box(XLength=size[0], YLength=size[1], ZLength=size[2])
    splines = simple.NURBSGeometry(Shape="Box", Size=size)
    return Case([made_of(facets, material)], between(random, 0.5, 4),
                FarFiner([made_of(splines, material)], 4, 1),
                accuracies=["Draft", "Standard"])


def faceted_prisms(random: Generator) -> Case:
    """With sources inside, whose field is known."""
    prism = simple.Cylinder(Resolution=int(random.integers(3, 7)), Radius=0.7,
                            Height=random.uniform(0.7, 2))
    sources = np.column_stack([random.uniform(-0.12, 0.12, (2, 3)), random.uniform(-1, 1, 2)])
    k = between(random, 0.3, 6)
    return Case([prism], k, truths.interior_sources(k, sources),
                source=dict(Excitation="Interior Sources", Sources=list(sources.ravel())))


# Cases come from these in turn, so some cheap ones are listed twice.
FAMILIES: list[Callable[[Generator], Case]] = [
    spheres, necks, resonances, slender_bodies, spikes, discs, coaxial_pairs, ellipsoids,
    faint_spheres, cups, resonances, slender_bodies, spikes, faceted_plates, faceted_prisms]
