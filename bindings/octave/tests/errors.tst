## Wrong calls and wrong options.
## SPDX-License-Identifier: GPL-3.0-or-later

%!error <^hroots: the usage is> hroots ()
%!error <^hroots_verify: the usage is> hroots_verify ([1 2])
%!error id=hroots:usage [a, b, c, d, e] = hroots ([1 2])
%!error id=hroots:usage [a, b] = hroots_count ([1 2])
%!error id=hroots:usage hroots (1, 2, 3)
%!error <no option 'digit'; choose from digits,> hroots ([1 2], "digit", 5)
%!error <no option '%s%d'> hroots ([1 2], "%s%d", 5)
%!error <no option 'lift'> hroots_minphase ([1 2], "lift")
%!error <auto, deflate, qr, grid> hroots ([1 2], "method", "fft")
%!error id=hroots:method hroots ([1 2i 3], "method", "qr")
%!error id=hroots:option hroots ("x + 1", "ascending")
%!error id=hroots:option hroots ("x + 1", "basis", "chebyshev")

%!test
%! wrong = {{"digits"}, {"digits", 0}, {"digits", 1.5}, {"digits", 1e6}, {"digits", NaN}, ...
%!          {"digits", "5"}, {"digits", [5 6]}, {"digits", 5i}, {"threads", -1}, {"real", 2}, ...
%!          {"real", []}, {"region", 1}, {"format", "csv"}, {"time_limit", 0}, {"", 1}, ...
%!          {"uncertainty", -1}, {"uncertainty", Inf}, {"interval", 1}, {"interval", "1"}, ...
%!          {"interval", [2 1]}, {"interval", [Inf Inf]}, {"interval", [0 -Inf]}, ...
%!          {"interval", [0 1i]}, {"disc", [0 -1]}, {"disc", [0 1i]}, {"domain", [0 1]}, ...
%!          {"basis", "chebyshev", "domain", [1 1]}, {"hop", 2}, {"window", "hann"}, ...
%!          {"rows", "frame", 2}};
%! for k = 1:numel (wrong)
%!   identifier = "";
%!   try
%!     hroots ([1 2 3], wrong{k}{:});
%!   catch failure
%!     identifier = failure.identifier;
%!   end
%!   assert (strcmp (identifier, "hroots:option"), "case %d gave '%s'", k, identifier);
%! end

## A warning that was made an error leaves the next call as it should be.
%!test
%! warning ("error", "hroots:zero", "local");
%! fail ("hroots ([0 0], 'interval', [5 6])", "every number is a root");
%! assert (hroots ([1 -2]), 2, -1e-12);
