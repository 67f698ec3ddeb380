// The reset that is applied before cycle 0: which port it is, and which of its values resets.

import { didYouMean, InputError } from "./errors.ts";
import type { Net, Netlist } from "./netlist.ts";

export interface Reset {
  readonly name: string;
  /** The value that resets. */
  readonly active: boolean;
}

const CONVENTIONAL = /^(rst|reset)(_n)?$/i;
const ACTIVE_LOW = /(_n|_ni|_b|_l|rstn|resetn)$|^n_?(rst|reset)/i;

export const isActiveLow = (name: string): boolean => ACTIVE_LOW.test(name);

const resetAt = ({ name }: Net): Reset => ({ name, active: !isActiveLow(name) });

/** The ports with one of the usual names for a reset. */
export const conventionalResets = (ports: readonly Net[]): Reset[] =>
  ports.filter(({ name, wires }) => wires.length === 1 && CONVENTIONAL.test(name)).map(resetAt);

/** The reset that a user has asked for: `none`, or a port's name, which `=0` or `=1` may follow to say what resets. */
export const namedResets = ({ inputs, name: design }: Netlist, request: string): Reset[] => {
  if (request === "none") return [];
  const [, name, level] = /^(.*?)(?:=([01]))?$/s.exec(request)!;
  const port = inputs.find((input) => input.name === name);
  const names = inputs.map((input) => input.name);
  if (!port) throw new InputError(`\`${design}\` has no input \`${name}\` to reset it by${didYouMean(name, names)}`);
  if (port.wires.length > 1) throw new InputError(`\`${name}\` is no single bit, so it cannot be the reset`, port.span);
  return [level === undefined ? resetAt(port) : { name, active: level === "1" }];
};
