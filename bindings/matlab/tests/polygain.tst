## Octave's tests of the binding. Each call starts Java, so a test checks much with few calls.
## For dx/dt = -x + w + b*u and z = (x, u), the least gamma is 1/sqrt(1 + b^2).

%!function assert_optimum (gamma, least)
%!  assert (least <= gamma && gamma <= 1.001 * least, "%g is not just above %g", gamma, least);
%!endfunction

%!function restore_variable (name, value)
%!  if (isempty (value))
%!    unsetenv (name);
%!  else
%!    setenv (name, value);
%!  endif
%!endfunction

%!function remove (folder)
%!  confirm_recursive_rmdir (false, "local");
%!  rmdir (folder, "s");
%!endfunction

%!shared lag, s
%! pkg load control
%! lag = struct ("A", -1, "B1", 1, "B2", 1, "Q", 1, "R", 1);
%! s = tf ("s");

%!test # a struct with nested keys, and its result as the gain to verify
%! p = struct ("A", sparse ([0 1; -2 -1]), "B1", int8 ([0; 1]), "B2", [false; true], "D11", []);
%! p.uncertainty.interval.A.relative = 0.2;
%! [r, K] = polygain (p, "gap", 0.01, "threads", 1, "quiet", true);
%! assert ({r.status, r.vertices.total, K}, {"optimal", "8", r.K});
%! worst = 0;
%! for corner = (dec2bin (0:7) - "0")'
%!   A = [0 1; -2 -1] .* (0.8 + 0.4 * reshape ([0; corner], 2, 2));
%!   worst = max (worst, norm (ss (A - [0; 1] * K, [0; 1], [eye(2); -K], 0), Inf, 1e-9));
%! endfor
%! assert (worst <= r.gamma);
%! assert (any (strncmp (r.notices, "no C and D", 10)));
%! found = polygain_verify (p, r, "quiet", true);
%! assert (found.worstNorm, worst, -1e-6);

%!test # with no output it prints the summary; a cell of rows is vertices, and no matrix
%! printed = evalc ("polygain (lag, 'B2', {[3 0], [2 0]}, 'quiet', true)");
%! assert (regexp (printed, "^problem: optimal.*gamma +0\\.447.*vertices +2"), 1);

%!test # a cell of vertices, one with an expression
%! r = polygain ({struct("A", -1, "B2", 3), struct("A", -1, "B2", {{"4/2"}})}, "quiet", true);
%! assert_optimum (r.gamma, 1 / sqrt (5));

%!test # every number arrives to the last bit, from a 3-D array and a cell of entries
%! randn ("state", 1);
%! A = 1e3 * eye (3) + randn (3) .* 10 .^ (-4:-1:-6);
%! p = struct ("A", cat (3, -eye (3), A), "B2", {{pi, 0; "1/3", 1; 0, -1e-7}});
%! found = polygain_verify (p, zeros (2, 3), "quiet", true);
%! assert ({found.stable, found.gamma}, {false, []});
%! assert ({found.worstPlant.A, found.worstPlant.B2}, {A, [pi 0; 1/3 1; 0 -1e-7]});

%!test # an infeasible problem is a result
%! r = polygain (lag, "A", 1, "B2", {1, -1}, "quiet", true);
%! assert ({r.status, r.K, r.gamma}, {"infeasible", [], []});

%!test # paths stay text, and nothing is left behind
%! place = tempname ();
%! odd = "it's \"ä\" $(touch ran) `touch ran`; %s & [x]*";
%! mkdir ([place "/" odd]);
%! [before, temporary] = deal (pwd (), getenv ("TMPDIR"));
%! unwind_protect
%!   cd (place);
%!   setenv ("TMPDIR", [place "/" odd]);
%!   file = fopen (["-" odd ".yaml"], "w");
%!   fputs (file, "A: -1\nB2: 2\n");
%!   fclose (file);
%!   r = polygain (["-" odd ".yaml"], "out", [odd "/" odd ".json"], "quiet", true);
%!   assert_optimum (r.gamma, 1 / sqrt (5));
%!   assert (r.name, ["-" odd]);
%!   assert (sort (readdir (place)), sort ({"."; ".."; odd; ["-" odd ".yaml"]}));
%!   assert (sort (readdir (odd)), sort ({"."; ".."; [odd ".json"]}));
%! unwind_protect_cleanup
%!   cd (before);
%!   restore_variable ("TMPDIR", temporary);
%!   remove (place);
%! end_unwind_protect

%!test # mixsyn's problem, from tf objects; the controller goes in with negative feedback
%! G = 2 / (s - 1);
%! W = (s/2 + 1) / (s + 0.1);
%! loop = struct ("G", G, "weights", struct ("S", W, "KS", tf (1)));
%! [r, K] = polygain (loop, "gap", 0.01, "quiet", true);
%! closed = lft (augw (G, W, tf (1), []), K);
%! assert (isstable (closed) && norm (closed, Inf, 1e-9) <= r.gamma);
%! [theirs, reference] = mixsyn (G, W, tf (1), []);
%! assert (r.gamma <= 1.01 * norm (reference, Inf, 1e-9));
%! found = polygain_verify (loop, theirs, "quiet", true);
%! assert (found.worstNorm, norm (reference, Inf, 1e-9), -1e-4);
%! found = polygain_verify (augw (G, W, tf (1), []), -K, "quiet", true);
%! assert (found.worstNorm, norm (closed, Inf, 1e-9), -1e-4);

