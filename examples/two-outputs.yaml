# Mixed H2/H-infinity with an output for each, on the satellite of the LMI Control Toolbox's msfsyn:
# gamma bounds the pointing angle, and the H2 cost weighs both angles and the torque.
# expect: optimal
name: two-outputs
A: [[0, 0, 1, 0], [0, 0, 0, 1], [-k, k, -f, f], [10*k, -10*k, 10*f, -10*f]]
B1: [[0], [0], [1], [0]]
B2: [[0], [0], [1], [0]]
C: [[0, 1, 0, 0]]
D: [[0]]
uncertainty:
  parameters: {k: [0.09, 0.4], f: [0.0038, 0.04]}
objective:
  norm: h2
  gamma: 0.3
  C: [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 0]]
  D: [[0], [0], [1]]
