# SPDX-License-Identifier: GPL-3.0-or-later
"""Exact numbers, and how results pickle, print and plot."""

import operator
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import hroots
from hroots import Complex, Real

LONG = Real("1.000000000000000000000000000000000000000000000007")


@pytest.mark.parametrize("other", [3, 0.1, Fraction(1, 3), Decimal("2.5"), LONG, np.float64(0.1),
                                   np.int64(3)])
def test_real_arithmetic(other):
    exact = Fraction(other.item() if isinstance(other, np.generic) else other)
    for apply in (operator.add, operator.sub, operator.mul):
        assert apply(LONG, other) == apply(Fraction(LONG), exact)
        assert apply(other, LONG) == apply(exact, Fraction(LONG))
    assert abs(LONG / other - Fraction(LONG) / exact) < 1e-60
    assert abs(-LONG) ** 3 == Fraction(LONG) ** 3


def test_complex_arithmetic():
    z = Complex(LONG, 2)
    assert z * z.conjugate() == LONG**2 + 4 and (z - 2j).real == LONG and LONG + 2j == z
    assert abs(z**3 / z - z * z) < 1e-60 and abs(z**-1 * z - 1) < 1e-60
    assert abs(Complex(3, 4)) == 5 and complex(z) == 1 + 2j
    assert len({Complex(1, 2), 1 + 2j, Complex(5), 5}) == 2
    assert f"{z:.2f}" == "1.00+2.00j" and str(Complex("1e-500", -2)) == "1e-500-2j"
    for number in (Complex("1/3", "-1e500"), LONG - LONG, Real(0) ** 0):
        assert eval(repr(number)) == number


def test_exact_arrays():
    z = hroots.factor([1, -2, 3], digits=40).roots
    assert isinstance(z, hroots.ExactArray) and (z.real == 1).all()
    assert abs(np.imag(z) ** 2 - 2).max() < 1e-39 and abs(z.prod() - 3) < 1e-39
    assert np.abs(np.polyval([1, -2, 3], z)).max() < 1e-38
    doubles = z.astype(complex)
    assert type(doubles) is np.ndarray and np.allclose(z, doubles) and np.isfinite(z).all()
    assert np.angle(z) == pytest.approx(np.angle(doubles))
    assert np.log(z) == pytest.approx(np.log(doubles))
    assert np.concatenate([z, z]).imag[2] == z[0].imag and np.sort(z[::-1])[0] == z[0]
    assert "1.41421356237309504880168872420969807856" in repr(z)
    with pytest.raises(hroots.RangeError):
        np.log(hroots.factor("x - 1e999").roots)


@pytest.mark.parametrize("make", [
    lambda: hroots.factor("(x-1)^2(x^2+2)"),
    lambda: hroots.factor("(x-1)^2(x^2+2)", digits=40, polar=True),
    lambda: hroots.verify([1, 0, -2], [1.4, 3]),
    lambda: hroots.count([1, -1], uncertainty=0.1),
    lambda: hroots.eval([1, 2, 3], ["1/3", 2j], derivatives=1, digits=30),
    lambda: hroots.phase([1, 2], count=3),
    lambda: hroots.unfactor(["1/3"], digits=30),
    lambda: hroots.UnverifiedError("cause", [1]),
])
@pytest.mark.parametrize("protocol", [2, pickle.HIGHEST_PROTOCOL])
def test_pickle(make, protocol):
    result = make()
    copy = pickle.loads(pickle.dumps(result, protocol))
    assert type(copy) is type(result) and repr(copy) == repr(result)
    assert repr(getattr(copy, "__dict__", None)) == repr(getattr(result, "__dict__", None))


def test_repr():
    assert repr(hroots.factor([1, -1, 0, 0])).splitlines() == [
        "Factorization of degree 3, verified to 12 digits",
        "  root  radius  multiplicity",
        "  0     0       2",
        "  1     0       1",
    ]
    assert "... 980 more rows" in repr(hroots.factor("x^1000 - 1"))
    assert "inaccurate" in repr(hroots.verify([1, -2], [2.1])).splitlines()[2]


def test_plot_of_roots(pyplot):
    _, ax = pyplot.subplots()
    assert hroots.factor("(x-1)^2(x+i)", uncertainty=1e-3).plot(ax, c="red", ms=4) is ax
    assert ax.lines[-1].get_xydata() == pytest.approx(np.array([[0, -1], [1, 0], [1, 0]]))
    assert [text.get_text() for text in ax.texts] == ["2"] and len(ax.patches) == 3
    assert len(hroots.plot(hroots.roots([[1, 2, 3], [0, 1, 2]])).lines[-1].get_xdata()) == 3
    assert hroots.factor([1, -2], digits=30).plot().lines[-1].get_xdata() == [2]
    assert len(hroots.factor([1]).plot().lines[-1].get_xdata()) == 0
    ax.figure.canvas.draw()


def test_other_plots(pyplot):
    legend = hroots.verify([1, 0, -1], [1, -1.2]).plot().get_legend()
    assert [text.get_text() for text in legend.texts] == ["true roots", "accurate", "inaccurate"]
    response = hroots.phase([1, 2, 3], count=16)
    for ax, curve in zip(response.plot(), response[1:]):
        assert np.array_equal(ax.lines[0].get_ydata(), curve)
    assert np.array_equal(response.plot(pyplot.subplots()[1]).lines[0].get_ydata(), response.phase)
