## hroots_verify.
## SPDX-License-Identifier: GPL-3.0-or-later

%!assert (hroots_verify ([1 0 -2], [1.414213562, -1.414213562]), true)
%!assert (hroots_verify ([1 0 -2], [1.414213562, -1.414213562], "digits", 10), false)
%!assert (hroots_verify ([3 -1], {"1/3"}, "digits", 100), true)
%!assert (hroots_verify ([0 0 1], [-1 1] * sqrt (0.5), "basis", "chebyshev", "ascending"), true)
%!assert (hroots_verify (5, []), true)

## The companion matrix gets simple roots right, and a quarter of the digits of a fourfold one.
%!assert (hroots_verify (1:20, roots (1:20)), true)
%!assert (hroots_verify (poly ([3 3 3 3]), roots (poly ([3 3 3 3]))), false)

%!test
%! [verified, report] = hroots_verify (poly (1:4), [1.000002 2 3 2]);
%! assert ({verified, report.verified, report.given, report.digits_asked}, {false, false, 4, 8});
%! assert ([report.accurate, report.inaccurate, report.doubled, report.missing], [2 1 1 1]);
%! assert (report.faults.finding, {"inaccurate"; "doubled"; "missing"});
%! assert ([report.faults.index, report.faults.twin], [1 0; 4 2; 0 0]);
%! assert (report.faults.root, [1; 2; 4], -1e-12);
%! assert (report.faults.digits(1), 5);
%!test
%! [~, report] = hroots_verify ([1 -3 2], [2 1]);
%! assert ({report.digits_proven, report.faults.index}, {Inf, zeros(0, 1)});
%!test
%! [~, report] = hroots_verify (5, 1);
%! assert ({report.extra, report.faults.root}, {1, NaN});
%!test
%! [~, report] = hroots_verify ("x - 1e400", []);
%! assert (report.faults.root, NaN);
%! [~, report] = hroots_verify ("x - 1e400", [], "format", "text");
%! assert (report.faults.root, {"1e+400"});

%!error <element 2 of Z is NaN> hroots_verify ([1 0 1], [1 NaN])
%!error id=hroots:zero hroots_verify (0, 1)
