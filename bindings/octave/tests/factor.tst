## hroots: its outputs, and each of its options.
## SPDX-License-Identifier: GPL-3.0-or-later

%!test
%! [z, radius, multiplicity, info] = hroots ([2 -8 10 -4]);
%! assert (z, [1; 1; 2], 1e-12);
%! assert (all (abs (z - [1; 1; 2]) <= radius));
%! assert (multiplicity, [2; 2; 1]);
%! assert ({info.verified, info.reason, info.degree, info.lead}, {true, "", 3, 2});
%! assert (info.condition, Inf);

## Real roots are of a real type, and the others come in exact pairs.
%!assert (isreal (hroots ([1 0 -2])))
%!test
%! z = hroots ([1 2 3 4 5 6]);
%! assert (sortrows ([real(z), imag(z)]), [real(z), imag(z)]);
%! assert (sortrows ([real(z), -imag(z)]), [real(z), imag(z)]);

## The quick way, the full solver and the companion matrix agree.
%!test
%! randn ("state", 1);
%! for degree = [1:12, 33, 63:66, 150]
%!   for p = {randn(1, degree + 1), complex(randn (1, degree + 1), randn (1, degree + 1))}
%!     quick = hroots (p{1});
%!     [z, radius] = hroots (p{1});
%!     assert (all (radius <= 1.001e-12 * abs (z)));
%!     assert (quick, z, -2.1e-12);
%!     assert (max (min (abs (z - roots (p{1}).')) ./ abs (roots (p{1}).')) < 1e-9);
%!   end
%! end

## Polynomials that are built from Gaussian integers have their roots in the discs.
%!test
%! rand ("state", 2);
%! for trial = 1:100
%!   truth = complex (randi ([-2 2], randi (9), 1), 0);
%!   truth += 1i * randi ([-1 1], size (truth));
%!   [z, radius, multiplicity] = hroots (poly (truth));
%!   assert (sum (abs (z - truth.') <= radius, 2), multiplicity);
%! end

%!test
%! n = 20000;
%! z = hroots ([1, zeros(1, n - 1), -1]);
%! assert (sort (mod (round (angle (z) * n / (2 * pi)), n)), (0:n - 1)');
%! assert (abs (z), ones (n, 1), 1e-12);

%!test
%! for method = {"deflate", "grid", "qr"}
%!   [z, ~, ~, info] = hroots ([1 -2 -5 6], "method", method{1}, "iteration", "newton",
%!                             "proof", "horner", "threads", 1, "time_limit", Inf);
%!   assert (z, [-2; 1; 3], -1e-12);
%!   assert (info.method, method{1});
%! end

## ---- Digits and range ----

%!test
%! [z, radius] = hroots ([1 0 -2], "digits", 50, "format", "text");
%! assert (z{2}(1:50), "1.414213562373095048801688724209698078569671875376");
%! assert (str2double (radius) <= 1.5e-50);

## Texts longer than the first buffer: every digit of 1/3 is 3.
%!test
%! z = hroots ([3 -1], "digits", 1000, "format", "text");
%! assert (z{1}(1:1001), ["0.", repmat("3", 1, 999)]);

%!assert (str2double (hroots ([1 -2 5], "format", "text")), [1 - 2i; 1 + 2i], -1e-12)
%!assert (hroots ("x^2 - 1e-800", "format", "text"), {"-1e-400"; "1e-400"})
%!error id=hroots:range hroots ([1e-200 -1e200 1])
%!error id=hroots:range [z, radius] = hroots ([1e200 -1e-200])
%!warning id=hroots:rounded hroots ([1 0 -2], "digits", 16);
%!test
%! warning ("error", "hroots:rounded", "local");
%! [z, radius] = hroots ([1 0 -2], "digits", 30, "format", "double");
%! assert (z, [-1; 1] * sqrt (2));
%! assert (radius >= 9.6e-17);  # sqrt (2) as a double is off by 9.67e-17
%!test
%! [z, ~, ~, info] = hroots ("1e400 -2e400");
%! assert ({z, info.lead}, {2, "1e+400"});

## ---- Sets ----

%!shared p
%! p = conv (poly ([-2, 0.5, 1]), [1 0 1]);
%!assert (hroots (p, "real"), [-2; 0.5; 1], -1e-12)
%!assert (numel (hroots (p, "real", false)), 5)
%!assert (hroots (p, "interval", [0.5 Inf]), [0.5; 1], -1e-12)
%!assert (hroots (p, "interval", "-Inf:1/2"), [-2; 0.5], -1e-12)
%!assert (hroots (p, "interval", int8 ([-2 0])), -2, -1e-12)
%!assert (hroots (p, "region", "on-circle"), [-1i; 1i; 1], -1e-12)
%!assert (hroots (p, "real", "Region", "on_circle"), 1, -1e-12)
%!assert (hroots (p, "region", "inside", "region", "right"), 0.5, -1e-12)
%!assert (hroots (p, "disc", [1i 0.5]), 1i, -1e-12)
%!assert (hroots (p, "disc", {"1/4", "1/4"}), 0.5, -1e-12)
%!test
%! [z, ~, ~, info] = hroots (p, "interval", [2 3]);
%! assert ({z, info.selected}, {zeros(0, 1), 0});

## The double nearest 1/3 is below it, so only the exact end takes the root in.
%!assert (numel (hroots ([3 -1], "interval", [0, 1/3])), 0)
%!assert (numel (hroots ([3 -1], "interval", {0, "1/3"})), 1)

%!test
%! [z, ~, multiplicity] = hroots ("(x - 1)^2 (x - 1 - 1e-30)", "isolate", "format", "text");
%! assert (multiplicity, [2; 2; 1]);
%! assert (! strcmp (z{2}, z{3}));

%!test
%! [~, ~, ~, info] = hroots ([1 0 4], "polar");
%! assert ([info.modulus, info.angle], [2, -pi/2; 2, pi/2], -1e-12);

## ---- Uncertainty and bases ----

## The roots of x^2 - 2x + 1 - e are sqrt (e) from 1.
%!test
%! for name = {"uncertainty", "absolute-uncertainty"}
%!   [z, radius, multiplicity] = hroots ([1 -2 1], name{1}, 1e-8);
%!   assert (multiplicity, [2; 2]);
%!   assert (abs (z - 1) + 1e-4 <= radius & radius < 1e-2);
%! end

%!assert (hroots ([1 0 0 0 0], "basis", "chebyshev"), cos ((7:-2:1)' * pi / 8), -1e-12)
%!assert (hroots ([0 0 1], "basis", "chebyshev", "domain", [0 2], "ascending"),
%!        1 + [-1; 1] * sqrt (0.5), -1e-12)

## ---- No silent unverified answer. Nothing is proven in a nanosecond. ----

%!shared long
%! long = sin ((1:3000) .^ 2);
%!error id=hroots:unverified hroots (long, "time_limit", 1e-9)
%!error id=hroots:unverified [z, radius, multiplicity] = hroots (long, "TimeLimit", 1e-9)
%!warning id=hroots:unverified [z, ~, ~, info] = hroots (long, "time-limit", 1e-9);
%!test
%! warning ("off", "hroots:unverified", "local");
%! [z, radius, ~, info] = hroots (long, "time_limit", 1e-9);
%! assert ({info.verified, numel(z), any(isinf (radius))}, {false, 2999, true});
%! assert (! isempty (strfind (info.reason, "time limit")));
