# SPDX-License-Identifier: GPL-3.0-or-later
"""Every kind of number and polynomial means exactly its value, and bad input names its cause."""

import array
import collections
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from numpy import polynomial as series

import hroots


def assert_root_is(p, value):
    """The only root is proven to be this very number."""
    assert hroots.count(p, interval=(value, value))["selected"] == 1


@pytest.mark.parametrize("dtype", "b h i l q e f d g F D G O U8 S8 >f8 >i4 >i8 >c16 >f4".split())
def test_every_dtype_and_layout(dtype):
    p = np.array([1, -3, 2]).astype(dtype)
    spaced = np.repeat(p, 2)[::2]
    for form in (p, spaced, p[::-1].copy()[::-1], list(p), np.ma.array(p, mask=False)):
        z = hroots.roots(form)
        assert z == pytest.approx([1, 2], rel=1e-14)
        assert z.dtype == (complex if p.dtype.kind == "c" else float)
        assert hroots.count(form)["positive"] == 2


@pytest.mark.parametrize("dtype", "? B H I L".split())
def test_unsigned(dtype):
    assert hroots.roots(np.ones(2, dtype)).tolist() == [-1]


@pytest.mark.parametrize("length", [3, 100])
def test_unaligned_and_read_only(length):
    p = np.frombuffer(b"x" + np.ones(length).tobytes(), offset=1)
    assert np.array_equal(hroots.roots(p), hroots.roots(np.ones(length)))
    assert hroots.count(p)["on_circle"] == length - 1


@pytest.mark.parametrize("form", [iter, collections.deque, lambda p: array.array("i", p),
                                  lambda p: [np.array(x) for x in p], str,
                                  lambda p: (f" ({x}) " for x in p)])
def test_other_sequences(form):
    assert hroots.roots(form([1, -3, 2])) == pytest.approx([1, 2])


@pytest.mark.parametrize("dtype", [np.float16, np.float32, np.float64, np.longdouble])
def test_binary_numbers_are_their_binary_values(dtype):
    third = dtype(1) / dtype(3)
    exact = Fraction(*third.as_integer_ratio())
    assert_root_is(np.array([1, -third], dtype), exact)
    assert_root_is([Fraction(1), -third], exact)
    assert_root_is(["1", -third], exact)
    assert hroots.roots(np.array([1, -third], dtype))[0] == pytest.approx(float(exact), rel=1e-15)


def test_complex_longdouble():
    third = np.longdouble(1) / 3
    r = hroots.factor(np.array([1, -1j * third], np.clongdouble), digits=40)
    assert abs(r.roots[0].imag - Fraction(*third.as_integer_ratio())) < 1e-40


@pytest.mark.parametrize("form", [list, tuple, np.array, lambda p: [float(p[0]), *p[1:]],
                                  lambda p: [complex(p[0]), *p[1:]],
                                  lambda p: [np.float32(1), *np.array(p[1:])]])
def test_integers_above_2_to_the_53(form):
    n = 2**30 + 1  # Rounding n^2 - 1 to a double would move the roots far from n - 1 and n + 1.
    p = form([1, -2 * n, n * n - 1])
    assert hroots.roots(p) == pytest.approx([n - 1, n + 1], rel=1e-12)
    assert hroots.roots([p, p])[1] == pytest.approx([n - 1, n + 1], rel=1e-12)


def test_extreme_integers():
    assert_root_is(np.array([1, -(2**63)]), 2**63)
    assert_root_is(np.array([2**64 - 1, 1], np.uint64), Fraction(-1, 2**64 - 1))
    assert_root_is([2**64 - 1, -1], Fraction(1, 2**64 - 1))


def test_huge_integers():
    n = 7**20000
    assert hroots.roots([n, -3 * n, 2 * n]) == pytest.approx([1, 2])
    assert_root_is([1, -Fraction(n + 1, n)], Fraction(n + 1, n))
    r = hroots.factor([n, -1], digits=30)
    assert abs(r.roots[0] * n - 1) < 1e-29 and r.lead == n and "e-16902" in repr(r)


@pytest.mark.parametrize("tenth", ["0.1", "1/10", "1e-1", Fraction(1, 10), Decimal("0.1")])
def test_decimals_are_exact(tenth):
    assert_root_is([-1, tenth], Fraction(1, 10))
    assert hroots.count([-1, 0.1], interval=(tenth, tenth))["selected"] == 0


@pytest.mark.parametrize("text", ["x^2 - 3x + 2", "(z-1)*(z-2)", "1 -3 2", "[1, -3, 2]"])
def test_texts(text):
    assert hroots.roots(text) == pytest.approx([1, 2])


def test_objects_keep_their_own_order():
    for p in (np.poly1d([1, -3, 2]), series.Polynomial([2, -3, 1]), "x^2-3x+2"):
        assert hroots.roots(p) == pytest.approx([1, 2])
        assert hroots.roots(p, ascending=True) == pytest.approx([1, 2])


@pytest.mark.parametrize("kind", [series.Polynomial, series.Chebyshev, series.Legendre,
                                  series.Laguerre, series.Hermite, series.HermiteE])
@pytest.mark.parametrize("domain", [None, [0.1, 7], [3, -2]])
@pytest.mark.parametrize("window", [None, [0, 0.3]])
@pytest.mark.parametrize("unit", [0, 1j])
def test_numpy_series(kind, domain, window, unit, rng, assert_same_roots):
    p = kind(rng.standard_normal(7) + unit * rng.standard_normal(7), domain, window)
    assert_same_roots(hroots.roots(p), p.roots(), 1e-9)
    assert complex(hroots.eval(p, 0.7)) == pytest.approx(p(0.7), rel=1e-10)


