# yaml-language-server: $schema=../schema/study.schema.json
# ./polygain compare studies/solvers.yaml --out solvers
format: 1
name: Solver comparison
description: >
  The four solvers with their default settings, on the paper's examples, two benchmark plants and
  random plants. Each gets the same working sets, preconditioning and certification.
problems:
  - ../examples/paper-?.yaml
  - ../examples/f4e-envelope.yaml
  - ../examples/two-mass-spring.yaml
  - {family: affine, states: [3, 5, 8], parameters: 6, seeds: [1, 2]}
  - {family: interval, states: 3, seeds: [1, 2]}
configurations: [sgs-admm, classic-admm, cutting-plane, interior-point]
repetitions: 3
warmup: 20
limits: {seconds: 3}
