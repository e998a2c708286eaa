# yaml-language-server: $schema=../schema/study.schema.json
# ./polygain compare studies/vertices.yaml --out vertices
format: 1
name: Scaling in vertices
description: >
  Plants with four states and ever more uncertain parameters. With a working set the solver sees
  only the vertices that matter, and the proof covers the others. Without one it sees them all.
problems:
  - {family: affine, states: 4, vertices: [4, 16, 64, 256, 1024, 4096, 1048576], seeds: [1, 2, 3]}
configurations:
  - {solver: sgs-admm, ablate: workingSet}
  - {solver: interior-point, ablate: workingSet}
warmup: 5
limits: {seconds: 3}
