/* hroots: polynomial roots with proven error bounds.
   SPDX-License-Identifier: GPL-3.0-or-later

   Conventions
   - Index k of a coefficient array multiplies z^k. Complex arrays hold re, im pairs.
   - A function that can fail returns an hr_status. Above HR_UNVERIFIED it has made
     nothing: an object that it would have returned is NULL.
   - Such a function answers a NULL object or an index past the end with HR_EINVAL. The others
     need an object, and answer such an index with 0, false, an empty text or the like.
   - The caller frees what it receives through a pointer to a pointer, and from a _new function.
     Freeing NULL does nothing. A const pointer that is returned belongs to the object.
   - No object refers to the arguments that it was made from.
   - Later versions may add values to any enumeration, at its end.
   - A function that writes text works as snprintf does: it returns the full length,
     and writes at most size bytes, the terminator included. No text depends on the locale.
   - Any function may run in many threads at once, and const objects may be shared.
     The child of a fork may call the library, and has threads of its own.
   - hr_roots, hr_roots_complex and whatever takes options work in IEEE's default arithmetic, and
     then put the caller's back. The rest, which convert numbers, need rounding to nearest, and for
     parts below 1e-290 gradual underflow. */
#ifndef HROOTS_H
#define HROOTS_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define HR_API __attribute__((visibility("default")))
#else
#define HR_API
#endif

/* The version of this header; hr_version gives that of the library. The number is for tests such
   as `#if HR_VERSION_NUMBER >= 200`. Version 0.1.0 defines none of these. */
#define HR_VERSION "0.2.0"
#define HR_VERSION_MAJOR 0
#define HR_VERSION_MINOR 2
#define HR_VERSION_PATCH 0
#define HR_VERSION_NUMBER (10000 * HR_VERSION_MAJOR + 100 * HR_VERSION_MINOR + HR_VERSION_PATCH)

/* ---- Status and limits ---- */

typedef enum {
    HR_OK = 0,          /* done, and verified */
    HR_UNVERIFIED = 1,  /* there is an answer, but the proof fell short */
    HR_EINVAL = 2,      /* an argument is outside its domain */
    HR_ENOMEM = 3,      /* memory ran out, or would */
    HR_ESYNTAX = 4,     /* the text is not a number */
    HR_ENOTFINITE = 5,  /* NaN or infinity */
    HR_EZERO = 6,       /* the zero polynomial */
    HR_ELIMIT = 7,      /* past one of the HR_MAX_ limits */
    HR_ERANGE = 8,      /* the value does not fit in a double */
    HR_EMETHOD = 9,     /* the chosen method cannot take this input */
    HR_ECANCELLED = 10, /* the progress callback asked to stop */
    HR_ETIMEOUT = 11,   /* the time limit passed, and part of an answer would be of no use */
    HR_ENEGATIVE = 12   /* the response is negative, so there is no spectral factor */
} hr_status;

#define HR_NONE ((size_t)-1) /* in place of an index */

#define HR_MAX_DEGREE 33554432
#define HR_MAX_DIGITS 100000
#define HR_MAX_NUMBER_LENGTH 1000000
#define HR_MAX_EXPONENT 1000000
#define HR_MAX_NESTING 200

HR_API const char *hr_strerror(hr_status status);
HR_API const char *hr_version(void);

/* The bytes that a job may take: most of the machine's or the container's memory, or the process's
   own limit. Work that would need more is refused with HR_ENOMEM before it starts. */
HR_API double hr_memory_limit(void);

/* The threads that a long call uses unless its options say otherwise: see hr_options_set_threads.
 */
HR_API size_t hr_default_threads(void);

/* The vector kernels in use: "baseline", "avx2", "avx512" or "neon". The environment
   variable HROOTS_KERNEL chooses a narrower one than the processor allows. */
HR_API const char *hr_kernel_name(void);

/* ---- One call ---- */

/* a[k] multiplies z^k, len = degree + 1, and z receives len - 1 re, im pairs: the layout
   of gsl_poly_complex_solve. HR_OK means verified to 12 digits. With HR_UNVERIFIED z
   holds the best approximations. The roots are sorted as by hr_factor, and repeated by
   multiplicity. a[len - 1] must not be zero: HR_EINVAL, or HR_EZERO if all are. HR_ERANGE if no
   double holds some root; z is then of no use. Up to degree 128 it allocates nothing, unless the
   roots are multiple, badly conditioned or near the limits of a double. */
HR_API hr_status hr_roots(const double *a, size_t len, double *z);

/* The same for complex coefficients: a holds len re, im pairs. */
HR_API hr_status hr_roots_complex(const double *a, size_t len, double *z);

