"""Measure how well each Accuracy keeps its promise where the meridian plane is meshed.

    Examples/run Testing/Benchmarks/coaxial.py [BODY...]

The truth is a solve at Fine with shorter cells, a wider gap and more elements in the layer. The
table gives the worst error, over sizes and sources, as a share of the promise.
"""
import sys
from typing import Any

import numpy as np
from paraview import simple

import igapml
from accuracy import PROMISES, patterns

Part = tuple[dict[str, Any], dict[str, Any]]


def profile(*pairs: float) -> dict[str, Any]:
    return dict(Shape="Revolved Profile", Profile=pairs, CornerAngle=10)


def fluid(sound_speed: float, density: float) -> dict[str, Any]:
    return dict(Material="Fluid", SoundSpeed=sound_speed, Density=density)


def spheroid(half_length: float, radius: float, x: float = 0) -> dict[str, Any]:
    return dict(Shape="Ellipsoid", SemiAxes=[half_length, radius, radius], Center=[x, 0, 0])


BODIES: dict[str, list[Part]] = {
    "Torus": [(dict(Shape="Torus", Radius=0.8, TubeRadius=0.2), {})],
    "Soft wire ring": [(dict(Shape="Torus", Radius=1, TubeRadius=0.002), dict(Material="Soft"))],
    "Thin cup": [(profile(-.7, 0, -.7, .6, .7, .6, .7, .597, -.697, .597, -.697, 0), {})],
    "Pipe": [(profile(-1, .27, -1, .3, 1, .3, 1, .27, -1, .27), {})],
    "Two spheres": [(spheroid(.5, .5, -.5), {}), (spheroid(.3, .3, .7), dict(Material="Soft"))],
    "Cone of oil": [(profile(-1, 0, -1, .3, 1, 0), fluid(1200, 850))],
    "Fish": [(spheroid(1, .2), fluid(1570, 1070)), (spheroid(.3, .06, .2), fluid(345, 1.24))],
}
# The bodies reach about 1 m from their centres, so these are values of ka too.
WAVENUMBERS = [1e-4, 3, 30]


def richer_settings(bodies: list[Any], wavenumber: float) -> dict[str, Any]:
    domain = simple.PMLLayer(Input=bodies, Frequency=wavenumber * 1500 / (2 * np.pi),
                             Accuracy="Fine")
    fine = igapml.report(domain)
    simple.Delete(domain)
    return dict(Accuracy="Fine", ElementsPerWavelength=1.2 * fine["ElementsPerWavelength"],
                Gap=1.3 * fine["Gap"], LayerElements=int(fine["LayerElements"]) + 4)


def main() -> None:
    print("| Body | " + " | ".join(PROMISES) + " |\n|" + "---|" * (len(PROMISES) + 1))
    for name in sys.argv[1:] or BODIES:
        bodies = [simple.AcousticMaterial(Input=simple.NURBSGeometry(**shape), **material)
                  for shape, material in BODIES[name]]
        worst = dict.fromkeys(PROMISES, 0.0)
        for k in WAVENUMBERS:
            truth = patterns(bodies, k, **richer_settings(bodies, k))
            for accuracy, promise in PROMISES.items():
                miss = patterns(bodies, k, Accuracy=accuracy) - truth
                errors = np.linalg.norm(miss, axis=1) / np.linalg.norm(truth, axis=1)
                worst[accuracy] = max(worst[accuracy], errors.max() / promise)
        print(f"| {name} | " + " | ".join(f"{share:.3f}" for share in worst.values()) + " |",
              flush=True)


if __name__ == "__main__":
    main()
