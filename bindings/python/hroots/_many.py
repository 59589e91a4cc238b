# SPDX-License-Identifier: GPL-3.0-or-later
"""Many polynomials at once: the rows of a table, or the frames of a signal."""

from __future__ import annotations

import functools
import inspect
import numbers
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from typing import Any, Concatenate, Literal, ParamSpec, Protocol, TypeVar, overload

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from . import _core
from ._errors import AllZero, RangeError, in_row
from ._exact import ExactArray
from ._numbers import Array, Numbers, array_of, doubles_of, list_of, vector_of
from ._polynomials import Polynomial, is_polynomial
from ._settings import choice, settings, whole_number

# Shorter polynomials spend most of their time in Python, where threads only wait for each other.
LEAST_LENGTH_FOR_THREADS = 128

# So many rows are handed to the threads at a time, which bounds the memory of those that wait.
ROWS_A_THREAD = 64

HELP = """
    Many polynomials: p may be a table with one in each row, which `rows=True` says outright. With
    `frame`, p is a signal, and `hop` and `window` cut it as in `hroots.frames`.
    """


def frames(x: Numbers, frame: int, hop: int | None = None, window: str = "rect") -> Array:
    """The whole frames of a signal, one a row.

    frame   The length of each.
    hop     The samples from one to the next; by default `frame`.
    window  "rect", "hann" or "hamming", in their symmetric forms. With "rect" the samples stay
            exact. With the others each is the product of two doubles, rounded once.
    """
    samples = np.atleast_1d(vector_of("the signal", x))
    length = whole_number("frame", frame, 1, _core.MAX_DEGREE + 1)
    step = length if hop is None else whole_number("hop", hop, 1, np.iinfo(np.intp).max)
    shape = choice("window", window, _core.WINDOWS)
    if len(samples) < length:
        raise ValueError(f"the signal has {len(samples)} samples, less than a frame of {length}")
    if window == "rect":
        return sliding_window_view(samples, length)[::step]
    if samples.dtype == object:
        samples, fits = doubles_of(list_of("the signal", samples))
        if not fits:
            raise RangeError("a window needs samples within the range of double")
    weights = np.frombuffer(_core.window_weights(shape, length))
    windowed: Array = sliding_window_view(samples, length)[::step] * weights
    return windowed


def split(p: Polynomial, rows: bool, frame: int | None, hop: int | None, window: str | None) -> Any:
    """The polynomials as a table or a list, or None if p is one polynomial."""
    if frame is not None:
        if rows:
            raise ValueError("give rows or frame, not both")
        return frames(p, frame, hop, "rect" if window is None else window)
    if hop is not None or window is not None:
        raise ValueError("hop and window are for frames; add frame, the length of each")
    if isinstance(p, (list, tuple)) and len(p) > 0 and is_polynomial(p[0]):
        if any(issubclass(kind, numbers.Number) for kind in set(map(type, p))):
            raise ValueError("p mixes rows with single numbers")
        return p
    if len(getattr(p, "shape", ())) == 2:
        return array_of("p", p)
    if rows and not (isinstance(p, (list, tuple)) and all(isinstance(row, str) for row in p)):
        raise ValueError("rows=True needs a table, or a list of polynomials")
    return p if rows else None


def longest(table: Any) -> int:
    """The length of the longest row that is a plain sequence."""
    if isinstance(table, np.ndarray):
        return int(table.shape[1])
    return max((len(row) for row in table if isinstance(row, (list, tuple, np.ndarray))), default=0)


def padded(rows: Sequence[Array | None], least_shape: tuple[int, ...], kind: type = float) -> Array:
    """One array of them all, in which NaN fills what a row lacks."""
    present = [row for row in rows if row is not None]
    shape = np.max([least_shape, *(row.shape for row in present)], 0)
    dtype = np.result_type(kind, *{row.dtype for row in present})
    filler = complex(np.nan, np.nan) if dtype == complex else np.nan
    table = np.full((len(rows), *shape), filler, dtype)
    for index, row in enumerate(rows):
        if row is not None:
            table[index, : len(row)] = row
    return table.view(ExactArray) if dtype == object else table


