# SPDX-License-Identifier: GPL-3.0-or-later
"""Each way to give a polynomial, read into one form."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy import polynomial as series

from . import _core
from ._errors import excerpt, explained
from ._exact import Complex
from ._numbers import Array, Number, array_of, exact_of, fractions_of, list_of, objects, vector_of
from ._settings import Settings, choice, pair

# A sequence of coefficients, a text, or a polynomial of NumPy or SymPy.
Polynomial: TypeAlias = Any
Domain: TypeAlias = Sequence[Number] | Array | str | None

NOT_FOR_SERIES = "takes powers of x, not a Chebyshev series"

# On Fractions, NumPy's conversions to powers are exact.
TO_POWERS: dict[type, Any] = {
    series.Polynomial: lambda coefficients: coefficients,
    series.Legendre: series.legendre.leg2poly,
    series.Laguerre: series.laguerre.lag2poly,
    series.Hermite: series.hermite.herm2poly,
    series.HermiteE: series.hermite_e.herme2poly,
}


class Coefficients(NamedTuple):
    """One polynomial as a vector from array_of, or many as a table."""

    name: str
    given: Array
    ascending: bool = False
    domain: _core.List | None = None  # of a Chebyshev series

    @property
    def highest_first(self) -> Array:
        return self.given[..., ::-1] if self.ascending and self.given.ndim > 0 else self.given

    def samples(self) -> _core.List:
        """The coefficients, highest power first, with any leading zeros."""
        if self.given.ndim > 1:
            raise ValueError(
                f"{self.name} has the shape {self.given.shape}; give one polynomial at a time"
            )
        if self.given.size == 0:
            raise ValueError(f"{self.name} is empty; it needs at least one coefficient")
        if self.given.size > _core.MAX_DEGREE + 1:
            raise ValueError(f"{self.name} is past the limit of degree {_core.MAX_DEGREE:,}")
        return list_of(self.name, self.given, self.ascending)

    def poly(self) -> _core.Poly:
        causes = {
            _core.EINVAL: "domain takes real numbers (A, B) with A below B",
            _core.ELIMIT: f"a Chebyshev series has at most degree {_core.MAX_DEGREE // 2:,}",
        }
        with explained(causes):
            return _core.poly_from_list(self.samples(), self.domain)


# ---- Texts ----


def _expanded(name: str, text: str, settings: Settings) -> Coefficients:
    made = _core.expand(text, settings)
    if isinstance(made, tuple):
        cause, offset = made
        column = len(text.encode()[:offset].decode(errors="ignore")) + 1
        raise ValueError(f"{name} = {excerpt(text)}, at character {column}: {cause}")
    return Coefficients(name, np.asarray(exact_of(_core.poly_coefficients(made))))


def _is_list(words: Array) -> bool:
    """A text whose words are all numbers is a list, even if some, like nan, are of no use."""
    made = _core.list_from_items(tuple(words), str)
    return not isinstance(made, tuple) or made[0] != _core.ESYNTAX


# ---- NumPy's series ----


def _term(z: tuple[Fraction, Fraction]) -> str:
    re, im = (f"{_core.integer_text(x.numerator)}/{_core.integer_text(x.denominator)}" for x in z)
    return f"(({re})+({im})*i)" if z[1] else f"({re})"


def _composed(terms: list[str], variable: str) -> str:
    """The sum of terms[k] variable^k. Splitting it in halves keeps the products few and shallow."""
    if len(terms) == 1:
        return terms[0]
    half = len(terms) // 2
    low, high = _composed(terms[:half], variable), _composed(terms[half:], variable)
    return f"({low}+{variable}^{half}*{high})"


def _ends(name: str, p: Any) -> list[tuple[Fraction, Fraction]]:
    """The two ends of the domain and then of the window."""
    ends = fractions_of(f"{name}.domain", array_of(name, p.domain))
    ends += fractions_of(f"{name}.window", array_of(name, p.window))
    if ends[0] == ends[1] or ends[2] == ends[3]:
        raise ValueError(f"the domain or the window of {name} has two equal ends")
    return ends


def _from_chebyshev(name: str, p: Any) -> Coefficients:
    ends = _ends(name, p)
    if any(im for _, im in ends):
        raise ValueError(f"the domain and the window of the Chebyshev series {name} must be real")
    a, b, c, d = (re for re, _ in ends)
    low, high = (a + (t - c) * (b - a) / (d - c) for t in (-1, 1))
    coefficients = array_of(name, p.coef)
    if low > high:  # T_k(-t) = (-1)^k T_k(t)
        parts = enumerate(fractions_of(f"{name}.coef", coefficients))
        coefficients = objects(Complex(re * (-1) ** k, im * (-1) ** k) for k, (re, im) in parts)
    return Coefficients(name, coefficients, True, list_of(name, objects(sorted([low, high]))))


def _from_series(name: str, p: Any, settings: Settings) -> Coefficients:
    """A series is a function of t, where a linear map takes x in the domain to t in the window."""
    if isinstance(p, series.Chebyshev):
        return _from_chebyshev(name, p)
    coefficients = array_of(name, p.coef)
    if isinstance(p, series.Polynomial) and np.array_equal(p.domain, p.window):
        return Coefficients(name, coefficients, True)
    to_powers = next(convert for kind, convert in TO_POWERS.items() if isinstance(p, kind))
    parts = zip(*fractions_of(f"{name}.coef", coefficients))
    re, im = ([*to_powers(objects(part)), *[0] * len(part)][: len(part)] for part in parts)
    terms = [_term((Fraction(x), Fraction(y))) for x, y in zip(re, im)]
    a, b, c, d = map(_term, _ends(name, p))
    return _expanded(name, _composed(terms, f"({c}+(x-{a})*({d}-{c})/({b}-{a}))"), settings)


# ---- SymPy ----


def _is_from_sympy(p: object) -> bool:
    sympy = sys.modules.get("sympy")
    if sympy is None:
        return False
    return isinstance(p, (sympy.Poly, sympy.Eq)) or (isinstance(p, sympy.Expr) and not p.is_number)


def _from_sympy(name: str, p: Any) -> Coefficients:
    sympy = sys.modules["sympy"]
    if not isinstance(p, sympy.Poly):
        p = p.lhs - p.rhs if isinstance(p, sympy.Eq) else p
        if len(p.free_symbols) != 1 or not p.is_polynomial():
            raise ValueError(f"{name} = {excerpt(p)} is not a polynomial in one variable")
        # Over any other domain, one Float would make SymPy round every coefficient.
        p = sympy.Poly(p, *p.free_symbols, domain=sympy.EX)
    if len(p.gens) != 1:
        raise ValueError(f"{name} has {len(p.gens)} variables; it must have one")
    if p.domain.is_FiniteField:
        raise ValueError(f"{name} is over a finite field, and so has no complex roots")
    return Coefficients(name, objects(p.all_coeffs()))


# ---- Any of them ----

SERIES = (series.Chebyshev, *TO_POWERS)


def is_polynomial(p: object) -> bool:
    """Whether an item of a sequence is a whole polynomial, and not one coefficient."""
    is_sequence = isinstance(p, (list, tuple)) or (isinstance(p, np.ndarray) and p.ndim > 0)
    return is_sequence or isinstance(p, (np.poly1d, *SERIES)) or _is_poly_of_sympy(p)


def _is_poly_of_sympy(p: object) -> bool:
    return "sympy" in sys.modules and isinstance(p, sys.modules["sympy"].Poly)


def _read_object(name: str, p: Polynomial, settings: Settings) -> Coefficients | None:
    """A polynomial that knows its own order and basis, or None for any other."""
    if isinstance(p, np.poly1d):
        return Coefficients(name, array_of(name, p.coeffs))
    if isinstance(p, SERIES):
        return _from_series(name, p, settings)
    if isinstance(p, str) and not _is_list(array_of(name, p)):
        return _expanded(name, p, settings)
    return _from_sympy(name, p) if _is_from_sympy(p) else None


def read(
    p: Polynomial,
    settings: Settings,
    ascending: bool = False,
    basis: str | None = None,
    domain: Domain = None,
    name: str = "p",
) -> Coefficients:
    """Reads one polynomial, or a table of them."""
    is_series = basis is not None and _core.BASES[choice("basis", basis, _core.BASES)] != "monomial"
    known = _read_object(name, p, settings)
    if known is not None:
        if domain is not None or (basis is not None and is_series != (known.domain is not None)):
            raise ValueError(f"{name} has its own basis and domain; leave those keywords out")
        return known
    if domain is not None and not is_series:
        raise ValueError("domain is for a Chebyshev series; add basis='chebyshev'")
    if isinstance(p, (set, frozenset)):
        raise ValueError(f"{name} is a set, whose numbers have no order")
    array = array_of(name, p)
    if array.ndim > 2:
        raise ValueError(f"{name} has the shape {array.shape}; it must have one or two dimensions")
    if not is_series:
        return Coefficients(name, array, ascending)
    ends = (-1, 1) if domain is None else pair("domain", domain, "(A, B)")
    return Coefficients(name, array, ascending, list_of("domain", objects(ends)))


def read_powers(
    operation: str, p: Polynomial, settings: Settings, ascending: bool, name: str = "p"
) -> Coefficients:
    """Reads a polynomial for an operation that takes no Chebyshev series."""
    coefficients = read(p, settings, ascending, name=name)
    if coefficients.domain is not None:
        raise ValueError(f"{operation} {NOT_FOR_SERIES}")
    return coefficients


def read_roots(name: str, roots: Any) -> _core.List:
    return list_of(name, vector_of(name, roots))
