function varargout = hroots_unfactor(varargin)
%HROOTS_UNFACTOR  The coefficients of the polynomial with the given roots.
%   P = hroots_unfactor(Z, NAME, VALUE, ...)
%   [P, ERR] = hroots_unfactor(Z, NAME, VALUE, ...)
%
%   Z holds numbers or their texts. P is a row with the highest power first, as
%   from poly, but it is accurate at any degree and in any order of the roots.
%   Exact conjugate pairs give real coefficients.
%
%   ERR is 0 if each coefficient has the digits of a double, or those asked for.
%   A large job may give fewer. ERR is then the largest error over the largest
%   coefficient, and if you do not take it, the warning hroots:accuracy tells it.
%
%   Options:
%     'lead', C         The leading coefficient, by default 1.
%     'digits', D       Give each coefficient D right digits.
%     'format', 'text'  Return a cell array of text, which holds any number of
%                       digits and any exponent.
%     'method', NAME    'auto', 'fft' or 'leja'.
%     'ascending'       Return the constant first.
%   'threads' and 'time_limit' are as for hroots.
%
%   Example:
%     >> hroots_unfactor([1, 3+4i, 3-4i], 'lead', 2)
%     ans =
%         2  -14   62  -50
%
%   See also poly, hroots.

% SPDX-License-Identifier: GPL-3.0-or-later

[varargout{1:max(nargout, 1)}] = hroots_mex('hroots_unfactor', varargin{:});
end
