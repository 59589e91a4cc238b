# SPDX-License-Identifier: GPL-3.0-or-later
"""hroots.roots, which takes the place of numpy.roots."""

from __future__ import annotations

from typing import Any

import numpy as np

from . import _core
from ._core import quick_roots
from ._errors import AllZero, RangeError, UnverifiedError, explained, in_row
from ._exact import nearest_doubles
from ._factor import solve
from ._many import each, longest, padded, split
from ._numbers import DOUBLE_DIGITS, Array, check_finite
from ._polynomials import Coefficients, Domain, Polynomial, read
from ._settings import Progress, Settings, settings


def roots(
    p: Polynomial,
    *,
    digits: int | None = None,
    basis: str | None = None,
    domain: Domain = None,
    ascending: bool = False,
    rows: bool = False,
    frame: int | None = None,
    hop: int | None = None,
    window: str | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Array:
    """The roots of p, each proven right to 12 digits, in place of numpy.roots.

    They are sorted by real and then imaginary part, but those at 0 come last. As in NumPy, leading
    zeros are dropped, a constant or all zeros give no roots, and the array is real if the
    coefficients and all the roots are. It has double precision, whatever p has.

    A table, or the frames of a signal, give a complex array with a row of roots for each. NaN fills
    the end of a row whose degree is lower than the table's width allows.

    Without a proof it raises UnverifiedError. For a root that no double holds it raises RangeError,
    unless more than 15 digits are asked for. The keywords are those of `factor`.
    """
    if (
        digits is None and basis is None and domain is None
        and not rows and frame is None and hop is None and window is None
        and threads is None and time_limit is None and progress is None
    ):
        quick = quick_roots(_reversed(p) if ascending else p)
        if quick is not None:
            return quick
    options = settings(digits, threads, time_limit, progress)
    table = split(p, rows, frame, hop, window)
    if table is None:
        return _of_one(read(p, options, ascending, basis, domain), options)
    if _is_table_of_numbers(table):
        coefficients = read(table, options, ascending, basis, domain)
        if coefficients.given.ndim == 2 and _suits_doubles(coefficients, options):
            check_finite("p", coefficients.given)
            return _of_table(coefficients.highest_first, options, is_one=False)
    return _of_each(table, digits=digits, basis=basis, domain=domain, ascending=ascending,
                    threads=threads, time_limit=time_limit, progress=progress)


def _reversed(p: Polynomial) -> Any:
    """A plain sequence in reverse, and None for anything that may have an order of its own."""
    return p[::-1] if type(p) in (list, tuple) or (type(p) is np.ndarray and p.ndim == 1) else None


def _is_table_of_numbers(table: Any) -> bool:
    return isinstance(table, np.ndarray) or all(
        issubclass(kind, (list, tuple, np.ndarray)) for kind in set(map(type, table))
    )


def _suits_doubles(p: Coefficients, options: Settings) -> bool:
    return p.given.dtype != object and p.domain is None and options.digits == 0


def _of_one(p: Coefficients, options: Settings) -> Array:
    if p.given.ndim > 1:
        raise ValueError("to take each row of p, give a list or an array")
    if p.given.size == 0:
        return np.empty(0)
    if _suits_doubles(p, options):
        quick = quick_roots(p.highest_first) if options == Settings() else None
        if quick is not None:
            return quick
        check_finite("p", p.given)
        a = np.atleast_1d(p.highest_first)
        used = np.flatnonzero(a)
        if len(used) < 2:
            return np.zeros(len(a) - 1 - used[0] if len(used) else 0)
        z: Array = _of_table(a[np.newaxis, used[0]:], options, is_one=True)[0]
    else:
        try:
            z = _by_factoring(p, options)
        except AllZero:
            return np.empty(0)
    is_real = z.dtype == complex and not z.imag.any() and not (z.any() and _has_complex_type(p))
    return z.real.copy() if is_real else z


def _has_complex_type(p: Coefficients) -> bool:
    if p.given.dtype != object:
        return bool(p.given.dtype == complex)
    kinds = set(map(type, p.given.flat))
    return any(issubclass(kind, (complex, np.complexfloating)) for kind in kinds)


def _by_factoring(p: Coefficients, options: Settings) -> Array:
    result = solve(p, options)
    if not result.verified:
        raise UnverifiedError(f"the roots are not verified: {result.reason}", result)
    z = result.roots
    if z.dtype == object and options.digits <= DOUBLE_DIGITS:
        z = _rounded(z)
    return z[np.argsort(z == 0, kind="stable")]


def _rounded(exact: Array) -> Array:
    advice = "hroots.factor returns it without loss"
    try:
        z = nearest_doubles(exact).astype(complex)
    except RangeError as error:
        raise RangeError(f"the root {error}; {advice}") from None
    if ((z != 0) & (abs(z) < np.finfo(float).smallest_normal)).any():
        raise RangeError(f"a root is too small for a double to hold its digits; {advice}")
    return z


def _of_each(table: Any, **keywords: Any) -> Array:
    def of_row(row: Polynomial, **options: Any) -> Array:
        z = roots(row, **options)
        if z.ndim > 1:
            raise ValueError("p must have one or two dimensions")
        return z if z.dtype == object else z.astype(complex)

    width = max(longest(table) - 1, 0)
    return padded(list(each(of_row, table, keywords)), (width,), complex)


def _of_table(a: Array, options: Settings, is_one: bool) -> Array:
    """The library takes rows of one degree, so rows are grouped by the zeros at their ends."""
    count, length = a.shape
    if length > 1 and a[:, 0].all() and a[:, -1].all():
        return _of_full_rows(a, options, None if is_one else np.arange(count))
    z = np.full((count, max(length - 1, 0)), complex(np.nan, np.nan))
    if z.size == 0:
        return z
    is_used = a != 0
    first, end = is_used.argmax(1), length - is_used[:, ::-1].argmax(1)
    spans = np.where(is_used.any(1), first * (length + 1) + end, 0)
    for span in np.unique(spans[spans > 0]):
        group = np.flatnonzero(spans == span)
        start, stop = divmod(span, length + 1)
        z[group, : length - 1 - start] = 0
        if stop - start > 1:
            found = _of_full_rows(a[group, start:stop], options, None if is_one else group)
            z[group, : found.shape[1]] = found
    return z


def _of_full_rows(a: Array, options: Settings, numbers: Array | None) -> Array:
    """Rows with no zero at either end. A failure is reported under its entry of `numbers`."""
    count, length = a.shape
    z = np.empty((count, length - 1), complex)
    statuses = np.empty(count, np.intc)
    ascending = np.require(a[:, ::-1], None, ["C", "A"])
    with explained({_core.ELIMIT: f"p is past the limit of degree {_core.MAX_DEGREE:,}"}):
        if _core.roots_of_rows(ascending, a.dtype == complex, length, options, z, statuses):
            return z
    for row in np.flatnonzero(statuses != _core.OK):
        with in_row(None if numbers is None else numbers[row]):
            if options.time_limit > 0 and statuses[row] != _core.ERANGE:
                raise TimeoutError("the time limit passed before the roots were verified")
            # A status does not tell the cause, and factoring does.
            z[row] = _by_factoring(Coefficients("p", a[row]), options)
    return z
