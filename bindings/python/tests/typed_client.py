# SPDX-License-Identifier: GPL-3.0-or-later
"""A caller for mypy to check: the annotations give it the right types."""

from typing import Any, assert_type

from numpy.typing import NDArray

import hroots

assert_type(hroots.roots([1, 2]), NDArray[Any])
assert_type(hroots.factor([1, 2], digits=30, interval=(0, 1)).verified, bool)
assert_type(hroots.factor([[1, 2]], rows=True), list[hroots.Factorization | None])
assert_type(hroots.count([1, 2, 3], frame=2, hop=1), list[hroots.Counts | None])
assert_type(hroots.count([1, 2])["on_circle"], int | None)
assert_type(hroots.minphase([1, 2], maximum=True), NDArray[Any])
assert_type(hroots.eval([1, 2], at=3), hroots.Values)
hroots.factor([1, 2], digit=30)  # type: ignore[call-overload]
