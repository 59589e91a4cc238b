# SPDX-License-Identifier: GPL-3.0-or-later
"""Exceptions, and the wording of the library's refusals."""

import reprlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from . import _core


class UnverifiedError(ArithmeticError):
    """There is an answer, but its proof or its check fell short. `result` holds it."""

    def __init__(self, message: str, result: Any = None) -> None:
        super().__init__(message)
        self.result = result


class RangeError(OverflowError, ValueError):
    """A result has to be a double, and is beyond the range of double."""


class AccuracyWarning(RuntimeWarning):
    """A result is probably not what the caller meant to get."""


class AllZero(ValueError):
    """The zero polynomial, which is no failure where it is one of many."""


def excerpt(value: object) -> str:
    """A repr that is short enough for a message."""
    try:
        return reprlib.repr(value)
    except ValueError:  # Python does not print an integer of over 4,300 digits.
        return "a huge number"


@contextmanager
def explained(causes: Mapping[int, str]) -> Iterator[None]:
    """Turns a refusal of the library into the exception that gives the cause for its status."""
    try:
        yield
    except _core.Refusal as refusal:
        message, status = refusal.args
        kind = {_core.EZERO: AllZero, _core.ERANGE: RangeError}.get(status, ValueError)
        raise kind(causes.get(status, message)) from None


@contextmanager
def in_row(index: int | None) -> Iterator[None]:
    """Puts the number of a row in front of the message of a failure."""
    try:
        yield
    except (ValueError, UnverifiedError, TimeoutError) as error:
        if index is not None and len(error.args) == 1:
            error.args = (f"row {index}: {error}",)
        raise
