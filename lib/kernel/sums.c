/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sums and products over the differences between one point and many. */
#include "kernel/simd.h"

/* A point this many times farther out than z repels it by nothing that matters. */
#define FAR 0x1p400

double complex KERNEL(repulsion)(hr_cloud w, double complex z)
{
    const double scale = hr_ldexp(1, -hr_exponent(hr_abs1(z)));
    cvec sum = {0};
    for (size_t k = 0; k < w.count; k += LANES) {
        vec re = (creal(z) - load_some(w.re + k, w.count - k, creal(z))) * scale;
        vec im = (cimag(z) - load_some(w.im + k, w.count - k, cimag(z))) * scale;
        re = vmin(vmax(re, splat(-FAR)), splat(FAR));
        im = vmin(vmax(im, splat(-FAR)), splat(FAR));
        const vec inverse = 1 / madd(re, re, madd(im, im, splat(1 / (FAR * FAR))));
        sum = rmadd(inverse, (cvec){re, -im}, sum);
    }
    double complex total = 0;
    for (size_t lane = 0; lane < LANES; lane++)
        total += clane(sum, lane);
    return hr_mul(total, z * scale);
}

/* Moves the binary exponent of each lane into *exponent. A zero stays zero. */
SPECIALISED cvec normalise(cvec x, ivec *exponent)
{
    const uvec field = (uvec)vmax(vabs(x.re), vabs(x.im)) >> 52;
    const vec scale = (vec)((2046 - field) << 52);
    *exponent += (ivec)field - 1023;
    return cscale(scale, x);
}

/* Chains of products run side by side, so that none waits for its last result. */
#define CHAINS ((size_t)(HR_LANES == 8 ? 4 : 3))

/* Eight factors of 2^+-100 stay in range. */
#define STRETCH 8

void KERNEL(product)(hr_cloud w, const double complex *z, size_t count, hr_scaled *values)
{
    for (size_t first = 0; first < count; first += CHAINS * LANES) {
        double re[CHAINS * LANES], im[CHAINS * LANES];
        for (size_t j = 0; j < CHAINS * LANES; j++) {
            re[j] = creal(z[hr_min_size(first + j, count - 1)]);
            im[j] = cimag(z[hr_min_size(first + j, count - 1)]);
        }
        cvec product[CHAINS];
        ivec exponent[CHAINS] = {0};
        UNROLLED
        for (size_t v = 0; v < CHAINS; v++)
            product[v] = csplat(1);
        for (size_t k = 0; k < w.count; k++) {
            UNROLLED
            for (size_t v = 0; v < CHAINS; v++) {
                const cvec factor = {load(re + v * LANES) - w.re[k],
                                     load(im + v * LANES) - w.im[k]};
                product[v] = cmul(product[v], factor);
                if (k % STRETCH == STRETCH - 1)
                    product[v] = normalise(product[v], &exponent[v]);
            }
        }
        for (size_t j = 0; j < CHAINS * LANES && first + j < count; j++) {
            const hr_scaled found = {clane(product[j / LANES], j % LANES),
                                     exponent[j / LANES][j % LANES]};
            values[first + j] = hr_scaled_mul(values[first + j], found);
        }
    }
}

/* Far below any blur, and eight such factors are still in range. */
#define LEAST_FACTOR 0x1p-120

/* The factor f = 1 - w / z has the real part (|z - w|^2 + depth) / 2, in which nothing cancels. So
   it turns the product by at most a right angle, to the side of its imaginary part, and the product
   has made a turn when it crosses the real axis from that side. Re (1 / f) is the rate of a root
   inside, and 1 less that of one outside. */
