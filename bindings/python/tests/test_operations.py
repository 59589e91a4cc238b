# SPDX-License-Identifier: GPL-3.0-or-later
"""Values, coefficients, and the stages by themselves."""

import math
from fractions import Fraction

import numpy as np
import pytest

import hroots
from hroots import study

CUBIC = [1, -6, 11, -6]


@pytest.mark.parametrize("method", ["auto", "fft", "leja"])
def test_unfactor(method):
    p = hroots.unfactor([3 + 4j, 1, 3 - 4j], 2, method=method)
    assert p.dtype == float and p == pytest.approx([2, -14, 62, -50])


def test_unfactor_edges():
    assert hroots.unfactor([]).tolist() == [1]
    assert hroots.unfactor([2j], ascending=True).tolist() == [-2j, 1]
    assert hroots.unfactor(hroots.factor([0, 2, -6, 4])) == pytest.approx([2, -6, 4])
    assert hroots.unfactor(hroots.factor([2, -6, 4], interval=(0, 1))) == pytest.approx([1, -1])


def test_unfactor_loses_nothing():
    assert hroots.unfactor(range(1, 31), digits=40)[-1] == math.factorial(30)
    assert abs(hroots.unfactor([1e200] * 3)[-1] / 10**600 + 1) < 1e-15


def test_eval():
    v = hroots.eval(CUBIC, [[4, 1j]], derivatives=2)
    assert v.values.shape == v.error_bounds.shape == (1, 2, 3)
    assert v.values[0].tolist() == [[6, 11, 12], [10j, 8 - 12j, -12 + 6j]]
    assert float(hroots.eval(CUBIC, at=4)) == float(hroots.eval(roots=[1, 2, 3], at="4")) == 6
    assert np.asarray(hroots.eval(CUBIC[::-1], points=[0, 4], ascending=True)).tolist() == [-6, 6]
    assert hroots.eval(CUBIC, []).values.shape == (0,)


@pytest.mark.parametrize("digits", [None, 5, 15, 40])
def test_eval_bounds_hold(digits, rng):
    p = rng.integers(-9, 10, 12).tolist()
    points = [Fraction(k, 7) for k in range(-9, 10)]
    v = hroots.eval(p, points, digits=digits)
    for x, value, bound in zip(points, v.values, v.error_bounds):
        truth = sum(a * x**k for k, a in enumerate(reversed(p)))
        last_digit = abs(truth) / 10 ** ((digits or 15) - 1)
        assert abs(Fraction(value) - truth) <= Fraction(bound) <= last_digit


def test_eval_circle(rng):
    p = rng.standard_normal(20)
    v = hroots.eval(p, circle=8, radius=2)
    assert v.points == pytest.approx(2 * np.exp(2j * np.pi * np.arange(8) / 8))
    assert v.values == pytest.approx(np.polyval(p, v.points))


def test_taylor_and_divide():
    assert hroots.taylor(CUBIC, 2).tolist() == [1, 0, -1, 0]
    assert abs(hroots.taylor("x^2", "1/3", digits=30)[2] - Fraction(1, 9)) < 1e-30
    assert hroots.divide("x^3 - 1", [1, -2]).tolist() == [1, 2, 4]
    assert hroots.divide([-1, 0, 0, 1], [-2, 1], remainder=True, ascending=True).tolist() == [7]


@pytest.mark.parametrize("method", ["auto", "forward", "backward", "fft"])
def test_deflate(method):
    reports = []
    assert hroots.deflate(CUBIC, root=3, method=method) == pytest.approx([1, -3, 2])
    assert hroots.deflate(CUBIC, [3, 1], method=method) == pytest.approx([1, -2])
    assert hroots.deflate(CUBIC, by="x - 2", report=reports.append) == pytest.approx([1, -4, 3])
    assert reports == [{"error": 0, "remainder": 0}]


def test_deflate_warns_of_a_false_root():
    for p, root in [(CUBIC, 5), (hroots.generate("wilkinson", 40), 20.5)]:
        with pytest.warns(hroots.AccuracyWarning, match="not a factor"):
            hroots.deflate(p, root)
    assert hroots.deflate([1, 0, -2], 2**0.5) == pytest.approx([1, 2**0.5])


def test_expand():
    assert hroots.expand("(x - 1/3)^2").tolist() == [1, Fraction(-2, 3), Fraction(1, 9)]
    assert hroots.expand("x - i/3", ascending=True)[0].imag == Fraction(-1, 3)


def test_generate():
    assert hroots.generate("unity", 3).tolist() == [1, 0, 0, -1]
    assert hroots.generate("chebyshev", 3, ascending=True).tolist() == [0, -3, 0, 4]
    wilkinson = hroots.generate("wilkinson", 30)
    assert wilkinson[-1] == math.factorial(30)
    assert hroots.roots(wilkinson) == pytest.approx(range(1, 31), rel=1e-12)
    first, again, other = (hroots.generate("complex_gaussian", 9, seed) for seed in (5, 5, 6))
    assert first.dtype == complex and (first == again).all() and (first != other).all()


def test_study(assert_same_roots):
    assert_same_roots(study.find_and_deflate(CUBIC, "random", 3), [1, 2, 3], 1e-10)
    assert study.arrange([-1, 1j, 1], "sorted").tolist() == [1, 1j, -1]
    assert study.unfactor_in_order([3, 1, 2]) == pytest.approx(CUBIC)
    assert study.deflate_in_order(CUBIC, [3, 1]) == pytest.approx([1, -2])
    assert study.deflate_raw([1, 0, 0], 1, "forward") == pytest.approx([1, 1])


@pytest.mark.parametrize("call, cause", [
    (lambda: hroots.eval(CUBIC), "one of at"),
    (lambda: hroots.eval(at=1), "either p or roots"),
    (lambda: hroots.eval(CUBIC, circle=4, radius=-1), "radius"),
    (lambda: hroots.eval(CUBIC, 0, method="backward"), "backward"),
    (lambda: hroots.eval(CUBIC, 0, derivatives=-1), "derivatives"),
    (lambda: hroots.taylor(CUBIC, [1, 2]), "at = .* not a number"),
    (lambda: hroots.taylor(np.polynomial.Chebyshev([1, 2]), 1), "Chebyshev"),
    (lambda: hroots.taylor([CUBIC, CUBIC], 1), "one polynomial"),
    (lambda: hroots.deflate([1, 2], [1, 2]), "degree"),
    (lambda: hroots.deflate(CUBIC), "one of roots"),
    (lambda: hroots.divide(CUBIC, [0]), "divisor"),
    (lambda: hroots.unfactor([[1, 2]]), "one dimension"),
    (lambda: hroots.unfactor([1], method="forward"), "'leja'"),
    (lambda: hroots.generate("mandelbrot", 6), "no member"),
])
def test_refusals(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
