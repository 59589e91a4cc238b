# SPDX-License-Identifier: GPL-3.0-or-later
"""Judging roots from elsewhere."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _core
from ._errors import explained
from ._factor import CAUSES, wrap
from ._factorization import Factorization
from ._numbers import Array, Numbers, list_of, vector_of
from ._plot import plot_verdict
from ._polynomials import Domain, Polynomial, read
from ._settings import PROOFS, Progress, choice, settings
from ._text import table

# The entry_record of extension/questions.c.
ENTRY = np.dtype([("finding", "i8"), ("disc", "i8"), ("twin", "i8"), ("digits", "f8")])


@dataclass(frozen=True, eq=False, repr=False)
class Verdict:
    """What is proven of some numbers that were offered as roots. It is true if they are verified.

    verified        Whether they match the roots one to one, each to the digits asked for.
    reason          Why not, or None.
    digits_asked    Those digits.
    digits_proven   The digits that are proven for all at once; infinite if they are exact.
    unfactor_error  As in a Factorization; NaN if their count is not the degree.
    truth           The Factorization that they were judged against.
    missing         The true roots that no number stands for.

    These arrays have an entry for each number, in the order given:

    given           The number.
    findings        "accurate", "inaccurate", "doubled", "extra" or "undecided".
    digits          The digits that it is proven to have of its root.
    matches         The index of that root in `truth.roots`, or -1.
    twins           The index of the number that it doubles, or -1.
    """

    verified: bool
    reason: str | None
    digits_asked: int
    digits_proven: float
    unfactor_error: float
    truth: Factorization
    missing: Array
    given: Array
    findings: Array
    digits: Array
    matches: Array
    twins: Array

    @property
    def counts(self) -> dict[str, int]:
        """How many there are of each finding, and how many roots are missing."""
        counts = {name: int(np.count_nonzero(self.findings == name)) for name in _core.FINDINGS}
        return counts | {"missing": len(self.missing)}

    def plot(self, ax: Any = None) -> Any:
        """Draws the true roots and the numbers on a matplotlib axis, and returns the axis."""
        return plot_verdict(self.truth, self.given, self.findings, ax)

    def __bool__(self) -> bool:
        return self.verified

    def __repr__(self) -> str:
        status = "verified" if self.verified else "UNVERIFIED"
        heading = (
            f"Verdict on {len(self.given)} of {self.truth.degree} roots, "
            f"{self.digits_proven:.0f} digits proven, {status}"
        )
        columns = {"index": np.arange(len(self.given)), "given": self.given}
        columns |= {"finding": self.findings, "digits": self.digits}
        return table(heading, self.reason, columns, np.flatnonzero(self.findings != "accurate"))


def verify(
    p: Polynomial,
    roots: Numbers,
    *,
    digits: int = _core.VERIFY_DIGITS,
    basis: str | None = None,
    domain: Domain = None,
    proof: str = "auto",
    ascending: bool = False,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Verdict:
    """Judges roots of p from any program, in any order.

    They are verified if they match the true roots one to one, counted by multiplicity, and each
    is within 10**-digits of its root's modulus. The other keywords are those of `factor`.
    """
    options = settings(digits, threads, time_limit, progress, proof=choice("proof", proof, PROOFS))
    coefficients = read(p, options, ascending, basis, domain)
    poly = coefficients.poly()
    given = np.array(vector_of("roots", roots), ndmin=1)
    with explained(CAUSES):
        reason, proven, error, data, result = _core.verify(poly, list_of("roots", given), options)
    truth = wrap(result, coefficients, poly)
    entries = np.frombuffer(data, ENTRY)
    # An entry names a disc, or -1 for none, while the truth has an entry for each root.
    first_roots = np.append(np.flatnonzero(truth.distinct), -1)
    judged, missing = entries[: len(given)], entries[len(given):]
    return Verdict(
        verified=reason is None,
        reason=reason,
        digits_asked=options.digits or _core.VERIFY_DIGITS,
        digits_proven=proven,
        unfactor_error=error,
        truth=truth,
        missing=truth.roots[first_roots[missing["disc"]]],
        given=given,
        findings=np.array(_core.FINDINGS)[judged["finding"]],
        digits=judged["digits"].copy(),
        matches=first_roots[judged["disc"]],
        twins=judged["twin"].copy(),
    )
