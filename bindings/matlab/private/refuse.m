function refuse(place, problem)
%REFUSE  Raise the error for bad input. Neither text is taken as a format.
  error('polygain:input', '%s: %s', place, problem);
end
