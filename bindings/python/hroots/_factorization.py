# SPDX-License-Identifier: GPL-3.0-or-later
"""The result of factoring."""

from __future__ import annotations

import math
import sys
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _core
from ._exact import ExactArray, from_texts
from ._numbers import DOUBLE_DIGITS, Array, Number
from ._plot import plot
from ._text import table

# The disc_record of extension/questions.c.
DISC = np.dtype(
    [
        ("centre", complex),
        ("radius", float),
        ("multiplicity", np.int64),
        ("fits", bool),
        ("is_widened", bool),
        ("meets_goal", bool),
    ],
    align=True,
)


@dataclass(frozen=True, eq=False, repr=False)
class Factorization:
    """Roots, each with a proven radius.

    The arrays have one entry a root, repeated by multiplicity, and sorted by real and then
    imaginary part. They hold doubles where those keep the promise, and are otherwise ExactArrays.

    roots           The centres of the discs; complex, if they are doubles.
    radii           The disc of this radius holds exactly its multiplicity of roots, and different
                    discs are disjoint. It is infinite where nothing is proven.
    multiplicities  How many roots each disc holds.
    distinct        A mask for these arrays that takes each disc once.
    meets_goal      Whether each disc is as small as was asked.
    verified        Whether all are, and the proof is complete.
    reason          Why not, or None.
    modulus, angle  With `polar=True`, the centres in polar form; otherwise None.
    degree, lead    The polynomial's degree and leading coefficient.
    selected        How many roots lie in the chosen set, or None if there was no set.
    basis           "monomial" or "chebyshev".
    digits          The digits that were asked for.
    method          The method that found the roots.
    repaired        How many roots it missed, which the repair stage then supplied.
    unfactor_error  max|a - b| / max|a|, where b is the product of the factors; NaN if only some
                    roots were sought.
    log10_condition About how many digits of the coefficients a root can lose.
    """

    roots: Array
    radii: Array
    multiplicities: Array
    distinct: Array
    meets_goal: Array
    verified: bool
    reason: str | None
    modulus: Array | None
    angle: Array | None
    degree: int
    lead: Number
    selected: int | None
    basis: str
    digits: int
    method: str
    repaired: int
    unfactor_error: float
    log10_condition: float

    @property
    def condition(self) -> float:
        """About the largest sum |a_k z^k| / |z p'(z)|; infinite if a root is multiple."""
        is_huge = self.log10_condition > sys.float_info.max_10_exp
        return math.inf if is_huge else math.pow(10, self.log10_condition)

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Draws the roots and their discs on a matplotlib axis, as hroots.plot does."""
        return plot(self, ax, **style)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.asarray(self.roots.copy() if copy else self.roots, dtype)

    def __repr__(self) -> str:
        status = f"verified to {self.digits} digits" if self.verified else "UNVERIFIED"
        chosen = "" if self.selected is None else f", {self.selected} selected"
        heading = f"Factorization of degree {self.degree}{chosen}, {status}"
        columns = {"root": self.roots, "radius": self.radii, "multiplicity": self.multiplicities}
        if self.modulus is not None and self.angle is not None:
            columns |= {"modulus": self.modulus, "angle": self.angle}
        return table(heading, self.reason, columns, np.flatnonzero(self.distinct))


def _doubles_overlap(discs: Array) -> bool:
    """Roots that differ only beyond a double's digits get discs about their doubles that meet."""
    centres, radii = discs["centre"], discs["radius"]
    widened = np.flatnonzero(discs["is_widened"])
    if len(widened) == 0:
        return False
    radii = np.where(np.isfinite(radii), radii, np.nan)
    reach = 2 * np.nanmax(radii, initial=0)
    re = np.ascontiguousarray(centres.real)
    for i in widened:
        near = slice(re.searchsorted(re[i] - reach), re.searchsorted(re[i] + reach, "right"))
        if np.count_nonzero(abs(centres[near] - centres[i]) <= radii[near] + radii[i]) > 1:
            return True
    return False


def factorization_of(
    result: _core.Result, degree: int, lead: Number, basis: str, has_set: bool, polar: bool
) -> Factorization:
    reason, method, digits, repaired, unfactor_error, log10_condition = _core.result_facts(result)
    discs = np.frombuffer(_core.result_discs(result), DISC)
    copies = discs["multiplicity"]

    def exact(*fields: int) -> ExactArray:
        return from_texts(*(_core.result_texts(result, field) for field in fields))

    modulus = angle = None
    if digits <= DOUBLE_DIGITS and discs["fits"].all() and not _doubles_overlap(discs):
        roots, radii = discs["centre"].repeat(copies), discs["radius"].repeat(copies)
        if polar:
            modulus, angle = abs(roots), np.angle(roots + 0j)  # The sum turns -0 into 0.
    else:
        roots = exact(_core.FIELD_RE, _core.FIELD_IM).repeat(copies)
        radii = exact(_core.FIELD_RADIUS).repeat(copies)
        if polar:
            modulus = exact(_core.FIELD_MODULUS).repeat(copies)
            angle = exact(_core.FIELD_ANGLE).repeat(copies)
    distinct = np.zeros(len(roots), bool)
    distinct[copies.cumsum() - copies] = True
    return Factorization(
        roots=roots,
        radii=radii,
        multiplicities=copies.repeat(copies),
        distinct=distinct,
        meets_goal=discs["meets_goal"].repeat(copies),
        verified=reason is None,
        reason=reason,
        modulus=modulus,
        angle=angle,
        degree=degree,
        lead=lead,
        selected=len(roots) if has_set else None,
        basis=basis,
        digits=digits,
        method=method,
        repaired=repaired,
        unfactor_error=unfactor_error,
        log10_condition=log10_condition,
    )
