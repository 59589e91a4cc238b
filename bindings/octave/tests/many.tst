## Rows of a matrix and frames of a signal.
## SPDX-License-Identifier: GPL-3.0-or-later

%!test
%! p = [1 -3 2; 0 1 5; 1 2 1; 0 0 4; 1 0 1];
%! truth = [1 2; -5 NaN; -1 -1; NaN NaN; -1i 1i];
%! assert (hroots (p, "rows"), truth, -1e-12);
%! assert (hroots (fliplr (p), "rows", "ascending"), truth, -1e-12);
%! assert (hroots (sparse (p), "rows", true), truth, -1e-12);
%! [z, radius, multiplicity, info] = hroots (int8 (p), "rows");
%! assert (z, truth, -1e-12);
%! assert (isnan (radius), isnan (truth));
%! assert (multiplicity, [1 1; 1 NaN; 2 2; NaN NaN; 1 1]);
%! assert ([info.degree], [2 1 2 0 2]);
%!assert (hroots ([1 0 -4; 1 0 4], "rows", "interval", [0 Inf]), [2 NaN; NaN NaN], -1e-12)
%!assert (hroots ({2, "-1"; 0, 1}, "rows", "format", "text"), {"0.5"; ""})
%!assert (hroots ([1 -3 2], "rows"), [1 2], -1e-12)
%!assert (size (hroots (zeros (0, 4), "rows")), [0 3])
%!assert (size (hroots (ones (3, 1), "rows")), [3 0])

## More rows than one block holds. Row k is (x - k) (x + k i).
%!test
%! k = (1:90000)';
%! assert (hroots ([k .^ 0, (1i - 1) * k, -1i * k .^ 2], "rows"), [-1i * k, k], -1e-12);

%!warning <row 2: all coefficients are 0> assert (hroots ([1 1; 0 0], "rows"), [-1; NaN], -1e-12);
%!error <row 2: element \(2, 1\) of P is NaN> hroots ([1 1; NaN 1], "rows")
%!error <row 2: a root is too large> hroots ([1 1; 1e-200 1e200], "rows")
%!error id=hroots:input hroots ("1 2", "rows")

%!test
%! randn ("state", 3);
%! x = randn (50, 1);
%! for window = {"rect", ones(8, 1); "hamming", hamming(8)}'
%!   quick = hroots (x, "frame", 8, "hop", 5, "window", window{1});
%!   [z, ~] = hroots (x, "frame", 8, "hop", 5, "window", window{1});
%!   assert (size (z), [9 7]);
%!   assert (quick, z, -2.1e-12);
%!   for k = 1:9
%!     assert (poly (z(k, :)) * x(5 * k - 4) * window{2}(1), (x(5 * k + (-4:3)) .* window{2})', 1e-9);
%!   end
%! end

## Hann's window is 0 at both ends, which takes a root away and puts one at 0.
%!assert (hroots (ones (1, 9), "frame", 4, "window", "hann"), [-1 0 NaN; -1 0 NaN], 1e-12)
%!error id=hroots:input hroots (1:3, "frame", 4)
%!error id=hroots:input hroots (ones (4), "frame", 2)
