## The man page and the manual
dist_man_MANS = doc/hroots.1
dist_doc_DATA = doc/architecture.md
dist_doc_DATA += doc/deflate.md
dist_doc_DATA += doc/eval.md
dist_doc_DATA += doc/factor.md
dist_doc_DATA += doc/formats.md
dist_doc_DATA += doc/generate.md
dist_doc_DATA += doc/library.md
dist_doc_DATA += doc/many.md
dist_doc_DATA += doc/method.md
dist_doc_DATA += doc/moving.md
dist_doc_DATA += doc/performance.md
dist_doc_DATA += doc/reproduce.md
dist_doc_DATA += doc/unfactor.md
dist_doc_DATA += doc/plot.md
dist_doc_DATA += doc/verify.md
dist_doc_DATA += doc/zeros.png
