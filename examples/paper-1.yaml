# yaml-language-server: $schema=../schema/problem.schema.json
# A plant that is known exactly: the short-period motion of an aircraft.
# Example 1 of Ma, Cheng, Zhang, Tomizuka and Lee, "On Symmetric Gauss-Seidel ADMM
# Algorithm for H-infinity Guaranteed Cost Control with Convex Parameterization".
#
#   dx/dt = A x + B1 w + B2 u,    z = C x + D u,    u = -K x
#
# expect: optimal
name: paper-1
A:
  - [-0.9896, 17.41, 96.15]
  - [0.2648, -0.8512, -11.39]
  - [0, 0, -30]
B1: [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
B2: [[-97.78], [0], [30]]
C: [[1, 0, 0], [0, 1, 0], [0, 0, 0]]
D: [[0], [0], [1]]
