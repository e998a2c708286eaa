# Physical parameters: two carts joined by a spring whose stiffness is uncertain.
# A force moves the first cart, and the second is to be kept still.
# The ACC benchmark of B. Wie and D. S. Bernstein; C and D were chosen for this example.
# expect: optimal
name: two-mass-spring
constants: {m1: 1, m2: 1}
A: |
  [   0      0     1  0
      0      0     0  1
    -k/m1   k/m1   0  0
     k/m2  -k/m2   0  0 ]
B1: "[0 0; 0 0; 1/m1 0; 0 -1/m2]"
B2: "[0; 0; 1/m1; 0]"
C: "[0 1 0 0; 0 0 0 0]"
D: "[0; 1]"
uncertainty:
  parameters:
    k: [0.5, 2]
