# Robust pole placement: no norm, and so no B1, C or D. The result is a small gain.
# expect: optimal
name: poles-alone
A: [[0, 1], [-k, 0]]
B2: [[0], [1]]
uncertainty:
  parameters: {k: [0.5, 2]}
objective: {norm: none}
poles: {decay: 1, damping: 0.7}
