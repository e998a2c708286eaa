# No pole can both decay faster than exp(-5 t) and lie within 2 of the origin.
# The result names the constraints that conflict, and the exit code is 3.
# expect: infeasible
name: contradictory
A: [[0, 1], [-2, -1]]
B1: [0, 1]
B2: [0, 1]
Q: 1
R: 1
poles: {decay: 5, radius: 2}
