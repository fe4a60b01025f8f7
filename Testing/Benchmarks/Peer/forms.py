"""The weak form of scattering by a rigid body, with a conformal PML, and the far-field integral.

An elastic body adds the terms of solid.py to these.
"""

import math
from typing import Any

import numpy as np
import ufl
from dolfinx import fem

from meshing import BODY, FLUID, LAYER, CappedCone

# The plugins' kernels have the same advantages: vector instructions and inline complex products.
COMPILER = {"cffi_extra_compile_args": ["-O3", "-march=native", "-fcx-limited-range",
                                        "-fno-math-errno", "-g0"]}


def layer_coefficients(x: Any, cone: CappedCone, width: Any, decay: Any,
                       more_gap: Any = 0) -> tuple[Any, Any]:
    """The tensor on the gradients and the factor on the mass term, at x in the layer.

    The smooth hull is a union of balls along the axis, and distance from it is stretched by
    -i decay ln(1 - depth), with depth from 0 to 1 across the layer and decay = c/k.
    The layer starts one width and `more_gap` from the hull.
    """
    from_axis = ufl.sqrt(x[1]**2 + x[2]**2)
    foot = ufl.real(x[0] - from_axis * math.tan(cone.taper))
    behind, ahead = ufl.lt(foot, cone.tail_x), ufl.gt(foot, cone.nose_x)
    ball_x = ufl.conditional(behind, cone.tail_x, ufl.conditional(ahead, cone.nose_x, foot))
    ball_radius = cone.tail_radius - (ball_x - cone.tail_x) * math.sin(cone.taper)
    spoke = ufl.as_vector([x[0] - ball_x, x[1], x[2]])
    reach = ufl.sqrt(ufl.dot(spoke, spoke))
    # Curved elements overshoot the true outer surface slightly, so this is kept positive.
    remaining = ufl.sqrt((2 - (reach - ball_radius - more_gap) / width)**2 + 1e-8)

    across = 1 + 1j * decay / (width * remaining)
    hoop = 1 - 1j * decay * ufl.ln(remaining) / reach
    # The meridian is straight between the caps, so it is not stretched there.
    meridian = 1 + ufl.conditional(ufl.Or(behind, ahead), 1, 0) * (hoop - 1)
    volume = across * hoop * meridian

    outward, azimuth = spoke / reach, ufl.as_vector([0, -x[2], x[1]]) / from_axis
    on_outward, on_azimuth = (ufl.as_matrix([[e[i] * e[j] for j in range(3)] for i in range(3)])
                              for e in (outward, azimuth))
    on_meridian = ufl.Identity(3) - on_outward - on_azimuth
    return (hoop * meridian / across * on_outward + across * meridian / hoop * on_azimuth
            + across * hoop / meridian * on_meridian), volume


class Forms:
    """The compiled forms. `far_field` is p0 of `pressure` toward the constant `receiver`."""

    def __init__(self, mesh: Any, cells: Any, faces: Any, cone: CappedCone, *, degree: int,
                 width: float, strength: float, wavenumber: float, source: Any) -> None:
        def constant(value: Any) -> Any:
            return fem.Constant(mesh, np.asarray(value, dtype=complex))

        self.space = fem.FunctionSpace(mesh, ("Lagrange", degree))
        self.pressure = fem.Function(self.space)
        self.wavenumber = constant(wavenumber)
        self.source, self.receiver = constant(source), constant(source)
        trial, test = ufl.TrialFunction(self.space), ufl.TestFunction(self.space)
        x, into_body = ufl.SpatialCoordinate(mesh), ufl.FacetNormal(mesh)
        k, toward_source = self.wavenumber, self.source
        in_cells = ufl.dx(domain=mesh, subdomain_data=cells, degree=2 * degree)
        on_body = ufl.ds(BODY, domain=mesh, subdomain_data=faces, degree=2 * degree + 2)

        def helmholtz(flux: Any, mass: Any) -> Any:
            return ufl.inner(flux, ufl.grad(test)) - k * k * mass * ufl.inner(trial, test)

        def wave_from(direction: Any) -> Any:
            return ufl.exp(-1j * k * ufl.dot(direction, x))

        tensor, volume = layer_coefficients(x, cone, constant(width),
                                            constant(strength / wavenumber))
        # On a rigid body the scattered field's normal derivative cancels the incident wave's.
        slope = 1j * k * ufl.dot(toward_source, into_body) * wave_from(toward_source)
        dipoles = 1j * k * ufl.dot(self.receiver, into_body) * self.pressure
        self.matrix, self.load, self.far_field = (fem.form(form, jit_params=COMPILER) for form in (
            helmholtz(ufl.grad(trial), 1) * in_cells(FLUID)
            + helmholtz(tensor * ufl.grad(trial), volume) * in_cells(LAYER),
            ufl.inner(slope, test) * on_body,
            (slope + dipoles) * wave_from(self.receiver) / (4 * math.pi) * on_body))
