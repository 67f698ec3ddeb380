// The specifications in specs/ that grow with a parameter N.

export const SIZES = {
  amba: [2, 4, 8, 16],
  genbuf: [2, 4, 8, 16, 32],
  lift: [4, 8, 16],
  "round-robin": [4, 8, 16],
  robot: [8, 16],
};

export const controllerOf = (name, n) => `out/circuits/${name}${n}.aig`;
