# SPDX-License-Identifier: GPL-3.0-or-later
"""What the archives say about the package, from pyproject.toml and the library's header."""

import re
import sys
import sysconfig
from pathlib import Path

if sys.version_info < (3, 11):
    sys.exit("hroots needs Python 3.11 or later")

import tomllib  # noqa: E402

SOURCE = Path(__file__).resolve().parents[3]


def version() -> str:
    header = (SOURCE / "lib/hroots.h").read_text("utf-8")
    return str(re.findall(r'#define HR_VERSION "(.+)"', header)[0])


def stem() -> str:
    """How the names of the archives and of their folders start."""
    return f"hroots-{version()}"


def wheel_tag() -> str:
    """The extension keeps to the stable ABI of Python 3.11, where the interpreter has that ABI."""
    platform = re.sub(r"[-.]", "_", sysconfig.get_platform())
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        python = "cp{}{}".format(*sys.version_info)
        return f"{python}-{python}t-{platform}"
    return f"cp311-abi3-{platform}"


def core_metadata() -> str:
    """The text of METADATA in a wheel, and of PKG-INFO in a source archive."""
    project = tomllib.loads((SOURCE / "pyproject.toml").read_text("utf-8"))["project"]
    fields = [
        ("Metadata-Version", "2.2"),
        ("Name", project["name"]),
        ("Version", version()),
        ("Summary", project["description"]),
        ("Keywords", ",".join(project["keywords"])),
        ("License", project["license"]["text"]),
        ("Requires-Python", project["requires-python"]),
        ("Description-Content-Type", "text/markdown"),
    ]
    fields += [("Classifier", text) for text in project["classifiers"]]
    fields += [("Requires-Dist", text) for text in project["dependencies"]]
    for extra, needs in project["optional-dependencies"].items():
        fields.append(("Provides-Extra", extra))
        fields += [("Requires-Dist", f'{text}; extra == "{extra}"') for text in needs]
    heading = "".join(f"{name}: {value}\n" for name, value in fields)
    return f"{heading}\n{(SOURCE / project['readme']).read_text('utf-8')}"


def dist_info() -> dict[str, bytes]:
    """The files of a wheel's .dist-info folder, but for RECORD."""
    wheel = f"Wheel-Version: 1.0\nGenerator: hroots\nRoot-Is-Purelib: false\nTag: {wheel_tag()}\n"
    return {
        f"{stem()}.dist-info/COPYING": (SOURCE / "COPYING").read_bytes(),
        f"{stem()}.dist-info/METADATA": core_metadata().encode(),
        f"{stem()}.dist-info/WHEEL": wheel.encode(),
    }
