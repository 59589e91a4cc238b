# SPDX-License-Identifier: GPL-3.0-or-later
"""The keywords that choose a set of roots."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TypeAlias

from . import _core
from ._errors import excerpt, explained
from ._numbers import Array, Number, list_of, objects
from ._settings import choice, pair

Pair: TypeAlias = Sequence[Number] | Array | str | None
Region: TypeAlias = str | Sequence[str] | None


def _is_open(end: Number, infinity: float) -> bool:
    if isinstance(end, str):
        word = end.strip().lower().removeprefix("+")
        return word in (str(infinity), f"{infinity}inity")
    return end is None or (not hasattr(end, "__len__") and bool(end == infinity))


def _add_interval(selection: _core.Selection, interval: Pair) -> None:
    low, high = pair("interval", interval, "(A, B)")
    has_low, has_high = not _is_open(low, -math.inf), not _is_open(high, math.inf)
    # An end that is not used is given as 0, so that a bad one is reported at its own index.
    ends = list_of("interval", objects([low if has_low else 0, high if has_high else 0]))
    cause = f"interval takes real numbers (A, B) with A at most B, not {excerpt(interval)}"
    with explained({_core.EINVAL: cause}):
        _core.add_interval(selection, ends, has_low, has_high)


def _add_disc(selection: _core.Selection, disc: Pair) -> None:
    numbers = list_of("disc", objects(pair("disc", disc, "(centre, radius)")))
    with explained({_core.EINVAL: "the radius of disc must be real, and not negative"}):
        _core.add_disc(selection, numbers)


def selection_of(
    real: bool, interval: Pair, region: Region, disc: Pair, isolate: bool = False
) -> tuple[_core.Selection, bool]:
    """The intersection of the sets, and whether any was named."""
    selection = _core.new_selection(bool(isolate))
    if real:
        _add_interval(selection, (None, None))
    if interval is not None:
        _add_interval(selection, interval)
    if region is not None:
        for name in region if isinstance(region, (list, tuple)) else [region]:
            _core.add_region(selection, choice("region", name, _core.REGIONS))
    if disc is not None:
        _add_disc(selection, disc)
    return selection, bool(real) or any(x is not None for x in (interval, region, disc))