def as_list(results: list[Any], length: int) -> list[Any]:
    return results


# ---- Working through the rows ----


class _Abandoned(Exception):
    """Stops the work of a thread whose result nobody waits for."""


def _in_threads(work: Callable[..., Any], count: int, threads: int) -> Generator[Any, None, None]:
    """Ctrl-C reaches only the main thread, so the others learn of it in their progress callback."""
    from concurrent.futures import ThreadPoolExecutor  # It is slow to import, and seldom needed.

    is_over = False

    def check(stage: str, fraction: float) -> None:
        if is_over:
            raise _Abandoned

    pool = ThreadPoolExecutor(threads)
    try:
        for first in range(0, count, threads * ROWS_A_THREAD):
            indices = range(count)[first:first + threads * ROWS_A_THREAD]
            yield from pool.map(functools.partial(work, threads=1, progress=check), indices)
    finally:
        is_over = True
        pool.shutdown(cancel_futures=True)


def each(function: Callable[..., Any], table: Any, options: dict[str, Any]) -> Iterator[Any]:
    """The function's result for each row in order, and None for a row of zeros."""
    progress = options.get("progress")
    asked = settings(None, options.get("threads"), None, progress).threads
    threads = asked or _core.default_threads()

    def work(index: int, **changes: Any) -> Any:
        try:
            with in_row(index):
                return function(table[index], **(options | changes))
        except AllZero:
            return None

    count = len(table)
    is_long = count > 1 and longest(table) >= LEAST_LENGTH_FOR_THREADS
    # Reports come in the order of the rows, and from the caller's thread.
    if threads > 1 and is_long and options.get("report") is None:
        results = _in_threads(work, count, min(threads, count))
    else:
        results = (work(index, progress=None) for index in range(count))
    with closing(results):
        for done, result in enumerate(results, 1):
            if progress is not None:
                progress("polynomials", done / count)
            yield result


# ---- The keywords that an operation gains ----

Options = ParamSpec("Options")
One = TypeVar("One", covariant=True)
Many = TypeVar("Many", covariant=True)
Gathered = TypeVar("Gathered")
Single = TypeVar("Single")


class Operation(Protocol[Options, One, Many]):
    """A function of one polynomial that also takes many."""

    @overload
    def __call__(self, p: Polynomial, *args: Options.args, **options: Options.kwargs) -> One:
        ...

    @overload
    def __call__(self, p: Polynomial, *, rows: Literal[True], **options: Any) -> Many:
        ...

    @overload
    def __call__(self, p: Polynomial, *, frame: int, **options: Any) -> Many:
        ...


def also_for_many(
    gather: Callable[[list[Any], int], Gathered]
) -> Callable[
    [Callable[Concatenate[Any, Options], Single]], Operation[Options, Single, Gathered]
]:
    """Gives an operation the keywords rows, frame, hop and window.

    `gather` joins the results, and also receives the length of the longest row.
    """

    def decorate(function: Any) -> Any:
        def operation(
            p: Polynomial,
            *,
            rows: bool = False,
            frame: int | None = None,
            hop: int | None = None,
            window: str | None = None,
            **options: Any,
        ) -> Any:
            table = split(p, rows, frame, hop, window)
            if table is None:
                return function(p, **options)
            return gather(list(each(function, table, options)), longest(table))

        own = inspect.signature(function)
        gained = list(inspect.signature(operation).parameters.values())[1:-1]
        functools.update_wrapper(operation, function)
        setattr(operation, "__signature__",
                own.replace(parameters=[*own.parameters.values(), *gained]))
        if function.__doc__:
            operation.__doc__ = f"{inspect.getdoc(function)}\n\n{inspect.cleandoc(HELP)}"
        return operation

    return decorate
