# SPDX-License-Identifier: GPL-3.0-or-later
"""A polynomial that is given by its roots."""

from __future__ import annotations

from . import _core
from ._factorization import Factorization
from ._numbers import Number, Numbers, single
from ._polynomials import read_roots


def read_product(roots: Numbers, lead: Number) -> tuple[_core.List, _core.List]:
    """The roots and the leading coefficient, which a whole Factorization brings with it."""
    if lead is None:
        is_whole = isinstance(roots, Factorization) and roots.selected is None
        lead = roots.lead if is_whole and roots.basis == "monomial" else 1
    return read_roots("roots", roots), single("lead", lead)
