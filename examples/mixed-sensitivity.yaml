# A loop from its transfer functions: keep the sensitivity S small up to about 10 rad/s,
# with a bounded control. The controller has full order, and u = -K(s) y.
# The disturbance process of Skogestad and Postlethwaite; Octave's mixsyn gives 1.366.
# expect: optimal
name: mixed-sensitivity
G: 200/((10*s + 1)*(0.05*s + 1)^2)
weights:
  S: (s/1.5 + 10)/(s + 0.001)
  KS: 1
