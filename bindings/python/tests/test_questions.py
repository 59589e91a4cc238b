# SPDX-License-Identifier: GPL-3.0-or-later
"""factor, count and verify."""

import decimal
from fractions import Fraction

import numpy as np
import pytest

import hroots

# A root of each kind: -2, -1, 1/2 twice, +-i and 3 +- 4i.
MIXED = "(x+2)(x+1)(x-1/2)^2(x^2+1)(x^2-6x+25)"


def test_factor():
    r = hroots.factor("3(x-1)^3(x^2-2)")
    assert r.verified and r.reason is None and r.meets_goal.all()
    assert (r.degree, r.lead, r.digits, r.selected, r.condition) == (5, 3, 12, None, np.inf)
    assert r.roots.dtype == complex and r.multiplicities.tolist() == [1, 3, 3, 3, 1]
    assert r.roots[r.distinct] == pytest.approx([-(2**0.5), 1, 2**0.5])
    centre, radius = Fraction(r.roots[4].real), Fraction(r.radii[4])
    assert (centre - radius) ** 2 <= 2 <= (centre + radius) ** 2 and radius < 1e-12


@pytest.mark.parametrize("digits", [16, 30, 5000])
def test_many_digits(digits):
    r = hroots.factor([1, 0, -2], digits=digits, interval=(0, None), polar=True)
    truth = decimal.Context(digits + 40).sqrt(2)
    assert abs(r.roots[0] - truth) <= r.radii[0] <= r.roots[0] / 10**digits
    assert abs(r.modulus[0] - truth) * 10**digits < 2 and r.angle[0] == 0


def test_beyond_the_range_of_double():
    r = hroots.factor("(x - 1e-500)(x^2 + 1e1000)")
    expected = [hroots.Complex(0, "-1e500"), hroots.Complex(0, "1e500"), hroots.Real("1e-500")]
    for z in expected:
        assert (abs(r.roots - z) <= r.radii).sum() == 1


def test_roots_that_doubles_cannot_tell_apart():
    r = hroots.factor("(x-1)(x-1-1e-30)(x^2-2)", isolate=True)
    assert r.multiplicities.tolist() == [1] * 4
    assert r.roots[2] - r.roots[1] > r.radii[1] + r.radii[2]


@pytest.mark.parametrize("keywords, expected", [
    ({"real": True}, [-2, -1, 0.5, 0.5]),
    ({"interval": (-1, "1/2")}, [-1, 0.5, 0.5]),
    ({"interval": "-inf:-1"}, [-2, -1]),
    ({"interval": np.array([0, np.inf])}, [0.5, 0.5]),
    ({"interval": (5, 6)}, []),
    ({"region": "on-circle"}, [-1, -1j, 1j]),
    ({"region": ["on_circle", "left"]}, [-1]),
    ({"region": "outside", "real": True}, [-2]),
    ({"disc": (3 + 3j, 1)}, [3 + 4j]),
])
def test_sets(keywords, expected, assert_same_roots):
    r = hroots.factor(MIXED, **keywords)
    assert r.verified and r.selected == len(expected) == hroots.count(MIXED, **keywords)["selected"]
    assert_same_roots(r.roots, expected)


def test_polar():
    r = hroots.factor("(x+2)(x^2+1)", polar=True)
    assert r.modulus == pytest.approx([2, 1, 1])
    assert r.angle == pytest.approx([np.pi, -np.pi / 2, np.pi / 2])


@pytest.mark.parametrize("name, radius", [("uncertainty", 4e-3), ("absolute_uncertainty", 3e-3)])
def test_uncertainty(name, radius):
    r = hroots.factor([1, -2], **{name: "1e-3"})
    assert r.verified and radius <= r.radii[0] <= 2 * radius
    counts = hroots.count([1, -1], **{name: 1e-3})
    assert counts["schur_stable"] is None and not counts.verified and counts.reason


def test_chebyshev():
    nodes = 3 + np.cos(np.pi * (np.arange(5, 0, -1) - 0.5) / 5)
    keywords = {"basis": "chebyshev", "domain": (2, 4)}
    assert hroots.factor([1, 0, 0, 0, 0, 0], **keywords).roots == pytest.approx(nodes)
    assert hroots.verify([0, 0, 0, 0, 0, 1], nodes, ascending=True, **keywords)


@pytest.mark.parametrize("method", ["deflate", "grid", "qr"])
def test_methods(method, rng, assert_same_roots):
    p = rng.standard_normal(120)
    r = hroots.factor(p, method=method, iteration="newton", proof="horner")
    assert r.verified and r.method == method
    assert_same_roots(r.roots, np.roots(p), 1e-9)


def test_refusals():
    for p, keywords, cause in [([0, 0], {}, "all coefficients are 0"), ([], {}, "empty"),
                               ([1, 2, 1j], {"method": "qr"}, "only real")]:
        with pytest.raises(ValueError, match=cause):
            hroots.factor(p, **keywords)


def test_time_limit(rng):
    r = hroots.factor(rng.standard_normal(20000), time_limit=1e-9)
    assert not r.verified and "time" in r.reason and "UNVERIFIED" in repr(r)
    assert len(r.roots) == len(r.radii) == 19999


@pytest.mark.parametrize("length", [4, 200])
def test_many(length, rng):
    table = rng.standard_normal((5, length))
    table[2] = 0
    seen = []
    results = hroots.factor(table, real=True, threads=2, progress=lambda _, f: seen.append(f))
    assert results[2] is None and seen == [0.2, 0.4, 0.6, 0.8, 1]
    counts = hroots.count(table.ravel(), frame=length)
    for i in (0, 1, 3, 4):
        assert results[i].selected == counts[i]["real"] == np.isreal(np.roots(table[i])).sum()
    table[3, 1] = np.nan
    with pytest.raises(ValueError, match=r"row 3: p\[1\]"):
        hroots.factor(table, threads=2)


def test_count():
    assert hroots.count(MIXED) == {
        "degree": 8, "distinct": 7, "real": 4, "positive": 2, "negative": 2, "inside": 2,
        "on_circle": 3, "outside": 3, "left": 2, "on_axis": 2, "right": 4,
        "schur_stable": False, "hurwitz_stable": False,
    }
    assert hroots.count([1, 0.5])["schur_stable"] is True


def test_verify():
    v = hroots.verify([1, 0, -2], ["1.414213562", "-1.414213562"])
    assert v and v.verified and (v.digits_asked, v.digits_proven) == (8, 9)
    assert v.matches.tolist() == [1, 0]
    assert not hroots.verify([1, 0, -2], v.given, digits=10)
    assert hroots.verify(MIXED, hroots.factor(MIXED, digits=40), digits=40)


def test_findings():
    v = hroots.verify("(x+5)^2(x-1)(x-2)(x-3)(x-4)", [1.000002, 2, 3, 2, -5, -5])
    assert v.findings[[0, 2, 4, 5]].tolist() == ["inaccurate"] + ["accurate"] * 3
    assert v.counts["doubled"] == 1 and v.missing == pytest.approx([4])
    assert v.twins.tolist() == [-1, -1, -1, 1, -1, -1] and v.digits[0] == 5
    assert v.truth.roots[v.matches] == pytest.approx([1, 2, 3, 2, -5, -5])
    assert hroots.verify([3], [1]).matches.tolist() == [-1]
    assert hroots.verify([3], []) and not hroots.verify([1, 2], [])