/* `count` such polynomials, one after another in a and in z, in threads if they are many. Each gets
   the status that it would get alone, which goes to each[i] unless `each` is NULL, and the largest
   is returned. One that fails does not stop the others, and its roots are NaN. */
HR_API hr_status hr_roots_many(const double *a, size_t len, size_t count, double *z,
                               hr_status *each);
HR_API hr_status hr_roots_many_complex(const double *a, size_t len, size_t count, double *z,
                                       hr_status *each);

/* ---- Lists of exact numbers: coefficients, roots, points ---- */

typedef struct hr_list hr_list;

HR_API hr_list *hr_list_new(void); /* NULL when memory runs out */
HR_API void hr_list_free(hr_list *list);
HR_API size_t hr_list_length(const hr_list *list);
HR_API bool hr_list_is_real(const hr_list *list);

/* Makes room for `capacity` numbers in all, which saves time when a long list is built. */
HR_API hr_status hr_list_reserve(hr_list *list, size_t capacity);

/* A failed append leaves the list as it was. */
HR_API hr_status hr_list_append(hr_list *list, double re, double im);
HR_API hr_status hr_list_append_item(hr_list *list, const hr_list *source, size_t index);

/* Appends re[k stride] + i im[k stride] for k < count. A NULL im means real numbers. */
HR_API hr_status hr_list_append_array(hr_list *list, const double *re, const double *im,
                                      size_t stride, size_t count);

/* Appends exactly the number written in text[0..length): 12, -0.1, 6.02e23, 1/3,
   1+2j, 1.5-2i, 3j, -i. Also 0.5-0.8*I, 1//3, 1.5*^-7 and 1.0 E-7, whose space is the only one
   allowed. The text needs no terminator. It fails with
   HR_ESYNTAX, HR_ENOTFINITE or HR_ELIMIT. */
HR_API hr_status hr_list_append_text(hr_list *list, const char *text, size_t length);

/* The same, from a real and an imaginary part that are written separately. */
HR_API hr_status hr_list_append_parts(hr_list *list, const char *re, size_t re_length,
                                      const char *im, size_t im_length);

/* The nearest doubles. HR_ERANGE when the number overflows, or is not zero and rounds to it. */
HR_API hr_status hr_list_get(const hr_list *list, size_t index, double *re, double *im);

/* The logarithm, which doubles hold whatever the number's size: ln|z|, and arg z from -pi to pi.
   A negative number has the angle pi; 0 gives minus infinity and the angle 0. */
HR_API hr_status hr_list_get_log(const hr_list *list, size_t index, double *log_modulus,
                                 double *angle);

typedef enum {
    HR_FIELD_NUMBER = 0, /* both parts, as 1.5-2j; a real number as 1.5 */
    HR_FIELD_RE = 1,
    HR_FIELD_IM = 2,
    HR_FIELD_RADIUS = 3, /* this and the rest are for results only */
    HR_FIELD_MODULUS = 4,
    HR_FIELD_ANGLE = 5 /* in radians, above -pi and up to pi */
} hr_field;

/* A number that came as text is written exactly; a double in the fewest digits that read back. */
HR_API size_t hr_list_format(const hr_list *list, size_t index, hr_field field, char *text,
                             size_t size);

/* ---- Polynomials ---- */

typedef struct hr_poly hr_poly;

typedef enum {
    HR_ORDER_ASCENDING = 0, /* the constant first */
    HR_ORDER_DESCENDING = 1 /* the highest power first */
} hr_order;

/* Zero leading coefficients lower the degree. The zero polynomial has degree 0. */
HR_API hr_status hr_poly_from_real(const double *a, size_t len, hr_poly **poly);
HR_API hr_status hr_poly_from_complex(const double *a, size_t len, hr_poly **poly);

/* Takes the list over, even when it fails: do not use or free the list afterwards. */
HR_API hr_status hr_poly_from_list(hr_list *coefficients, hr_order order, hr_poly **poly);

/* Expands text[0..length) exactly: an expression in at most one variable, as x^3 - 2x + 1/3 or
   (z-1)**3*(z+2i). It may be an equation, and have a name such as f(x) = in front. If it divides by
   its variable, the result is its numerator in lowest terms over a monic denominator; HR_EMETHOD if
   that needs FLINT, which is absent. HR_ELIMIT, and HR_ENOMEM for a size that cannot fit, come
   before the expansion starts. After a failure *offset is the byte at fault and *cause a constant
   phrase that explains it; either pointer may be NULL. */
HR_API hr_status hr_poly_from_expression(const char *text, size_t length, hr_poly **poly,
                                         size_t *offset, const char **cause);

HR_API void hr_poly_free(hr_poly *poly);
HR_API size_t hr_poly_degree(const hr_poly *poly);
HR_API bool hr_poly_is_zero(const hr_poly *poly);

