# SPDX-License-Identifier: GPL-3.0-or-later
"""The build backend that pip calls, as PEP 517 defines it.

The setting build-dir names a tree that is already configured, whose objects are then reused.
As a program, `backend.py BUILD-DIR FOLDER` writes both archives from such a tree.
"""

import base64
import gzip
import hashlib
import io
import os
import shutil
import stat
import subprocess
import sys
import tarfile
import time
import zipfile
from pathlib import Path

import metadata
import native

Settings = dict[str, str] | None

# With fixed times, the same files make the same archive. ZIP knows none before 1980.
EPOCH = max(int(os.environ.get("SOURCE_DATE_EPOCH", 0)), 315532800)


def _record(files: dict[str, bytes], own_name: str) -> bytes:
    lines = []
    for name, data in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
        lines.append(f"{name},sha256={digest},{len(data)}\n")
    return "".join([*lines, f"{own_name},,\n"]).encode()


def _write_wheel(path: Path, files: dict[str, bytes]) -> None:
    record = f"{metadata.stem()}.dist-info/RECORD"
    with zipfile.ZipFile(path, "w") as wheel:
        for name, data in (files | {record: _record(files, record)}).items():
            entry = zipfile.ZipInfo(name, time.gmtime(EPOCH)[:6])
            entry.external_attr = (stat.S_IFREG | (0o755 if name.endswith(".so") else 0o644)) << 16
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)


def prepare_metadata_for_build_wheel(
    metadata_directory: str, config_settings: Settings = None
) -> str:
    for name, data in metadata.dist_info().items():
        path = Path(metadata_directory, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
    return f"{metadata.stem()}.dist-info"


def build_wheel(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    native.check_python_headers()
    with native.configured_tree((config_settings or {}).get("build-dir")) as tree:
        native.make(tree, "python-package")
        package = tree / "bindings/python/package/hroots"
        if shutil.which("strip"):  # Tables for a debugger would be most of the wheel.
            subprocess.run(["strip", "-S", package / "_core.so"], check=False)
        files = {f"hroots/{path.name}": path.read_bytes() for path in sorted(package.iterdir())}
    name = f"{metadata.stem()}-{metadata.wheel_tag()}.whl"
    _write_wheel(Path(wheel_directory, name), files | metadata.dist_info())
    return name


def _anonymous(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    member.mtime = EPOCH
    return member


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    """The project's own distribution, configure included, with the PKG-INFO that pip wants."""
    name = f"{metadata.stem()}.tar.gz"
    with native.configured_tree((config_settings or {}).get("build-dir")) as tree:
        native.make(tree, "distdir", "distdir=python-sdist")
        contents = tree / "python-sdist"
        (contents / "PKG-INFO").write_text(metadata.core_metadata(), "utf-8")
        data = io.BytesIO()
        with tarfile.open(fileobj=data, mode="w", format=tarfile.PAX_FORMAT) as archive:
            archive.add(contents, metadata.stem(), filter=_anonymous)
        shutil.rmtree(contents)
    Path(sdist_directory, name).write_bytes(gzip.compress(data.getvalue(), mtime=EPOCH))
    return name


if __name__ == "__main__":
    build_dir, folder = sys.argv[1:]
    os.makedirs(folder, exist_ok=True)
    print(Path(folder, build_wheel(folder, {"build-dir": build_dir})))
    print(Path(folder, build_sdist(folder, {"build-dir": build_dir})))
