# SPDX-License-Identifier: GPL-3.0-or-later
"""What the tests share."""

import numpy as np
import pytest


@pytest.fixture
def rng():
    return np.random.default_rng(1)


@pytest.fixture
def assert_same_roots():
    """Each expected root has its own among those found, within a share of its modulus."""

    def check(found, expected, tolerance=1e-12):
        left = [complex(z) for z in found]
        assert len(left) == len(expected)
        for z in map(complex, expected):
            nearest = min(left, key=lambda w: abs(w - z))
            assert abs(nearest - z) <= tolerance * abs(z)
            left.remove(nearest)

    return check


@pytest.fixture
def pyplot():
    pytest.importorskip("matplotlib").use("agg")
    module = pytest.importorskip("matplotlib.pyplot")
    yield module
    module.close("all")