/* The degree + 1 coefficients, the constant first. The list belongs to the polynomial. */
HR_API const hr_list *hr_poly_coefficients(const hr_poly *poly);

/* Whether it is the numerator, in lowest terms, of an expression that divides by its variable. */
HR_API bool hr_poly_is_numerator(const hr_poly *poly);

/* ---- Chebyshev series ----

   Factoring, counting, hr_verify and hr_eval take a series as they take any polynomial. The other
   operations return HR_EMETHOD, as does hr_eval with a scheme. A series' degree is at most half of
   HR_MAX_DEGREE. */

typedef enum { HR_BASIS_MONOMIAL = 0, HR_BASIS_CHEBYSHEV = 1 } hr_basis;

/* "monomial", "chebyshev"; NULL past the last basis. */
HR_API const char *hr_basis_name(hr_basis basis);

/* Reads the coefficients anew: number k now multiplies T_k(t), where t = (2x - A - B) / (B - A).
   The domain holds the real numbers A < B, and NULL means -1 and 1. A failure changes nothing. */
HR_API hr_status hr_poly_set_chebyshev(hr_poly *poly, const hr_list *domain);

HR_API hr_basis hr_poly_basis(const hr_poly *poly);

/* A and B; NULL in the monomial basis. */
HR_API const hr_list *hr_poly_domain(const hr_poly *poly);

/* ---- Windows: the symmetric ones, as MATLAB and NumPy make them ---- */

typedef enum { HR_WINDOW_RECT = 0, HR_WINDOW_HANN = 1, HR_WINDOW_HAMMING = 2 } hr_window;

/* "rect", "hann", ...; NULL past the last window. */
HR_API const char *hr_window_name(hr_window window);

/* Fills weights[0..length), which then serve every frame of that length. A lone weight is 1. */
HR_API hr_status hr_window_weights(hr_window window, size_t length, double *weights);

/* Multiplies the nearest doubles of each sample by its weight, in doubles. The length must be the
   frame's. HR_ERANGE as from hr_list_get, and HR_ENOTFINITE if a product is not finite. */
HR_API hr_status hr_window_apply(const hr_list *frame, const double *weights, size_t length,
                                 hr_list **windowed);

/* ---- Options ----
   Wherever they are taken, NULL means the defaults. A function ignores those that do not apply to
   it. A setter that fails changes nothing. */

typedef struct hr_options hr_options;

typedef enum {
    HR_METHOD_AUTO = 0,
    HR_METHOD_DEFLATE = 1, /* find a root, divide it out, repeat */
    HR_METHOD_QR = 2,      /* GSL's companion-matrix solver: real coefficients only */
    HR_METHOD_GRID = 3     /* local models from FFTs on rings, in about N log N */
} hr_method;

#define HR_MAX_QR_DEGREE 4000 /* past it, HR_EMETHOD */

typedef enum { HR_ITERATION_LAGUERRE = 0, HR_ITERATION_NEWTON = 1 } hr_iteration;

typedef enum {
    HR_PROOF_AUTO = 0,  /* at high degree the bounds rest on the standard error model of the FFT */
    HR_PROOF_HORNER = 1 /* never, at a cost of O(N) a root */
} hr_proof;

/* Reports that `fraction` (0 to 1) of the named stage is done. It is called from the
   thread that called the library. Return false to stop the work with HR_ECANCELLED.
   The stages are for people to read: they may repeat, and change between versions. */
typedef bool (*hr_progress)(const char *stage, double fraction, void *data);

HR_API hr_options *hr_options_new(void); /* NULL when memory runs out */
HR_API void hr_options_free(hr_options *options);
HR_API hr_status hr_options_set_method(hr_options *options, hr_method method);
HR_API hr_status hr_options_set_iteration(hr_options *options, hr_iteration iteration);
HR_API hr_status hr_options_set_proof(hr_options *options, hr_proof proof);

/* Verified means that every radius is at most 10^-digits of its root's modulus. Default 12. */
HR_API hr_status hr_options_set_digits(hr_options *options, size_t digits);

/* Each coefficient a may be off by relative |a| + absolute; both are finite, and by default 0. A
   disc then holds exactly its multiplicity of roots of every such polynomial, and verified means
   true, finite discs of whatever size. Factoring and counting heed this. */
HR_API hr_status hr_options_set_uncertainty(hr_options *options, double relative, double absolute);

/* 0, the default, is OMP_NUM_THREADS, or else one for each processor that the caller may use,
   within a container's quota. Results do not depend on it. */
HR_API hr_status hr_options_set_threads(hr_options *options, size_t threads);

