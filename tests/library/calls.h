/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Jobs that between them take every path of the public API that allocates. */
#ifndef HR_TEST_CALLS_H
#define HR_TEST_CALLS_H

#include <stdint.h>

#include "hroots.h"

extern const int hr_test_job_count;

/* Makes the job's input, runs it, and frees everything. *digest is a hash of all that it answered.
   It makes no assertion, so any thread may call it. */
hr_status hr_test_job(int index, size_t threads, uint64_t *digest);

#endif
