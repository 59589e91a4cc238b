# SPDX-License-Identifier: GPL-3.0-or-later
"""Factoring, with all its options."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from . import _core
from ._errors import explained
from ._factorization import Factorization, factorization_of
from ._many import also_for_many, as_list
from ._numbers import Number
from ._polynomials import Coefficients, Domain, Polynomial, read
from ._selection import Pair, Region, selection_of
from ._settings import ITERATIONS, PROOFS, Progress, Settings, choice, settings, upper_bound

CAUSES = {
    _core.EZERO: "all coefficients are 0: every number is a root of the zero polynomial",
    _core.EMETHOD: "method='qr' takes only real coefficients within the range of double, up to "
    f"degree {_core.MAX_QR_DEGREE}; use method='auto'",
}

gather: Callable[[list[Any], int], list[Factorization | None]] = as_list


def wrap(
    result: _core.Result,
    p: Coefficients,
    poly: _core.Poly,
    has_set: bool = False,
    polar: bool = False,
) -> Factorization:
    degree, _ = _core.poly_facts(poly)
    lead = np.atleast_1d(p.highest_first)[-1 - degree]
    lead = lead.item() if isinstance(lead, (np.float64, np.complex128)) else lead
    basis = "monomial" if p.domain is None else "chebyshev"
    return factorization_of(result, degree, lead, basis, has_set, polar)


def solve(
    p: Coefficients,
    options: Settings,
    selection: tuple[_core.Selection, bool] | None = None,
    polar: bool = False,
) -> Factorization:
    poly = p.poly()
    chosen, has_set = selection or (_core.new_selection(False), False)
    with explained(CAUSES):
        result = _core.factor(poly, chosen, options)
    return wrap(result, p, poly, has_set, polar)


@also_for_many(gather)
def factor(
    p: Polynomial,
    *,
    digits: int | None = None,
    real: bool = False,
    interval: Pair = None,
    region: Region = None,
    disc: Pair = None,
    isolate: bool = False,
    polar: bool = False,
    uncertainty: Number = 0,
    absolute_uncertainty: Number = 0,
    basis: str | None = None,
    domain: Domain = None,
    method: str = "auto",
    iteration: str = "laguerre",
    proof: str = "auto",
    ascending: bool = False,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Factorization:
    """All roots of p or some, each with a proven error radius. Look at the result's `verified`.

    digits       Every radius is at most 10**-digits of its root's modulus. The default is 12.
    real         Only the real roots. This and the next three intersect, and membership is proven.
    interval     (A, B): only the real roots from A to B. An end may be None or infinite.
    region       "inside", "on-circle" or "outside" the unit circle; "left" of, "on-axis" or "right"
                 of the imaginary axis; or a list of these.
    disc         (C, R): only the roots within R of C.
    isolate      Each disc holds one distinct root. `real` and `interval` imply it.
    polar        The result also has `modulus` and `angle`.
    uncertainty  Each coefficient may be off by this share of its modulus, and the discs hold for
                 every such polynomial. `absolute_uncertainty` adds a fixed amount.
    basis        "chebyshev" for the coefficients of T_N down to T_0, on the `domain` (A, B).
    method       "auto", "deflate", "grid" or "qr". The `iteration` of "deflate" is "laguerre" or
                 "newton".
    proof        "horner" trusts no error model of the FFT, and takes quadratic time.

    For many polynomials the result is a list, with None for a row of zeros.
    """
    options = settings(
        digits,
        threads,
        time_limit,
        progress,
        method=choice("method", method, _core.METHODS),
        iteration=choice("iteration", iteration, ITERATIONS),
        proof=choice("proof", proof, PROOFS),
        uncertainty=upper_bound("uncertainty", uncertainty),
        absolute_uncertainty=upper_bound("absolute_uncertainty", absolute_uncertainty),
    )
    selection = selection_of(real, interval, region, disc, isolate)
    return solve(read(p, options, ascending, basis, domain), options, selection, polar)
