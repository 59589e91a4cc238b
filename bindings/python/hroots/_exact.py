# SPDX-License-Identifier: GPL-3.0-or-later
"""Numbers that keep all their digits, and arrays of them."""

import decimal
import functools
import operator
import sys
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import RangeError

# A quotient or a square root has this many digits more than its longer operand.
GUARD_DIGITS = 20


def _context(digits: int) -> decimal.Context:
    return decimal.Context(prec=digits, Emax=decimal.MAX_EMAX, Emin=decimal.MIN_EMIN)


_UNROUNDED = _context(decimal.MAX_PREC)


def _context_for(*operands: Decimal) -> decimal.Context:
    digits = max(decimal.getcontext().prec, *(len(x.as_tuple().digits) for x in operands))
    return _context(digits + GUARD_DIGITS)


def _divide(x: Decimal, y: Decimal) -> Decimal:
    return _context_for(x, y).divide(x, y)


def _real_operators(
    on_decimals: Callable[[Decimal, Decimal], Decimal], on_others: Callable[[Any, Any], Any]
) -> tuple[Callable[[Any, Any], Any], Callable[[Any, Any], Any]]:
    """An operator of Real and its reflection. Each other operand counts with its exact value."""

    def apply(x: Any, y: Any) -> Any:
        x, y = (z.item() if isinstance(z, np.generic) else z for z in (x, y))
        if all(isinstance(z, (Decimal, int, float)) for z in (x, y)):
            return Real(on_decimals(Decimal(x), Decimal(y)))
        if isinstance(x, Fraction) or isinstance(y, Fraction):
            return on_others(Fraction(x), Fraction(y))
        if isinstance(x, complex) or isinstance(y, complex):
            return on_others(Complex(x.real, x.imag), Complex(y.real, y.imag))
        return NotImplemented

    return apply, lambda x, y: apply(y, x)


class Real(Decimal):
    """A Decimal whose arithmetic does not round to the 28 digits of the decimal context.

    Sums, differences, products and whole powers are exact, also with an int, a float or a Fraction.
    A quotient or a square root has 20 digits more than the longer operand.
    """

    __slots__ = ()

    __add__, __radd__ = _real_operators(_UNROUNDED.add, operator.add)
    __sub__, __rsub__ = _real_operators(_UNROUNDED.subtract, operator.sub)
    __mul__, __rmul__ = _real_operators(_UNROUNDED.multiply, operator.mul)
    __truediv__, __rtruediv__ = _real_operators(_divide, operator.truediv)

    def __pow__(self, exponent: Any, modulo: Any = None) -> "Real":
        power = Decimal(exponent.item() if isinstance(exponent, np.generic) else exponent)
        if power == 0:  # Decimal refuses 0 ** 0, which a polynomial's constant term needs.
            return Real(1)
        is_exact = power > 0 and power == power.to_integral_value()
        return Real((_UNROUNDED if is_exact else _context_for(self)).power(self, power, modulo))

    def __neg__(self) -> "Real":
        return Real(_UNROUNDED.minus(self))

    def __pos__(self) -> "Real":
        return self

    def __abs__(self) -> "Real":
        return Real(self.copy_abs())

    def sqrt(self, context: decimal.Context | None = None) -> "Real":
        return Real((context or _context_for(self)).sqrt(self))

    @property
    def imag(self) -> "Real":
        return Real(0)

    def __str__(self) -> str:
        text = super().__str__() if self else "0"
        return text.replace("E", "e").replace("Infinity", "inf")

    def __repr__(self) -> str:
        return f"Real('{self!s}')"

    def _mpmath_(self, bits: int, rounding: str) -> Any:
        """mpmath converts a number through this method."""
        mpmath = sys.modules["mpmath"]
        if not self.is_finite():
            return mpmath.mpf(float(self))
        return mpmath.mp.make_mpf(mpmath.libmp.from_rational(*self.as_integer_ratio(), bits, "n"))


