# SPDX-License-Identifier: GPL-3.0-or-later
"""Keyword arguments, checked and made into the library's options."""

import math
import operator
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias

from . import _core
from ._errors import excerpt
from ._numbers import Number, doubles_of, single

Progress: TypeAlias = Callable[[str, float], object]
Report: TypeAlias = Callable[[dict[str, float]], object]

# These are in the order of their enumerations in hroots.h.
ITERATIONS = ("laguerre", "newton")
PROOFS = ("auto", "horner")
SCHEMES = ("auto", "forward", "backward", "fft", "leja")

MOST_THREADS = 1024


class Settings(NamedTuple):
    """extension/call.c reads the fields in this order. 0 stands for the library's default."""

    digits: int = 0
    threads: int = 0
    time_limit: float = 0
    progress: Progress | None = None
    method: int = 0
    iteration: int = 0
    proof: int = 0
    scheme: int = 0
    raw: bool = False
    uncertainty: float = 0
    absolute_uncertainty: float = 0


def whole_number(name: str, value: Any, least: int, most: int) -> int:
    try:
        if not isinstance(value, bool) and least <= operator.index(value) <= most:
            return operator.index(value)
    except TypeError:
        pass
    raise ValueError(f"{name} takes a whole number from {least} to {most}, not {excerpt(value)}")


def choice(name: str, value: object, names: Sequence[str]) -> int:
    """The index of a name, in which _ may stand for -."""
    if isinstance(value, str) and value.replace("_", "-") in names:
        return names.index(value.replace("_", "-"))
    raise ValueError(f"{name} takes one of {', '.join(map(repr, names))}, not {excerpt(value)}")


def scheme(method: object, *allowed: str) -> int:
    """The scheme for an operation that has "auto" and these."""
    names = ("auto", *allowed)
    return SCHEMES.index(names[choice("method", method, names)])


def pair(name: str, value: Any, form: str) -> tuple[Any, Any]:
    """Two values, from a sequence or from a text such as "0:1"."""
    try:
        first, second = value.split(":") if isinstance(value, str) else value
    except (TypeError, ValueError):
        raise ValueError(f"{name} takes two numbers, as {form}, not {excerpt(value)}") from None
    return first, second


def upper_bound(name: str, value: Number) -> float:
    """A double that is at least the value, so that a proof for it covers what was asked."""
    if isinstance(value, (int, float)) and value == 0:
        return 0
    nearest, fits = doubles_of(single(name, value))
    if not fits or nearest.dtype != float or nearest[0] < 0:
        raise ValueError(
            f"{name} takes 0 or a positive number within the range of double, not {excerpt(value)}"
        )
    return math.nextafter(nearest[0], math.inf) if nearest[0] > 0 else 0


def _seconds(time_limit: Any) -> float:
    try:
        if float(time_limit) > 0:
            return float(time_limit) if math.isfinite(float(time_limit)) else 0
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"time_limit takes a positive number of seconds, not {excerpt(time_limit)}")


def check_function(name: str, value: object) -> None:
    if value is not None and not callable(value):
        raise ValueError(f"{name} takes a function, not {excerpt(value)}")


def settings(
    digits: int | None,
    threads: int | None,
    time_limit: float | None,
    progress: Progress | None,
    **others: Any,
) -> Settings:
    """Checks the options that all operations have. The others are already in the library's form."""
    check_function("progress", progress)
    return Settings(
        0 if digits is None else whole_number("digits", digits, 1, _core.MAX_DIGITS),
        0 if threads is None else whole_number("threads", threads, 1, MOST_THREADS),
        0 if time_limit is None else _seconds(time_limit),
        progress,
        **others,
    )
