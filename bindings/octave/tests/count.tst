## hroots_count.
## SPDX-License-Identifier: GPL-3.0-or-later

%!test
%! counts = hroots_count ("x (x + 2) (2x - 1)^2 (x - 1) (x^2 + 1)");
%! assert (counts, struct ("degree", 7, "distinct", 6, "real", 5, "positive", 3, "negative", 1,
%!                         "inside", 3, "on_circle", 3, "outside", 1, "left", 1, "on_axis", 3,
%!                         "right", 3, "schur_stable", false, "hurwitz_stable", false));
%!assert (hroots_count ([4 4 1]).schur_stable, true)
%!assert (hroots_count (poly (1:6), "interval", [2 4]).selected, 3)
%!assert (hroots_count ([1, zeros(1, 9)], "basis", "chebyshev", "interval", [-1 1]).selected, 9)

## The product of the roots is 0.9999, which an error of 1e-3 can take past 1.
%!assert (hroots_count ([1 -1.9 0.9999], "uncertainty", 1e-6).schur_stable, true)
%!warning id=hroots:unverified
%! assert (hroots_count ([1 -1.9 0.9999], "uncertainty", 1e-3).schur_stable, NaN);

%!warning <row 3: all coefficients are 0>
%! counts = hroots_count ([2 1; 1 2; 0 0], "rows");
%! assert ([counts.inside], [1 0 NaN]);
%!error id=hroots:zero hroots_count ([0 0])
%!error id=hroots:zero hroots_count ([])
