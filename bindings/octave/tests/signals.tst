## The signal operations, against the FFT, filter and closed forms.
## SPDX-License-Identifier: GPL-3.0-or-later

%!shared x
%! randn ("state", 4);
%! x = randn (300, 1);

%!assert (hroots_minphase ([1 -2.5 1]), [2 -2 0.5], 1e-15)
%!assert (hroots_minphase ([0; 1; -2]), [2; -1; 0], 1e-15)
%!assert (hroots_minphase ([2 -1], "maximum"), [-1 2], 1e-15)
%!assert (hroots_minphase ([-2 1], "ascending"), [-1 2], 1e-15)
%!assert (hroots_minphase ("z - 2i"), [2 -1i], 1e-15)
%!test
%! [y, info] = hroots_minphase (x);
%! assert (abs (fft (y, 1024)), abs (fft (x, 1024)), 1e-9);
%! assert (max (abs (roots (y))) < 1);
%! assert ({info.verified, info.outside}, {true, sum(abs (roots (x)) > 1)});
%!error id=hroots:zero hroots_minphase ([0 0])
%!error id=hroots:input hroots_minphase ([])
%!error id=hroots:input hroots_minphase (ones (2))
%!error id=hroots:timeout hroots_minphase (sin ((1:3000) .^ 2), "time_limit", 1e-9)

%!test
%! h = hroots_spectral_factor (conv (x, flipud (x)));
%! assert (h, hroots_minphase (x), 1e-6);

## The first tap of Daubechies' filter is (1 + sqrt (3)) / sqrt (32).
%!test
%! h = hroots_spectral_factor ("-1/16 0 9/16 1 9/16 0 -1/16", "digits", 30, "format", "text");
%! assert (h{1}(1:30), "0.4829629131445341433748715998");
%!test
%! [h, info] = hroots_spectral_factor ([1 1 1], "lift");
%! assert ([h, info.lift], [1 1 1], 1e-7);
%!error <is -1 at omega = 3.14159> hroots_spectral_factor ([1 1 1])
%!error id=hroots:negative hroots_spectral_factor ([1 1 1])
%!error <length is even> hroots_spectral_factor ([1 1])
%!error <differs from> hroots_spectral_factor ([1 5 2])

%!test
%! [phase, omega, magnitude, delay, info] = hroots_phase (x);
%! response = fft (x, 1024)(1:512);
%! assert (omega, pi * (0:511)' / 512, 1e-15);
%! assert (magnitude .* exp (1i * phase), response, 1e-9);
%! assert (delay, real (fft ((0:299)' .* x, 1024)(1:512) ./ response), -1e-6);
%! assert (info.verified, true);

## Unwrapping four samples could not tell a delay of 100 from none.
%!assert (hroots_phase ([zeros(1, 100), 1], "count", 4, "whole"), -50 * pi * (0:3)', 1e-12)

%!test
%! b = [1 4 6 4 1 0] / 16;
%! a = real (poly (0.9 * exp (1i * [0.3 -0.3 0.9 -0.9 0])));
%! [sos, info] = hroots_sections (b, "over", a);
%! y = x;
%! for row = sos'
%!   y = filter (row(1:3), row(4:6), y);
%! end
%! assert (y, filter (b, a, x), 1e-9);
%! assert ({size(sos), info.unstable_poles}, {[3 6], 0});
%!assert (hroots_sections ([2 0 2]), [2 0 2], 1e-15)
%!assert (hroots_sections ([2 0 2], "over", 1), [2 0 2 1 0 0], 1e-15)
%!assert (nthargout (2, @hroots_sections, 1, "over", "z - 2").unstable_poles, 1)
%!error id=hroots:method hroots_sections ([1 1i])
%!error <not causal> hroots_sections (1, "over", [0 1])
%!error id=hroots:zero hroots_sections (1, "over", 0)
