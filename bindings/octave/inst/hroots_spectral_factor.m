function varargout = hroots_spectral_factor(varargin)
%HROOTS_SPECTRAL_FACTOR  The minimum-phase signal with a given autocorrelation.
%   H = hroots_spectral_factor(R, NAME, VALUE, ...)
%   [H, INFO] = hroots_spectral_factor(R, NAME, VALUE, ...)
%
%   R holds the 2M + 1 lags from -M to M, in any form that hroots takes. H has
%   M + 1 samples, no zero outside the unit circle, and conv(H, conj(flip(H)))
%   is R. If the response of R is negative there is no such H, and the error
%   hroots:negative gives its minimum.
%
%   The result is checked. If the check fails, that is the error
%   hroots:unverified, or a warning if you take INFO. INFO has these fields:
%     verified, reason    The outcome of the check.
%     error               The error of the autocorrelation over the largest lag.
%     inside, on_circle, outside    How many zeros of H lie where.
%     paired              The double zeros that rounding had split.
%     lift                The constant that was added to the middle lag.
%     dip                 The depth of the deepest narrow dip that was filled.
%     asymmetry           The asymmetry that was removed, over the largest lag.
%
%   Options:
%     'lift'            Add the least constant that mends a negative response.
%     'digits', D       Give each sample D right digits.
%     'format', 'text'  Return a cell array of text, which holds all of them.
%     'ascending'       R and H start with the last sample.
%   'proof', 'threads' and 'time_limit' are as for hroots.
%
%   Example:
%     >> hroots_spectral_factor([-2 5 -2])
%     ans =
%        2  -1
%
%   See also hroots_minphase, hroots.

% SPDX-License-Identifier: GPL-3.0-or-later

[varargout{1:max(nargout, 1)}] = hroots_mex('hroots_spectral_factor', varargin{:});
end