def _complex_operators(
    rule: Callable[[Any, Any, Any, Any], tuple[Any, Any]]
) -> tuple[Callable[[Any, Any], Any], Callable[[Any, Any], Any]]:
    """An operator of Complex and its reflection, from a rule for a + bi and c + di."""

    def apply(x: Any, y: Any) -> Any:
        x, y = (z.item() if isinstance(z, np.generic) else z for z in (x, y))
        if not all(isinstance(z, _OPERANDS) for z in (x, y)):
            return NotImplemented
        return Complex(*rule(*(_part(part) for z in (x, y) for part in (z.real, z.imag))))

    return apply, lambda x, y: apply(y, x)


def _part(x: Any) -> Any:
    if isinstance(x, str):
        return _read(x)
    return x if isinstance(x, (Real, Fraction)) else Real(x)


@functools.total_ordering
class Complex:
    """A complex number whose parts, `real` and `imag`, are Reals, and with their arithmetic.

    As in NumPy, the order is by real and then imaginary part.
    """

    __slots__ = ("real", "imag")

    def __init__(self, real: Any = 0, imag: Any = 0) -> None:
        self.real: Real = _part(real)
        self.imag: Real = _part(imag)

    __add__, __radd__ = _complex_operators(lambda a, b, c, d: (a + c, b + d))
    __sub__, __rsub__ = _complex_operators(lambda a, b, c, d: (a - c, b - d))
    __mul__, __rmul__ = _complex_operators(lambda a, b, c, d: (a * c - b * d, a * d + b * c))
    __truediv__, __rtruediv__ = _complex_operators(
        lambda a, b, c, d: ((a * c + b * d) / (c * c + d * d), (b * c - a * d) / (c * c + d * d))
    )

    def __pow__(self, exponent: int) -> "Complex":
        power = Complex(1)
        for bit in f"{abs(operator.index(exponent)):b}":
            power = power * power * (self if bit == "1" else 1)
        if exponent < 0:
            power = 1 / power
        return power

    def __neg__(self) -> "Complex":
        return Complex(-self.real, -self.imag)

    def __pos__(self) -> "Complex":
        return self

    def conjugate(self) -> "Complex":
        return Complex(self.real, -self.imag)

    def __abs__(self) -> Real:
        square = self.real * self.real + self.imag * self.imag
        if isinstance(square, Fraction):
            square = Real(square.numerator) / square.denominator
        return Real(square).sqrt()

    def __bool__(self) -> bool:
        return bool(self.real or self.imag)

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))

    def __float__(self) -> float:
        if self.imag:
            raise TypeError("a number with an imaginary part is no float")
        return float(self.real)

    def __eq__(self, other: object) -> bool:
        other = other.item() if isinstance(other, np.generic) else other
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        return bool(self.real == other.real and self.imag == other.imag)

    def __lt__(self, other: Any) -> bool:
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        return (self.real, self.imag) < (other.real, other.imag)

    def __hash__(self) -> int:
        if not self.imag:
            return hash(self.real)
        return hash(complex(self) if self == complex(self) else (self.real, self.imag))

    def __reduce__(self) -> tuple[type["Complex"], tuple[Real, Real]]:
        return Complex, (self.real, self.imag)

    def __format__(self, style: str) -> str:
        re, im = (format(x, style) if style else str(x) for x in (self.real, self.imag))
        return f"{re}{'' if im[0] in '+-' else '+'}{im}j"

    def __str__(self) -> str:
        return format(self)

    def __repr__(self) -> str:
        return f"Complex('{self.real!s}', '{self.imag!s}')"

    def _mpmath_(self, bits: int, rounding: str) -> Any:
        mpmath = sys.modules["mpmath"]
        return mpmath.mpc(mpmath.mpmathify(self.real), mpmath.mpmathify(self.imag))


