function varargout = hroots_sections(varargin)
%HROOTS_SECTIONS  Second-order sections of a real filter, for a cascade.
%   SOS = hroots_sections(B, NAME, VALUE, ...)
%   [SOS, INFO] = hroots_sections(B, 'over', A, NAME, VALUE, ...)
%
%   B and A are the numerator and the denominator, as for filter, in any form
%   that hroots takes. Each row of SOS is a factor [b0 b1 b2] of B, and the first
%   has the gain. With 'over' the rows are [b0 b1 b2 1 a1 a2], as sosfilt takes
%   them; 'over', 1 gives such rows for a filter without poles. The order of the
%   rows keeps a long cascade accurate.
%
%   The result is checked. If the check fails, that is the error
%   hroots:unverified, or a warning if you take INFO. INFO has these fields:
%     verified, reason    The outcome of the check.
%     error               The error of the product over the largest coefficient.
%     inside, on_circle, outside    How many zeros of B lie where.
%     unstable_poles      The poles that are not inside the unit circle.
%
%   'format', 'ascending', 'proof', 'threads' and 'time_limit' are as for hroots.
%
%   Example:
%     >> hroots_sections([2 4 2], 'over', [1 -1 0])
%     ans =
%        2   4   2   1  -1   0
%
%   See also filter, hroots.

% SPDX-License-Identifier: GPL-3.0-or-later

[varargout{1:max(nargout, 1)}] = hroots_mex('hroots_sections', varargin{:});
end
