# Decentralized control: two carts joined by an uncertain spring, each with a motor
# that sees only its own cart's position and speed. The pole radius keeps the gain small.
# expect: certified
name: decentralized
A: |
  [  0     1    0     0
    -1-k  -0.1  k     0
     0     0    0     1
     k     0   -1-k  -0.1 ]
B1: "[0 0; 1 0; 0 0; 0 1]"
B2: "[0 0; 1 0; 0 0; 0 1]"
Q: 1
R: 1
uncertainty:
  parameters:
    k: [0.5, 2]
structure:
  decentralized: {states: [2, 2], inputs: [1, 1]}
poles: {radius: 10}
