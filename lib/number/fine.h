/* Exact numbers rounded to pairs of doubles, and their products. */
#ifndef HR_FINE_H
#define HR_FINE_H

#include "number/number.h"

/* A complex number of about 100 bits and any size. */
typedef struct {
    hr_twofold mantissa;
    int64_t exponent;
} hr_fine;

#define HR_FINE_ONE ((hr_fine){{1, 0}, 0})

static inline hr_fine hr_fine_item(const hr_list *list, size_t index)
{
    const hr_split re = hr_real_split(&list->re[index]),
                   im = hr_real_split(hr_list_im(list, index));
    const int64_t top =
        im.hi == 0 || (re.hi != 0 && re.exponent > im.exponent) ? re.exponent : im.exponent;
    const int64_t across = re.exponent - top, up = im.exponent - top;
    return (hr_fine){{hr_complex(hr_ldexp(re.hi, across), hr_ldexp(im.hi, up)),
                      hr_complex(hr_ldexp(re.lo, across), hr_ldexp(im.lo, up))},
                     top};
}

static inline hr_scaled hr_fine_scaled(hr_fine x)
{
    return hr_scaled_make(x.mantissa.hi, x.exponent);
}

static inline hr_fine hr_fine_mul(hr_fine a, hr_fine b)
{
    const hr_twofold product = hr_twofold_mul(a.mantissa, b.mantissa);
    const int shift = hr_exponent(hr_abs1(product.hi));
    return (hr_fine){{hr_cldexp(product.hi, -shift), hr_cldexp(product.lo, -shift)},
                     a.exponent + b.exponent + shift};
}

/* z^power within (1 + 2^-15) u, for a power up to HR_MAX_DEGREE and z within HR_SPLIT_ERROR. */
static inline hr_scaled hr_fine_power(hr_fine z, size_t power)
{
    hr_fine product = HR_FINE_ONE;
    for (; power > 0; power /= 2, z = hr_fine_mul(z, z))
        if (power % 2)
            product = hr_fine_mul(product, z);
    return hr_fine_scaled(product);
}

#endif
