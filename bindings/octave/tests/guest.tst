## The library may share FFTW with Octave, and is unloaded when its function is cleared.
## SPDX-License-Identifier: GPL-3.0-or-later

%!shared p, z
%! p = sin ((1:20000) .^ 2);
%! z = hroots (p, "threads", 2);

%!assert (hroots (p, "threads", 1), z)

## Octave's settings do not disturb the roots, nor hroots the settings.
%!testif HAVE_FFTW3_THREADS
%! threads = fftw ("threads");
%! planner = fftw ("planner");
%! unwind_protect
%!   fftw ("threads", 3);
%!   fftw ("planner", "measure");
%!   spectrum = fft (p(1:256) + 1i);
%!   longer = [p, p(1:15000)];
%!   assert (hroots_verify (longer, hroots (longer), "digits", 11));
%!   assert ({fftw("threads"), fftw("planner")}, {3, "measure"});
%!   fftw ("dwisdom", "");
%!   assert (hroots (p), z);
%!   assert (ifft (spectrum), p(1:256) + 1i, 1e-13);
%! unwind_protect_cleanup
%!   fftw ("threads", threads);
%!   fftw ("planner", planner);
%! end_unwind_protect

## The threads of one call are still alive when its function is cleared.
%!test
%! for round = 1:3
%!   clear -functions;
%!   assert (hroots (p, "threads", 2), z);
%! end
