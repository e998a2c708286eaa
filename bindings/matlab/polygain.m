function [result, controller] = polygain(problem, varargin)
%POLYGAIN  Design a robust H-infinity controller with a proved bound.
%   RESULT = POLYGAIN(PROBLEM) designs a gain for the plant
%
%       dx/dt = A x + B1 w + B2 u,    z = C x + D11 w + D u,    u = -K x
%
%   RESULT.gamma bounds the H-infinity norm from w to z. It is proved, for
%   RESULT.K, on the whole uncertain set. With no proof both are [], and
%   RESULT.status and RESULT.message say why. RESULT has every key of a
%   result file, and also summary and notices. With no output, POLYGAIN
%   prints the summary.
%
%   PROBLEM is one of
%     - a struct with the keys of a problem file. A cell array of matrices,
%       or a 3-D array, lists vertices. Wherever a system is wanted, an ss,
%       tf or zpk object may stand;
%     - a cell array of vertices, each a struct with A, B2 and so on;
%     - a system, or a cell array of systems as vertices;
%     - the name of a YAML, JSON or MAT-file.
%
%   RESULT = POLYGAIN(PROBLEM, NAME, VALUE, ...) adds keys to the problem,
%   or gives any flag of the command line:
%     'controls'   which inputs of a system are u, by number or name
%     'measured'   which of its outputs are y
%     'gap'        how far gamma may be above its least value; default 0.001
%     'gamma'      find a small gain that meets this level
%     'variation'  'constant' for parameters that are unknown but fixed
%     'timeLimit'  seconds, after which the best proved gain is returned
%     'solver'     such as 'sgs-admm', with 'settings' as a struct
%     'report'     a folder, for a page with figures
%     'out'        a file, to save the result as .json, .mat, .csv or .m
%     'quiet'      true to print no notices and no progress
%
%   [RESULT, CONTROLLER] = POLYGAIN(...) also returns what goes into the loop,
%   with negative feedback: K, or L under static output feedback, or an ss
%   object if the controller has states.
%
%   Bad input raises the error polygain:input. Java 17 or later must be
%   installed; MATLAB's own is not used.
%
%   Examples:
%     problem = struct('A', [0 1; -2 -1], 'B2', [0; 1]);
%     problem.uncertainty.interval.A.relative = 0.2;
%     result = polygain(problem, 'gap', 0.01);
%
%     s = tf('s');
%     loop.G = 200 / ((10*s + 1) * (0.05*s + 1)^2);
%     loop.weights = struct('S', (s/1.5 + 10) / (s + 0.001), 'KS', 1);
%     [result, K] = polygain(loop);
%     step(feedback(loop.G * K, 1))
%
%   See also POLYGAIN_VERIFY.

  if nargin < 1
    error('polygain:input', 'polygain: give a problem; see "help polygain"');
  end
  found = run_command('solve', problem, varargin);
  if nargout == 0
    fprintf('%s\n', found.summary);
  else
    result = found;
  end
  if nargout > 1
    controller = controller_of(found);
  end
end

function controller = controller_of(result)
  if isfield(result, 'controller') && ~isempty(result.controller)
    parts = result.controller;
    controller = ss(parts.A, parts.B, parts.C, parts.D, max([0, result.sampleTime]));
  elseif isfield(result, 'L') && ~isempty(result.L)
    controller = result.L;
  else
    controller = result.K;
  end
end
