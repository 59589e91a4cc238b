# SPDX-License-Identifier: GPL-3.0-or-later
"""Counting roots."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from . import _core
from ._errors import explained
from ._factor import CAUSES
from ._many import also_for_many, as_list
from ._numbers import Number
from ._polynomials import Domain, Polynomial, read
from ._selection import Pair, Region, selection_of
from ._settings import PROOFS, Progress, choice, settings, upper_bound

KEYS = [name.replace("-", "_") for name in _core.COUNTS]


class Counts(dict[str, int | None]):
    """How many roots lie where. A count or a verdict that is not known is None.

    The keys are degree, distinct, real, positive, negative, inside, on_circle, outside, left,
    on_axis and right; the verdicts schur_stable (all inside) and hurwitz_stable (all left); and,
    where a set was chosen, selected. All but distinct count by multiplicity.

    verified  Whether every count is known or, with an uncertainty, both verdicts.
    reason    Why not, or None.
    """

    reason: str | None = None

    @property
    def verified(self) -> bool:
        return self.reason is None


gather: Callable[[list[Any], int], list[Counts | None]] = as_list


@also_for_many(gather)
def count(
    p: Polynomial,
    *,
    real: bool = False,
    interval: Pair = None,
    region: Region = None,
    disc: Pair = None,
    uncertainty: Number = 0,
    absolute_uncertainty: Number = 0,
    basis: str | None = None,
    domain: Domain = None,
    proof: str = "auto",
    ascending: bool = False,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Counts:
    """How many roots of p lie where, exactly, and whether the system is stable.

    The keywords are those of `factor`. For many polynomials the result is a list, with None for a
    row of zeros.
    """
    options = settings(digits=None, threads=threads, time_limit=time_limit, progress=progress)
    options = options._replace(
        uncertainty=upper_bound("uncertainty", uncertainty),
        absolute_uncertainty=upper_bound("absolute_uncertainty", absolute_uncertainty),
        proof=choice("proof", proof, PROOFS),
    )
    selection, has_set = selection_of(real, interval, region, disc)
    poly = read(p, options, ascending, basis, domain).poly()
    counts = Counts()
    with explained(CAUSES):
        data, counts.reason = _core.count(poly, selection, options)
    for key, number in zip(KEYS, np.frombuffer(data, np.int64).tolist()):
        if key != "selected" or has_set:
            counts[key] = None if number < 0 else bool(number) if key.endswith("stable") else number
    return counts