/* When the time is up, hr_factor and hr_verify return HR_UNVERIFIED with what is proven so far, and
   the other functions HR_ETIMEOUT. It counts from each call. 0, the default, is no limit. Neither
   the limit nor the callback can stop one FFT, or GSL's solver under HR_METHOD_QR. */
HR_API hr_status hr_options_set_time_limit(hr_options *options, double seconds);

/* A NULL callback, the default, means no reports. */
HR_API hr_status hr_options_set_progress(hr_options *options, hr_progress callback, void *data);

/* hr_poly_from_expression under the options' time limit and progress callback. It heeds them
   between multiplications, of which the last may take longer than all those before it. */
HR_API hr_status hr_expand(const char *text, size_t length, const hr_options *options,
                           hr_poly **poly, size_t *offset, const char **cause);

/* hr_roots_many or its complex twin under the options' threads, time limit and progress callback.
   The polynomials that a stopped call has not finished have HR_ETIMEOUT or HR_ECANCELLED. */
HR_API hr_status hr_roots_many_with(const double *a, bool is_complex, size_t len, size_t count,
                                    const hr_options *options, double *z, hr_status *each);

/* "auto", "deflate", ...; NULL past the last method. */
HR_API const char *hr_method_name(hr_method method);

/* ---- Factoring ---- */

typedef struct hr_result hr_result;

/* All roots, as discs sorted by real and then imaginary part. Each disc of finite radius
   holds exactly its multiplicity of roots, those discs are disjoint, and the multiplicities
   add up to the degree. That holds for HR_OK and for HR_UNVERIFIED, which both give a result.
   HR_EZERO for the zero polynomial; any other constant has no discs. */
HR_API hr_status hr_factor(const hr_poly *poly, const hr_options *options, hr_result **result);

/* About the bytes that hr_factor needs, the polynomial included, unless the precision must rise.
   Above hr_memory_limit it returns HR_ENOMEM at once. */
HR_API double hr_factor_memory(const hr_poly *poly);

HR_API void hr_result_free(hr_result *result);
HR_API size_t hr_result_count(const hr_result *result); /* of discs */
HR_API size_t hr_result_multiplicity(const hr_result *result, size_t index);

/* The centre as doubles. HR_ERANGE when they cannot hold it. */
HR_API hr_status hr_result_root(const hr_result *result, size_t index, double *re, double *im);

/* The radius about those doubles that takes in the disc; infinity where nothing is proven, or they
   cannot hold the centre. */
HR_API double hr_result_radius(const hr_result *result, size_t index);

/* Appends the centre of each disc, with all its digits. A failure may leave some appended. */
HR_API hr_status hr_result_centres(const hr_result *result, hr_list *centres);

/* Whether this disc is as small as the options asked. */
HR_API bool hr_result_meets_goal(const hr_result *result, size_t index);

/* One field of a disc in decimal. The radius written holds about the centre written. */
HR_API size_t hr_result_format(const hr_result *result, size_t index, hr_field field, char *text,
                               size_t size);

/* The texts around the fields of a row. None may be NULL. */
typedef struct {
    const char *before[4]; /* re, im, radius and multiplicity */
    const char *after;
    const char *infinity; /* stands for the radius where nothing is proven */
} hr_row_style;

/* The rows of discs first to first + count - 1, one each, much faster than field by field. */
HR_API size_t hr_result_format_rows(const hr_result *result, size_t first, size_t count,
                                    const hr_row_style *style, char *text, size_t size);

/* Why the result is unverified, as a sentence; NULL if it is verified. */
HR_API const char *hr_result_reason(const hr_result *result);

HR_API hr_method hr_result_method(const hr_result *result); /* the finder chosen */
HR_API size_t hr_result_digits(const hr_result *result);    /* that were asked for */
HR_API size_t hr_result_repaired(const hr_result *result);  /* roots that the method missed */

/* max|a - b| / max|a|, where b is the product of the factors. */
HR_API double hr_result_unfactor_error(const hr_result *result);

/* Within a factor of 10, the largest sum |a_k z^k| / |z p'(z)| over the result's roots other than
   0, as its decimal logarithm: the digits of the data that a root can lose. Infinity if such a disc
   holds several roots, minus infinity if there is none, and NaN if it is not known. */
HR_API double hr_result_log10_condition(const hr_result *result);

/* ---- Choosing and counting roots ----

   Where a root lies is proven, also when it is exactly on a boundary. That may need FLINT. */

typedef struct hr_selection hr_selection;

typedef enum {
    HR_REGION_INSIDE = 0, /* the unit circle */
    HR_REGION_ON_CIRCLE = 1,
    HR_REGION_OUTSIDE = 2,
    HR_REGION_LEFT = 3, /* of the imaginary axis */
    HR_REGION_ON_AXIS = 4,
    HR_REGION_RIGHT = 5
} hr_region;

