# Physical parameters that multiply: the spring and both masses may each be 20% off.
# The plant of B. Wie and D. S. Bernstein; B1, Q and R were chosen for this example.
# expect: optimal
name: two-mass-spring-20pct
A:
  - [0, 0, 1, 0]
  - [0, 0, 0, 1]
  - [-k/m1, k/m1, 0, 0]
  - [k/m2, -k/m2, 0, 0]
B1: eye(4)
B2: [0, 0, 1/m1, 0]
Q: 1
R: 1
uncertainty:
  parameters:
    k: {nominal: 1, relative: 20%}
    m1: {nominal: 1, relative: 20%}
    m2: {nominal: 1, relative: 20%}
