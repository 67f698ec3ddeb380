version: 1
name: response
description: >
  Every trigger gets an answer, in the same cycle or later. GenBuf's guarantee 12 is response(!EMPTY, DEQ).
  In PSL: always (trigger -> eventually! answer)
parameters: { trigger: boolean, answer: boolean }
initial: idle
accepting: [idle]
states:
  idle:
    - { when: "trigger && !answer", to: waiting }
    - { when: else, to: idle }
  waiting:
    - { when: answer, to: idle }
    - { when: else, to: waiting }
