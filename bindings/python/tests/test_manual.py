# SPDX-License-Identifier: GPL-3.0-or-later
"""The manual's examples print what it says, and it names every public function."""

import doctest
import re
from pathlib import Path

import hroots

TOP = Path(__file__).resolve().parents[3]
MANUAL = (TOP / "doc/python.md").read_text("utf-8")


def test_examples(pyplot):
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", MANUAL, re.DOTALL))
    examples = doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0)
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    failed, attempted = doctest.DocTestRunner(optionflags=flags).run(examples)
    assert failed == 0 and attempted > 0
    assert doctest.testmod(hroots).failed == 0


def test_every_name_is_described():
    names = [*hroots.__all__, *hroots.study.__all__]
    assert [name for name in names if not re.search(rf"`[\w.]*\b{name}\b", MANUAL)] == []


def test_the_version_is_that_of_configure():
    assert f"[hroots], [{hroots.__version__}]" in (TOP / "configure.ac").read_text("utf-8")
