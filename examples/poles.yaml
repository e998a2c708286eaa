# A pole region, which holds for every plant in the polytope. Each key is optional.
# The plant is that of paper-2.yaml.
# expect: optimal
name: poles
A: [[0.2229, 0.5637], [0.8708, 0.9984]]
B1: eye(2)
B2: [[0.5254, 0.6644], [0.3872, 0.9145]]
Q: 1
R: 1
uncertainty:
  interval: {A: {relative: 0.2}, B2: {relative: 0.2}}
poles:
  decay: 0.5    # every mode decays at least as exp(-0.5 t)
  radius: 20    # no pole is faster than 20 rad/s
  damping: 0.7  # the least damping ratio
