# Three rooms in a row, with a heater at each end. Which sensors must each heater read?
#   polygain sparsify examples/sparsity.yaml
# shows how gamma grows as K loses entries. With solve, K is full.
# expect: optimal
name: sparsity
A: |
  [ -0.1-c   c         0
     c      -0.1-2*c   c
     0       c        -0.3-c ]
B1: eye(3)
B2: "[1 0; 0 0; 0 1]"
Q: 1
R: 1
uncertainty:
  parameters:
    c: [0.2, 0.6]
