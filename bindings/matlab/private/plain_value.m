function value = plain_value(value, place)
%PLAIN_VALUE  A value made only of doubles, text, cells and structs.
%   What they mean is left to Polygain's reader. PLACE names the value in a message.

  check_single_loop(value, place);
  if is_system(value)
    value = plain_value(system_keys(value, place), place);
  elseif isa(value, 'string')
    value = cellstr(value);
    if isscalar(value)
      value = value{1};
    end
  elseif isa(value, 'containers.Map')
    refuse(place, 'a containers.Map cannot stand here; give a struct');
  elseif isobject(value)
    refuse(place, unsupported(value));
  elseif iscell(value)
    for k = 1:numel(value)
      value{k} = plain_value(value{k}, sprintf('%s[%d]', place, k));
    end
  elseif isstruct(value)
    value = plain_struct(value, place);
  elseif isnumeric(value) || islogical(value)
    value = plain_numbers(value, place);
  elseif ~ischar(value)
    refuse(place, unsupported(value));
  elseif size(value, 1) > 1
    refuse(place, 'this text has several rows; give one, with ; between the rows of a matrix');
  end
end

function check_single_loop(value, place)
  % A file's flat list is one row of a transfer matrix, which is hardly what these mean.
  is_list = iscell(value) && isvector(value) && ~isscalar(value) && all(cellfun(@is_system, value));
  if is_list && strcmpi(place, 'problem: G')
    refuse(place, ['a list of systems cannot stand here. For several inputs, give one system; for' ...
                   ' several plants, give plant, or write G as text with uncertain parameters']);
  end
end

function value = plain_struct(value, place)
  names = fieldnames(value);
  for k = 1:numel(value)
    if ~isscalar(value)
      start = sprintf('%s[%d].', place, k);
    elseif any(place == ':')
      start = [place '.'];
    else
      start = [place ': '];
    end
    for n = 1:numel(names)
      value(k).(names{n}) = plain_value(value(k).(names{n}), [start names{n}]);
    end
  end
end

function value = plain_numbers(value, place)
  if any(imag(double(value(:))) ~= 0)
    refuse(place, 'it holds complex numbers; give a real realization of the plant');
  end
  value = full(real(double(value)));
end

function problem = unsupported(value)
  problem = sprintf('a %s cannot stand here; give numbers, text, cells, structs or systems', ...
                    class(value));
  if any(strcmp(class(value), {'ureal', 'umat'}))
    problem = [problem '. Write the entries as text, such as ''[0 1; -k/m 0]'', with the' ...
               ' ranges under uncertainty.parameters'];
  end
end
