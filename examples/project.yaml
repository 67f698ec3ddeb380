# A small project with one job of each outcome. Paths start from this file's folder.
version: 1

defaults:
  timeout: 120

jobs:
  # One job for each value of the parameter N.
  - name: genbuf
    command: synth
    spec: ../specs/genbuf.psl
    sweep: { N: 2..4 }

  - name: amba
    command: synth
    spec: ../specs/amba.psl
    parameters: { N: 2 }

  # Unrealizable, so it is explained and fixes are proposed.
  - name: dma
    command: synth
    spec: project/dma.psl

  - name: round-robin
    command: check
    design: project/round_robin.v
    spec: project/round_robin.psl

  # It fails, so the fault is located and repaired.
  - name: fifo
    command: check
    design: project/fifo.v
    spec: project/fifo.psl