%!test # hinfsyn's problem, from a descriptor ss; its sign is the opposite of ours
%! P = dss ([0 2; -1 -1], [0 0 0; 1 0 1], [1 0; 0 0; 1 0], [0 0 0; 0 0 1; 0 0.1 0], diag ([2 1]));
%! P.inname = {"d", "n", "u"};
%! [r, K] = polygain (P, "controls", "u", "measured", 3, "structure", struct ("order", "full"), ...
%!                    "gap", 0.01, "quiet", true);
%! plain = ss (P.e \ P.a, P.e \ P.b, P.c, P.d);
%! [~, reference] = hinfsyn (plain, 1, 1);
%! assert (isstable (lft (plain, -K)) && norm (lft (plain, -K), Inf, 1e-9) <= r.gamma);
%! assert (r.gamma <= 1.01 * norm (reference, Inf, 1e-9));

%!test # a controller may be a descriptor system
%! K = dss ([-1 2; 0 -3], [1; 2], [1 1], 0.5, [2 1; 0 3]);
%! found = polygain_verify (struct ("G", 1 / (s + 1), "weights", struct ("KS", 1)), K, "quiet", true);
%! closed = feedback (ss (K.e \ K.a, K.e \ K.b, K.c, K.d), 1 / (s + 1));
%! assert (found.worstNorm, norm (closed, Inf, 1e-9), -1e-6);

%!test # discrete systems as vertices keep their sample time
%! plants = {ss(0.5, [1 1], [1; 0], [0 0; 0 1], 0.1), ss(0.9, [1 2], [1; 0], [0 0; 0 1], 0.1)};
%! r = polygain (plants, "controls", 2, "quiet", true);
%! assert ({r.sampleTime, r.vertices.total}, {0.1, "2"});
%! assert (norm (ss (0.9 - 2 * r.K, 1, [1; -r.K], 0, 0.1), Inf, 1e-9) <= r.gamma);

%!test # names and groups hold at every vertex, or the vertices are refused
%! P = ss (-1, [1 3], [1; 0], [0 0; 0 1], "inname", {"w", "u"}, "outname", {"x", ""});
%! Q = ss (-1, [1 2], [1; 0], [0 0; 0 1]);
%! r = polygain ({Q, P}, "controls", "u", "quiet", true);
%! assert_optimum (r.gamma, 1 / sqrt (5));
%! fail ("polygain ({P, P(:, [2 1])}, 'controls', 'u')", "input 1 is 'w' at vertex 1 but 'u'");
%! R = ss (-eye (2), eye (2), [eye(2); 1 1], 0, "stname", {"x", "v"});
%! fail ("polygain ({mktito(R, 2, 1), mktito(R, 1, 1)})", "output 2 is .* at vertex 1 but");
%! [P.ingroup, Q.ingroup] = deal (struct ("Controls", 2), struct ("Controls", 1));
%! fail ("polygain ({P, Q})", "the input groups are");
%! loop.weights.S = 1;
%! loop.uncertainty.vertices = struct ("G", {R, xperm(R, [2 1])});
%! fail ("polygain (loop)", "state 1 is 'x' at vertex 1 but 'v'");

%!test # a transfer matrix keeps its rows and columns
%! G = [1/(s + 1), 2/(s + 3)];
%! found = polygain_verify (struct ("G", G, "weights", struct ("S", 1/(s + 1), "KS", 1)), ...
%!                          ss ([1; 2], "inname", "y"), "quiet", true);
%! S = feedback (tf (1), G * [1; 2]);
%! assert (found.worstNorm, norm ([1/(s + 1); 1; 2] * S, Inf, 1e-9), -1e-6);

%!test # Octave's systems hold no delay, so a stand-in tells of one
%! place = tempname ();
%! mkdir (place);
%! file = fopen ([place "/hasdelay.m"], "w");
%! fputs (file, "function answer = hasdelay (model)\n answer = true;\nend\n");
%! fclose (file);
%! addpath (place);
%! unwind_protect
%!   fail ("polygain (struct ('G', 1 / s))", "problem: G: this system has a delay.*pade");
%! unwind_protect_cleanup
%!   rmpath (place);
%!   remove (place);
%! end_unwind_protect

%!test # a missing Java says what to install
%! home = getenv ("JAVA_HOME");
%! setenv ("JAVA_HOME", tempname ());
%! unwind_protect
%!   fail ("polygain (lag)", "did not start: .*install Java 17");
%! unwind_protect_cleanup
%!   restore_variable ("JAVA_HOME", home);
%! end_unwind_protect

%!error <^problem: gainBond: unknown key; did you mean gainBound> polygain (lag, "gainBond", 1)
%!error id=polygain:input polygain (lag, "A", NaN)
%!error <problem: A: it holds complex numbers> polygain (lag, "A", 1i)
%!error <problem: poles.decay: a function_handle cannot> polygain (lag, "poles", struct ("decay", @sin))
%!error <problem: G: a frd is not taken> polygain (struct ("G", frd (1 / s, 1:3)))
%!error <problem: G: a list of systems> polygain (struct ("G", {{1 / s, 2 / s}}))
%!error <a double is no problem> polygain (eye (2))
%!error <pairs of a name and a value> polygain (lag, "gap")
%!error <give a problem and a gain> polygain_verify (lag)
%!assert (! isempty (strfind (get_help_text ("polygain"), "u = -K x")))
