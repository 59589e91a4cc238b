function [passed, total] = check_examples (page__)
  ## Runs the lines of a text that start with ">> " in one workspace, and compares what each prints
  ## with the lines below it, up to a blank line or a fence. Spacing does not count, and "..."
  ## stands for any text. The names here end in __ so that no example overwrites them.
  ## SPDX-License-Identifier: GPL-3.0-or-later
  examples__ = regexp (page__, '^ *>> ([^\n]*)\n((?: *(?!>>|```)\S[^\n]*\n)*)', "tokens",
                       "lineanchors");
  passed = 0;
  total = numel (examples__);
  for example__ = examples__
    [command__, shown__] = [example__{1}, {""}]{1:2};
    printed__ = evalc (command__, "disp (['error: ' lasterr()])");
    if (agrees (shown__, printed__))
      passed++;
    else
      printf (">> %s\nshows\n%s\nbut prints\n%s\n", command__, shown__, printed__);
    end
  end
end

function yes = agrees (shown, printed)
  squeezed = @(text) ["<", strtrim(regexprep (text, '\s+', " ")), ">"];
  pattern = strrep (regexptranslate ("escape", squeezed (shown)), '\.\.\.', ".*");
  yes = ! isempty (regexp (squeezed (printed), ["^", pattern, "$"], "once"));
end