_OPERANDS = (Complex, Decimal, Fraction, int, float, complex)

# NumPy leaves these to the numbers' own operators.
_EXACT_UFUNCS = frozenset(
    "add subtract multiply divide power square negative positive absolute conjugate matmul "
    "equal not_equal less less_equal greater greater_equal minimum maximum".split()
)


class ExactArray(np.ndarray[Any, Any]):
    """An array of Real or Complex objects.

    Arithmetic, comparisons, abs, `real` and `imag` keep the digits. NumPy's other elementwise
    functions, such as log, work on the nearest doubles, which `astype(complex)` also gives.
    """

    # NumPy would take each object for a real number.
    @property  # type: ignore[misc]
    def real(self) -> "ExactArray":  # type: ignore[override]
        return self._parts("real")

    @property  # type: ignore[misc]
    def imag(self) -> "ExactArray":  # type: ignore[override]
        return self._parts("imag")

    def _parts(self, name: str) -> "ExactArray":
        parts = exact_array(getattr(z, name) for z in np.asarray(self).flat)
        shaped: ExactArray = parts.reshape(self.shape).view(ExactArray)
        return shaped

    def astype(self, *args: Any, **options: Any) -> Any:
        return _as_result(np.asarray(self).astype(*args, **options))

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        convert: Any = np.asarray if ufunc.__name__ in _EXACT_UFUNCS else nearest_doubles
        if ufunc in (np.isfinite, np.isinf, np.isnan):
            convert = _finite_as_zero
        if "out" in options:
            options["out"] = tuple(np.asarray(x) for x in options["out"])
        plain = (convert(x) if isinstance(x, ExactArray) else x for x in inputs)
        return _as_result(getattr(ufunc, method)(*plain, **options))

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        if function is np.angle:
            return np.angle(nearest_doubles(self), *args[1:], **options)
        return _as_result(super().__array_function__(function, types, args, options))

    def __str__(self) -> str:
        return np.array2string(np.asarray(self), formatter={"all": str})

    def __repr__(self) -> str:
        text = np.array2string(
            np.asarray(self), separator=", ", prefix="ExactArray(", formatter={"all": str}
        )
        return f"ExactArray({text})"


def _as_result(value: Any) -> Any:
    if not isinstance(value, np.ndarray):
        return value
    return value.view(ExactArray if value.dtype == object else np.ndarray)


def _finite_as_zero(array: NDArray[Any]) -> NDArray[Any]:
    """Doubles that are infinite or NaN just where the numbers are, however large the others are."""
    kinds = [complex(z) if z != z or z in (np.inf, -np.inf) else 0 for z in array.flat]
    return np.array(kinds, complex).reshape(array.shape)


def exact_array(numbers: Iterable[Any]) -> ExactArray:
    return np.fromiter(numbers, object).view(ExactArray)


def nearest_doubles(array: NDArray[Any]) -> NDArray[Any]:
    """Rounds an array of objects, and refuses to turn a number into 0 or infinity."""
    objects = np.asarray(array)
    doubles = objects.astype(complex)
    for number in objects[(doubles == 0) | np.isinf(doubles)]:
        if number != complex(number):
            raise RangeError(f"{number:.3e} is beyond the range of double")
    is_complex = any(isinstance(z, (Complex, complex)) for z in objects.flat)
    return doubles if is_complex else doubles.real.copy()


def from_texts(re: list[str], im: list[str] | None = None) -> ExactArray:
    """The numbers that the library has written, as Reals unless one has an imaginary part."""
    if im is None or all(text == "0" for text in im):
        return exact_array(map(_read, re))
    return exact_array(map(Complex, re, im))


def _read(text: str) -> Real | Fraction:
    """The library writes a fraction only where it hands back one that it was given."""
    numerator, _, denominator = text.partition("/")
    return Fraction(Real(numerator)) / Fraction(Real(denominator)) if denominator else Real(text)
