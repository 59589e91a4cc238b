# SPDX-License-Identifier: GPL-3.0-or-later
"""Operations whose result is a list of coefficients."""

from __future__ import annotations

import sys
import warnings

import numpy as np

from . import _core
from ._errors import AccuracyWarning, explained
from ._exact import exact_array
from ._numbers import (DOUBLE_DIGITS, EXACT_INTEGERS, Array, Number, Numbers, doubles_of, exact_of,
                       result_of, single)
from ._polynomials import Polynomial, read_powers, read_roots
from ._product import read_product
from ._settings import (Progress, Report, Settings, check_function, choice, scheme, settings,
                        whole_number)

DEFLATION_CAUSES = {
    _core.EZERO: "all coefficients of p or of the factor are 0",
    _core.EINVAL: "the degree of p is lower than that of the factor to remove",
}


def coefficients_of(
    poly: _core.Poly,
    options: Settings,
    ascending: bool,
    report: Report | None = None,
    **figures: float,
) -> Array:
    check_function("report", report)
    _, error = _core.poly_facts(poly)
    if report is not None:
        report({"error": error, **figures})
    if error > 0 and options.digits > 0:
        message = f"some coefficients lack their digits; the error is {error:.2g} of the largest"
        warnings.warn(message, AccuracyWarning, 3)
    return result_of(_core.poly_coefficients(poly), options.digits)[:: -1 if ascending else 1]


def unfactor(
    roots: Numbers,
    lead: Number = None,
    *,
    digits: int | None = None,
    method: str = "auto",
    ascending: bool = False,
    report: Report | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Array:
    """The coefficients of lead (z - roots[0]) (z - roots[1]) ..., in place of numpy.poly.

    lead    By default 1, or the polynomial's own if `roots` is a Factorization of all its roots.
    digits  Each coefficient has this many right digits. By default a small job has a double's
            digits, and a large one at least 8 digits of the largest coefficient.
    method  "auto", "fft" or "leja".
    report  A function that receives {"error": E}. E is 0 if each coefficient has its digits, and
            otherwise the largest error over the largest coefficient.
    """
    options = settings(digits, threads, time_limit, progress, scheme=scheme(method, "fft", "leja"))
    with explained({}):
        product = _core.unfactor(*read_product(roots, lead), False, options)
    return coefficients_of(product, options, ascending, report)


def taylor(
    p: Polynomial,
    at: Number,
    *,
    digits: int | None = None,
    ascending: bool = False,
    report: Report | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Array:
    """The coefficients of p(at + w) in w. `digits` and `report` are as for `unfactor`."""
    options = settings(digits, threads, time_limit, progress)
    poly = read_powers("taylor", p, options, ascending).poly()
    with explained({}):
        shifted = _core.taylor(poly, single("at", at), options)
    return coefficients_of(shifted, options, ascending, report)


def _has_false_root(poly: _core.Poly, roots: _core.List, tolerance: float, o: Settings) -> bool:
    """Beside graded coefficients a false root leaves a small remainder, but a long Newton step."""
    _, values, bounds, _ = _core.eval(poly, roots, 1, o._replace(digits=0, scheme=0, raw=True))
    z, jets, errors = (abs(result_of(numbers)) for numbers in (roots, values, bounds))
    with np.errstate(over="ignore", under="ignore"):
        least_value, most_slope = jets[::2] - errors[::2], jets[1::2] + errors[1::2]
        return bool((least_value > most_slope * z * tolerance).any())


def deflate(
    p: Polynomial,
    roots: Numbers = None,
    *,
    root: Number = None,
    by: Polynomial = None,
    digits: int | None = None,
    method: str = "auto",
    ascending: bool = False,
    report: Report | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Array:
    """The quotient of p once some `roots`, one `root` or the factor `by` is removed.

    It gives an AccuracyWarning if what was removed is not a factor.

    method  "auto", "forward", "backward" or "fft".
    report  As for `unfactor`, and with "remainder": max|p - factor * quotient| / max|p|.
    """
    options = settings(digits, threads, time_limit, progress,
                       scheme=scheme(method, "forward", "backward", "fft"))
    if sum(x is not None for x in (roots, root, by)) != 1:
        raise ValueError("give one of roots, root and by")
    poly = read_powers("deflate", p, options, ascending).poly()
    # Rounding leaves a remainder near the last digit. One that reaches the first half of the digits
    # has another cause.
    tolerance = max(10 ** (-(options.digits or DOUBLE_DIGITS + 1) / 2), sys.float_info.min)
    with explained(DEFLATION_CAUSES):
        if by is not None:
            divisor = read_powers("deflate", by, options, ascending, "by").poly()
            quotient, remainder = _core.deflate_by(poly, divisor, options)
            is_false = remainder > tolerance
        else:
            removed = read_roots("roots", root if roots is None else roots)
            quotient, remainder = _core.deflate(poly, removed, False, options)
            is_false = remainder > tolerance or (
                remainder > 0 and _has_false_root(poly, removed, tolerance, options)
            )
    if is_false:
        doubt = "" if method == "auto" else f", or method={method!r} is unstable here"
        warnings.warn(
            f"what was removed is not a factor{doubt}; the remainder is {remainder:.2g} of the "
            "largest coefficient",
            AccuracyWarning,
            2,
        )
    return coefficients_of(quotient, options, ascending, report, remainder=remainder)


def divide(
    p: Polynomial,
    divisor: Polynomial,
    *,
    remainder: bool = False,
    digits: int | None = None,
    ascending: bool = False,
    report: Report | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Array:
    """The quotient of long division, or with `remainder=True` the remainder.

    To remove a known factor, `deflate` is more stable. `digits` and `report` are as for `unfactor`.
    """
    options = settings(digits, threads, time_limit, progress)
    dividend = read_powers("divide", p, options, ascending).poly()
    below = read_powers("divide", divisor, options, ascending, "divisor").poly()
    with explained({_core.EZERO: "all coefficients of the divisor are 0"}):
        result = _core.divide(dividend, below, remainder, options)
    return coefficients_of(result, options, ascending, report)


def expand(
    p: Polynomial,
    *,
    ascending: bool = False,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Array:
    """The exact coefficients of an expression such as "(x - 1/3)^5", as an ExactArray."""
    options = settings(None, None, time_limit, progress)
    coefficients = read_powers("expand", p, options, ascending)
    coefficients.samples()
    return exact_array(np.atleast_1d(coefficients.highest_first)[:: -1 if ascending else 1])


def generate(family: str, degree: int, seed: int = 1, *, ascending: bool = False) -> Array:
    """A test polynomial, the same as the program's.

    The random families are "gaussian", "complex-gaussian" and "uniform". The others have integer
    coefficients, which are an ExactArray if doubles cannot hold them: "unity" is z^N - 1,
    "wilkinson" has the roots 1 to N, "chebyshev" is T_N, and "mandelbrot" has a degree 2^k - 1.
    """
    member = choice("family", family, _core.FAMILIES)
    size = whole_number("degree", degree, 0, _core.MAX_DEGREE)
    causes = {
        _core.EINVAL: f"the family {family!r} has no member of degree {size}",
        _core.ELIMIT: f"at degree {size} the coefficients of {family!r} are past the limit on size",
    }
    with explained(causes):
        poly = _core.generate(member, size, whole_number("seed", seed, 0, 2**32 - 1), Settings())
    exact = _core.poly_coefficients(poly)
    doubles, fits = doubles_of(exact)
    made = doubles if fits and abs(doubles).max() < EXACT_INTEGERS else exact_of(exact)
    return made[:: -1 if ascending else 1]
