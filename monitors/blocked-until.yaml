version: 1
name: blocked_until
description: >
  After a trigger, something is forbidden up to and including the cycle of a release. AMBA's guarantee 2 for master i is
  blocked_until(HMASTLOCK && HBURST == INCR && START && HMASTER == i, START, !HBUSREQ[i]).
  In PSL: always (trigger -> next (!forbidden until_ release))
parameters: { trigger: boolean, forbidden: boolean, release: boolean }
initial: free
states:
  free:
    - { when: trigger, to: blocked }
    - { when: else, to: free }
  blocked:
    - { when: forbidden, to: fail }
    - { when: "!forbidden && release && !trigger", to: free }
    - { when: else, to: blocked }