/* "inside", "on-circle", ...; NULL past the last region. */
HR_API const char *hr_region_name(hr_region region);

/* The whole plane, which each of the calls below narrows. One that fails changes nothing. */
HR_API hr_selection *hr_selection_new(void); /* NULL when memory runs out */
HR_API void hr_selection_free(hr_selection *selection);
HR_API hr_status hr_selection_add_region(hr_selection *selection, hr_region region);

/* The real z with A <= z <= B, where A is ends[low] and B is ends[high]. An index of HR_NONE means
   no end on that side; with two, this is the real line, and ends may be NULL. It isolates the
   roots. HR_EINVAL if an end is not real, or A > B. */
HR_API hr_status hr_selection_add_interval(hr_selection *selection, const hr_list *ends, size_t low,
                                           size_t high);

/* |z - numbers[centre]| <= numbers[radius]. HR_EINVAL unless the radius is real and at least 0. */
HR_API hr_status hr_selection_add_disc(hr_selection *selection, const hr_list *numbers,
                                       size_t centre, size_t radius);

/* Each disc is to hold one distinct root, so that its multiplicity is that root's own. */
HR_API hr_status hr_selection_isolate(hr_selection *selection);

/* As hr_factor, for the roots in the set; NULL is the whole plane. A disc may have more digits than
   were asked. An unverified result also has the discs that could not be ruled out. Its unfactor
   error is that of all the roots, or NaN if the others were never sought. */
HR_API hr_status hr_select(const hr_poly *poly, const hr_selection *selection,
                           const hr_options *options, hr_result **result);

typedef struct hr_counts hr_counts;

/* Roots count by multiplicity, but for the distinct ones. */
typedef enum {
    HR_COUNT_DEGREE = 0,
    HR_COUNT_DISTINCT = 1,
    HR_COUNT_REAL = 2,
    HR_COUNT_POSITIVE = 3,
    HR_COUNT_NEGATIVE = 4,
    HR_COUNT_INSIDE = 5,
    HR_COUNT_ON_CIRCLE = 6,
    HR_COUNT_OUTSIDE = 7,
    HR_COUNT_LEFT = 8,
    HR_COUNT_ON_AXIS = 9,
    HR_COUNT_RIGHT = 10,
    HR_COUNT_SCHUR_STABLE = 11,   /* 1 if all roots are inside, and otherwise 0 */
    HR_COUNT_HURWITZ_STABLE = 12, /* 1 if all are to the left */
    HR_COUNT_SELECTED = 13
} hr_count_kind;

/* "degree", "distinct", ...; NULL past the last kind. */
HR_API const char *hr_count_name(hr_count_kind kind);

/* HR_OK if every count is known, or with an uncertainty if both verdicts are. HR_UNVERIFIED gives
   counts too. Uncertain real coefficients are taken to stay real. The selection may be NULL. */
HR_API hr_status hr_count(const hr_poly *poly, const hr_selection *selection,
                          const hr_options *options, hr_counts **counts);
HR_API void hr_counts_free(hr_counts *counts);

/* HR_NONE if it is not known. */
HR_API size_t hr_counts_get(const hr_counts *counts, hr_count_kind kind);

/* Why the status was HR_UNVERIFIED, as a sentence; otherwise NULL. */
HR_API const char *hr_counts_reason(const hr_counts *counts);

/* ---- Judging roots from elsewhere ---- */

typedef struct hr_verdict hr_verdict;

#define HR_VERIFY_DIGITS 8 /* unless the options set the digits */

/* A number x has d digits of a root z if |x - z| <= 10^-d |z|, so only 0 has any digit of 0.
   HR_OK means a proof that the list, in any order, matches the roots one to one, counted by
   multiplicity, and that each number has the digits asked for. HR_UNVERIFIED gives a verdict too.
 */
HR_API hr_status hr_verify(const hr_poly *poly, const hr_list *roots, const hr_options *options,
                           hr_verdict **verdict);
HR_API void hr_verdict_free(hr_verdict *verdict);

/* Why the list is unverified, as a sentence; NULL if it is verified. */
HR_API const char *hr_verdict_reason(const hr_verdict *verdict);

/* The digits that are proven for the whole list, whatever was asked: a whole number, or infinity
   if the list is exact. 0 if none is, as when its length is not the degree. */
HR_API double hr_verdict_digits(const hr_verdict *verdict);

/* As hr_result_unfactor_error, for the list. NaN if its length is not the degree. */
HR_API double hr_verdict_unfactor_error(const hr_verdict *verdict);

/* The true roots. They belong to the verdict. Their unfactor error is the list's, where that is
   verified and multiplies back as closely as their radii require. Their method may be
   HR_METHOD_AUTO, where the list was so good that no finder ran. */
