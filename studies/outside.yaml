# yaml-language-server: $schema=../schema/study.schema.json
# ./polygain compare studies/outside.yaml --out outside
# It needs three programs: sudo apt install coinor-csdp sdpa dsdp
format: 1
name: Beside CSDP, SDPA and DSDP
description: >
  Two of our solvers and three outside programs. On a plant each gets the same working sets,
  preconditioning and proof. On a full program each runs alone. An outside program's time includes
  starting it and passing files, at every solve; solverSeconds.solving in runs.csv is its own share.
problems:
  - ../examples/paper-?.yaml
  - ../examples/f4e-envelope.yaml
  - ../examples/two-mass-spring.yaml
  - {family: affine, states: [4, 6, 8], parameters: 6}
  - {file: ../examples/paper-2.yaml, program: true, name: paper-2 in full}
  - {file: ../examples/f4e-envelope.yaml, program: true, name: F4E in full}
configurations:
  - interior-point
  - sgs-admm
  - csdp
  # On the full programs SDPA stops just short of its default of 1e-7.
  - {name: sdpa, solver: sdpa, settings: {tolerance: 1e-6}}
  - dsdp
repetitions: 3
warmup: 5
limits: {seconds: 10}
