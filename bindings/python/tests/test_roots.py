# SPDX-License-Identifier: GPL-3.0-or-later
"""hroots.roots in the place of numpy.roots, for one polynomial and for many."""

import numpy as np
import pytest

import hroots

NAN = complex(np.nan, np.nan)

EDGES = [
    [], [0], [0, 0, 0], [5], [0, 0, 5], [5j], [3, 0], [3j, 0, 0], [2, -1], [0, 0, 1, -3, 2],
    [1, -3, 2, 0, 0], [0, 1, 0, 1, 0], [1, 0, 1], [1, -3 + 0j, 2], [1j, 1], [True, False, True],
    [1.5, -0.0], [0] * 80 + [1, -2] + [0] * 80,
]


@pytest.mark.parametrize("form", [list, tuple, np.array, lambda p: np.array(p, object)])
@pytest.mark.parametrize("keywords", [{}, {"threads": 1}, {"digits": 14}])
@pytest.mark.parametrize("p", EDGES)
def test_edges_are_as_in_numpy(p, form, keywords, assert_same_roots):
    found, expected = hroots.roots(form(p), **keywords), np.roots(p)
    assert type(found) is np.ndarray and found.flags.writeable
    assert_same_roots(found, expected)
    assert list(found == 0) == list(expected == 0)
    is_complex = np.count_nonzero(p) > 1 and (np.iscomplexobj(p) or expected.imag.any())
    assert found.dtype == (complex if is_complex else float)


@pytest.mark.parametrize("degree", [*range(1, 20), 32, 63, 64, 65, 66, 150])
@pytest.mark.parametrize("unit", [0, 1j])
def test_agrees_with_numpy(degree, unit, rng, assert_same_roots):
    p = rng.standard_normal(degree + 1) + unit * rng.standard_normal(degree + 1)
    z = hroots.roots(p)
    assert_same_roots(z, np.roots(p), 1e-9)
    assert np.array_equal(z, np.sort(z))
    assert np.array_equal(z, hroots.roots(p.tolist()))
    assert np.array_equal(z, hroots.roots(p[::-1], ascending=True))
    assert np.array_equal(z, hroots.roots(p[::-1], ascending=True, threads=1))
    if not unit:
        assert np.array_equal(z, np.sort(z.conj()))


def test_multiple_roots_have_all_digits():
    assert hroots.roots([1, -5, 10, -10, 5, -1]) == pytest.approx([1] * 5, rel=1e-12)


def test_a_scalar_is_a_constant():
    assert hroots.roots(7).shape == hroots.roots(np.float32(7)).shape == (0,)
    assert hroots.roots(7, ascending=True).size == hroots.factor(7, ascending=True).degree == 0


@pytest.mark.parametrize("p", [[1e-300, 1e300], [1e300, 1e-300], [1e300, 1e-20], ["1", "1e400"]])
def test_a_root_beyond_doubles_is_refused(p):
    with pytest.raises(hroots.RangeError, match="hroots.factor"):
        hroots.roots(p)
    with pytest.raises(hroots.RangeError, match="row 1"):
        hroots.roots([[1, 2], p])


def test_many_digits():
    z = hroots.roots([1, 0, -2, 0], digits=50)
    assert abs(z[1] ** 2 - 2) < 1e-49 and z[2] == 0


def test_no_unverified_answer(rng):
    p = rng.standard_normal(20000)
    with pytest.raises(TimeoutError):
        hroots.roots(p, time_limit=1e-9)
    with pytest.raises(hroots.UnverifiedError, match="time") as caught:
        hroots.roots(p, time_limit=1e-9, digits=13)
    assert not caught.value.result.verified


@pytest.mark.parametrize("length", [2, 3, 5, 12, 40])
@pytest.mark.parametrize("unit", [0, 1j])
def test_rows_are_as_each_alone(length, unit, rng, assert_same_roots):
    table = rng.integers(-2, 3, (60, length)) + unit * rng.integers(-1, 2, (60, length))
    z = hroots.roots(table)
    assert z.shape == (60, length - 1) and z.dtype == complex
    for row, found in zip(table, z):
        alone = hroots.roots(row)
        assert_same_roots(found[: len(alone)], alone, 2e-12)
        assert np.isnan(found[len(alone):].view(float)).all()
    for other in (table.tolist(), np.asfortranarray(table), list(table)):
        np.testing.assert_array_equal(hroots.roots(other), z)
    np.testing.assert_array_equal(hroots.roots(table[:, ::-1], ascending=True), z)
    np.testing.assert_allclose(hroots.roots(table.astype(object)), z, 2e-12)


@pytest.mark.parametrize("shape", [(0, 4), (3, 1), (3, 0), (0, 0), (2, 3)])
@pytest.mark.parametrize("dtype", [float, object])
def test_tables_with_no_roots(shape, dtype):
    z = hroots.roots(np.zeros(shape, dtype))
    assert z.shape == (shape[0], max(shape[1] - 1, 0)) and np.isnan(z).all()


def test_rows_of_different_kinds():
    rows = [[1, -3, 2], (2, -1), np.poly1d([1, -4]), np.polynomial.Polynomial([-5, 1]), [0]]
    expected = [[1, 2], [0.5, NAN], [4, NAN], [5, NAN], [NAN, NAN]]
    np.testing.assert_allclose(hroots.roots(rows), expected)
    np.testing.assert_allclose(hroots.roots(rows[:2]), expected[:2])
    np.testing.assert_allclose(hroots.roots(["x^2-3x+2", "2 -1"], rows=True), expected[:2])


@pytest.mark.parametrize("window, weights", [("rect", np.ones), ("hann", np.hanning),
                                             ("hamming", np.hamming)])
def test_frames(window, weights, rng):
    x = rng.standard_normal(50)
    expected = np.array([x[k:k + 9] * weights(9) for k in range(0, 42, 4)])
    np.testing.assert_allclose(hroots.frames(x, 9, 4, window), expected, atol=1e-15)
    np.testing.assert_allclose(hroots.roots(x, frame=9, hop=4, window=window),
                               hroots.roots(expected), 1e-9)


def test_frames_of_exact_samples():
    assert hroots.roots(["1", "-0.1", "1/3", "-1", "7"], frame=2).tolist() == [[0.1], [3]]
    assert hroots.frames(["1", "1/2", "1"], 3, window="hann").tolist() == [[0, 0.5, 0]]
