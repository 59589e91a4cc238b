## hroots_unfactor.
## SPDX-License-Identifier: GPL-3.0-or-later

%!assert (hroots_unfactor ([1; 2; 3]), [1 -6 11 -6])
%!assert (hroots_unfactor ([]), 1)
%!assert (hroots_unfactor ([3+4i, 3-4i], "lead", 2), [2 -12 50])
%!assert (hroots_unfactor (1i, "ascending"), [-1i 1])
%!assert (hroots_unfactor ("1/3 2", "lead", "3"), [3 -7 2])
%!assert (hroots_unfactor ([1 2], "method", "leja"), [1 -3 2])
%!assert (hroots_unfactor ([1 2], "method", "fft"), [1 -3 2])
%!assert (hroots_unfactor (-(1:25), "digits", 30, "format", "text"){end},
%!        "15511210043330985984000000")  # 25!
%!error id=hroots:range hroots_unfactor ([1e200 1e200])
%!error id=hroots:option hroots_unfactor (1, "lead", [1 2])
%!warning id=hroots:rounded hroots_unfactor (1, "digits", 20);

## Sorted roots are the order in which poly loses every digit.
%!shared p, z
%! p = sin ((1:3000) .^ 2);
%! z = hroots (p);
%!test
%! [product, err] = hroots_unfactor (z, "lead", p(1));
%! assert (product, p, 1e-9);
%! assert (0 < err && err < 1e-8);
%!warning id=hroots:accuracy hroots_unfactor (z);
