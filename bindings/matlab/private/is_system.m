function answer = is_system(value)
%IS_SYSTEM  Whether a value is a model of the control toolbox, of any kind.
  answer = isa(value, 'lti') || isa(value, 'DynamicSystem');
end
