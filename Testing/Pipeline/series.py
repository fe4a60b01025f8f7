"""The exact field of a sphere at the origin in a unit plane wave, independent of Core.

It is rigid, unless it has the properties of a fluid AcousticMaterial, in water of 1000 kg/m^3.
"""

import numpy as np
from scipy.special import eval_legendre, spherical_jn, spherical_yn


def wavenumber(frequency, sound_speed=1500):
    return 2 * np.pi * frequency / sound_speed


def direction(aspect, elevation):
    a, b = np.radians(aspect), np.radians(elevation)
    return np.stack([np.cos(b) * np.cos(a), np.cos(b) * np.sin(a), np.sin(b)], axis=-1)


def hankel(n, x, derivative=False):
    return spherical_jn(n, x, derivative) + 1j * spherical_yn(n, x, derivative)


def terms(ka, fluid=None):
    """The orders n as a column, and 2n + 1 times minus each one's scattering coefficient."""
    n = np.arange(int(ka) + 20)[:, None]
    inside = 0
    if fluid:
        index = 1500 / fluid["SoundSpeed"] * (1 + 1j * fluid["Attenuation"] / 54.575)
        inside = (1000 / fluid["Density"] * index * spherical_jn(n, index * ka, True)
                  / spherical_jn(n, index * ka))
    return n, ((2 * n + 1) * (spherical_jn(n, ka, True) - inside * spherical_jn(n, ka))
               / (hankel(n, ka, True) - inside * hankel(n, ka)))


def far_field(k, radius, source, directions, fluid=None):
    """p0 toward unit vectors. `source` is the aspect and the elevation where the source stands."""
    n, weights = terms(k * radius, fluid)
    return 1j / k * np.sum(weights * eval_legendre(n, -directions @ direction(*source)), axis=0)


def scattered(k, radius, source, points):
    n, weights = terms(k * radius)
    r = np.linalg.norm(points, axis=1)
    cosines = -points @ direction(*source) / r
    return -np.sum(1j**n * weights * hankel(n, k * r) * eval_legendre(n, cosines), axis=0)


def total(k, radius, source, points):
    return scattered(k, radius, source, points) + np.exp(-1j * k * points @ direction(*source))


def radiated(k, radius, velocities, cosines, impedance=1.5e6):
    """p0 of a sphere whose outward velocity has these Legendre coefficients about an axis."""
    n = np.arange(len(velocities))[:, None]
    weights = np.asarray(velocities)[:, None] * (-1j)**n / hankel(n, k * radius, True)
    return impedance / k * np.sum(weights * eval_legendre(n, cosines), axis=0)


def cap(half_angle, orders=40):
    """Those coefficients for a unit velocity within an angle [degrees] of the axis."""
    n, rim = np.arange(orders), np.cos(np.radians(half_angle))
    return (eval_legendre(np.maximum(n - 1, 0), rim) - eval_legendre(n + 1, rim)) / 2


def amplitudes(table):
    """The complex p0 of each row of a Far Field table."""
    return np.asarray(table["FarFieldReal"]) + 1j * np.asarray(table["FarFieldImaginary"])


def relative_error(values, exact):
    return np.linalg.norm(values - exact) / np.linalg.norm(exact)


def table_error(table, radius, source, sound_speed=1500, fluid=None):
    """The largest error of a bistatic table's pattern at any of its frequencies."""
    frequencies = np.asarray(table["Frequency"])
    directions = direction(table["Aspect"], table["Elevation"])
    errors = []
    for frequency in np.unique(frequencies):
        rows = frequencies == frequency
        exact = far_field(wavenumber(frequency, sound_speed), radius, source, directions[rows],
                          fluid)
        errors.append(relative_error(amplitudes(table)[rows], exact))
    return np.max(errors)
