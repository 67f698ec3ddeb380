// What each kind of edit costs. A plain slip of one token costs about 1, and an edit costs more as it adds more text, or
// as it could explain more failures by accident.

export const COSTS = {
  assignmentKind: 0.8,
  reset: 0.85,
  constant: 0.9,
  inversion: 0.95,
  operator: 1,
  namedConstant: 1,
  signal: 1,
  parameter: 1.05,
  index: 1.05,
  elseKeyword: 1.1,
  swap: 1.2,
  target: 1.2,
  farOperator: 1.3,
  droppedOperand: 1.35,
  deletion: 1.45,
  offByOne: 1.45,
  insertion: 1.5,
  /** A constant for a signal, a number for a name, and the other way round. */
  otherSort: 1.6,
  guard: 1.7,
  term: 1.9,
  guardedInsertion: 2.4,
} as const;
