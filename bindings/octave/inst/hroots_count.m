function varargout = hroots_count(varargin)
%HROOTS_COUNT  How many roots of a polynomial lie where, exactly.
%   COUNTS = hroots_count(P, NAME, VALUE, ...)
%
%   P is as for hroots. COUNTS is a structure with these fields:
%     degree, distinct              All the roots, and those that differ.
%     real, positive, negative      The real roots, and those beside 0.
%     inside, on_circle, outside    By their place at the unit circle.
%     left, on_axis, right          By their place at the imaginary axis.
%     schur_stable                  Whether all are inside.
%     hurwitz_stable                Whether all are to the left.
%     selected                      The roots in a set, if one is given.
%
%   Every count but distinct is by multiplicity. What cannot be settled is NaN,
%   and comes with the warning hroots:unverified. With an uncertainty, a count
%   that differs among the possible polynomials is NaN too, and the warning
%   comes only if one of the two verdicts is.
%
%   These options are as for hroots: 'real', 'interval', 'disc', 'region',
%   'uncertainty', 'absolute_uncertainty', 'ascending', 'basis', 'domain',
%   'rows', 'frame', 'hop', 'window', 'proof', 'threads' and 'time_limit'.
%   With 'rows' or 'frame', COUNTS has an element for each polynomial.
%
%   Example:
%     >> counts = hroots_count([1 -1.5 0.7]);
%     >> [counts.inside, counts.real, counts.schur_stable]
%     ans =
%        2   0   1
%
%   See also hroots.

% SPDX-License-Identifier: GPL-3.0-or-later

[varargout{1:max(nargout, 1)}] = hroots_mex('hroots_count', varargin{:});
end
