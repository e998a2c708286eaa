# H2 guaranteed cost: the least bound on the response to white noise, over all plants.
# The plant is that of paper-2.yaml.
# expect: optimal
name: h2
A: [[0.2229, 0.5637], [0.8708, 0.9984]]
B1: eye(2)
B2: [[0.5254, 0.6644], [0.3872, 0.9145]]
Q: 1
R: 1
uncertainty:
  interval: {A: {relative: 0.2}, B2: {relative: 0.2}}
objective: {norm: h2}
