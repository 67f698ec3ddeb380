// A fault dictionary in the design's own names, and as a JSON file with a line for each pattern and each entry.

import { bitNames } from "../../model/signal.ts";
import { type FaultClass, nameOf } from "../faults/fault-list.ts";
import type { Pattern } from "../faults/network.ts";
import type { ScanCircuit } from "../faults/scan-circuit.ts";
import { type Entry, failuresIn } from "./dictionary.ts";
import { tableOf } from "./table.ts";

export interface NamedEntry {
  /** The wrong output bits, under the number of each pattern that has any. */
  readonly failures: Readonly<Record<number, readonly string[]>>;
  readonly faults: readonly string[];
  /** The components that those faults lie in. */
  readonly components: readonly string[];
}

export const entryNamer = (circuit: ScanCircuit, classes: readonly FaultClass[]): ((entry: Entry) => NamedEntry) => {
  const outputs = circuit.responses.flatMap(bitNames);
  const membersOf = new Map(classes.map(({ fault, members }) => [fault, members]));
  return ({ syndrome, faults }) => {
    const members = faults.flatMap((fault) => membersOf.get(fault)!);
    const failures = Array.from(failuresIn(syndrome, outputs.length), ([pattern, bits]) => [
      pattern,
      bits.map((bit) => outputs[bit]),
    ]);
    return {
      failures: Object.fromEntries(failures),
      faults: members.map(nameOf),
      components: [...new Set(members.flatMap(({ line }) => line.component?.name ?? []))],
    };
  };
};

function* listOf<A>(key: string, items: readonly A[], plain: (item: A) => unknown): Iterable<string> {
  yield `,\n  "${key}": [`;
  for (const [i, item] of items.entries()) yield `${i > 0 ? "," : ""}\n    ${JSON.stringify(plain(item))}`;
  yield "\n  ]";
}

/** The file's text, piece by piece. */
export function* writeDictionary(
  circuit: ScanCircuit,
  patterns: readonly Pattern[],
  entries: readonly Entry[],
  named: (entry: Entry) => NamedEntry,
): Iterable<string> {
  const { signals, rows } = tableOf(circuit, patterns);
  yield `{\n  "version": 1,\n  "design": ${JSON.stringify(circuit.netlist.name)}`;
  yield `,\n  "columns": ${JSON.stringify(signals.map(({ name }) => name))}`;
  yield* listOf("patterns", rows, (row) => row);
  yield* listOf("entries", entries, named);
  yield "\n}\n";
}
