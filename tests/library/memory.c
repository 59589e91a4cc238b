/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Any of the library's own allocations may fail, and none is left behind. The linker sends them
 * here. */
#include <errno.h>

#include "library/calls.h"
#include "support/suite.h"

/* A job with more allocations than this has only so many, evenly spread, made to fail. */
#define MOST_FAILURES 500

static struct {
    long made, failing, live;
} count;

static bool fails(void)
{
    return ++count.made == count.failing;
}

static void *counted(void *block)
{
    count.live += block != NULL;
    return block;
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
#define WRAP(type, name, ...)        \
    type __real_##name(__VA_ARGS__); \
    type __wrap_##name(__VA_ARGS__); \
    type __wrap_##name(__VA_ARGS__)

WRAP(void *, malloc, size_t size)
{
    return fails() ? NULL : counted(__real_malloc(size));
}

WRAP(void *, calloc, size_t items, size_t size)
{
    return fails() ? NULL : counted(__real_calloc(items, size));
}

WRAP(void *, aligned_alloc, size_t alignment, size_t size)
{
    return fails() ? NULL : counted(__real_aligned_alloc(alignment, size));
}

WRAP(void *, realloc, void *block, size_t size)
{
    if (fails())
        return NULL;
    count.live += block == NULL;
    return __real_realloc(block, size);
}

WRAP(int, posix_memalign, void **block, size_t alignment, size_t size)
{
    const int error = fails() ? ENOMEM : __real_posix_memalign(block, alignment, size);
    count.live += error == 0;
    return error;
}

WRAP(void, free, void *block)
{
    count.live -= block != NULL;
    __real_free(block);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* Returns the number of allocations. One may be dispensable, as in trying whether a root is exact.
 */
static long run_failing(int job, long failing, uint64_t *digest)
{
    const uint64_t expected = *digest;
    count.made = count.live = 0;
    count.failing = failing;
    const hr_status status = hr_test_job(job, 1, digest);
    count.failing = 0;
    const long made = count.made, live = count.live;
    REQUIRE(live == 0, "%ld blocks are left when allocation %ld fails", live, failing);
    REQUIRE(failing ? status == HR_ENOMEM || (status == HR_OK && *digest == expected)
                    : status == HR_OK,
            "'%s' when allocation %ld fails", hr_strerror(status), failing);
    return made;
}

START_TEST(a_failed_allocation_is_an_error_and_nothing_leaks)
{
    uint64_t whole = 0;
    const long made = run_failing(_i, 0, &whole);
    ck_assert_int_gt(made, 5);
    for (long failing = 1; failing <= made; failing += made / MOST_FAILURES + 1) {
        uint64_t digest = whole;
        ck_assert_int_ge(run_failing(_i, failing, &digest), failing);
    }
}
END_TEST

START_TEST(small_polynomials_need_no_allocation)
{
    double a[3 * 2 * 21], z[3 * 2 * 20];
    const size_t len = 2 + (size_t)_i;
    for (int k = 0; k < COUNT(a); k++)
        a[k] = 1 + k * k % 17;
    count.made = 0;
    const bool verified = hr_roots(a, len, z) == HR_OK && hr_roots_complex(a, len, z) == HR_OK &&
                          hr_roots_many(a, len, 3, z, NULL) == HR_OK &&
                          hr_roots_many_complex(a, len, 3, z, NULL) == HR_OK;
    const long made = count.made;
    ck_assert(verified);
    ck_assert_int_eq(made, 0);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("memory");
    TCase *tests = tcase_create("memory");
    tcase_add_loop_test(tests, a_failed_allocation_is_an_error_and_nothing_leaks, 0,
                        hr_test_job_count);
    tcase_add_loop_test(tests, small_polynomials_need_no_allocation, 0, 20);
    suite_add_tcase(suite, tests);
    return suite;
}
