#!/bin/sh
# pip installs the wheel, the source archive and the Git repository, each with its default build
# isolation and no network. SPDX-License-Identifier: GPL-3.0-or-later
# usage: PYTHON=INTERPRETER install.sh SOURCE-FOLDER ARCHIVE-FOLDER
set -eu
source=$(cd "$1" && pwd)
archives=$(cd "$2" && pwd)
version=$(sed -n 's/^#define HR_VERSION "\(.*\)"/\1/p' "$source/lib/hroots.h")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset PYTHONPATH MAKEFLAGS MFLAGS MAKELEVEL

# NumPy and pip come from the system.
"$PYTHON" -m venv --system-site-packages --without-pip env

install() { # WHAT
    env/bin/python -m pip install --quiet --no-index --no-cache-dir --ignore-installed --no-deps "$1"
}

check() { # WHAT
    install "$1"
    env/bin/python - "$version" <<'END'
import importlib.metadata, pathlib, sys
import hroots

folder = pathlib.Path(hroots.__file__).parent
assert folder.is_relative_to(sys.prefix) and (folder / "py.typed").exists()
assert hroots.__version__ == importlib.metadata.version("hroots") == sys.argv[1]
needs = [line for line in importlib.metadata.requires("hroots") if "extra" not in line]
assert len(needs) == 1 and needs[0].startswith("numpy")
assert abs(hroots.roots([1, -3, 2]) - [1, 2]).max() < 1e-12
assert abs(hroots.factor("x^2 - 2", digits=30).roots[1] ** 2 - 2) < 1e-29
END
    env/bin/python -m pip uninstall --quiet --yes hroots
    echo "installed: $1"
}

for wheel in "$archives/hroots-$version"-*.whl; do
    check "$wheel"
done

if (export PKG_CONFIG_LIBDIR=/nonexistent PKG_CONFIG_PATH= &&
    install "$archives/hroots-$version.tar.gz") >log 2>&1 || ! grep -q libgsl-dev log; then
    cat log
    echo "without GSL, the build did not say what to install" >&2
    exit 1
fi

# The wheel has tried the optimised code. These two try the build, which is quicker without.
export CFLAGS=-O0
check "$archives/hroots-$version.tar.gz"
if [ -e "$source/.git" ]; then
    check "git+file://$source"
else
    echo "SKIP: $source is not a Git repository"
fi
