function keywords = numbered_signals(problem, keywords)
%NUMBERED_SIGNALS  Give controls and measured as numbers, where the plant names them.
%   A system's names and groups are not saved with it. augw and mktito call the
%   groups U2 and Y2 in MATLAB, and U and V in Octave.

  plant = value_of('plant', problem, keywords);
  if iscell(plant) && ~isempty(plant)
    plant = plant{1};
  end
  if ~is_system(plant)
    return
  end
  controls = {'U2', 'Controls'};
  measured = {'Y2', 'Measurements'};
  if is_octave() && all(isfield(get(plant, 'InputGroup'), {'W', 'U'}))
    controls = {'U'};
    measured = {'V'};
  end
  if ~isempty(value_of('measurement', value_of('structure', problem, keywords), struct()))
    measured = {};
  end
  keywords = with_numbers('controls', controls, 'Input', plant, problem, keywords);
  keywords = with_numbers('measured', measured, 'Output', plant, problem, keywords);
end

function keywords = with_numbers(key, usual_groups, side, plant, problem, keywords)
  names = get(plant, [side 'Name']);
  groups = get(plant, [side 'Group']);
  [chosen, field] = value_of(key, problem, keywords);
  if isempty(chosen)
    chosen = usual_groups(find(isfield(groups, usual_groups), 1));
  elseif ischar(chosen) || isa(chosen, 'string')
    chosen = cellstr(chosen);
  end
  if isempty(chosen) || ~iscellstr(chosen)
    return
  end
  for k = 1:numel(chosen)
    % MATLAB spreads the name u over a vector as u(1), u(2), ...
    numbers = find(strcmp(regexprep(names, '\(\d+\)$', ''), chosen{k}) | strcmp(names, chosen{k}));
    if isempty(numbers) && isfield(groups, chosen{k})
      numbers = groups.(chosen{k});
    end
    if ~isempty(numbers)
      chosen{k} = strtrim(sprintf('%d ', numbers));
    end
  end
  keywords.(field) = chosen(:)';
end

function [value, field] = value_of(key, problem, keywords)
  % A keyword wins over the problem's own key. Letter case does not matter.
  value = [];
  field = key;
  for holder = {problem, keywords}
    if isstruct(holder{1}) && isscalar(holder{1})
      fields = fieldnames(holder{1});
      for name = reshape(fields(strcmpi(fields, key)), 1, [])
        field = name{1};
        value = holder{1}.(field);
      end
    end
  end
end
