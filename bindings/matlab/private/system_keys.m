function keys = system_keys(model, place)
%SYSTEM_KEYS  A system in the keys of a problem file, or a cell of them for an array.
%   What would change the plant, and has no key, is refused.

  check_kind(model, place);
  sides = size(model);
  count = prod(sides(3:end));
  if count ~= 1 && ~strcmpi(place, 'problem: plant')
    refuse(place, 'an array of systems can stand only for the vertices of plant; give one system');
  elseif count ~= 1
    keys = cell(1, count);
    for k = 1:count
      keys{k} = system_keys(model(:, :, k), sprintf('%s[%d]', place, k));
    end
    return
  end
  check_parts(model, place);
  if isa(model, 'ss')
    [keys, period, is_static] = state_space(model);
  else
    [keys, period, is_static] = transfer_function(model);
  end
  % A static gain fits either kind of time.
  if ~is_static
    keys.sampleTime = period;
  end
  keys = with_labels(keys, model);
end

function keys = with_labels(keys, model)
  % The reader finds controls and measured by these, and checks that all vertices agree.
  lists = {'InputName', 'OutputName'};
  if isa(model, 'ss')
    lists{end + 1} = 'StateName';
  end
  for key = lists
    names = get(model, key{1});
    if ~all(cellfun(@isempty, names))
      keys.(key{1}) = names;
    end
  end
  for key = {'InputGroup', 'OutputGroup'}
    groups = get(model, key{1});
    if isstruct(groups) && ~isempty(fieldnames(groups))
      keys.(key{1}) = structfun(@(members) members(:)', groups, 'UniformOutput', false);
    end
  end
end

function [keys, period, is_static] = state_space(model)
  [A, B, C, D, E, period] = dssdata(model);
  is_static = isempty(A);
  if is_static
    keys = struct('D', D);
    return
  end
  keys = struct('A', A, 'B', B, 'C', C, 'D', D);
  if ~isempty(E) && ~isequal(E, eye(size(A)))
    keys.E = E;
  end
end

function [keys, period, is_static] = transfer_function(model)
  [num, den, period] = tfdata(model);
  is_static = all(cellfun(@numel, [num(:); den(:)]) <= 1);
  if isscalar(num)
    keys = struct('num', num{1}, 'den', den{1});
  else
    keys = struct('num', {num}, 'den', {den});
  end
end

function check_kind(model, place)
  kind = class(model);
  if any(strcmp(kind, {'uss', 'ufrd', 'genss'}))
    refuse(place, ['the matrices of a ' kind ' lack its uncertainty; write the entries as text,' ...
                   ' such as ''[0 1; -k/m 0]'', with the ranges under uncertainty.parameters']);
  elseif ~any(strcmp(kind, {'ss', 'tf', 'zpk', 'pid', 'pidstd'}))
    refuse(place, ['a ' kind ' is not taken; give an ss, tf or zpk model']);
  end
end

function check_parts(model, place)
  % The control package of Octave may know no delays at all.
  knows_delays = ~is_octave() || exist('hasdelay') > 0 || ismethod(model, 'hasdelay');
  if knows_delays && hasdelay(model)
    refuse(place, ['this system has a delay, which no design here covers; use pade(sys, n), or' ...
                   ' in discrete time absorbDelay(sys)']);
  end
  if is_octave()
    return
  end
  if ~strcmp(model.TimeUnit, 'seconds')
    refuse(place, 'its time is not in seconds; use chgTimeUnit(sys, ''seconds'')');
  end
  if isprop(model, 'Offsets') && ~isempty(model.Offsets)
    refuse(place, 'this system has offsets; to design on the deviations, set sys.Offsets = []');
  end
end
