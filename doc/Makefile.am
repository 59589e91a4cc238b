## SPDX-License-Identifier: GPL-3.0-or-later
## The man page and the manual
dist_man_MANS = doc/hroots.1
dist_doc_DATA = doc/tutorial.md
dist_doc_DATA += doc/knock.png
dist_doc_DATA += doc/README.md
dist_doc_DATA += doc/architecture.md
dist_doc_DATA += doc/audio.md
dist_doc_DATA += doc/chebyshev.md
dist_doc_DATA += doc/choose.md
dist_doc_DATA += doc/count.md
dist_doc_DATA += doc/deflate.md
dist_doc_DATA += doc/embedding.md
dist_doc_DATA += doc/eval.md
dist_doc_DATA += doc/factor.md
dist_doc_DATA += doc/formats.md
dist_doc_DATA += doc/generate.md
dist_doc_DATA += doc/library.md
dist_doc_DATA += doc/many.md
dist_doc_DATA += doc/method.md
dist_doc_DATA += doc/moving.md
dist_doc_DATA += doc/options.md
dist_doc_DATA += doc/packaging.md
dist_doc_DATA += doc/performance.md
dist_doc_DATA += doc/reproduce.md
dist_doc_DATA += doc/structure.md
dist_doc_DATA += doc/unfactor.md
dist_doc_DATA += doc/plot.md
dist_doc_DATA += doc/seismic.md
dist_doc_DATA += doc/signals.md
dist_doc_DATA += doc/uncertainty.md
dist_doc_DATA += doc/verify.md
dist_doc_DATA += doc/zeros.png

## What each release brings, and how to cite it
dist_doc_DATA += NEWS
dist_doc_DATA += CITATION.cff
