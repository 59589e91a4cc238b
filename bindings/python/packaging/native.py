# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs the project's own configure and make, which alone know the library's files and flags."""

import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NoReturn

from metadata import SOURCE

NEEDS = """
Building hroots needs a C compiler, make, pkg-config, Python's headers, and GSL, FFTW 3, GMP, MPFR
and GNU MPC with their headers. A Git checkout also needs Autoconf, Automake and Libtool. FLINT is
optional. On Debian and Ubuntu:

    sudo apt-get install gcc make pkg-config autoconf automake libtool python3-dev \\
        libgsl-dev libfftw3-dev libgmp-dev libmpfr-dev libmpc-dev libflint-dev
"""

# What a checkout may hold besides its sources: builds, the state of tools, and other archives.
NOT_SOURCE = shutil.ignore_patterns(
    "build", "dist", ".git", ".*_cache", "__pycache__", "autom4te.cache", ".deps", ".libs",
    ".dirstamp", "*.o", "*.lo", "*.la", "config.status",
)

# Unpacking may leave the files' times in any order, and make would then want these tools.
NO_AUTOTOOLS = ["ACLOCAL=:", "AUTOCONF=:", "AUTOHEADER=:", "AUTOMAKE=:"]


def fail(cause: str) -> NoReturn:
    sys.exit(f"\nhroots: {cause}\n{NEEDS}")


def run(tree: Path, *command: str) -> None:
    try:
        # The descriptors stay open, because those of an outer make's job server are among them.
        status = subprocess.call(command, cwd=tree, close_fds=False)
    except FileNotFoundError:
        fail(f"{command[0]} was not found.")
    if status != 0:
        fail(f"{command[0]} failed, for the reason above.")


def make(tree: Path, *arguments: str) -> None:
    jobs = [] if "MAKEFLAGS" in os.environ else [f"-j{os.cpu_count() or 1}"]
    tools = NO_AUTOTOOLS if (SOURCE / "PKG-INFO").exists() else []
    program = shlex.split(os.environ.get("MAKE", "make"))
    run(tree, *program, "-s", *jobs, *tools, f"PYTHON={sys.executable}", *arguments)


def _left_out(folder: str, names: list[str]) -> set[str]:
    environments = {name for name in names if Path(folder, name, "pyvenv.cfg").exists()}
    return NOT_SOURCE(folder, names) | environments


@contextmanager
def configured_tree(build_dir: str | None) -> Iterator[Path]:
    """The given build tree, or else a configured copy of the source, which is left untouched."""
    if build_dir is not None:
        yield Path(build_dir).resolve()
        return
    with tempfile.TemporaryDirectory(prefix="hroots-") as folder:
        tree = Path(folder, "source")
        shutil.copytree(SOURCE, tree, symlinks=True, ignore=_left_out)
        if not (tree / "PKG-INFO").exists():
            (tree / "build-aux/m4").mkdir(parents=True, exist_ok=True)
            run(tree, "autoreconf", "--install", "--force")
        # A CFLAGS that only names a folder of headers must not switch optimisation off.
        flags = f"CFLAGS=-O2 {os.environ.get('CFLAGS', '')}"
        run(tree, "./configure", "--quiet", "--disable-static", "--disable-dependency-tracking",
            flags)
        yield tree


def check_python_headers() -> None:
    if not Path(sysconfig.get_path("include"), "Python.h").exists():
        fail(f"Python.h was not found in {sysconfig.get_path('include')}.")
