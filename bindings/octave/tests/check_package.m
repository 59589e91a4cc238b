function check_package (version)
  ## Tests the installed package: its test files, its help, the manual's examples and its removal.
  ## It ends with a line of totals, and fails if any test did.
  ## SPDX-License-Identifier: GPL-3.0-or-later
  installed = pkg ("list", "hroots"){1};
  assert (installed.version, version);
  names = regexprep ({dir(fullfile (installed.dir, "*.m")).name}, '\.m$', "");
  assert (! any (cellfun (@exist, names)), "a function of the package shadows another");
  pkg load hroots;
  provided = [pkg("describe", "hroots"){1}.provides{:}];
  assert (sort ([provided.functions]), sort (names));

  tally = [0 0];
  for file = glob (fullfile (installed.dir, "tests", "*-tst"))'
    [passed, total] = test (file{1}, "quiet", stdout);
    tally += report (file{1}, passed, total);
  end
  ## `pkg test` finds the same tests.
  assert (! isempty (regexp (evalc ("pkg test hroots"), sprintf ('PASS +%d\n', tally(1)))));
  for name = names
    check_common_syntax (which (name{1}));
    [passed, total] = check_examples (get_help_text (name{1}));
    tally += report (["help ", name{1}], passed, total);
  end
  [passed, total] = check_examples (fileread (fullfile (installed.dir, "doc", "octave.md")));
  tally += report ("octave.md", passed, total);

  check_unloading ();
  printf ("%d passed, %d failed\n", tally);
  assert (tally(2), 0);
end

## A file with no test counts as a failure.
function tally = report (path, passed, total)
  [~, name, extension] = fileparts (path);
  tally = [passed, max(total, 1) - passed];
  printf ("%s: %s%s (%d of %d)\n", merge (tally(2) == 0, "PASS", "FAIL"), name, extension, passed,
          total);
end

## Octave's parser objects to some of the syntax that MATLAB lacks, and the pattern finds the rest.
function check_common_syntax (file)
  code = regexprep (fileread (file), '%[^\n]*', "");
  assert (isempty (regexp (code, '[#"]|\<end\w', "once")), "%s is not for MATLAB", file);
  warning ("error", "Octave:language-extension", "local");
  __parse_file__ (file);
end

## Each way of dropping the MEX file comes while the threads of a call are alive.
function check_unloading ()
  job = "hroots (sin ((1:20000) .^ 2), 'threads', 2)";
  z = eval (job);
  evalin ("base", "clear all");
  assert (eval (job), z);
  pkg unload hroots;
  clear -functions;
  assert (exist ("hroots"), 0);
  pkg load hroots;
  assert (eval (job), z);
  pkg uninstall -local hroots;
  clear -functions;
  assert (exist ("hroots"), 0);
  assert (ifft (fft (z)), z, 1e-12);
end
