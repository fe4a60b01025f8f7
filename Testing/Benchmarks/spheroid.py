"""The backscatter of a prolate spheroid, from exact waves fitted to its surface. Uses no IGAPML."""
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy.special import hankel1, jv


def outgoing(m: int, k: float, sources: Any, x: Any, y: Any) -> Any:
    """Multipoles of order m on the axis."""
    r = np.hypot(x - sources, y)
    return np.sqrt(np.pi / (2 * k * r)) * hankel1(m + 0.5, k * r) * (y / r) ** m


def standing(m: int, k: float, angles: Any, x: Any, y: Any) -> Any:
    """Fourier mode m of plane waves from these angles to the axis."""
    return (-1j) ** m * jv(m, k * y * np.sin(angles)) * np.exp(-1j * k * x * np.cos(angles))


def backscatter(a: float, b: float, k: float, degrees: Any,
                fluid: tuple[float, float] | None = None) -> Any:
    """In dB, from end on. `fluid` has the sound speed and density over the water's; else rigid."""
    angles = np.radians(degrees)
    sources = np.sqrt(a * a - b * b) * np.cos(np.linspace(0, np.pi, 100))
    along = np.linspace(0, np.pi, 602)[1:-1, None]
    x, y = a * np.cos(along), b * np.sin(along)
    dx, dy = 1e-5 * b * np.array([x / a**2, y / b**2]) / np.hypot(x / a**2, y / b**2)

    def conditions(wave: Callable[[Any, Any], Any], density: float = 1) -> Any:
        slope = (wave(x + dx, y + dy) - wave(x - dx, y - dy)) / (2e-5 * b * k * density)
        return np.vstack([slope, wave(x, y)]) if fluid else slope

    echo = np.zeros(len(angles), complex)
    for m in range(int(k * b) + 7):
        matrix = conditions(partial(outgoing, m, k, sources))
        if fluid:
            inside = partial(standing, m, k / fluid[0], np.linspace(0.02, np.pi - 0.02, 80))
            matrix = np.hstack([matrix, conditions(inside, fluid[1])])
        scales = np.linalg.norm(matrix, axis=0)
        weights = np.linalg.lstsq(matrix / scales, -conditions(partial(standing, m, k, angles)),
                                  rcond=1e-13)[0] / scales[:, None]
        phases = np.exp(-1j * k * sources[:, None] * np.cos(angles))
        echo += ((2 if m else 1) * (-1j) ** (m + 1) / k * np.sin(angles) ** m
                 * np.sum(weights[:len(sources)] * phases, axis=0))
    return 20 * np.log10(abs(echo))
