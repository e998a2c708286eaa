# Intervals: every entry of A and B2 may be 20% off, which makes 256 vertices.
# Example 2 of Ma, Cheng, Zhang, Tomizuka and Lee, "On Symmetric Gauss-Seidel ADMM
# Algorithm for H-infinity Guaranteed Cost Control with Convex Parameterization".
# expect: optimal
name: paper-2
A: [[0.2229, 0.5637], [0.8708, 0.9984]]
B1: [[1, 0], [0, 1]]
B2: [[0.5254, 0.6644], [0.3872, 0.9145]]
C: [[1, 0], [0, 1], [0, 0], [0, 0]]
D: [[0, 0], [0, 0], [1, 0], [0, 1]]
uncertainty:
  interval:
    A: {relative: 0.2}
    B2: {relative: 0.2}
