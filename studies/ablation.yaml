# yaml-language-server: $schema=../schema/study.schema.json
# ./polygain compare studies/ablation.yaml --out ablation
format: 1
name: Ablation of sGS-ADMM
description: >
  Tuned sGS-ADMM, the same with one technique switched off at a time, and the paper's algorithm,
  which has none of them.
problems:
  - ../examples/paper-?.yaml
  - ../examples/f4e-envelope.yaml
  - ../examples/two-mass-spring.yaml
  - {family: affine, states: [3, 4], parameters: 6}
  - {family: interval, states: 2, seeds: [1, 2]}
configurations:
  - name: tuned
    solver: sgs-admm
    ablate: [precondition, anderson, adaptiveSigma, workingSet, reducedLmi]
  - name: paper
    solver: sgs-admm
    settings: {preset: paper}
repetitions: 3
warmup: 20
limits: {seconds: 2}
