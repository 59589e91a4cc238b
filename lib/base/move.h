/* Calls that move to another thread when the caller's has little stack left. Small frames of our
   own would not be enough: GMP, MPFR, FLINT and FFTW take their scratch from the stack, tens of
   kilobytes at a time.
   SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef HR_MOVE_H
#define HR_MOVE_H

#include <stdbool.h>
#include <stddef.h>

/* The deepest arithmetic that has been measured takes 140 KB, and the deepest expression as much
   again around it. The threads of macOS, with 512 KB, have enough. */
#define HR_AMPLE_STACK ((size_t)384 << 10)

/* Whether less than that is left. It costs a few nanoseconds, after a thread's first time. */
bool hr_must_move(void);

/* Has a new thread call body(data), and waits for it. If none can start, this one must do. */
void hr_call_moved(void (*body)(void *data), void *data);

/* Calls body(data) on the thread that called the library, which is this one or waits for it. */
void hr_call_back(void (*body)(void *data), void *data);

/* A function that may need much stack is written so:

       HR_MOVABLE(hr_status, hr_function, const hr_poly *, hr_result **);

       hr_status hr_function(const hr_poly *poly, hr_result **result)
       {
           if (hr_must_move())
               return hr_function_moved(poly, result);

   The macro takes the result's type, the name, and the types of two to seven parameters. It defines
   hr_function_moved, which makes the same call through hr_call_moved, and declares the function, so
   that a wrong type does not compile. */
/* NOLINTBEGIN(bugprone-macro-parentheses, readability-*): the caller chooses the types */
#define HR_MOVABLE(type, name, ...)                                                 \
    struct name##_call {                                                            \
        type result;                                                                \
        HR_EACH(HR_MEMBER, HR_NOTHING, __VA_ARGS__)                                 \
    };                                                                              \
    static void name##_body(void *data)                                             \
    {                                                                               \
        struct name##_call *call = data;                                            \
        call->result = name(HR_EACH(HR_ARGUMENT, HR_COMMA, __VA_ARGS__));           \
    }                                                                               \
    static __attribute__((cold, noinline))                                          \
    type name##_moved(HR_EACH(HR_PARAMETER, HR_COMMA, __VA_ARGS__))                 \
    {                                                                               \
        struct name##_call call = {HR_EACH(HR_INITIALIZER, HR_COMMA, __VA_ARGS__)}; \
        hr_call_moved(name##_body, &call);                                          \
        return call.result;                                                         \
    }                                                                               \
    type name(__VA_ARGS__)

#define HR_MEMBER(type, name) type name;
#define HR_PARAMETER(type, name) type name
#define HR_ARGUMENT(type, name) call->name
#define HR_INITIALIZER(type, name) .name = name
/* NOLINTEND(bugprone-macro-parentheses, readability-*) */

/* f(type, name) for each type, with a name of its own, and between() in between. */
#define HR_EACH(f, between, ...)                                                                   \
    HR_EIGHTH(__VA_ARGS__, HR_EACH_7, HR_EACH_6, HR_EACH_5, HR_EACH_4, HR_EACH_3, HR_EACH_2, none, \
              none)                                                                                \
    (f, between, __VA_ARGS__)
#define HR_EIGHTH(a, b, c, d, e, f, g, eighth, ...) eighth
#define HR_EACH_2(f, between, type, last) f(type, p2) between() f(last, p1)
#define HR_EACH_3(f, between, type, ...) f(type, p3) between() HR_EACH_2(f, between, __VA_ARGS__)
#define HR_EACH_4(f, between, type, ...) f(type, p4) between() HR_EACH_3(f, between, __VA_ARGS__)
#define HR_EACH_5(f, between, type, ...) f(type, p5) between() HR_EACH_4(f, between, __VA_ARGS__)
#define HR_EACH_6(f, between, type, ...) f(type, p6) between() HR_EACH_5(f, between, __VA_ARGS__)
#define HR_EACH_7(f, between, type, ...) f(type, p7) between() HR_EACH_6(f, between, __VA_ARGS__)
#define HR_COMMA() ,
#define HR_NOTHING()

#endif
