# Three rooms in a row, each with a heater. Which sensors must each heater read?
#   polygain solve examples/sparsity.yaml --sparsify
# shows how gamma grows as K loses entries. Without the flag, K is full.
# expect: optimal
name: sparsity
A: |
  [ 0.2-c   c         0
    c       0.1-2*c   c
    0       c        -0.3-c ]
B1: eye(3)
B2: eye(3)
Q: 1
R: 1
uncertainty:
  parameters:
    c: [0.2, 0.6]
