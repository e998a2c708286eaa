function answer = is_text(value)
%IS_TEXT  Whether a value is one line of text, of either type.
  answer = (ischar(value) && size(value, 1) == 1) || (isa(value, 'string') && isscalar(value));
end
