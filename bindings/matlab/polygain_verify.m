function result = polygain_verify(problem, gain, varargin)
%POLYGAIN_VERIFY  Find what any gain or controller achieves on an uncertain plant.
%   RESULT = POLYGAIN_VERIFY(PROBLEM, GAIN) takes PROBLEM as POLYGAIN does.
%   GAIN is one of
%     - a matrix K, for u = -K x;
%     - an ss, tf or zpk object, for u = -GAIN y. For the K of hinfsyn, give -K;
%     - a result of POLYGAIN, or a struct with K, L or controller;
%     - the name of a file that holds one of these.
%
%   RESULT has every key of a verification's file, and also summary and notices:
%     stable       whether every plant that was tried is stable
%     worstNorm    the largest true H-infinity norm found, at worstPlant
%     gamma        the bound that is proved on the whole uncertain set, or []
%   With no output, POLYGAIN_VERIFY prints the summary.
%
%   RESULT = POLYGAIN_VERIFY(PROBLEM, GAIN, NAME, VALUE, ...) takes the options
%   of POLYGAIN, except 'gamma' and 'report'.
%
%   Example:
%     problem = struct('A', [0 1; -2 -1], 'B2', [0; 1]);
%     problem.uncertainty.interval.A.relative = 0.2;
%     polygain_verify(problem, lqr(problem.A, problem.B2, eye(2), 1))
%
%   See also POLYGAIN.

  if nargin < 2
    error('polygain:input', 'polygain: give a problem and a gain; see "help polygain_verify"');
  end
  found = run_command('verify', problem, [varargin, {'gain', gain_document(gain)}]);
  if nargout == 0
    fprintf('%s\n', found.summary);
  else
    result = found;
  end
end

function document = gain_document(gain)
  if is_text(gain)
    document = gain;
  elseif isstruct(gain) && isfield(gain, 'formatVersion')
    % These keys of a result may be huge, and the gain is proved anew.
    document = rmfield(gain, intersect(fieldnames(gain), {'X', 'certificate', 'raw'}));
  elseif isstruct(gain)
    document = gain;
  elseif is_system(gain)
    document.controller = gain;
  else
    document.K = gain;
  end
end