def test_a_domain_is_mapped_exactly():
    assert_root_is(series.Polynomial([0, 1], [0.1, 0.7]), (Fraction(0.1) + Fraction(0.7)) / 2)
    assert_root_is(series.Chebyshev([0, 1], [0.7, 0.1]), (Fraction(0.1) + Fraction(0.7)) / 2)


def test_gauss_legendre_nodes():
    nodes, _ = series.legendre.leggauss(60)
    assert hroots.roots(series.Legendre.basis(60)) == pytest.approx(nodes, rel=1e-12)


def test_sympy():
    sympy = pytest.importorskip("sympy")
    x = sympy.Symbol("x")
    assert_root_is(sympy.Poly(3 * x - 1), Fraction(1, 3))
    assert_root_is(sympy.Eq(3 * x, 1), Fraction(1, 3))
    assert_root_is(x / 3 - sympy.Float(0.5), Fraction(3, 2))
    assert_root_is([sympy.Integer(1), -sympy.Float(0.1)], Fraction(0.1))
    assert hroots.roots((x - sympy.I / 2) * (x - 2)) == pytest.approx([0.5j, 2])
    assert hroots.roots(sympy.Poly(0, x)).size == 0
    assert hroots.count(x**2 - 2, interval=(-sympy.oo, 0))["selected"] == 1
    root = hroots.factor(x**2 - 2, digits=40).roots[1]
    assert abs(sympy.Rational(str(root)) - sympy.sqrt(2).evalf(50)) < 1e-39
    for bad, cause in [(x - sympy.sqrt(2), "not rational"), (sympy.sin(x), "not a polynomial"),
                       (sympy.Poly(x * sympy.Symbol("y")), "2 variables"), ([1, x], "not a number"),
                       (sympy.Poly(x + 1, modulus=5), "finite field"), ([1, sympy.oo], "finite")]:
        with pytest.raises(ValueError, match=cause):
            hroots.roots(bad)


def test_mpmath():
    mpmath = pytest.importorskip("mpmath")
    with mpmath.workdps(60):
        p = [mpmath.mpf(1), mpmath.mpc(0, 1) / 3, -mpmath.pi, mpmath.mpf("1e-3")]
        expected = mpmath.polyroots(p, extraprec=200)
        for z in hroots.factor(mpmath.matrix(p), digits=55).roots:
            assert min(abs(mpmath.mpmathify(z) - w) for w in expected) < 1e-54
        assert hroots.verify(p, expected, digits=55)
    for bad, cause in [(mpmath.inf, "not finite"), (mpmath.mpf(2) ** 10**12, "limit")]:
        with pytest.raises(ValueError, match=cause):
            hroots.roots([1, bad])


@pytest.mark.parametrize("function", [hroots.roots, hroots.factor, hroots.count, hroots.minphase])
@pytest.mark.parametrize("p, cause", [
    ([1, np.nan, 2], r"p\[1\] = nan is not finite"),
    ([np.inf, 0], r"p\[0\] = inf is not finite"),
    ([np.nan], "not finite"),
    ([1, Decimal("nan")], "not finite"),
    (np.array([1, np.inf], np.longdouble), "not finite"),
    ([[1, 2], [3, np.nan]], "not finite"),
    ([1, "two"], r"p\[1\] = 'two' is not a number"),
    ([1, None], r"p\[1\] = None is not a number"),
    ([1, [2, 3]], "not a number"),
    ([[1, 2], 3], "mixes"),
    ([1, "1/0"], "not a number"),
    ([1, "1e1000001"], "limit"),
    (None, "not a number"),
    ({1: 2}, "dict"),
    ({1, 2}, "no order"),
    (b"12", "bytes"),
    ("x^2 + y", "character 7"),
    (np.ones((2, 2, 2)), "dimensions"),
    ([[[1, 2]]], "dimensions|one polynomial"),
    (np.array([1, 2], "m8[s]"), "timedelta"),
    (np.ma.array([1.0, 2, 3], mask=[0, 1, 0]), "masked"),
    ([np.ma.array([1.0, 2, 3], mask=[0, 1, 0])], "masked"),
])
def test_bad_polynomials(function, p, cause):
    with pytest.raises(ValueError, match=cause):
        function(p)


def test_a_fault_is_reported_at_the_callers_index():
    with pytest.raises(ValueError, match=r"p\[0\] = 'a'"):
        hroots.factor(["a", 1, 2], ascending=True)


@pytest.mark.parametrize("keywords, cause", [
    ({"digits": 0}, "digits"), ({"digits": 100001}, "digits"), ({"digits": 2.5}, "digits"),
    ({"threads": -1}, "threads"), ({"time_limit": np.nan}, "time_limit"),
    ({"progress": 3}, "progress"), ({"method": "magic"}, "'deflate'"),
    ({"region": "up"}, "'inside'"), ({"interval": (2, 1)}, "at most B"),
    ({"interval": 3}, "two numbers"), ({"interval": (1j, 2)}, "real"),
    ({"interval": (np.inf, 2)}, r"interval\[0\]"), ({"disc": (0, -1)}, "radius"),
    ({"uncertainty": -1}, "uncertainty"), ({"uncertainty": 1j}, "uncertainty"),
    ({"domain": (0, 1)}, "basis='chebyshev'"), ({"basis": "chebyshev", "domain": (1, 1)}, "below"),
    ({"hop": 2}, "frame"), ({"frame": 4}, "less than a frame"), ({"rows": True}, "table"),
    ({"frame": 2, "window": "kaiser"}, "'hann'"),
])
def test_bad_keywords(keywords, cause):
    with pytest.raises(ValueError, match=cause):
        hroots.factor([1, -3, 2], **keywords)
