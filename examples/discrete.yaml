# Discrete time: with a sample time, the next state is A x + B1 w + B2 u.
# A double integrator held for 0.1 s, whose actuator may be 20% off.
# expect: optimal
name: discrete
sampleTime: 0.1
A: [[1, 0.1], [0, 1]]
B1: [0.005, 0.1]
B2: [0.005, 0.1]
Q: 1
R: 1
uncertainty:
  interval: {B2: {relative: 0.2}}
