# A PID for the speed of a DC motor, from volts to rad/s. Its load, and the
# resistance of its winding as it warms up, are unknown but constant.
# expect: certified
name: motor-pid
constants:
  L: 0.01    # inductance, H
  Km: 0.05   # torque constant, N m/A
  b: 2e-5    # friction, N m s
G: Km/((J*s + b)*(L*s + R) + Km^2)
uncertainty:
  parameters:
    J: [4e-5, 8e-5]   # inertia with the load, kg m^2
    R: 2 +- 20%       # resistance, ohm
weights:
  S: (s/1.5 + 100)/(s + 2)   # 100 rad/s of bandwidth, a peak of 1.5, and 2% of error
  KS: 1/2                    # 2 V for an error of 1 rad/s
structure:
  pid: {filter: 0.001}
