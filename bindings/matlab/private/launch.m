function code = launch(folder, is_quiet)
%LAUNCH  Have Polygain answer the request in a folder, and return its exit code.
%   The paths reach the shell as variables, so nothing in them is taken as a command.

  setenv('POLYGAIN_CALL_PROGRAM', find_launcher());
  setenv('POLYGAIN_CALL_FOLDER', folder);
  if ispc()
    program = '"%POLYGAIN_CALL_PROGRAM%"';
    place = '"%POLYGAIN_CALL_FOLDER%"';
    silence = ' 2>NUL';
  else
    program = '"$POLYGAIN_CALL_PROGRAM"';
    place = '"$POLYGAIN_CALL_FOLDER"';
    silence = ' 2>/dev/null';
    if ~is_octave()
      % MATLAB puts its own C++ library first, which may be too old for Java.
      program = ['env -u LD_LIBRARY_PATH ' program];
    end
  end
  if ~is_quiet
    silence = '';
  end
  % Not captured, so that the notices and the progress of a long run are seen as they come.
  code = system([program ' call ' place silence]);
  if exist(fullfile(folder, 'reply.mat'), 'file')
    return
  end
  [start_code, why] = system([program ' --version 2>&1']);
  if start_code ~= 0
    error('polygain:start', 'Polygain, which needs Java 17 or later, did not start: %s', ...
          strtrim(why));
  end
  error('polygain:failure', 'Polygain ended with exit code %d before it answered', code);
end

function launcher = find_launcher()
  launcher = getenv('POLYGAIN_COMMAND');
  if ~isempty(launcher)
    return
  end
  root = mfilename('fullpath');
  for level = {'launch', 'private', 'matlab', 'bindings'}
    root = fileparts(root);
  end
  if ispc()
    launcher = 'polygain.cmd';
    places = {fullfile(root, 'bin', launcher)};
  else
    launcher = 'polygain';
    places = {fullfile(root, 'bin', launcher), fullfile(root, launcher)};
  end
  % An archive's launcher, or a checkout's. Otherwise the shell looks along the PATH.
  for k = 1:numel(places)
    if exist(places{k}, 'file') == 2
      launcher = places{k};
      return
    end
  end
end
