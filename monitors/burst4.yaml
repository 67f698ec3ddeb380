version: 1
name: burst4
description: >
  No access starts during a burst, which ends with the fourth cycle that is ready. AMBA's guarantee 3 is
  burst4(HMASTLOCK && HBURST == BURST4, START, HREADY).
  In PSL: always (burst && start -> (ready && next (!start until_[3] ready)) || (!ready && next (!start until_[4] ready)))
parameters: { burst: boolean, start: boolean, ready: boolean }
initial: idle
# The states count the transfers that are left.
states:
  idle:
    - { when: "burst && start && !ready", to: four }
    - { when: "burst && start && ready", to: three }
    - { when: else, to: idle }
  four:
    - { when: start, to: fail }
    - { when: "!start && ready", to: three }
    - { when: else, to: four }
  three:
    - { when: start, to: fail }
    - { when: "!start && ready", to: two }
    - { when: else, to: three }
  two:
    - { when: start, to: fail }
    - { when: "!start && ready", to: one }
    - { when: else, to: two }
  one:
    - { when: start, to: fail }
    - { when: "!start && ready", to: idle }
    - { when: else, to: one }
