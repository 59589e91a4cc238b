function varargout = hroots_phase(varargin)
%HROOTS_PHASE  Unwrapped phase, magnitude and group delay of a signal.
%   [PHASE, OMEGA] = hroots_phase(X, NAME, VALUE, ...)
%   [PHASE, OMEGA, MAGNITUDE, GROUP_DELAY, INFO] = hroots_phase(X, ...)
%
%   X holds samples in time order, in any form that hroots takes. The outputs
%   are columns for the frequencies OMEGA of freqz, in radians a sample. The
%   phase is continuous from its principal value at 0, but for a step of pi at
%   each zero on the unit circle. Its turns are counted from the zeros, so they
%   are right however few the frequencies are. The group delay is in samples.
%
%   The result is checked. If the check fails, that is the error
%   hroots:unverified, or a warning if you take INFO. INFO has these fields:
%     verified, reason    The outcome of the check.
%     error               The radians between this phase and that of an FFT.
%     inside, on_circle, outside    How many zeros of X lie where.
%     near_circle         The zeros that are off the circle by less than 1e-12.
%                         The last digits of X decide which way they step.
%
%   Options:
%     'count', M        The number of frequencies, by default 512.
%     'whole'           Go round the whole circle, not half of it.
%   'format', 'ascending', 'proof', 'threads' and 'time_limit' are as for hroots.
%
%   Example, for a delay of 6 samples:
%     >> [phase, omega] = hroots_phase([0 0 0 0 0 0 1], 'count', 3);
%     >> round(phase' / pi)
%     ans =
%        0  -2  -4
%
%   See also freqz, unwrap, hroots_minphase.

% SPDX-License-Identifier: GPL-3.0-or-later

[varargout{1:max(nargout, 1)}] = hroots_mex('hroots_phase', varargin{:});
end