HR_API const hr_result *hr_verdict_truth(const hr_verdict *verdict);

typedef enum {
    HR_ROOT_ACCURATE = 0,
    HR_ROOT_INACCURATE = 1, /* it lacks the digits of the root that is left for it */
    HR_ROOT_DOUBLED = 2,    /* it has the digits of a root that another number stands for */
    HR_ROOT_EXTRA = 3,      /* no root is left for it */
    HR_ROOT_MISSING = 4,    /* a true root that no number stands for */
    HR_ROOT_UNDECIDED = 5   /* the true roots are not known well enough to tell */
} hr_finding;

/* "accurate", "inaccurate", ...; NULL past the last finding. */
HR_API const char *hr_finding_name(hr_finding finding);

/* A verdict has an entry for each number, at its index in the list, and after those one for
   each missing root. */
HR_API size_t hr_verdict_length(const hr_verdict *verdict);
HR_API size_t hr_verdict_count(const hr_verdict *verdict, hr_finding finding);
HR_API hr_finding hr_verdict_finding(const hr_verdict *verdict, size_t index);

/* The entry's disc among the true roots: for an extra number a near one, or HR_NONE if the
   polynomial is a constant or the time ran out before the matching. */
HR_API size_t hr_verdict_disc(const hr_verdict *verdict, size_t index);

/* The digits that the entry is proven to have of that disc's roots. */
HR_API double hr_verdict_root_digits(const hr_verdict *verdict, size_t index);

/* The index of a number that this one doubles; HR_NONE for any other finding. */
HR_API size_t hr_verdict_twin(const hr_verdict *verdict, size_t index);

/* ---- Operations on polynomials ----

   Points and roots are exact numbers. A single number is an item of a list, whose index follows it.
   The results hold over any range of exponents, and a part of one is 0 only if that is proven.

   With digits set in the options, each part of each result has those digits. With none set, a small
   job gives each part a double's digits. A large job may give fewer, but at least 8 digits of the
   largest number that it returns; hr_poly_error and hr_values_error tell. A part that such a job
   cannot tell from 0 is given as a number within its error. */

/* 0 if each coefficient has the digits that were set, or else 15 digits of its modulus, and if no
   operation made the polynomial. Otherwise the largest error over the largest coefficient. Where an
   FFT made them, and for the product in Leja's order, it is measured from two runs and not proven.
 */
HR_API double hr_poly_error(const hr_poly *poly);

typedef enum {
    HR_SCHEME_AUTO = 0,     /* whatever is accurate and quick */
    HR_SCHEME_FORWARD = 1,  /* Horner's rule from the highest power: stable for |z| <= 1 */
    HR_SCHEME_BACKWARD = 2, /* from the constant: stable for |z| >= 1 */
    HR_SCHEME_FFT = 3,      /* deflation and unfactoring */
    HR_SCHEME_LEJA = 4      /* unfactoring */
} hr_scheme;

/* The scheme is the method that is tried in doubles, and that defines the quotient by something
   that is not a factor. An operation that has no such scheme returns HR_EMETHOD, as does evaluation
   backward at 0 with no digits set. */
HR_API hr_status hr_options_set_scheme(hr_options *options, hr_scheme scheme);

/* For the study of the schemes: an operation returns what its scheme gives in doubles, however
   wrong, and ignores the digits. Bounds still hold, but a 0 proves nothing. It is off by default.
 */
HR_API hr_status hr_options_set_raw(hr_options *options, bool raw);

/* Derivatives 0 to K at each of some points, with true error bounds. */
typedef struct hr_values hr_values;

HR_API hr_status hr_eval(const hr_poly *poly, const hr_list *points, size_t derivatives,
                         const hr_options *options, hr_values **values);

#define HR_MAX_CIRCLE_POINTS 268435456

/* At r exp(2 pi i j / count) for j < count, by FFT. r is real and positive; NULL means 1. */
HR_API hr_status hr_eval_circle(const hr_poly *poly, size_t count, const hr_list *radius,
                                size_t index, size_t derivatives, const hr_options *options,
                                hr_values **values);

/* The polynomial lead (z - roots[0]) (z - roots[1]) ...; a NULL lead means 1. */
HR_API hr_status hr_eval_roots(const hr_list *roots, const hr_list *lead, size_t index,
                               const hr_list *points, size_t derivatives, const hr_options *options,
                               hr_values **values);

HR_API void hr_values_free(hr_values *values);

/* Derivative k at point j is item j (K + 1) + k of the values and of the bounds. A bound holds
   for the value as hr_list_format writes it, and with no digits set also for the normal doubles
   that hr_list_get returns. On a circle it holds at the exact point. */
