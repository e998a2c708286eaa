# Affine parameters: each adds its value times a matrix, here A + k*A_k + b*A_b
# and B2 + g*B2_g. The plant is a mass on a spring, with an actuator of uncertain gain.
# expect: optimal
name: parameters
A: [[0, 1], [0, 0]]
B1: [[0], [1]]
B2: [[0], [1]]
C: [[1, 0], [0, 0]]
D: [[0], [1]]
uncertainty:
  parameters:
    - {name: k, range: [1, 3], A: [[0, 0], [-1, 0]]}
    - {name: b, range: [0.1, 0.5], A: [[0, 0], [0, -1]]}
    - {name: g, range: [-0.2, 0.2], B2: [[0], [1]]}
