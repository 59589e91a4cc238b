## SPDX-License-Identifier: GPL-3.0-or-later
## The manual's examples, which are installed beside it
exampledir = $(docdir)/data
dist_example_DATA = data/chebyshev.txt
dist_example_DATA += data/complex.txt
dist_example_DATA += data/knock.sh
dist_example_DATA += data/knock.wav
dist_example_DATA += data/lowpass.txt
