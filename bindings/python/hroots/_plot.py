# SPDX-License-Identifier: GPL-3.0-or-later
"""Pictures on matplotlib's axes. matplotlib is imported only when one is drawn."""

import importlib
from collections.abc import Sequence
from typing import Any

import numpy as np

from ._errors import RangeError
from ._numbers import Array, array_of, doubles_of, list_of

# Up to this many roots are drawn as rings, as in a pole-zero plot, and more as dots.
MOST_RINGS = 300

# The unit circle is drawn if a root's modulus is within this factor of 1.
CIRCLE_FACTOR = 4

# A disc below this share of the picture's size would hide under its marker.
LEAST_VISIBLE_DISC = 1e-3

GUIDE = {"color": "0.7", "linewidth": 0.8, "zorder": 1}


def _matplotlib(module: str) -> Any:
    try:
        return importlib.import_module(f"matplotlib.{module}")
    except ImportError as error:
        raise ImportError("plots need matplotlib, which could not be imported") from error


def _points(roots: Any) -> Array:
    """The roots as complex doubles, without the NaN that pads a table of them."""
    given = array_of("roots", roots).ravel()
    z, _ = doubles_of(list_of("roots", given[given == given]))
    if not np.isfinite(z).all():
        raise RangeError("a root is beyond the range of double, and cannot be drawn")
    return z.astype(complex)


def _draw_plane(ax: Any, z: Array) -> None:
    ax.axhline(0, **GUIDE)
    if ((abs(z) > 1 / CIRCLE_FACTOR) & (abs(z) < CIRCLE_FACTOR)).any():
        ax.add_patch(_matplotlib("patches").Circle((0, 0), 1, fill=False, **GUIDE))
        ax.axvline(0, **GUIDE)
    ax.set_aspect("equal", adjustable="datalim")
    ax.set_xlabel("Real part")
    ax.set_ylabel("Imaginary part")


def _draw_discs(ax: Any, result: Any, colour: Any) -> None:
    z = _points(result.roots[result.distinct])
    radii = result.radii[result.distinct].astype(float)
    multiplicities = result.multiplicities[result.distinct]
    size = max(np.ptp(z.real), np.ptp(z.imag)) if len(z) > 0 else 0
    for i in np.flatnonzero(np.isfinite(radii) & (radii > LEAST_VISIBLE_DISC * size))[:MOST_RINGS]:
        disc = _matplotlib("patches").Circle((z[i].real, z[i].imag), radii[i])
        disc.set(color=colour, alpha=0.2, linewidth=0)
        ax.add_patch(disc)
    for i in np.flatnonzero(multiplicities > 1)[:MOST_RINGS]:
        ax.annotate(str(multiplicities[i]), (z[i].real, z[i].imag), (5, 5),
                    textcoords="offset points", color=colour)
    unproven = z[np.isinf(radii)]
    if len(unproven) > 0:
        ax.plot(unproven.real, unproven.imag, "x", color="tab:red", label="not proven")
        ax.legend(loc="upper right")


def plot(roots: Any, ax: Any = None, **style: Any) -> Any:
    """Draws roots in the complex plane on a matplotlib axis, by default the current one.

    `roots` is an array of any shape or a Factorization, which also shows its multiplicities, any
    disc that is large enough to see, and a cross on each root that is not proven. Other keywords go
    to matplotlib's `plot`. It returns the axis.
    """
    z = _points(roots)
    ax = _matplotlib("pyplot").gca() if ax is None else ax
    _draw_plane(ax, z)
    marks: dict[str, Any] = {"marker": "o", "fillstyle": "none"}
    if len(z) > MOST_RINGS:
        marks = {"marker": ".", "markeredgewidth": 0, "markersize": 3, "rasterized": True}
    own = _matplotlib("cbook").normalize_kwargs(style, _matplotlib("lines").Line2D)
    (line,) = ax.plot(z.real, z.imag, **({"linestyle": "none"} | marks | own))
    if hasattr(roots, "radii"):
        _draw_discs(ax, roots, line.get_color())
    ax.autoscale_view()
    return ax


def plot_verdict(truth: Any, given: Array, findings: Array, ax: Any) -> Any:
    ax = plot(truth, ax, label="true roots")
    z = _points(given)
    for finding in np.unique(findings):
        chosen = z[findings == finding]
        ax.plot(chosen.real, chosen.imag, "." if finding == "accurate" else "x", label=finding)
    ax.legend(loc="upper right")
    return ax


def plot_response(omega: Array, curves: Sequence[Array], ax: Any, style: dict[str, Any]) -> Any:
    labels = ("Magnitude", "Phase (radians)", "Group delay (samples)")
    if ax is None:
        ax = _matplotlib("pyplot").subplots(len(labels), sharex=True, layout="constrained")[1]
    axes = np.ravel(ax)
    if len(axes) not in (1, len(labels)):
        raise ValueError(f"ax takes one axis or three, not {len(axes)}")
    shown = list(zip(labels, curves))
    for axis, (label, curve) in zip(axes, shown if len(axes) > 1 else shown[1:]):
        axis.plot(omega, curve.astype(float), **style)
        axis.set_ylabel(label)
    axes[-1].set_xlabel("Frequency (radians a sample)")
    return ax
