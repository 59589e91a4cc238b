# SPDX-License-Identifier: GPL-3.0-or-later
"""Times hroots against NumPy for python.c. They take turns, and the best round of each counts.

usage: python.py DEGREE COUNT each|list|batch
"""

import sys
import timeit
from collections.abc import Callable

import numpy as np

import hroots

ROUNDS = 5


def contestants(degree: int, count: int, mode: str) -> dict[str, Callable[[], object]]:
    table = np.random.default_rng(1).standard_normal((count, degree + 1))
    if mode == "batch":
        # NumPy is not charged for building the matrices.
        companions = np.zeros((count, degree, degree))
        companions[:, 1:, :-1] = np.eye(degree - 1)
        companions[:, 0] = -table[:, 1:] / table[:, :1]
        return {
            "hroots": lambda: hroots.roots(table),
            "numpy": lambda: np.linalg.eigvals(companions),
        }
    rows = table.tolist() if mode == "list" else list(table)
    return {
        "hroots": lambda: [hroots.roots(p) for p in rows],
        "numpy": lambda: [np.roots(p) for p in rows],
    }


def main(degree: int, count: int, mode: str) -> None:
    calls = contestants(degree, count, mode)
    rounds = [{name: timeit.timeit(calls[name], number=1) for name in calls} for _ in range(ROUNDS)]
    for name in calls:
        print(f"{name}: {min(seconds[name] for seconds in rounds) / count}")


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]), sys.argv[3])
