# Q and R, as in LQR, in place of C and D: z'z = x'Qx + u'Ru. The plant is a DC motor
# with angle, speed and current as its states, and a load torque as its disturbance.
# expect: optimal
name: weights
A: "[0 1 0; 0 -1 5; 0 -0.5 -4]"
B1: "[0; -1; 0]"
B2: "[0; 0; 2]"
Q: diag([10 1 0.1])
R: 0.5
