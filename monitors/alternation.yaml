version: 1
name: alternation
description: >
  Two requests take turns, and are never high together. GenBuf's guarantee 7 is alternation(BtoR_REQ[0], BtoR_REQ[1]).
  In PSL: never (a && b), and for each x of a and b: always (rose(x) -> next next_event(rose(a) || rose(b))(!x))
parameters: { a: boolean, b: boolean }
initial: either
states:
  either:
    - { when: "!a && !b", to: either }
    - { when: "a && !b", to: in_a }
    - { when: "!a && b", to: in_b }
    - { when: "a && b", to: fail }
  in_a:
    - { when: "!a && !b", to: after_a }
    - { when: "a && !b", to: in_a }
    - { when: "!a && b", to: in_b }
    - { when: "a && b", to: fail }
  after_a:
    - { when: a, to: fail }
    - { when: "!a && b", to: in_b }
    - { when: else, to: after_a }
  in_b:
    - { when: "!a && !b", to: after_b }
    - { when: "a && !b", to: in_a }
    - { when: "!a && b", to: in_b }
    - { when: "a && b", to: fail }
  after_b:
    - { when: b, to: fail }
    - { when: "a && !b", to: in_a }
    - { when: else, to: after_b }
