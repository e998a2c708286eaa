# Poles in an LMI region, L + M*s + M'*conj(s) < 0. This one is the ellipse about -4
# that reaches 3 along the real axis and 1 across it. The plant is that of paper-2.yaml, within 5%.
# expect: optimal
name: region
A: [[0.2229, 0.5637], [0.8708, 0.9984]]
B1: eye(2)
B2: [[0.5254, 0.6644], [0.3872, 0.9145]]
Q: 1
R: 1
uncertainty:
  interval: {A: {relative: 0.05}, B2: {relative: 0.05}}
poles:
  region:
    L: [[-3, 4], [4, -3]]
    M: [[0, 2], [-1, 0]]