HR_API const hr_list *hr_values_points(const hr_values *values);
HR_API const hr_list *hr_values_list(const hr_values *values);
HR_API const hr_list *hr_values_bounds(const hr_values *values);

/* As hr_poly_error, for the values, from their bounds. On a circle, and at many points of a long
   polynomial, those rest on the standard error model of the FFT. */
HR_API double hr_values_error(const hr_values *values);

/* The coefficients of p(z + w) in w. */
HR_API hr_status hr_taylor(const hr_poly *poly, const hr_list *z, size_t index,
                           const hr_options *options, hr_poly **shifted);

/* Divides out roots, in a well-conditioned order, or a divisor. *remainder, if asked for, is
   max|p - divisor * quotient| / max|p|, before the quotient is rounded. It is near rounding when
   what was removed is a factor, 0 only if that is proven, and otherwise at least DBL_MIN. Where the
   quotient is one of spectra, it is an estimate. Where roots have to be found or
   polished, a coefficient that cannot be told from 0 lacks its digits, and hr_poly_error says so.
   HR_EZERO if a polynomial is zero, and HR_EINVAL if more is removed than the degree. */
HR_API hr_status hr_deflate(const hr_poly *poly, const hr_list *roots, const hr_options *options,
                            hr_poly **quotient, double *remainder);
HR_API hr_status hr_deflate_by(const hr_poly *poly, const hr_poly *divisor,
                               const hr_options *options, hr_poly **quotient, double *remainder);

/* poly = divisor * quotient + remainder, of lower degree than the divisor. Either result may be
   NULL if it is not wanted. HR_EZERO for a zero divisor. */
HR_API hr_status hr_divide(const hr_poly *poly, const hr_poly *divisor, const hr_options *options,
                           hr_poly **quotient, hr_poly **remainder);

/* lead (z - roots[0]) (z - roots[1]) ...; a NULL lead means 1. The order of the roots does not
   matter, and conjugate pairs with a real lead give real coefficients. */
HR_API hr_status hr_unfactor(const hr_list *roots, const hr_list *lead, size_t index,
                             const hr_options *options, hr_poly **poly);

typedef enum {
    HR_FAMILY_GAUSSIAN = 0,
    HR_FAMILY_UNIFORM = 1, /* on [0, 1] */
    HR_FAMILY_COMPLEX_GAUSSIAN = 2,
    HR_FAMILY_UNITY = 3,     /* z^N - 1 */
    HR_FAMILY_WILKINSON = 4, /* (z - 1) ... (z - N) */
    HR_FAMILY_CHEBYSHEV = 5, /* T_N */
    HR_FAMILY_MANDELBROT = 6 /* p -> z p^2 + 1, from 1: the degree is 2^k - 1 */
} hr_family;

/* "gaussian", "uniform", ...; NULL past the last family. */
HR_API const char *hr_family_name(hr_family family);

/* The integer families are exact, and ignore the seed. Only its lowest 32 bits count, and 0
   means 4357, as in GSL. HR_EINVAL if the family has no member of that degree. It cannot be
   stopped. */
HR_API hr_status hr_generate(hr_family family, size_t degree, unsigned long seed, hr_poly **poly);

/* ---- Signals ----

   Samples are in time order, and their response is H(w) = sum of x_n exp(-i w n). Leading zeros are
   a delay. Each operation checks its result, and gives it with HR_UNVERIFIED if the check or the
   zeros fall short. HR_EZERO if all samples are 0. */

typedef struct hr_signal hr_signal;

/* As many samples, with the same |H|, no zero outside the unit circle, and the first positive. The
   maximum-phase ones are their conjugates, in reverse. With digits set, each sample has them. */
HR_API hr_status hr_minphase(const hr_list *samples, bool maximum, const hr_options *options,
                             hr_signal **signal);

/* From 2M + 1 samples, the minimum-phase signal of M + 1 whose autocorrelation they are. HR_EINVAL
   unless they are conjugate-symmetric to within 1e-6 of the largest. HR_ENEGATIVE if their response
   falls below -1e-12 of its peak, unless it is to be lifted by a constant, or the dips are so
   few and narrow that a change of 5e-11 of the largest sample fills them. Digits are as above. */
HR_API hr_status hr_spectral_factor(const hr_list *samples, bool lift, const hr_options *options,
                                    hr_signal **signal);

/* The least value of that response, which is real about the middle sample, and where it is. */
HR_API hr_status hr_response_minimum(const hr_list *samples, const hr_options *options,
                                     double *minimum, double *omega);

#define HR_MAX_PHASE_POINTS 134217728

