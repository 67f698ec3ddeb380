version: 1
name: cool_down
description: After a pulse there are two quiet cycles, and a level that is too high brings a pulse in the end.
parameters: { pulse: boolean, level: vector, limit: const }
initial: calm
accepting: [calm, hot, warm]
states:
  calm:
    - { when: pulse, to: hot }
    - { when: "!pulse && level > limit", to: owing }
    - { when: else, to: calm }
  owing:
    - { when: pulse, to: hot }
    - { when: else, to: owing }
  hot:
    - { when: pulse, to: fail }
    - { when: else, to: warm }
  warm:
    - { when: pulse, to: fail }
    - { when: else, to: calm }
