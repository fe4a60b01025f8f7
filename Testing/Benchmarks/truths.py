"""Far fields that share no code with the product, for unit plane waves in water.

A material is the properties of an AcousticMaterial. Each function returns a Truth, which takes unit
vectors toward the sources and toward their receivers, one pair a row, and gives p0 for each pair.
"""
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import eval_legendre, spherical_jn, spherical_yn

Reals = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Truth = Callable[[Reals, Reals], Complexes]
Material = dict[str, Any]

SOUND_SPEED = 1500
DENSITY = 1000


def condition(material: Material) -> tuple[complex, complex]:
    """The a and b of a p + b (dp/dn) / k = 0 on an impenetrable surface."""
    if material["Material"] == "Impedance":
        return 1j, complex(*material["Impedance"])
    return (1, 0) if material["Material"] == "Soft" else (0, 1)


def sphere_terms(ka: float, material: Material) -> Complexes:
    """Minus the scattering coefficient of each order; it is 1 at a lossless resonance."""
    n = np.arange(int(1.2 * ka) + 16)
    if material["Material"] == "Fluid":
        loss = 1 + 1j * material.get("Attenuation", 0) / 54.575
        index = SOUND_SPEED / material["SoundSpeed"] * loss
        a = -DENSITY / material["Density"] * index * spherical_jn(n, index * ka, True)
        b = spherical_jn(n, index * ka)
    else:
        a, b = condition(material)
    regular, singular = (a * bessel(n, ka) + b * bessel(n, ka, True)
                         for bessel in (spherical_jn, spherical_yn))
    return regular / (regular + 1j * singular)


def sphere(k: float, material: Material) -> Truth:
    """The series for a unit sphere at the origin."""
    terms = sphere_terms(k, material)
    n = np.arange(len(terms))[:, None]
    return lambda sources, receivers: 1j / k * np.sum(
        (2 * n + 1) * terms[:, None] * eval_legendre(n, -np.sum(sources * receivers, axis=1)), 0)


def spread(points: int) -> Reals:
    """Points all over the unit sphere, on Fibonacci's spiral."""
    height = 1 - (2 * np.arange(points) + 1) / points
    turn = np.pi * (3 - np.sqrt(5)) * np.arange(points)
    across = np.sqrt(1 - height**2)
    return np.column_stack([across * np.cos(turn), across * np.sin(turn), height])


def ellipsoids(k: float, bodies: Sequence[tuple[Reals, Reals, Material]]) -> Truth:
    """The method of fundamental solutions, for bodies of centre, semi-axes and material."""
    each = 1400 // len(bodies)
    outer = spread(2 * each)
    # The scattered field continues inward as far as the focal ellipse.
    poles = np.vstack([centre + spread(each) * np.sqrt(axes**2 - 0.75 * axes.min()**2)
                       for centre, axes, _ in bodies])
    points = np.vstack([centre + outer * axes for centre, axes, _ in bodies])
    normals = np.vstack([outer / axes for _, axes, _ in bodies])
    normals /= np.linalg.norm(normals, axis=1)[:, None]
    a, b = np.repeat([condition(body[2]) for body in bodies], 2 * each, axis=0).T[:, :, None]
    steps = points[:, None] - poles
    r = np.linalg.norm(steps, axis=2)
    slant = np.einsum("ijk,ik->ij", steps, normals) / r
    q, triangle = np.linalg.qr(np.exp(1j * k * r) / r * (a + b * slant * (1j - 1 / (k * r))))

    def far_field(sources: Reals, receivers: Reals) -> Complexes:
        waves = np.exp(-1j * k * points @ sources.T) * (a - 1j * b * (normals @ sources.T))
        strengths = np.linalg.solve(triangle, -q.conj().T @ waves)
        return np.sum(strengths * np.exp(-1j * k * poles @ receivers.T), axis=0)
    return far_field


def interior_sources(k: float, sources: Reals) -> Truth:
    """Of the rows x, y, z and weight, whatever body is around them."""
    return lambda _, receivers: (np.exp(-1j * k * receivers @ sources[:, :3].T) @ sources[:, 3]
                                 / (4 * np.pi))
