# SPDX-License-Identifier: GPL-3.0-or-later
"""Values and derivatives, with error bounds."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _core
from ._errors import explained
from ._numbers import (DOUBLE_DIGITS, Array, Number, Numbers, array_of, doubles_of, exact_of,
                       list_of, result_of, single)
from ._polynomials import Domain, Polynomial, read
from ._product import read_product
from ._settings import Progress, scheme, settings, whole_number
from ._text import table

CAUSES = {
    _core.EINVAL: "radius must be real and positive",
    _core.EMETHOD: "method applies only to powers of x at given points, and 'backward' not to the "
    "point 0; circle takes no Chebyshev series",
}


@dataclass(frozen=True, eq=False, repr=False)
class Values:
    """Values of a polynomial. NumPy takes it for the array `values`.

    points        Where they are.
    values        An array of the points' shape. With `derivatives` it has one more axis, the order.
    error_bounds  Each value is proven to be within this of the true one.
    error         0 if each value has the digits asked for, or else 15; otherwise the largest bound
                  over the largest value.
    """

    points: Array
    values: Array
    error_bounds: Array
    error: float

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.asarray(self.values.copy() if copy else self.values, dtype)

    def __complex__(self) -> complex:
        return complex(self.values.item())

    def __float__(self) -> float:
        return float(self.values.item())

    def __repr__(self) -> str:
        orders = self.values.shape[-1] if self.values.ndim > self.points.ndim else 1
        rows = np.arange(self.values.size)
        columns = {"point": self.points.repeat(orders), "order": rows % orders}
        columns |= {"value": self.values.ravel(), "error_bound": self.error_bounds.ravel()}
        return table(f"Values of shape {self.values.shape}", None, columns, rows)


def _values_and_bounds(values: _core.List, bounds: _core.List, digits: int) -> tuple[Array, Array]:
    nearest, values_fit = doubles_of(values)
    radii, bounds_fit = doubles_of(bounds)
    if digits > DOUBLE_DIGITS or not (values_fit and bounds_fit):
        return exact_of(values), exact_of(bounds)
    if digits > 0:  # The bounds then hold for the decimals, and not yet for their doubles.
        radii = radii + abs(nearest) * np.finfo(float).eps
    return nearest, np.where(radii > 0, np.nextafter(radii, np.inf), 0)


def eval(
    p: Polynomial = None,
    at: Numbers = None,
    *,
    points: Numbers = None,
    circle: int | None = None,
    radius: Number = None,
    derivatives: int | None = None,
    roots: Numbers = None,
    lead: Number = None,
    digits: int | None = None,
    method: str = "auto",
    basis: str | None = None,
    domain: Domain = None,
    ascending: bool = False,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Values:
    """Values and derivatives of p, each with a proven error bound.

    at           A point, or an array of them of any shape. `points` is another name for it.
    circle       In place of those, this many points round the circle of `radius` about 0, by FFT.
    derivatives  Also the derivatives up to this order.
    roots        In place of p, its roots. `lead` is then as for `unfactor`.
    digits       Each value has this many right digits. The default is those of a double.
    method       "auto", "forward" or "backward": the direction of Horner's rule.
    """
    options = settings(digits, threads, time_limit, progress,
                       scheme=scheme(method, "forward", "backward"))
    if (p is None) == (roots is None):
        raise ValueError("give either p or roots")
    if sum(x is not None for x in (at, points, circle)) != 1:
        raise ValueError("give one of at, points and circle")
    if (radius is not None and circle is None) or (lead is not None and roots is None):
        raise ValueError("radius goes only with circle, and lead only with roots")
    if roots is not None and any(x is not None for x in (circle, basis, domain)):
        raise ValueError("roots goes with none of circle, basis and domain")
    order = whole_number("derivatives", derivatives or 0, 0, _core.MAX_DEGREE)
    with explained(CAUSES):
        if circle is not None:
            count = whole_number("circle", circle, 1, _core.MAX_CIRCLE_POINTS)
            size = single("radius", 1 if radius is None else radius)
            poly = read(p, options, ascending, basis, domain).poly()
            made = _core.eval_circle(poly, count, size, order, options)
            where = result_of(made[0], options.digits)
        else:
            where = _read_points(points if at is None else at)
            exact = list_of("at", where)
            if roots is not None:
                made = _core.eval_roots(*read_product(roots, lead), exact, order, options)
            else:
                poly = read(p, options, ascending, basis, domain).poly()
                made = _core.eval(poly, exact, order, options)
    values, bounds = _values_and_bounds(made[1], made[2], options.digits)
    shape = where.shape if derivatives is None else (*where.shape, order + 1)
    return Values(where, values.reshape(shape), bounds.reshape(shape), made[3])


def _read_points(at: Numbers) -> Array:
    array = np.array(array_of("at", at))
    return array.reshape(()) if isinstance(at, str) and array.size == 1 else array
