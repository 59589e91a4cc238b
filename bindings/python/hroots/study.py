# SPDX-License-Identifier: GPL-3.0-or-later
"""The stages of the methods by themselves, for their study. They use doubles, and prove nothing.

A sequence is an order of roots: "leja", "van-der-corput", "random" or "sorted" by angle. Only the
random one uses the seed.
"""

from __future__ import annotations

from . import _core
from ._errors import explained
from ._numbers import Array, Number, Numbers, result_of
from ._operations import DEFLATION_CAUSES, coefficients_of
from ._polynomials import Polynomial, read_powers, read_roots
from ._product import read_product
from ._settings import ITERATIONS, Settings, choice, scheme, whole_number

__all__ = ["arrange", "deflate_in_order", "deflate_raw", "find_and_deflate", "unfactor_in_order"]


def _order(sequence: str, seed: int) -> tuple[int, int]:
    return choice("sequence", sequence, _core.SEQUENCES), whole_number("seed", seed, 0, 2**32 - 1)


def find_and_deflate(
    p: Polynomial, sequence: str = "leja", seed: int = 1, *, iteration: str = "laguerre"
) -> Array:
    """The roots as method="deflate" finds them, in that order, with no polishing and no repair.

    Any of them may be wrong, and there are too few if the search gives up.
    """
    options = Settings(iteration=choice("iteration", iteration, ITERATIONS))
    poly = read_powers("find_and_deflate", p, options, False).poly()
    with explained({_core.EMETHOD: "the coefficients span too wide a range for doubles"}):
        return result_of(_core.find_and_deflate(poly, *_order(sequence, seed), options))


def arrange(roots: Numbers, sequence: str = "leja", seed: int = 1) -> Array:
    """The roots in the order of a sequence."""
    with explained({}):
        ordered = _core.arrange(read_roots("roots", roots), *_order(sequence, seed), Settings())
    return result_of(ordered)


def unfactor_in_order(roots: Numbers, lead: Number = None) -> Array:
    """As hroots.unfactor, but one factor at a time in the order given, which decides the error."""
    with explained({}):
        product = _core.unfactor(*read_product(roots, lead), True, Settings())
    return coefficients_of(product, Settings(), False)


def _deflate(p: Polynomial, roots: Numbers, in_order: bool, options: Settings) -> Array:
    poly = read_powers("deflation", p, options, False).poly()
    with explained(DEFLATION_CAUSES):
        quotient, _ = _core.deflate(poly, read_roots("roots", roots), in_order, options)
    return coefficients_of(quotient, options, False)


def deflate_in_order(p: Polynomial, roots: Numbers) -> Array:
    """As hroots.deflate, but one unpolished root at a time in the order given."""
    return _deflate(p, roots, True, Settings())


def deflate_raw(p: Polynomial, roots: Numbers, method: str) -> Array:
    """What the method "forward", "backward" or "fft" gives in doubles, however wrong."""
    options = Settings(scheme=scheme(method, "forward", "backward", "fft"), raw=True)
    return _deflate(p, roots, False, options)
