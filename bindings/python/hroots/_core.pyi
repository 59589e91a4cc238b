# SPDX-License-Identifier: GPL-3.0-or-later
"""The extension module. A function that bears a name from hroots.h does what it says there."""

from collections.abc import Callable
from typing import Any, TypeAlias

from numpy.typing import NDArray

from ._settings import Settings

# Capsules that hold the library's objects.
class List: ...
class Poly: ...
class Selection: ...
class Result: ...

class Refusal(ValueError):
    """A failure of the library. Its arguments are a message and the status."""

VERSION: str
KERNEL: str

OK: int
EINVAL: int
ESYNTAX: int
ENOTFINITE: int
EZERO: int
ELIMIT: int
ERANGE: int
EMETHOD: int
ENEGATIVE: int

FIELD_RE: int
FIELD_IM: int
FIELD_RADIUS: int
FIELD_MODULUS: int
FIELD_ANGLE: int

MAX_DEGREE: int
MAX_DIGITS: int
MAX_NUMBER_LENGTH: int
MAX_EXPONENT: int
MAX_QR_DEGREE: int
MAX_CIRCLE_POINTS: int
MAX_PHASE_POINTS: int
VERIFY_DIGITS: int

# The names of an enumeration's values, in order.
METHODS: list[str]
BASES: list[str]
WINDOWS: list[str]
REGIONS: list[str]
COUNTS: list[str]
FINDINGS: list[str]
FAMILIES: list[str]
SEQUENCES: list[str]

# ---- numbers.c ----

def integer_text(integer: int, /) -> str:
    """The decimal digits, however many."""

def list_from_items(
    items: tuple[Any, ...], spell: Callable[[Any], str | tuple[str, str]], /
) -> List | tuple[int, int]:
    """The list, or the status and the index of a bad item. `spell` serves unknown types."""

def list_from_doubles(array: NDArray[Any], is_complex: bool, /) -> List: ...
def poly_from_list(highest_first: List, chebyshev_domain: List | None, /) -> Poly: ...
def expand(text: str, settings: Settings, /) -> Poly | tuple[str, int]:
    """The polynomial, or the cause of a failure and the byte at fault."""

def poly_facts(poly: Poly, /) -> tuple[int, float]:
    """The degree and the error."""

def poly_coefficients(poly: Poly, /) -> List:
    """Highest power first."""

def list_doubles(numbers: List, /) -> tuple[bytearray, bool, bool]:
    """The nearest doubles, whether they are complex, and whether each has a double's digits."""

def list_texts(numbers: List, field: int, /) -> list[str]: ...
def result_texts(result: Result, field: int, /) -> list[str]: ...

# ---- roots.c ----

def quick_roots(p: object, /) -> NDArray[Any] | None:
    """What hroots.roots returns, if p is short, plain and verified."""

def roots_of_rows(
    ascending: NDArray[Any],
    is_complex: bool,
    length: int,
    settings: Settings,
    roots: NDArray[Any],
    statuses: NDArray[Any],
    /,
) -> bool:
    """Fills the last two arrays, and tells whether all rows are verified."""

# ---- questions.c ----

def new_selection(isolate: bool, /) -> Selection: ...
def add_region(selection: Selection, region: int, /) -> None: ...
def add_interval(selection: Selection, ends: List, has_low: bool, has_high: bool, /) -> None: ...
def add_disc(selection: Selection, centre_and_radius: List, /) -> None: ...
def factor(poly: Poly, selection: Selection, settings: Settings, /) -> Result: ...
def result_discs(result: Result, /) -> bytearray: ...
def result_facts(result: Result, /) -> tuple[str | None, str, int, int, float, float]:
    """The reason, method, digits, repaired roots, unfactor error and log10 of the condition."""

def count(poly: Poly, selection: Selection, settings: Settings, /) -> tuple[bytearray, str | None]:
    """The counts, with -1 for an unknown one, and the reason."""

def verify(
    poly: Poly, roots: List, settings: Settings, /
) -> tuple[str | None, float, float, bytearray, Result]:
    """The reason, the digits proven, the unfactor error, the entries and the true roots."""

# ---- operations.c ----

# The points, the values, their bounds and their error.
_Values: TypeAlias = tuple[List, List, List, float]

def eval(poly: Poly, points: List, order: int, settings: Settings, /) -> _Values: ...
def eval_circle(
    poly: Poly, count: int, radius: List, order: int, settings: Settings, /
) -> _Values: ...
def eval_roots(
    roots: List, lead: List, points: List, order: int, settings: Settings, /
) -> _Values: ...
def taylor(poly: Poly, at: List, settings: Settings, /) -> Poly: ...
def deflate(
    poly: Poly, roots: List, in_order: bool, settings: Settings, /
) -> tuple[Poly, float]: ...
def deflate_by(poly: Poly, divisor: Poly, settings: Settings, /) -> tuple[Poly, float]: ...
def divide(poly: Poly, divisor: Poly, remainder: bool, settings: Settings, /) -> Poly: ...
def unfactor(roots: List, lead: List, in_order: bool, settings: Settings, /) -> Poly: ...
def generate(family: int, degree: int, seed: int, settings: Settings, /) -> Poly: ...
def find_and_deflate(poly: Poly, sequence: int, seed: int, settings: Settings, /) -> List: ...
def arrange(roots: List, sequence: int, seed: int, settings: Settings, /) -> List: ...

# ---- signals.c ----

# The numbers, the reason, and the figures as doubles.
_Signal: TypeAlias = tuple[List, str | None, bytearray]

def minphase(samples: List, maximum: bool, settings: Settings, /) -> _Signal: ...
def spectral_factor(samples: List, lift: bool, settings: Settings, /) -> _Signal: ...
def phase(samples: List, count: int, whole: bool, settings: Settings, /) -> _Signal: ...
def sections(samples: List, denominator: List | None, settings: Settings, /) -> _Signal: ...
def response_minimum(samples: List, settings: Settings, /) -> tuple[float, float]: ...
def window_weights(window: int, length: int, /) -> bytearray: ...
def default_threads() -> int: ...
