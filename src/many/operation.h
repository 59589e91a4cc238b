/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a command does with each of many polynomials. */
#ifndef HROOTS_MANY_OPERATION_H
#define HROOTS_MANY_OPERATION_H

#include "options/solver.h"
#include "write/collection.h"

typedef struct {
    const hr_poly *poly;
    size_t length; /* of its coefficients, with any leading zeros */
    const solver *settings;
    size_t threads; /* to write with; 0 for the default */
    size_t index;
    bool is_entry; /* among others in one output */
} inquiry;

typedef struct {
    hr_status status; /* there is an answer up to HR_UNVERIFIED */
    bool is_written;  /* if not, and there is an answer, the cause has been reported */
    size_t digits;    /* that the summary is to give, or 0 */
    double error;     /* that its check found */
    char *reason;     /* why it is unverified or has failed, or NULL; release with free */
} reply;

typedef struct {
    /* Writes the answer, if there is one. Any thread may call it. */
    reply (*answer)(const void *data, const inquiry *asked, output *out);
    const void *data;
    collection_form form;
    const char *checked; /* what a reply's error is of; NULL if there is none to report */
} operation;

static inline bool has_answer(hr_status status)
{
    return status == HR_OK || status == HR_UNVERIFIED;
}

/* A reply with a copy of the reason, which may be NULL. */
reply reply_of(hr_status status, const char *reason);

#endif
