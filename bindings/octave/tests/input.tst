## Every form in which coefficients may be given.
## SPDX-License-Identifier: GPL-3.0-or-later

## Zeros, constants and empty input are as for roots.
%!assert (hroots ([0 0 1 -2]), 2, -1e-12)
%!assert (hroots ([1 -2 0 0]), [0; 0; 2], -1e-12)
%!assert (hroots ([0 5 0]), 0)
%!test
%! warning ("error", "hroots:zero", "local");
%! for p = {7, [0 7], [], zeros(1, 0), zeros(0, 3), "", {}, sparse(0, 0), int8([])}
%!   [z, radius, multiplicity] = hroots (p{1});
%!   assert ({hroots(p{1}), z, radius, multiplicity}, repmat ({zeros(0, 1)}, 1, 4));
%! end
%!warning id=hroots:zero assert (hroots ([0 0 0]), zeros (0, 1));
%!test
%! warning ("off", "hroots:zero", "local");
%! [~, ~, ~, info] = hroots (0);
%! assert (info.verified, false);

%!test
%! p = [1 -3 2];
%! forms = {p', single(p), int8(p), int16(p), int32(p), int64(p), sparse(p), sparse(p'), ...
%!          complex(p), 1i * p, single(1i * p), sparse(1i * p), num2cell(p), num2str(p'), ...
%!          {"1"; int8(-3); sparse(2)}, {" 1 ", "-6/2", "2^3 - 6"}, "1 -3 2", "1, -3, 2", ...
%!          "[1;-3;2]", " [ 1 -3e0 2.0 ] ", "x^2 - 3x + 2", "(z-1)*(z-2)", "t^2 = 3t - 2"};
%! for form = forms
%!   assert (hroots (form{1}), [1; 2], -1e-12);
%! end
%!test
%! for class = {"uint8", "uint16", "uint32", "uint64"}
%!   assert (hroots ([1, intmax(class{1})]), -double (intmax (class{1})), -1e-12);
%! end
%!assert (hroots ([true false true]), [-1i; 1i], -1e-12)
%!assert (hroots (sparse ([true true])), -1, -1e-12)
%!assert (hroots (1:3), -1 + [-1i; 1i] * sqrt (2), -1e-12)
%!assert (hroots (4:-2:0), [-0.5; 0], -1e-12)
%!assert (hroots ([2 -1], "ascending"), 2, -1e-12)
%!assert (hroots ("1 -2i"), 2i, -1e-12)

## Nothing is rounded on the way in.
%!function text = exact_root (p)
%!  text = hroots (p, "digits", 60, "format", "text"){1};
%!endfunction
%!assert (exact_root ([int64(-1), intmax("int64")]), "9223372036854775807")
%!assert (exact_root ([int64(1), intmin("int64")]), "9223372036854775808")
%!assert (exact_root ({1, intmax("uint64")}), "-18446744073709551615")
%!assert (exact_root ("1 -0.1"), "0.1")
%!assert (exact_root (single ([1 -0.1])), "0.100000001490116119384765625")
%!assert (exact_root ([1 -0.1]), "0.1000000000000000055511151231257827021181583404541015625")

## Doubles cannot hold the coefficients of Wilkinson's polynomial.
%!assert (hroots (sprintf ("(x-%d)", 1:25)), (1:25)', -1e-12)

%!error <element 2 of P is NaN> hroots ([1 NaN 2])
%!error id=hroots:notFinite hroots ([1 complex(0, Inf)])
%!error id=hroots:notFinite hroots (single ([Inf 1]))
%!error id=hroots:notFinite hroots ("1 Inf")
%!error <number 3 of P is '1..2'> hroots ("1 2 1..2")
%!error <at character 3 of P, 'y'> hroots ("x*y")
%!error id=hroots:syntax hroots ("1,,2")
%!error id=hroots:syntax hroots ("1 -2^10")
%!error id=hroots:syntax hroots (["1 2", char(0), " 3"])
%!error id=hroots:syntax hroots ({1, "x"})
%!error id=hroots:syntax hroots ({1, "1/e"})
%!error id=hroots:syntax hroots (["1 -2"; "3 -4"])
%!error id=hroots:limit hroots ("1 1e9999999")
%!error id=hroots:limit hroots (1:1e10)
%!error id=hroots:limit hroots (sparse (1e9, 1))
%!error <2-by-2 matrix.*'rows'> hroots (eye (2))
%!error id=hroots:input hroots ("[1 2; 3 4]")
%!error id=hroots:input hroots (ones (1, 1, 3))
%!error id=hroots:input hroots ({1, [2 3]})
%!error id=hroots:input hroots (cell (1, 2))
%!error <class struct> hroots (struct ("a", 1))
%!error <class function_handle> hroots (@sin)
