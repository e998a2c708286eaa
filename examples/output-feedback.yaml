# Static output feedback: a motor whose angle and speed are measured, but not its
# current. The result gives L, for u = -L y, and K = L*Cy.
# expect: certified
name: output-feedback
A: "[0 1 0; 0 -b 5; 0 -0.5 -4]"
B1: "[0; -1; 0]"
B2: "[0; 0; 2]"
Q: diag([10 1 0.1])
R: 0.5
uncertainty:
  parameters:
    b: [0.8, 1.2]
structure:
  measurement: "[1 0 0; 0 1 0]"
