function varargout = hroots_minphase(varargin)
%HROOTS_MINPHASE  The minimum-phase signal with the same magnitude response.
%   Y = hroots_minphase(X, NAME, VALUE, ...)
%   [Y, INFO] = hroots_minphase(X, NAME, VALUE, ...)
%
%   X holds samples in time order, in any form that hroots takes. Y has the
%   size of X and the same magnitude response, no zero outside the unit circle,
%   and a positive first sample.
%
%   The result is checked. If the check fails, that is the error
%   hroots:unverified, or a warning if you take INFO. INFO has the fields
%   verified and reason; error, which is the change in the magnitude over its
%   peak; and inside, on_circle and outside, which count the zeros of X.
%
%   Options:
%     'maximum'         Return the maximum-phase signal, with no zero inside.
%     'digits', D       Give each sample D right digits.
%     'format', 'text'  Return a cell array of text, which holds all of them.
%     'ascending'       X and Y start with the last sample.
%   'proof', 'threads' and 'time_limit' are as for hroots.
%
%   Example:
%     >> hroots_minphase([2 -5 2])
%     ans =
%        4  -4   1
%
%   See also hroots_spectral_factor, hroots_phase, hroots.

% SPDX-License-Identifier: GPL-3.0-or-later

[varargout{1:max(nargout, 1)}] = hroots_mex('hroots_minphase', varargin{:});
end
