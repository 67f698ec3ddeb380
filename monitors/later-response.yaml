version: 1
name: later_response
description: >
  Every trigger gets an answer in some later cycle. AMBA's assumption 1 for master i is
  later_response(HMASTLOCK && HBURST == INCR && HMASTER == i, !HBUSREQ[i]).
  In PSL: always (trigger -> next! eventually! answer)
parameters: { trigger: boolean, answer: boolean }
initial: idle
accepting: [idle, renewed]
states:
  idle:
    - { when: trigger, to: waiting }
    - { when: else, to: idle }
  waiting:
    - { when: "answer && trigger", to: renewed }
    - { when: "answer && !trigger", to: idle }
    - { when: else, to: waiting }
  # An answer has just come, along with the next trigger.
  renewed:
    - { when: "answer && trigger", to: renewed }
    - { when: "answer && !trigger", to: idle }
    - { when: else, to: waiting }
