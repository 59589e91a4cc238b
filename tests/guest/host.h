/* What the suites that play a host share. SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HR_TEST_HOST_H
#define HR_TEST_HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A hash of the discs of a Gaussian polynomial, or 0 unless they are verified. It makes no
   assertion, so any thread or child may call it. */
uint64_t hr_test_discs(size_t degree, size_t threads);

/* Whether the loop's jobs ran in so many threads at once. A minute ends the wait for them. */
bool hr_test_threads_meet(int threads);

/* Whether body(data), in a child of fork, returns true. A child that hangs is ended. */
bool hr_test_in_child(bool (*body)(const void *data), const void *data);

#endif
