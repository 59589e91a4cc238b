# SPDX-License-Identifier: GPL-3.0-or-later
"""Polynomial roots with proven error bounds.

>>> import hroots
>>> hroots.roots([1, -6, 11, -6])
array([1., 2., 3.])

A polynomial is a list or an array of coefficients, highest power first, or a text such as
"x^3 - 2x + 1/3", or a polynomial of NumPy or SymPy. Every number means exactly its value.

Results are arrays of doubles. With more than 15 digits, or beyond the range of double, they are an
ExactArray instead. Bad input is a ValueError.

Most functions also take these keywords:

ascending   Lists of coefficients, given and returned, have the constant first.
threads     The number of threads; by default one a processor. Results do not depend on it.
time_limit  Seconds after which the work stops. factor, count and verify then return what is proven
            so far, and the others raise TimeoutError or UnverifiedError.
progress    A function that receives the name of a stage and the fraction of it that is done. An
            exception in it stops the work and reaches the caller.
"""

from . import _core, study
from ._counts import Counts, count
from ._errors import AccuracyWarning, RangeError, UnverifiedError
from ._exact import Complex, ExactArray, Real
from ._factor import factor
from ._factorization import Factorization
from ._many import frames
from ._operations import deflate, divide, expand, generate, taylor, unfactor
from ._plot import plot
from ._roots import roots
from ._signals import Response, minphase, phase, response_minimum, sections, spectral_factor
from ._values import Values
from ._values import eval as eval  # noqa: F401
from ._verdict import Verdict, verify

__version__: str = _core.VERSION

# The vector kernels in use, such as "avx2".
kernel: str = _core.KERNEL

# eval is left out, so that `from hroots import *` does not hide Python's own.
__all__ = [
    "AccuracyWarning",
    "Complex",
    "Counts",
    "ExactArray",
    "Factorization",
    "RangeError",
    "Real",
    "Response",
    "UnverifiedError",
    "Values",
    "Verdict",
    "count",
    "deflate",
    "divide",
    "expand",
    "factor",
    "frames",
    "generate",
    "minphase",
    "phase",
    "plot",
    "response_minimum",
    "roots",
    "sections",
    "spectral_factor",
    "study",
    "taylor",
    "unfactor",
    "verify",
]

# Pickles and tracebacks then use the public names, which will outlast the modules behind them.
for _name in [*__all__, "eval"]:
    if callable(globals()[_name]):
        globals()[_name].__module__ = __name__
