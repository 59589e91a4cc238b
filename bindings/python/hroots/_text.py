# SPDX-License-Identifier: GPL-3.0-or-later
"""The tables that results show as their repr."""

import decimal
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._numbers import Array

# A longer table shows only half this many rows from each end.
MOST_ROWS = 20

# These columns are error bounds, of which two digits say enough.
BOUNDS = ("radius", "error_bound")
ROUND_UP = decimal.Context(2, decimal.ROUND_CEILING, decimal.MIN_EMIN, decimal.MAX_EMAX)


def _cell(name: str, value: Any) -> str:
    value = value.item() if isinstance(value, np.generic) else value
    if name in BOUNDS and 0 < value < np.inf:
        return f"{ROUND_UP.create_decimal(value):.1e}"
    if not isinstance(value, str) and value.imag == 0:
        value = value.real
    if isinstance(value, float):
        return repr(value + 0.0).removesuffix(".0")
    return str(value).strip("()")


def table(heading: str, note: str | None, columns: Mapping[str, Array], rows: Array) -> str:
    """A heading, any note, and the given rows of the columns."""
    lines = [heading if note is None else f"{heading}: {note}"]
    half = MOST_ROWS // 2
    shown = list(rows) if len(rows) <= MOST_ROWS else [*rows[:half], *rows[-half:]]
    cells = [[name, *(_cell(name, values[i]) for i in shown)] for name, values in columns.items()]
    widths = [max(map(len, column)) for column in cells]
    for row in zip(*cells) if len(rows) > 0 else ():
        lines.append("  " + "  ".join(map(str.ljust, row, widths)).rstrip())
    if len(rows) > MOST_ROWS:
        lines.insert(2 + half, f"  ... {len(rows) - MOST_ROWS:,} more rows")
    return "\n".join(lines)
