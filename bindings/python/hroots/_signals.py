# SPDX-License-Identifier: GPL-3.0-or-later
"""What signal processing factors a polynomial for."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import numpy as np

from . import _core
from ._errors import UnverifiedError, explained
from ._many import also_for_many, as_list, padded
from ._numbers import Array, doubles_of, result_of
from ._plot import plot_response
from ._polynomials import Polynomial, read_powers
from ._settings import Progress, Report, check_function, settings, whole_number

# These are in the order of hr_figure. Every operation has the first four.
FIGURES = ("error", "inside", "on_circle", "outside", "near_circle", "paired", "lift", "dip",
           "asymmetry", "unstable_poles")
MEASURES = ("error", "lift", "dip", "asymmetry")

ALL_ZERO = {_core.EZERO: "all samples are 0"}

Checked = TypeVar("Checked")


class Response(NamedTuple):
    """A frequency response: the frequencies in radians a sample, and three curves over them."""

    omega: Array
    magnitude: Array
    phase: Array
    group_delay: Array

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Draws the curves on three matplotlib axes, or the phase on one, and returns `ax`."""
        return plot_response(self.omega, self[1:], ax, style)


def _checked(
    result: Checked, reason: str | None, data: bytearray, report: Report | None, *own: str
) -> Checked:
    check_function("report", report)
    if report is not None:
        figures = dict(zip(FIGURES, np.frombuffer(data).tolist()))
        names = (*FIGURES[:4], *own)
        report({name: figures[name] if name in MEASURES else int(figures[name]) for name in names})
    if reason is not None:
        raise UnverifiedError(f"the result is not verified: {reason}", result)
    return result


def _as_long(signals: list[Array | None], length: int) -> Array:
    return padded(signals, (length,))


@also_for_many(_as_long)
def minphase(
    p: Polynomial,
    *,
    maximum: bool = False,
    digits: int | None = None,
    ascending: bool = False,
    report: Report | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Array:
    """The minimum-phase signal with the same |H| as the samples p, which are in time order.

    It has as many samples, no zero outside the unit circle, and a positive first sample. If its
    check falls short, UnverifiedError is raised.

    maximum  Gives the maximum-phase signal, which has no zero inside.
    digits   Each sample has this many right digits.
    report   A function that receives a dict: "error" is the change in |H| over its peak, and
             "inside", "on_circle" and "outside" count the zeros of p.

    Many signals give a row each, with NaN for one that is all zero.
    """
    options = settings(digits, threads, time_limit, progress)
    samples = read_powers("minphase", p, options, ascending).samples()
    with explained(ALL_ZERO):
        numbers, reason, figures = _core.minphase(samples, maximum, options)
    signal = result_of(numbers, options.digits)[:: -1 if ascending else 1]
    return _checked(signal, reason, figures, report)


def _asymmetry(length: int) -> dict[int, str]:
    if length % 2 == 0:
        cause = f"an autocorrelation has an odd number of samples, and these are {length}"
    else:
        cause = "the samples are not conjugate-symmetric about their middle"
    return {_core.EINVAL: f"{cause}; give the lags from -M to M"}


def _half_as_long(signals: list[Array | None], length: int) -> Array:
    return padded(signals, ((length + 1) // 2,))


@also_for_many(_half_as_long)
def spectral_factor(
    p: Polynomial,
    *,
    lift: bool = False,
    digits: int | None = None,
    ascending: bool = False,
    report: Report | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Array:
    """The minimum-phase signal of M + 1 samples whose autocorrelation is the 2M + 1 lags p.

    lift    Adds the least constant that mends a negative response, which is otherwise a ValueError.
    report  As for `minphase`, and with what was done to the lags: "paired", "lift", "dip" and
            "asymmetry".

    The other keywords, and many signals, are as for `minphase`.
    """
    options = settings(digits, threads, time_limit, progress)
    lags = read_powers("spectral_factor", p, options, ascending)
    samples = lags.samples()
    with explained(ALL_ZERO | _asymmetry(lags.given.size)):
        try:
            numbers, reason, figures = _core.spectral_factor(samples, lift, options)
        except _core.Refusal as refusal:
            if refusal.args[1] != _core.ENEGATIVE:
                raise
            least, omega = _core.response_minimum(samples, options)
            raise ValueError(
                f"the response falls to {least:.3g} at omega = {omega:.6g}, so no signal has this "
                "autocorrelation; lift=True adds the least constant that mends it"
            ) from None
    signal = result_of(numbers, options.digits)[:: -1 if ascending else 1]
    return _checked(signal, reason, figures, report, "paired", "lift", "dip", "asymmetry")


def response_minimum(p: Polynomial) -> tuple[float, float]:
    """The least value of the response of the lags p from -M to M, and the frequency of it."""
    options = settings(None, None, None, None)
    lags = read_powers("response_minimum", p, options, False)
    with explained(ALL_ZERO | _asymmetry(lags.given.size)):
        return _core.response_minimum(lags.samples(), options)


as_responses: Callable[[list[Any], int], list[Response | None]] = as_list


@also_for_many(as_responses)
def phase(
    p: Polynomial,
    *,
    count: int = 512,
    whole: bool = False,
    ascending: bool = False,
    report: Report | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Response:
    """The magnitude, unwrapped phase and group delay of the samples p.

    The turns of the phase come from the zeros, so they are right at any count. A zero on the unit
    circle is a step of +pi.

    count   The frequencies are pi k / count, or with `whole` twice that.
    report  As for `minphase`. "near_circle" counts the zeros that are off the circle by less than
            1e-12, where the sign of the step rests on the rounding of p.

    For many signals the result is a list, with None for one that is all zero.
    """
    options = settings(None, threads, time_limit, progress)
    points = whole_number("count", count, 1, _core.MAX_PHASE_POINTS)
    samples = read_powers("phase", p, options, ascending).samples()
    with explained(ALL_ZERO):
        numbers, reason, figures = _core.phase(samples, points, whole, options)
    omega, magnitude, angle, delay = result_of(numbers).reshape(points, 4).T
    response = Response(omega.astype(float), magnitude, angle.astype(float), delay.copy())
    return _checked(response, reason, figures, report, "near_circle")


def _padded_tables(tables: list[Array | None], length: int) -> Array:
    return padded(tables, (0, 0))


@also_for_many(_padded_tables)
def sections(
    p: Polynomial,
    *,
    over: Polynomial = None,
    ascending: bool = False,
    report: Report | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Array:
    """Real factors of the filter p, as rows b0 b1 b2 with the gain in the first.

    over    The filter's denominator. The rows are then the six that scipy.signal.sosfilt takes.
    report  As for `minphase`. "unstable_poles" counts the poles that are not inside the circle.

    Many filters give a table each, padded with NaN.
    """
    options = settings(None, threads, time_limit, progress)
    numerator = read_powers("sections", p, options, ascending).samples()
    denominator = None
    if over is not None:
        denominator = read_powers("sections", over, options, ascending, "over").samples()
        nearest, fits = doubles_of(denominator)
        if fits and not nearest.any():
            raise ValueError("all coefficients of over are 0")
    causes = ALL_ZERO | {
        _core.EMETHOD: "complex coefficients have no real sections; hroots.roots gives their zeros",
        _core.EINVAL: "over starts with more zeros than p, so the filter is not causal",
        _core.ERANGE: "the gain or a section is beyond the range of double",
    }
    with explained(causes):
        numbers, reason, figures = _core.sections(numerator, denominator, options)
    rows = result_of(numbers).reshape(-1, 3 if over is None else 6)
    return _checked(rows, reason, figures, report, "unstable_poles")
