## What the system gives a process. Both the library and the program stand on these files.
## SPDX-License-Identifier: GPL-3.0-or-later
lib_libcore_la_SOURCES += common/groups.c
lib_libcore_la_SOURCES += common/groups.h
lib_libcore_la_SOURCES += common/threads.c
lib_libcore_la_SOURCES += common/threads.h