/* Rows of w, |H|, the phase and the group delay, at w = pi k / count for k < count, or with `whole`
   at twice that. The phase is continuous from its principal value at 0, whatever the count, but for
   a step of pi at each zero on the unit circle. At such a zero it has its limit from the right. */
HR_API hr_status hr_phase(const hr_list *samples, size_t count, bool whole,
                          const hr_options *options, hr_signal **signal);

/* Rows b0 b1 b2 of real factors b0 + b1 / z + b2 / z^2, with the gain in the first. Over a
   denominator, which may be NULL, they go on with 1 a1 a2. HR_EMETHOD for complex samples,
   HR_EINVAL if the denominator has the longer delay, and HR_ERANGE if doubles cannot hold a
   section. */
HR_API hr_status hr_sections(const hr_list *samples, const hr_list *denominator,
                             const hr_options *options, hr_signal **signal);

HR_API void hr_signal_free(hr_signal *signal);

/* The samples, or the table row after row. */
HR_API const hr_list *hr_signal_numbers(const hr_signal *signal);
HR_API size_t hr_signal_columns(const hr_signal *signal);

/* Why it is unverified, as a sentence; NULL if it is verified. */
HR_API const char *hr_signal_reason(const hr_signal *signal);

typedef enum {
    /* What the check found: the change in |H| over its peak; the error of the autocorrelation, or
       of the sections' product, over the largest sample; or the radians between the phase from the
       zeros and that of an FFT. */
    HR_FIGURE_ERROR = 0,

    /* The zeros of the input other than 0, or for a spectral factor those of the result. For
       minphase and sections, those on the circle are the ones that rounding cannot tell from it. */
    HR_FIGURE_INSIDE = 1,
    HR_FIGURE_ON_CIRCLE = 2,
    HR_FIGURE_OUTSIDE = 3,
    HR_FIGURE_NEAR_CIRCLE = 4,   /* phase: the zeros that are off the circle by less than 1e-12 */
    HR_FIGURE_PAIRED = 5,        /* spectral factor: the split double zeros that were joined, */
    HR_FIGURE_LIFT = 6,          /* the constant that was added to the middle sample, */
    HR_FIGURE_DIP = 7,           /* the depth of the deepest narrow dip that was filled, */
    HR_FIGURE_ASYMMETRY = 8,     /* and the asymmetry that was removed, over the largest sample */
    HR_FIGURE_UNSTABLE_POLES = 9 /* sections: the poles that are not inside the circle */
} hr_figure;

/* 0 for a figure that the operation does not have. */
HR_API double hr_signal_figure(const hr_signal *signal, hr_figure figure);

/* ---- The stages by themselves ----

   For the study of the methods. They work in double precision, and prove nothing. */

/* An order in which to take roots. Only the random one uses a seed. */
typedef enum {
    HR_SEQUENCE_LEJA = 0,           /* next where the product of the factors so far is largest */
    HR_SEQUENCE_VAN_DER_CORPUT = 1, /* halving the gaps in angle: 1/2, 1/4, 3/4, 1/8, ... */
    HR_SEQUENCE_RANDOM = 2,
    HR_SEQUENCE_SORTED = 3 /* by angle, anticlockwise from the positive axis */
} hr_sequence;

/* "leja", "van-der-corput", ...; NULL past the last sequence. */
HR_API const char *hr_sequence_name(hr_sequence sequence);

/* The roots as the method HR_METHOD_DEFLATE finds them, in that order, with no polishing and no
   repair. Each search starts at the sequence's next angle; hr_factor uses the Leja sequence.
   Any root may be wrong, and the list is short if the search gives up or the time limit passes.
   HR_EMETHOD if the coefficients span too wide a range for doubles. */
HR_API hr_status hr_find_and_deflate(const hr_poly *poly, hr_sequence sequence, unsigned long seed,
                                     const hr_options *options, hr_list **roots);

/* The same numbers, exactly, in the order of a sequence. Leja's counts 0 as taken already, so it
   starts at the largest; it takes O(N^2). */
HR_API hr_status hr_arrange(const hr_list *roots, hr_sequence sequence, unsigned long seed,
                            const hr_options *options, hr_list **arranged);

/* As hr_unfactor, but one factor at a time in the order given, which decides the error. The
   arithmetic is complex throughout, with a double's digits whatever the options ask. */
HR_API hr_status hr_unfactor_in_order(const hr_list *roots, const hr_list *lead, size_t index,
                                      const hr_options *options, hr_poly **poly);

/* Likewise for hr_deflate. Each root is divided out unpolished, from both ends up to the largest
   term. */
HR_API hr_status hr_deflate_in_order(const hr_poly *poly, const hr_list *roots,
                                     const hr_options *options, hr_poly **quotient);

#ifdef __cplusplus
}
#endif

#endif
