# SPDX-License-Identifier: GPL-3.0-or-later
"""Numbers of any type into the library's exact lists, and back."""

from __future__ import annotations

import numbers
import sys
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import excerpt
from ._exact import Complex, from_texts

# The number types of other packages have no base in common, so these names can only inform.
Number: TypeAlias = Any
Numbers: TypeAlias = Any

Array: TypeAlias = NDArray[Any]

# A double holds any number of this many digits, and any integer below this size.
DOUBLE_DIGITS = 15
EXACT_INTEGERS = 2**53

# The library takes a binary number of another precision as a fraction, whose text has a limit.
MOST_BINARY_EXPONENT = 4 * _core.MAX_NUMBER_LENGTH

FAULTS = {
    _core.ESYNTAX: "is not a number",
    _core.ENOTFINITE: "is not finite",
    _core.ELIMIT: f"is past the limit of {_core.MAX_NUMBER_LENGTH:,} characters, or of "
    f"{_core.MAX_EXPONENT:,} in the exponent",
}


class _Unusable(Exception):
    """Says why an item is no exact number."""


# ---- One number as text ----


def _ratio_text(numerator: int, denominator: int) -> str:
    return f"{_core.integer_text(numerator)}/{_core.integer_text(denominator)}"


def _mpf_text(x: Any) -> str:
    """mpmath's and SymPy's floats are a sign, a mantissa, an exponent and a length."""
    is_negative, mantissa, exponent, _ = (int(field) for field in x._mpf_)
    if mantissa == 0:
        return "0" if exponent == 0 else "nan"
    if abs(exponent) > MOST_BINARY_EXPONENT:
        raise _Unusable(FAULTS[_core.ELIMIT])
    signed = -mantissa if is_negative else mantissa
    return _ratio_text(signed << max(exponent, 0), 1 << max(-exponent, 0))


def _is_symbolic(x: object) -> bool:
    return "sympy" in sys.modules and isinstance(x, sys.modules["sympy"].Expr)


def _real_text(x: Any) -> str:
    if isinstance(x, Decimal):
        return str(x)
    if isinstance(x, np.bool_):
        return str(int(x))
    if isinstance(x, numbers.Rational):
        return _ratio_text(int(x.numerator), int(x.denominator))
    if _is_symbolic(x) and not x.is_Float:
        if x.is_number and x.is_finite:
            raise _Unusable("is not rational; evalf(DIGITS) gives a number near it")
        raise _Unusable(FAULTS[_core.ENOTFINITE if x.is_number else _core.ESYNTAX])
    if hasattr(x, "as_integer_ratio") and not hasattr(x, "_mpf_"):
        try:
            return _ratio_text(*map(int, x.as_integer_ratio()))
        except (ValueError, OverflowError):
            return "nan"
    if hasattr(x, "_mpf_"):
        return _mpf_text(x)
    raise _Unusable(FAULTS[_core.ESYNTAX])


def _is_masked(x: object) -> bool:
    return isinstance(x, np.ma.MaskedArray) and bool(np.any(x.mask))


def _spell(x: Any) -> str | tuple[str, str]:
    """The exact text of a number, or of its two parts."""
    if isinstance(x, (str, bytes)):
        # Python's own complex() takes spaces and brackets around a number.
        return (x.decode("latin-1") if isinstance(x, bytes) else x).strip().strip("()").strip()
    if isinstance(x, np.ndarray) and x.ndim == 0 and not _is_masked(x):
        return _spell(x[()])
    if isinstance(x, np.timedelta64):  # NumPy counts it among the integers.
        raise _Unusable(FAULTS[_core.ESYNTAX])
    if _is_symbolic(x) and x.is_number:
        re, im = x.as_real_imag()
    elif isinstance(x, (numbers.Complex, Complex)):
        re, im = x.real, x.imag
    else:
        return _real_text(x)
    return _real_text(re), _real_text(im)


def fractions_of(name: str, array: Array) -> list[tuple[Fraction, Fraction]]:
    """The real and the imaginary part of each number of a vector."""
    written = exact_of(list_of(name, array))
    # The text of a double is the shortest that reads back, which is not its exact value.
    exact = (x if isinstance(x, (float, complex)) else y for x, y in zip(array, written))
    return [(Fraction(z.real), Fraction(z.imag)) for z in exact]


# ---- Arrays ----


def objects(items: Iterable[Any]) -> Array:
    """A vector of these very items, whatever they are."""
    return np.fromiter(items, object)


def _from_sequence(items: Any) -> Array:
    """NumPy gives mixed items one type, which may round large integers or make texts of floats."""
    try:
        array = np.asarray(items)
    except ValueError:  # The rows differ in length.
        return objects(items)
    kind = array.dtype.kind
    if kind in "US" or (kind in "fc" and (abs(array.real) >= np.float64(EXACT_INTEGERS)).any()):
        return np.array(items, object)
    return array


