## The program holds its own copy of the library, so it starts fast and runs from the build tree.

bin_PROGRAMS += src/hroots
src_hroots_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/src $(SNDFILE_CFLAGS) $(CAIRO_CFLAGS) \
	$(ZLIB_CFLAGS) $(MATIO_CFLAGS)
src_hroots_LDADD = lib/libcore.la

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = src/completion/hroots

src_hroots_SOURCES = src/main.c

src_hroots_SOURCES += src/cli/arguments.c
src_hroots_SOURCES += src/cli/arguments.h
src_hroots_SOURCES += src/cli/help.c
src_hroots_SOURCES += src/cli/help.h
src_hroots_SOURCES += src/cli/message.c
src_hroots_SOURCES += src/cli/message.h
src_hroots_SOURCES += src/cli/progress.c
src_hroots_SOURCES += src/cli/progress.h
src_hroots_SOURCES += src/cli/suggest.c
src_hroots_SOURCES += src/cli/suggest.h

src_hroots_SOURCES += src/commands/commands.c
src_hroots_SOURCES += src/commands/commands.h
src_hroots_SOURCES += src/commands/count.c
src_hroots_SOURCES += src/commands/deflate.c
src_hroots_SOURCES += src/commands/divide.c
src_hroots_SOURCES += src/commands/eval.c
src_hroots_SOURCES += src/commands/factor.c
src_hroots_SOURCES += src/commands/generate.c
src_hroots_SOURCES += src/commands/plot.c
src_hroots_SOURCES += src/commands/reproduce.c
src_hroots_SOURCES += src/commands/taylor.c
src_hroots_SOURCES += src/commands/tool.c
src_hroots_SOURCES += src/commands/tool.h
src_hroots_SOURCES += src/commands/unfactor.c
src_hroots_SOURCES += src/commands/verify.c

src_hroots_SOURCES += src/experiments/broots.c
src_hroots_SOURCES += src/experiments/direction.c
src_hroots_SOURCES += src/experiments/experiments.c
src_hroots_SOURCES += src/experiments/experiments.h
src_hroots_SOURCES += src/experiments/fft_deflation.c
src_hroots_SOURCES += src/experiments/measure.c
src_hroots_SOURCES += src/experiments/measure.h
src_hroots_SOURCES += src/experiments/random_zeros.c
src_hroots_SOURCES += src/experiments/study.c
src_hroots_SOURCES += src/experiments/study.h
src_hroots_SOURCES += src/experiments/unfactor_order.c
src_hroots_SOURCES += src/experiments/wilkinson.c

src_hroots_SOURCES += src/many/feed.c
src_hroots_SOURCES += src/many/feed.h
src_hroots_SOURCES += src/many/folder.c
src_hroots_SOURCES += src/many/folder.h
src_hroots_SOURCES += src/many/frames.c
src_hroots_SOURCES += src/many/frames.h
src_hroots_SOURCES += src/many/many.c
src_hroots_SOURCES += src/many/many.h
src_hroots_SOURCES += src/many/operation.h
src_hroots_SOURCES += src/many/plan.c
src_hroots_SOURCES += src/many/plan.h
src_hroots_SOURCES += src/many/sink.c
src_hroots_SOURCES += src/many/sink.h

src_hroots_SOURCES += src/options/basis.c
src_hroots_SOURCES += src/options/basis.h
src_hroots_SOURCES += src/options/choice.c
src_hroots_SOURCES += src/options/choice.h
src_hroots_SOURCES += src/options/deadline.c
src_hroots_SOURCES += src/options/deadline.h
src_hroots_SOURCES += src/options/input.c
src_hroots_SOURCES += src/options/input.h
src_hroots_SOURCES += src/options/numbers.c
src_hroots_SOURCES += src/options/numbers.h
src_hroots_SOURCES += src/options/output.c
src_hroots_SOURCES += src/options/output.h
src_hroots_SOURCES += src/options/solver.c
src_hroots_SOURCES += src/options/solver.h

src_hroots_SOURCES += src/plot/axes.h
src_hroots_SOURCES += src/plot/canvas.h
src_hroots_SOURCES += src/plot/chart.h
src_hroots_SOURCES += src/plot/density.h
src_hroots_SOURCES += src/plot/discs.c
src_hroots_SOURCES += src/plot/discs.h
src_hroots_SOURCES += src/plot/picture.c
src_hroots_SOURCES += src/plot/picture.h
src_hroots_SOURCES += src/plot/series.h
src_hroots_SOURCES += src/plot/ticks.c
src_hroots_SOURCES += src/plot/ticks.h
src_hroots_SOURCES += src/plot/views.c
src_hroots_SOURCES += src/plot/views.h
src_hroots_SOURCES += src/plot/zero_chart.c
src_hroots_SOURCES += src/plot/zero_chart.h
src_hroots_SOURCES += src/plot/zeros.c
src_hroots_SOURCES += src/plot/zeros.h
if HAVE_CAIRO
src_hroots_SOURCES += src/plot/axes.c
src_hroots_SOURCES += src/plot/canvas.c
src_hroots_SOURCES += src/plot/chart.c
src_hroots_SOURCES += src/plot/density.c
src_hroots_SOURCES += src/plot/series.c
else
src_hroots_SOURCES += src/plot/absent.c
endif

