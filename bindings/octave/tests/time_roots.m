function time_roots ()
  ## Prints the microseconds a call of hroots and of roots on Gaussian coefficients, and those a row
  ## of a matrix in one thread. Each is the least of five runs, since other work only adds time.
  ## SPDX-License-Identifier: GPL-3.0-or-later
  randn ("state", 1);
  printf ("%8s %10s %10s %10s\n", "degree", "hroots", "roots", "rows");
  for degree = [2 4 10 20 50 100 1000]
    p = randn (ceil (20000 / degree ^ 1.5), degree + 1);
    each = num2cell (p, 2);
    printf ("%8d %10.1f %10.1f %10.2f\n", degree,
            least (@() cellfun (@hroots, each, "UniformOutput", false), rows (p)),
            least (@() cellfun (@roots, each, "UniformOutput", false), rows (p)),
            least (@() hroots (p, "rows", "threads", 1), rows (p)));
  end
end

function microseconds = least (job, count)
  seconds = Inf;
  for run = 1:5
    start = tic ();
    [~] = job ();
    seconds = min (seconds, toc (start));
  end
  microseconds = 1e6 * seconds / count;
end
