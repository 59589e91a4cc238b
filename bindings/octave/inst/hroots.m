function [z, varargout] = hroots(varargin)
%HROOTS  Roots of a polynomial, each with a proven error bound.
%   Z = hroots(P)
%   [Z, RADIUS, MULTIPLICITY, INFO] = hroots(P, NAME, VALUE, ...)
%
%   P holds the coefficients, highest power first, as for roots. It is a vector
%   of any numeric class, a cell array of numbers and texts, a list such as
%   '1 -0.1 1/3', or an expression such as '(x-1)^3 * (x + 2i)'. Text means
%   exactly what is written, and any other number exactly its binary value.
%
%   Z is a column with one entry a root, sorted by real and then imaginary part.
%   Z(k) is within RADIUS(k) of its root, which is proven to 12 digits. Roots
%   that share a disc are repeated, and MULTIPLICITY(k) says how many they are.
%
%   If the proof falls short, hroots raises the error hroots:unverified. If you
%   take INFO, it warns instead, and returns the discs that are still true.
%   INFO has the fields verified, reason, degree, lead, method, repaired,
%   unfactor_error and condition, and with a set also selected.
%
%   Accuracy:
%     'digits', D       Prove every root to D digits.
%     'format', 'text'  Return Z and RADIUS as cell arrays of text, which hold
%                       any number of digits and any exponent.
%     'uncertainty', E  Each coefficient may be off by E times its size. The
%                       discs then hold for every such polynomial.
%     'absolute_uncertainty', E  Each coefficient may be off by E.
%     'isolate'         Give each distinct root a disc of its own.
%     'polar'           Add the columns modulus and angle to INFO.
%
%   Sets, which intersect if several are given:
%     'real'            Only the real roots.
%     'interval', [A B] Only those from A to B. An end may be infinite, and
%                       {'1/3', 1} or '1/3:1' gives exact ends.
%     'disc', [C R]     Only those within R of C.
%     'region', NAME    Only those 'inside', 'on-circle' or 'outside' the unit
%                       circle, or 'left' of, 'on-axis' or 'right' of the
%                       imaginary axis.
%
%   Input:
%     'ascending'       P starts with the constant.
%     'basis', 'chebyshev'  P holds the coefficients of T_N down to T_0.
%     'domain', [A B]   The interval of that series, by default [-1 1].
%     'rows'            Each row of P is a polynomial. The outputs have a row
%                       for each, padded with NaN, and INFO has an element.
%     'frame', LENGTH   The same for each whole frame of the signal P.
%     'hop', STEP       The distance between frames, by default LENGTH.
%     'window', NAME    'rect', which is the default, 'hann' or 'hamming'.
%
%   Work:
%     'method', NAME    'auto', 'deflate', 'grid' or 'qr'.
%     'iteration', NAME 'laguerre' or 'newton', for the method 'deflate'.
%     'proof', 'horner' Trust no error model of the FFT, at O(N) a root.
%     'threads', N      Use N threads. The result does not depend on N.
%     'time_limit', S   Stop after S seconds, with what is proven so far.
%
%   An option that is shown without a value may be followed by true or false.
%
%   Examples:
%     >> hroots([1 -6 11 -6])'
%     ans =
%        1   2   3
%     >> z = hroots('x^2 - 2', 'interval', [0 Inf], 'digits', 30, 'format', 'text');
%     >> disp(z{1})
%     1.41421356237309504880168872420...
%
%   See also roots, hroots_count, hroots_verify, hroots_unfactor.

% SPDX-License-Identifier: GPL-3.0-or-later

% Filling varargout takes as long as solving a small polynomial, so the usual call avoids it.
if nargout < 2
    z = hroots_mex('hroots', varargin{:});
else
    [z, varargout{1:nargout - 1}] = hroots_mex('hroots', varargin{:});
end
end