src_hroots_SOURCES += src/read/bytes.h
src_hroots_SOURCES += src/read/gzip.c
src_hroots_SOURCES += src/read/gzip.h
src_hroots_SOURCES += src/read/read.c
src_hroots_SOURCES += src/read/read.h
src_hroots_SOURCES += src/read/readers.h
src_hroots_SOURCES += src/read/select.c
src_hroots_SOURCES += src/read/select.h
src_hroots_SOURCES += src/read/sparse.c
src_hroots_SOURCES += src/read/sparse.h
src_hroots_SOURCES += src/read/stream.c
src_hroots_SOURCES += src/read/stream.h
src_hroots_SOURCES += src/read/table.c
src_hroots_SOURCES += src/read/table.h
src_hroots_SOURCES += src/read/variable.c
src_hroots_SOURCES += src/read/variable.h

src_hroots_SOURCES += src/read/binary/array.c
src_hroots_SOURCES += src/read/binary/array.h
src_hroots_SOURCES += src/read/binary/audio.c
src_hroots_SOURCES += src/read/binary/audio_check.c
src_hroots_SOURCES += src/read/binary/audio_check.h
src_hroots_SOURCES += src/read/binary/mat.c
src_hroots_SOURCES += src/read/binary/mat_check.c
src_hroots_SOURCES += src/read/binary/mat_check.h
src_hroots_SOURCES += src/read/binary/npy.c
src_hroots_SOURCES += src/read/binary/npy_header.c
src_hroots_SOURCES += src/read/binary/npy_header.h

src_hroots_SOURCES += src/read/roots/json.c
src_hroots_SOURCES += src/read/roots/reader.h
src_hroots_SOURCES += src/read/roots/roots.c
src_hroots_SOURCES += src/read/roots/roots.h
src_hroots_SOURCES += src/read/roots/table.c

src_hroots_SOURCES += src/read/text/cell.c
src_hroots_SOURCES += src/read/text/cell.h
src_hroots_SOURCES += src/read/text/comments.c
src_hroots_SOURCES += src/read/text/comments.h
src_hroots_SOURCES += src/read/text/display.c
src_hroots_SOURCES += src/read/text/encoding.c
src_hroots_SOURCES += src/read/text/encoding.h
src_hroots_SOURCES += src/read/text/expression.c
src_hroots_SOURCES += src/read/text/header.c
src_hroots_SOURCES += src/read/text/header.h
src_hroots_SOURCES += src/read/text/lines.c
src_hroots_SOURCES += src/read/text/literal.c
src_hroots_SOURCES += src/read/text/octave.c
src_hroots_SOURCES += src/read/text/plain.c
src_hroots_SOURCES += src/read/text/plain.h
src_hroots_SOURCES += src/read/text/pol.c
src_hroots_SOURCES += src/read/text/scan.c
src_hroots_SOURCES += src/read/text/scan.h
src_hroots_SOURCES += src/read/text/text_table.c
src_hroots_SOURCES += src/read/text/text_table.h
src_hroots_SOURCES += src/read/text/text_table_check.c
src_hroots_SOURCES += src/read/text/text_table_check.h
src_hroots_SOURCES += src/read/text/split.c
src_hroots_SOURCES += src/read/text/split.h
src_hroots_SOURCES += src/read/text/title.c
src_hroots_SOURCES += src/read/text/title.h
src_hroots_SOURCES += src/read/text/value.c
src_hroots_SOURCES += src/read/text/value.h

src_hroots_SOURCES += src/system/clock.h
src_hroots_SOURCES += src/system/draft.c
src_hroots_SOURCES += src/system/draft.h
src_hroots_SOURCES += src/system/dynamic.c
src_hroots_SOURCES += src/system/dynamic.h
src_hroots_SOURCES += src/system/output.c
src_hroots_SOURCES += src/system/output.h
src_hroots_SOURCES += src/system/path.c
src_hroots_SOURCES += src/system/path.h
src_hroots_SOURCES += src/system/pipeline.c
src_hroots_SOURCES += src/system/pipeline.h
src_hroots_SOURCES += src/system/source.c
src_hroots_SOURCES += src/system/source.h

src_hroots_SOURCES += src/write/collection.c
src_hroots_SOURCES += src/write/collection.h
src_hroots_SOURCES += src/write/counts.c
src_hroots_SOURCES += src/write/counts.h
src_hroots_SOURCES += src/write/json.c
src_hroots_SOURCES += src/write/layout.c
src_hroots_SOURCES += src/write/layout.h
src_hroots_SOURCES += src/write/list.c
src_hroots_SOURCES += src/write/list.h
src_hroots_SOURCES += src/write/npy.c
src_hroots_SOURCES += src/write/npy_header.c
src_hroots_SOURCES += src/write/npy_header.h
src_hroots_SOURCES += src/write/text.c
src_hroots_SOURCES += src/write/verdict.c
src_hroots_SOURCES += src/write/verdict.h
src_hroots_SOURCES += src/write/write.c
src_hroots_SOURCES += src/write/write.h
