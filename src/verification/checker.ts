// A specification as a Verilog module that watches a design in any simulator, or on a chip.

import { identifier, namer } from "../formats/verilog-names.ts";
import { controlsOf, writeVerilog } from "../formats/write-verilog.ts";
import { type Aig, FALSE, type Lit, nodeOf, not } from "../model/aig.ts";
import { bitsOf, type Circuit, compact } from "../model/circuit.ts";
import { InputError } from "../model/errors.ts";
import { rangeFor, type Signal } from "../model/signal.ts";
import type { Rule, Spec } from "../model/spec.ts";
import { MonitorBuilder } from "../psl/monitors/monitors.ts";

/** Where a checker shows the state of a rule: the name of a port, or of one bit of it. */
export interface RulePorts {
  readonly rule: Rule;
  /** High from the cycle in which the rule fails, or a cover is seen. */
  readonly port: string;
  /** High while a strong obligation is open. Absent if the directive has none. */
  readonly pendingPort?: string;
}

export interface Checker {
  readonly circuit: Circuit;
  readonly ports: readonly RulePorts[];
  readonly verilog: string;
}

interface Watched {
  readonly rule: Rule;
  readonly failed: Lit;
  readonly pending: Lit;
}

const watch = (aig: Aig, rule: Rule): Watched => {
  const { parts } = new MonitorBuilder(aig, "finite").build(rule.property, rule.name);
  const earlier = aig.latch(`${rule.name}_earlier`, false);
  const failed = (earlier.next = aig.or(earlier.lit, not(aig.all(parts.map(({ safe }) => safe)))));
  return { rule, failed, pending: aig.and(not(failed), aig.any(parts.map(({ pending }) => pending))) };
};

const refuseFreeChoices = (aig: Aig, ports: ReadonlySet<number>, { rule, failed, pending }: Watched): void => {
  for (const node of aig.cone([failed, pending], "sequential")) {
    const leaf = aig.latchAt(node) ?? aig.inputAt(node);
    if (!leaf || ports.has(node) || aig.latchAt(node)?.init !== undefined) continue;
    const cure = "a checker cannot choose its value, so declare it as an input or give it a first and a next value";
    throw new InputError(`\`${rule.name}\` depends on \`${leaf.name}\`; ${cure}`, rule.span);
  }
};

/** A port for each directive, with a bit for each instance, and ports that sum them up. */
const outputsOf = (aig: Aig, watched: readonly Watched[], taken: string[]): [Signal[], RulePorts[]] => {
  const fresh = namer(taken);
  const outputs: Signal[] = [];
  const output = (wish: string, bits: Lit[]): string[] => {
    const name = fresh(wish);
    outputs.push({ name, bits, range: rangeFor(bits.length) });
    return bits.map((_, i) => (bits.length === 1 ? name : `${name}[${i}]`));
  };
  const any = (kind: Rule["kind"], flag: "failed" | "pending"): Lit[] => [
    aig.any(watched.filter(({ rule }) => rule.kind === kind).map((each) => each[flag])),
  ];
  output("failed", any("assert", "failed"));
  output("pending", any("assert", "pending"));
  output("assumption_failed", any("assume", "failed"));

  const directives = new Map(watched.map(({ rule }): [string, Watched[]] => [rule.label, []]));
  for (const each of watched) directives.get(each.rule.label)!.push(each);
  const ports = [...directives].flatMap(([label, instances]) => {
    const suffix = instances[0].rule.kind === "cover" ? "covered" : "failed";
    const [failed, pending] = [instances.map((each) => each.failed), instances.map((each) => each.pending)];
    const flags = output(`${label}_${suffix}`, failed);
    const waits = pending.some((lit) => lit !== FALSE) ? output(`${label}_pending`, pending) : [];
    return instances.map(({ rule }, i) => ({ rule, port: flags[i], pendingPort: waits[i] }));
  });
  return [outputs, ports];
};

/** Text for `$display`, in which nothing has a meaning of its own. */
const displayed = (text: string): string =>
  Array.from(Buffer.from(text), (byte) => {
    const letter = String.fromCharCode(byte);
    return letter === "%"
      ? "%%"
      : /[ -~]/.test(letter) && !/["\\`]/.test(letter)
        ? letter
        : `\\${byte.toString(8).padStart(3, "0")}`;
  }).join("");

/** Lines that print each failure and each cover once. Synthesis tools skip them. */
const messagesOf = (ports: readonly RulePorts[], edge: string, reset: string): string[] => {
  const message = ({ rule, port }: RulePorts, i: number): string[] => {
    const what = { assert: "assertion fails", assume: "assumption fails", cover: "covered" }[rule.kind];
    const text = displayed(`${what}: ${rule.name}${rule.report ? `: ${rule.report}` : ""}`);
    return [
      `    if (!${reset} && ${port} && !told$[${i}]) $display("%m at %0t: ${text}", $time);`,
      `    told$[${i}] <= !${reset} && ${port};`,
    ];
  };
  return [
    "`ifndef SYNTHESIS",
    `  reg [${ports.length - 1}:0] told$ = 0;`,
    `  always @(${edge}) begin`,
    ...ports.flatMap(message),
    "  end",
    "`endif",
  ];
};

export const checkerOf = (spec: Spec, name: string): Checker => {
  const aig = spec.logic.clone();
  const { signals: inputs, clock } = spec;
  const watched = spec.rules.map((rule) => watch(aig, rule));
  const given = new Set(bitsOf(inputs).map(nodeOf));
  for (const each of watched) refuseFreeChoices(aig, given, each);

  const [outputs, ports] = outputsOf(aig, watched, [name, clock?.name ?? "", ...inputs.map((input) => input.name)]);
  const circuit = compact({ name, aig, inputs, outputs });
  const controls = controlsOf(circuit, { clock });
  const comment = [
    `A checker for the specification ${spec.name}, written by propsmith.`,
    `Cycle 0 ends with the first edge of ${controls.clock} at which ${controls.reset} is low. Read the outputs on the edge.`,
    "A _failed or _covered output stays high once it has risen; a _pending one is high while an obligation is open.",
    ...ports.flatMap(({ rule, port }) => (rule.name === rule.label ? [] : `  ${port}: ${rule.name}`)),
  ];
  const edge = `${clock?.rising === false ? "negedge" : "posedge"} ${identifier(controls.clock)}`;
  const ending = messagesOf(ports, edge, controls.reset);
  return { circuit, ports, verilog: writeVerilog(circuit, { comment, clock, ending }) };
};
