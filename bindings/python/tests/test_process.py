# SPDX-License-Identifier: GPL-3.0-or-later
"""hroots as a guest in a process: threads, signals, callbacks, fork, symbols and references."""

import contextlib
import ctypes
import gc
import multiprocessing
import signal
import subprocess
import sys
import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
import pytest

import hroots

NOISE = np.random.default_rng(2).standard_normal(30001)

CALLS = {
    "roots": lambda **k: hroots.roots(NOISE, **k),
    "rows": lambda **k: hroots.roots(np.tile(NOISE[1:].reshape(-1, 100), (10, 1)), **k),
    "factor": lambda **k: hroots.factor(NOISE, **k),
    "frames": lambda **k: hroots.factor(NOISE, frame=500, **k),
    "count": lambda **k: hroots.count(NOISE, **k),
    "verify": lambda **k: hroots.verify(NOISE, NOISE[1:], **k),
    "minphase": lambda **k: hroots.minphase(NOISE, **k),
    "unfactor": lambda **k: hroots.unfactor(NOISE[:2000], digits=50, **k),
}


@pytest.mark.parametrize("name", CALLS)
def test_an_exception_in_progress_reaches_the_caller(name):
    calls = []

    def progress(stage, fraction):
        calls.append((stage, fraction, threading.current_thread()))
        raise KeyError("enough")

    with pytest.raises(KeyError, match="enough"):
        CALLS[name](progress=progress)
    ((stage, fraction, thread),) = calls
    assert stage and 0 <= fraction <= 1 and thread is threading.current_thread()


def test_progress_changes_nothing_and_may_call_hroots():
    inner = []
    z = hroots.roots(NOISE[:3000], progress=lambda *_: inner.append(hroots.factor([1, -2]).roots))
    assert inner[0] == [2] and np.array_equal(z, hroots.roots(NOISE[:3000], threads=1))


# Left alone, each of these would take many minutes. The signal comes from another Python thread,
# which can run only if the GIL is released.
@pytest.mark.parametrize("call", [
    lambda: hroots.factor(NOISE[:3000], digits=100000),
    lambda: hroots.factor(NOISE, frame=3000, digits=100000, threads=2),
    lambda: hroots.roots(np.tile(NOISE, (100, 1))[:, :30000].reshape(-1, 300000)),
])
def test_ctrl_c(call):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.2, signal.pthread_kill, [threading.get_ident(), signal.SIGINT])
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            call()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)
    assert hroots.roots([1, -2]) == [2]


def test_many_threads_at_once():
    polynomials = [NOISE[:length] for length in (3, 10, 30, 100, 3000)] * 4
    with ThreadPoolExecutor(4) as pool:
        for p, z in zip(polynomials, pool.map(hroots.roots, polynomials)):
            assert np.array_equal(z, hroots.roots(p))


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_multiprocessing_after_threads(start):
    parent = hroots.factor(NOISE, threads=2)
    with multiprocessing.get_context(start).Pool(1) as pool:
        child = pool.apply_async(hroots.factor, [NOISE], {"threads": 2}).get(120)
    assert child.verified and np.array_equal(child.roots, parent.roots)


def test_the_library_is_hidden():
    module = ctypes.CDLL(hroots._core.__file__)
    assert hasattr(module, "PyInit__core") and not hasattr(module, "hr_roots")


def test_numpy_is_the_only_dependency():
    script = ("import sys, hroots; hroots.factor('x^2 - 2', digits=30); "
              "sys.exit(any(m in sys.modules for m in ['matplotlib', 'sympy', 'mpmath', 'scipy']))")
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_nothing_leaks():
    big, third, array = 3**100, Fraction(1, 3), np.array([1.0, 2, 3])

    def stop(stage, fraction):
        raise ValueError

    def work():
        for p in (array, [1, big, third, "0.1", 2j], [array, array], "x^2-2", [1, None], "x+", [0]):
            for function in (hroots.roots, hroots.factor, hroots.count, hroots.minphase):
                for progress in (None, stop):
                    with contextlib.suppress(ValueError):
                        function(p, progress=progress)
        hroots.roots(array)
        hroots.verify(array, [third, big])
        hroots.eval(array, third, digits=30)
        hroots.factor(array, digits=30, disc=(0, big), polar=True)
        hroots.deflate([1, -3, 2], 1)

    def usage(rounds):
        for _ in range(rounds):
            work()
        # Python's cache of attributes holds names, and would look like a slow leak.
        getattr(sys, "_clear_internal_caches", sys._clear_type_cache)()
        gc.collect()
        references = list(map(sys.getrefcount, [big, third, array, stop]))
        return tracemalloc.get_traced_memory()[0], references

    tracemalloc.start()
    try:
        before, after = usage(20), usage(100)
    finally:
        tracemalloc.stop()
    assert after[1] == before[1]
    assert after[0] - before[0] < 100 * 24  # The smallest object, lost once a round, is more.