void KERNEL(turning)(const hr_folded_root *w, size_t roots, const hr_ctwofold *z, size_t count,
                     hr_turning *sums)
{
    for (size_t first = 0; first < count; first += LANES) {
        double parts[4][LANES];
        for (size_t lane = 0; lane < LANES; lane++) {
            const hr_ctwofold given = z[hr_min_size(first + lane, count - 1)];
            parts[0][lane] = creal(given.hi);
            parts[1][lane] = cimag(given.hi);
            parts[2][lane] = creal(given.lo);
            parts[3][lane] = cimag(given.lo);
        }
        const cvec point = {load(parts[0]), load(parts[1])}, low = {load(parts[2]), load(parts[3])};
        cvec product = csplat(1);
        ivec turns = {0}, exponent = {0};
        vec rate = splat(0);
        for (size_t k = 0; k < roots; k++) {
            const double depth = w[k].depth, side = depth < 0 ? -1 : 1;
            const cvec gap = cadd(csub(point, csplat(w[k].at.hi)), csub(low, csplat(w[k].at.lo)));
            const vec re = madd(gap.re, gap.re, madd(gap.im, gap.im, splat(side * depth))) * 0.5;
            const vec im =
                madd(madd(gap.im, point.re, -(gap.re * point.im)), splat(side), splat(w[k].blur));
            rate += depth / madd(re, re, madd(im, im, splat(DBL_MIN)));
            const ivec was_below = (ivec)(product.im < 0), leftward = (ivec)(im > 0);
            product = cmul(product, (cvec){vmax(re, splat(LEAST_FACTOR)), im});
            const ivec is_below = (ivec)(product.im < 0);
            turns += (was_below & ~is_below & ~leftward) - (~was_below & is_below & leftward);
            if (k % STRETCH == STRETCH - 1)
                product = normalise(product, &exponent);
        }
        for (size_t lane = 0; lane < LANES && first + lane < count; lane++) {
            sums[first + lane].angle +=
                atan2(product.im[lane] + 0.0, product.re[lane]) + 2 * HR_PI * (double)turns[lane];
            sums[first + lane].rate += ((double)roots + rate[lane]) / 2;
        }
    }
}

/* A lane past the end of the points has the factor 1 and the ratio 0. */
SPECIALISED cvec take_points(hr_cloud w, size_t first, double complex z, double radius,
                             cvec *product)
{
    const size_t left = w.count - hr_min_size(first, w.count), start = w.count - left;
    cvec gap = {creal(z) - load_some(w.re + start, left, creal(z)),
                cimag(z) - load_some(w.im + start, left, cimag(z))};
    const vec norm = madd(gap.re, gap.re, gap.im * gap.im);
    const ivec present = (ivec)(norm > 0);
    const vec scale = radius / choose(present, norm, splat(1));
    const cvec ratio = {-gap.re * scale, gap.im * scale};
    gap.re = choose(present, gap.re, splat(1));
    *product = cmul(*product, gap);
    return ratio;
}

hr_scaled KERNEL(power_sums)(hr_cloud w, double complex z, double radius, size_t terms,
                             double *sums)
{
    cvec total[HR_MOST_POWER_SUMS], product = csplat(1);
    ivec exponent = {0};
    for (size_t k = 0; k < terms; k++)
        total[k] = csplat(0);
    for (size_t first = 0; first < w.count; first += CHAINS * LANES) {
        cvec ratio[CHAINS], power[CHAINS];
        UNROLLED
        for (size_t v = 0; v < CHAINS; v++)
            power[v] = ratio[v] = take_points(w, first + v * LANES, z, radius, &product);
        product = normalise(product, &exponent);
        for (size_t k = 0; k < terms; k++) {
            cvec sum = total[k];
            UNROLLED
            for (size_t v = 0; v < CHAINS; v++) {
                sum = cadd(sum, power[v]);
                power[v] = cmul(power[v], ratio[v]);
            }
            total[k] = sum;
        }
    }
    for (size_t k = 0; k < terms; k++) {
        sums[2 * k] = lane_sum(total[k].re);
        sums[2 * k + 1] = lane_sum(total[k].im);
    }
    hr_scaled all = {1, 0};
    for (size_t lane = 0; lane < LANES; lane++) {
        all.mantissa = hr_mul(all.mantissa, clane(product, lane));
        all.exponent += exponent[lane];
    }
    return hr_scaled_make(all.mantissa, all.exponent);
}
