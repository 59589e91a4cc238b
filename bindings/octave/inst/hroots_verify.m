function varargout = hroots_verify(varargin)
%HROOTS_VERIFY  Judge roots from any program.
%   VERIFIED = hroots_verify(P, Z, NAME, VALUE, ...)
%   [VERIFIED, REPORT] = hroots_verify(P, Z, NAME, VALUE, ...)
%
%   P is as for hroots, and Z holds numbers or their texts in any order.
%   VERIFIED is true only with a proof that Z matches the roots of P one to one,
%   each to 8 digits. A root of multiplicity M needs M numbers.
%
%   REPORT has the fields verified, reason, degree, given, digits_asked,
%   digits_proven and unfactor_error. Its fields accurate, inaccurate, doubled,
%   extra, missing and undecided count the findings. REPORT.faults has these
%   columns, with a row for each finding other than accurate:
%     index     The place in Z, or 0 for a missing root.
%     finding   The name of the finding.
%     digits    The digits that the number is proven to have of the true root.
%     twin      The place in Z of the number that a doubled one repeats, or 0.
%     root, radius, multiplicity    The true root, as hroots gives it.
%
%   Options:
%     'digits', D       Every root must be right to D digits.
%     'format', 'text'  Give the true roots and their radii as text.
%   'ascending', 'basis', 'domain', 'proof', 'threads' and 'time_limit' are as
%   for hroots.
%
%   Example:
%     >> [verified, report] = hroots_verify([1 -6 11 -6], [1 2.001 3]);
%     >> disp(report.reason)
%     to 8 digits, 1 root is inaccurate
%     >> [report.faults.index, report.faults.root]
%     ans =
%        2   2
%
%   See also hroots, roots.

% SPDX-License-Identifier: GPL-3.0-or-later

[varargout{1:max(nargout, 1)}] = hroots_mex('hroots_verify', varargin{:});
end
