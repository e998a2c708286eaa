# The control is free (D = 0) and meets the disturbance where it enters, so gamma falls
# without end as the gain grows. Weigh u in z, or add a pole radius or a gainBound.
# The satellite of MATLAB's LMI Control Toolbox: two bodies on a flexible boom.
# expect: unbounded
name: unbounded
constants: {J1: 1, J2: 0.1}
A: |
  [   0      0      1      0
      0      0      0      1
    -k/J1   k/J1  -f/J1   f/J1
     k/J2  -k/J2   f/J2  -f/J2 ]
B1: [0, 0, 1/J1, 0]
B2: [0, 0, 1/J1, 0]
C: [0, 1, 0, 0]
D: 0
uncertainty:
  parameters:
    k: [0.09, 0.4]
    f: [0.0038, 0.04]
