version: 1
recipes:
  - operator: sum
    steps:
      - { cycle: 0, apply: { threshold: 255, base: N1, x: N2, gain: 1 } }
      - { cycle: 1, observe: [total] }

  # This one forgets the threshold, so the old total may be added in place of `base`.
  - operator: sum
    steps:
      - { cycle: 0, apply: { base: N1, x: N2, gain: 1 } }
      - { cycle: 1, observe: [total] }

  - net: total
    steps:
      - { cycle: -1, apply: { threshold: 255, base: N - 6, x: 2, gain: 3 } }
