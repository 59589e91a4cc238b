## The Python package. SPDX-License-Identifier: GPL-3.0-or-later
## `make` leaves it alone; these targets and pip, through packaging/backend.py, build it.
##   python-package  an importable package in bindings/python/package/ of the build tree
##   check-python    its tests
##   lint-python     flake8 and mypy
##   dist-python     the wheel and the source archive, in dist/
##   check-python-install  pip installs the wheel, the archive and the Git repository

## Debian's NumPy belongs to /usr/bin/python3, which need not be the first python3 on the path.
python = "$${PYTHON:-`/usr/bin/python3 -c 'import numpy; print("/usr/bin/python3")' 2>/dev/null || echo python3`}"
python_cppflags = -isystem "$$($(python) -c 'import sysconfig; print(sysconfig.get_path("include"))')"
python_source = $(abs_srcdir)/bindings/python
python_package = $(abs_builddir)/bindings/python/package

## The whole library is linked in, and only Python's entry point is exported, so the module can
## share a process with any libhroots. Libtool makes a shared object only if it has an -rpath.
EXTRA_LTLIBRARIES += bindings/python/_core.la
bindings_python__core_la_CPPFLAGS = $(AM_CPPFLAGS) $(python_cppflags)
bindings_python__core_la_LIBTOOLFLAGS = $(compile_once)
bindings_python__core_la_LIBADD = lib/libcore.la
bindings_python__core_la_LDFLAGS = $(AM_LDFLAGS) -module -avoid-version -shared \
	-rpath $(python_package) -export-symbols-regex '^PyInit_'

bindings_python__core_la_SOURCES =
bindings_python__core_la_SOURCES += bindings/python/extension/call.c
bindings_python__core_la_SOURCES += bindings/python/extension/core.h
bindings_python__core_la_SOURCES += bindings/python/extension/module.c
bindings_python__core_la_SOURCES += bindings/python/extension/numbers.c
bindings_python__core_la_SOURCES += bindings/python/extension/objects.c
bindings_python__core_la_SOURCES += bindings/python/extension/operations.c
bindings_python__core_la_SOURCES += bindings/python/extension/questions.c
bindings_python__core_la_SOURCES += bindings/python/extension/roots.c
bindings_python__core_la_SOURCES += bindings/python/extension/signals.c

python_modules =
python_modules += bindings/python/hroots/__init__.py
python_modules += bindings/python/hroots/_core.pyi
python_modules += bindings/python/hroots/_counts.py
python_modules += bindings/python/hroots/_errors.py
python_modules += bindings/python/hroots/_exact.py
python_modules += bindings/python/hroots/_factor.py
python_modules += bindings/python/hroots/_factorization.py
python_modules += bindings/python/hroots/_many.py
python_modules += bindings/python/hroots/_numbers.py
python_modules += bindings/python/hroots/_operations.py
python_modules += bindings/python/hroots/_plot.py
python_modules += bindings/python/hroots/_polynomials.py
python_modules += bindings/python/hroots/_product.py
python_modules += bindings/python/hroots/_roots.py
python_modules += bindings/python/hroots/_selection.py
python_modules += bindings/python/hroots/_settings.py
python_modules += bindings/python/hroots/_signals.py
python_modules += bindings/python/hroots/_text.py
python_modules += bindings/python/hroots/_values.py
python_modules += bindings/python/hroots/_verdict.py
python_modules += bindings/python/hroots/py.typed
python_modules += bindings/python/hroots/study.py

EXTRA_DIST += $(python_modules)
EXTRA_DIST += pyproject.toml
dist_doc_DATA += doc/python.md
EXTRA_DIST += bindings/python/packaging/backend.py
EXTRA_DIST += bindings/python/packaging/metadata.py
EXTRA_DIST += bindings/python/packaging/native.py
EXTRA_DIST += bindings/python/setup.cfg
EXTRA_DIST += bindings/python/tests/conftest.py
EXTRA_DIST += bindings/python/tests/install.sh
EXTRA_DIST += bindings/python/tests/test_inputs.py
EXTRA_DIST += bindings/python/tests/test_manual.py
EXTRA_DIST += bindings/python/tests/test_operations.py
EXTRA_DIST += bindings/python/tests/test_process.py
EXTRA_DIST += bindings/python/tests/test_questions.py
EXTRA_DIST += bindings/python/tests/test_results.py
EXTRA_DIST += bindings/python/tests/test_roots.py
EXTRA_DIST += bindings/python/tests/test_signals.py
EXTRA_DIST += bindings/python/tests/typed_client.py

.PHONY: python-package check-python lint-python dist-python check-python-install clean-python

python-package: bindings/python/_core.la
	@rm -rf '$(python_package)' && $(MKDIR_P) '$(python_package)/hroots'
	@cp bindings/python/.libs/_core.so '$(python_package)/hroots'
	@cd $(srcdir) && cp $(python_modules) '$(python_package)/hroots'

check-python: python-package
	PYTHONPATH='$(python_package)' PYTHONDONTWRITEBYTECODE=1 \
	    $(python) -m pytest -q -p no:cacheprovider '$(python_source)/tests' $(PYTEST_FLAGS)

lint-python:
	$(python) -m flake8 --config '$(python_source)/setup.cfg' '$(python_source)' \
	    '$(abs_srcdir)/tests/bench/python.py'
	$(python) -m mypy --strict --config-file '$(python_source)/setup.cfg' \
	    --cache-dir bindings/python/mypy '$(python_source)/hroots' '$(python_source)/packaging' \
	    '$(python_source)/tests/typed_client.py' '$(abs_srcdir)/tests/bench/python.py'

dist-python:
	+MAKE='$(MAKE)' $(python) -B '$(python_source)/packaging/backend.py' '$(abs_builddir)' dist

check-python-install: dist-python
	PYTHON=$(python) $(SHELL) '$(python_source)/tests/install.sh' '$(abs_srcdir)' dist

mostlyclean-local: clean-python
clean-python:
	rm -rf '$(python_package)' bindings/python/mypy
