# SPDX-License-Identifier: GPL-3.0-or-later
"""Minimum phase, spectral factors, phase and sections."""

import decimal
import functools

import numpy as np
import pytest

import hroots


@pytest.mark.parametrize("unit", [0, 1j])
def test_minphase(unit, rng):
    x = rng.standard_normal(40) + unit * rng.standard_normal(40)
    y = hroots.minphase(x)
    assert y.dtype == x.dtype and y[0].real > 0 and abs(np.roots(y)).max() < 1
    assert abs(np.fft.fft(y, 128)) == pytest.approx(abs(np.fft.fft(x, 128)))
    assert hroots.minphase(x, maximum=True) == pytest.approx(y[::-1].conj())
    assert hroots.minphase(x[::-1], ascending=True) == pytest.approx(y[::-1])
    assert hroots.spectral_factor(np.correlate(x, x, "full")) == pytest.approx(y, abs=1e-8)


def test_leading_zeros_are_a_delay():
    reports = []
    assert hroots.minphase([0, 1, -2.5, 1], report=reports.append).tolist() == [2, -2, 0.5, 0]
    assert reports == [{"error": pytest.approx(0), "inside": 1, "on_circle": 0, "outside": 1}]
    assert hroots.phase([0, 0, 1], count=4).group_delay == pytest.approx([2] * 4)


def test_daubechies_filter_to_many_digits():
    h = hroots.spectral_factor("-1/16 0 9/16 1 9/16 0 -1/16", digits=40)
    with decimal.localcontext(prec=60):
        first = (1 + decimal.Decimal(3).sqrt()) / decimal.Decimal(32).sqrt()
    assert abs(h[0] - first) < 1e-40


def test_a_negative_response():
    with pytest.raises(ValueError, match="falls to -1 at omega = 3.14159.*lift=True"):
        hroots.spectral_factor([1, 1, 1])
    assert hroots.response_minimum([1, 1, 1]) == pytest.approx((-1, np.pi))
    reports = []
    h = hroots.spectral_factor([1, 1, 1], lift=True, report=reports.append)
    assert h == pytest.approx([1, 1])
    assert reports[0]["lift"] == pytest.approx(1)


@pytest.mark.parametrize("whole", [False, True])
def test_phase(whole):
    omega, magnitude, phase, delay = hroots.phase([1, -2.5, 1], count=6, whole=whole)
    assert omega == pytest.approx(np.arange(6) * np.pi / 6 * (2 if whole else 1))
    assert magnitude == pytest.approx(2.5 - 2 * np.cos(omega))
    assert phase == pytest.approx(np.pi - omega) and delay == pytest.approx([1] * 6)


def test_sections(rng):
    b, a = rng.standard_normal(7), np.poly([0.5, 0.9j, -0.9j, 2, 0.1, -0.3])
    assert functools.reduce(np.convolve, hroots.sections(b)) == pytest.approx(b)
    reports = []
    sos = hroots.sections(b, over=a, report=reports.append)
    assert functools.reduce(np.convolve, sos[:, :3]) == pytest.approx(b)
    assert functools.reduce(np.convolve, sos[:, 3:]) == pytest.approx(a)
    assert reports[0]["unstable_poles"] == 1 and sos.flags.c_contiguous and sos.flags.writeable


def test_many_signals():
    x = [1, 2, 0, 0, 3, 1]
    np.testing.assert_allclose(hroots.minphase(x, frame=2), [[2, 1], [np.nan] * 2, [3, 1]])
    assert [r and len(r.omega) for r in hroots.phase(x, frame=2, count=3)] == [3, None, 3]
    assert hroots.sections([[1, 2, 1], [1, 0, 0, 0, 1]]).shape == (2, 2, 3)
    np.testing.assert_array_equal(hroots.minphase(np.zeros((2, 3))), np.full((2, 3), np.nan))


@pytest.mark.parametrize("call, cause", [
    (lambda: hroots.minphase([0, 0]), "all samples are 0"),
    (lambda: hroots.spectral_factor([1, 1]), "odd number"),
    (lambda: hroots.spectral_factor([1, 5, 2]), "symmetric"),
    (lambda: hroots.phase([1, 2], count=0), "count"),
    (lambda: hroots.sections([1, 2j]), "complex"),
    (lambda: hroots.sections([1, 2], over=[0, 1]), "causal"),
    (lambda: hroots.sections([[1, 2]], over=[0]), "over"),
])
def test_refusals(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
