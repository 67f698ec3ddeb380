version: 1
name: asked_first
description: >
  Once a grant is low, a request must come before it rises. AMBA's guarantee 10 for master i is
  asked_first(HBUSREQ[i], HGRANT[i]). In PSL: always (!grant -> (request before grant))
parameters: { request: boolean, grant: boolean }
initial: allowed
states:
  allowed:
    - { when: "!grant && !request", to: unasked }
    - { when: else, to: allowed }
  unasked:
    - { when: grant, to: fail }
    - { when: "!grant && request", to: allowed }
    - { when: else, to: unasked }
