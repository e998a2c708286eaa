# A mask: K is exactly zero wherever the mask is, so each input sees one state.
# The plant is that of paper-2.yaml.
# expect: certified
name: mask
A: [[0.2229, 0.5637], [0.8708, 0.9984]]
B1: eye(2)
B2: [[0.5254, 0.6644], [0.3872, 0.9145]]
Q: 1
R: 1
uncertainty:
  interval: {A: {relative: 0.2}, B2: {relative: 0.2}}
structure:
  mask: [[1, 0], [0, 1]]
