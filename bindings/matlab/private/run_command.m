function result = run_command(command, problem, pairs)
%RUN_COMMAND  Run one of Polygain's commands, through MAT-files in a temporary folder.

  [keywords, is_quiet] = keywords_of(pairs);
  request.command = command;
  request.folder = pwd();
  if is_system(problem) || (iscell(problem) && any(cellfun(@is_system, problem(:))))
    problem = struct('plant', {problem});
  elseif ~(isstruct(problem) || iscell(problem) || is_text(problem))
    refuse('problem', ['a ' class(problem) ' is no problem; give a struct, a system, a cell' ...
                       ' array of vertices or a file''s name']);
  end
  request.input = plain_value(problem, 'problem');
  request.keywords = plain_value(keywords, 'problem');

  folder = tempname();
  [is_made, why] = mkdir(folder);
  if ~is_made
    error('polygain:failure', 'cannot make the temporary folder %s: %s', folder, why);
  end
  cleanup = onCleanup(@() remove_folder(folder));
  save(fullfile(folder, 'request.mat'), '-v7', '-struct', 'request');
  code = launch(folder, is_quiet);

  reply = load(fullfile(folder, 'reply.mat'));
  if ~isempty(reply.failure)
    exit_code_of_bad_input = 2;
    if code == exit_code_of_bad_input
      error('polygain:input', '%s', reply.failure);
    end
    error('polygain:failure', '%s', reply.failure);
  end
  result = load(fullfile(folder, 'result.mat'));
  result.summary = reply.summary;
  result.notices = reply.notices;
end

function [keywords, is_quiet] = keywords_of(pairs)
  keywords = struct();
  is_quiet = false;
  if mod(numel(pairs), 2) == 1 || ~all(cellfun(@is_text, pairs(1:2:end)))
    refuse('options', 'they come in pairs of a name and a value, as in ''gap'', 0.01');
  end
  for k = 1:2:numel(pairs)
    name = strrep(regexprep(char(pairs{k}), '^-+', ''), '-', '_');
    if strcmpi(name, 'quiet')
      is_quiet = isequal(pairs{k + 1}, true);
    elseif isvarname(name)
      keywords.(name) = pairs{k + 1};
    else
      refuse('options', ['''' char(pairs{k}) ''' is no option''s name']);
    end
  end
end

function remove_folder(folder)
  if is_octave()
    confirm_recursive_rmdir(false, 'local');
  end
  [~] = rmdir(folder, 's');
end
