version: 1
name: owner_releases
description: >
  After a locked access, the owner of the bus drops its request: AMBA's assumption 1 with one monitor for all masters,
  owner_releases(HMASTLOCK && HBURST == INCR, HMASTER, HBUSREQ). It equals the monitors of the single masters on a bus
  that does not change hands until then. In PSL: always (locked -> next! eventually! !requests[owner])
parameters: { locked: boolean, owner: vector, requests: vector }
initial: idle
accepting: [idle, renewed]
states:
  idle:
    - { when: locked, to: waiting }
    - { when: else, to: idle }
  waiting:
    - { when: "requests[owner]", to: waiting }
    - { when: "!requests[owner] && locked", to: renewed }
    - { when: else, to: idle }
  # The request has just dropped, in another locked cycle.
  renewed:
    - { when: "requests[owner]", to: waiting }
    - { when: "!requests[owner] && locked", to: renewed }
    - { when: else, to: idle }