def _refuse_masked(name: str, value: Any) -> None:
    if _is_masked(value):
        raise ValueError(f"{name} has masked entries; give them values with filled()")


def array_of(name: str, value: Numbers) -> Array:
    """A plain array that holds the numbers exactly: of doubles if they do, and else of objects."""
    if "mpmath" in sys.modules and isinstance(value, sys.modules["mpmath"].matrix):
        value = list(value) if 1 in (value.rows, value.cols) else value.tolist()
    if isinstance(value, Mapping):
        raise ValueError(f"{name} is a {type(value).__name__}, not a sequence of numbers")
    if isinstance(value, (bytes, bytearray)):
        raise ValueError(f"{name} is bytes; decode it, or give numpy.frombuffer its type")
    if isinstance(value, str):
        array = objects(value.replace(",", " ").strip().strip("[]").split())
    elif isinstance(value, Iterable) and not hasattr(value, "__array__"):
        items = list(value)
        if any(issubclass(kind, np.ma.MaskedArray) for kind in set(map(type, items))):
            for item in items:
                _refuse_masked(name, item)
        array = _from_sequence(items)
    else:
        _refuse_masked(name, value)
        array = np.asarray(value)
    return _widened(name, array)


def _widened(name: str, array: Array) -> Array:
    kind = array.dtype.kind
    if kind in "OUST":
        return array.astype(object, copy=False)
    if kind not in "biufc":
        raise ValueError(f"{name} has the type {array.dtype}, which holds no numbers")
    double: np.dtype[Any] = np.dtype(complex if kind == "c" else float)
    if kind in "iu" and array.size > 0:
        if int(array.min()) < -EXACT_INTEGERS or int(array.max()) > EXACT_INTEGERS:
            return array.astype(object)
    if array.itemsize <= double.itemsize:
        return array.astype(double, copy=False)
    with np.errstate(over="ignore", under="ignore"):
        rounded = array.astype(double)
    return rounded if (rounded == array).all() else array.astype(object)


def check_finite(name: str, doubles: Array) -> None:
    is_finite = np.isfinite(doubles)
    if not is_finite.all():
        place = np.unravel_index(is_finite.argmin(), doubles.shape)
        raise _fault(name, place, doubles[place].item(), FAULTS[_core.ENOTFINITE])


def _fault(name: str, place: tuple[Any, ...], item: object, cause: str) -> ValueError:
    index = f"[{', '.join(str(i) for i in place)}]" if place else ""
    return ValueError(f"{name}{index} = {excerpt(item)} {cause}")


def list_of(name: str, array: Array, reverse: bool = False) -> _core.List:
    """The numbers of an array from array_of, row after row or in the opposite order."""
    flat = array.reshape(-1)[:: -1 if reverse else 1]
    if array.dtype != object:
        check_finite(name, array)
        return _core.list_from_doubles(np.require(flat, None, ["C", "A"]), array.dtype == complex)
    items = tuple(flat.tolist())
    causes = dict(FAULTS)

    def spell(item: Any) -> str | tuple[str, str]:
        try:
            return _spell(item)
        except _Unusable as unusable:
            causes[_core.ESYNTAX] = str(unusable)
            return ""  # The library refuses it, and so tells the index.

    made = _core.list_from_items(items, spell)
    if not isinstance(made, tuple):
        return made
    status, index = made
    place = np.unravel_index(len(items) - 1 - index if reverse else index, array.shape)
    raise _fault(name, place, items[index], causes[status])


def vector_of(name: str, value: Numbers) -> Array:
    """A sequence of numbers, or one number as an array of no dimensions."""
    array = array_of(name, value)
    if array.ndim > 1:
        raise ValueError(f"{name} has the shape {array.shape}; it must have one dimension")
    return array


def single(name: str, value: Number) -> _core.List:
    """The list of one number."""
    return list_of(name, objects([value]).reshape(()))


# ---- Results ----


def doubles_of(exact: _core.List) -> tuple[Array, bool]:
    """The nearest doubles, and whether all are within the range where doubles have all digits."""
    data, is_complex, fits = _core.list_doubles(exact)
    return np.frombuffer(data, complex if is_complex else float), fits


def exact_of(exact: _core.List) -> Array:
    return from_texts(
        _core.list_texts(exact, _core.FIELD_RE), _core.list_texts(exact, _core.FIELD_IM)
    )


def result_of(exact: _core.List, digits: int = 0) -> Array:
    """Doubles, unless they would lose the digits that were asked for, or a number's size."""
    doubles, fits = doubles_of(exact)
    return doubles if fits and digits <= DOUBLE_DIGITS else exact_of(exact)
