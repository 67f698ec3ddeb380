// Reading ten times as much should take about ten times as long, in every format that diagnosis has of its own.

import { readDsdcl } from "../src/formats/dsdcl/read.ts";
import { readFamily } from "../src/formats/family.ts";
import { readFtnl } from "../src/formats/ftnl.ts";
import { readIsolationTable } from "../src/formats/isolation-table.ts";
import { readProbeOrder } from "../src/formats/probe-order.ts";
import { readReadings } from "../src/formats/readings.ts";
import { readSavedDiagnoses, writeSavedDiagnoses } from "../src/formats/saved-diagnoses.ts";
import { table } from "./support/measure.ts";

const ITEMS = Number(process.argv[2] ?? 2000);

const nets = Array.from({ length: 10 * ITEMS }, (_, i) => ({ name: `n${i}`, wires: [i + 2] }));
const measurable = { nets: new Map(nets.map((net) => [net.name, net])), cycles: 1 };
const lines = (names, line) => names.map(line).join("\n");

/** Each format's reader, and its text for some names. */
const FORMATS = {
  family: [readFamily, (names) => lines(names, (name, i) => `${name} ${i} a b`)],
  "family in JSON": [readFamily, (names) => JSON.stringify(names.map((name, i) => [name, i, "a", "b"]))],
  "isolation table": [
    readIsolationTable,
    (names) =>
      `modes: [ok, bad]\ncomponents: [${names}]\nfailed: [${names}]\ntests:\n${lines(names, (name) => `  ${name}: {${name}: bad}`)}`,
  ],
  readings: [(source) => readReadings(source, measurable), (names) => lines(names, (name) => `${name} = 1`)],
  DSDCL: [
    readDsdcl,
    (names) => `define { NOT { out[x] = ~in[x]; } } declare { NOT { ${lines(names, (name) => `${name};`)} } }
      connect { ${lines(names.slice(1), (name, i) => `out[n${i}] = in[${name}];`)} }`,
  ],
  "next logic": [
    readFtnl,
    (names) => `signals a; ${lines(names, (name) => `faults ${name}; !${name} -> (a <-> X a);`)}`,
  ],
  "saved diagnoses": [
    readSavedDiagnoses,
    (scope) =>
      writeSavedDiagnoses({
        design: "d",
        tests: [],
        completeUpTo: 1,
        diagnoses: scope.map((name) => [name]),
        scope,
        places: [],
      }),
  ],
  "probe order": [
    (source) => readProbeOrder(source, { nets: nets.slice(0, source.count) }),
    (order) => JSON.stringify({ version: 1, order }),
  ],
};

const secondsFor = (read, write, count) => {
  const text = write(nets.slice(0, count).map(({ name }) => name));
  const once = () => {
    const start = performance.now();
    read({ path: "file", text, count });
    return (performance.now() - start) / 1000;
  };
  return Math.min(once(), once());
};

const row = table("Format", `${ITEMS} items, s`, `${10 * ITEMS} items, s`, "Ratio");
for (const [name, [read, write]] of Object.entries(FORMATS)) {
  const [long, short] = [10 * ITEMS, ITEMS].map((count) => secondsFor(read, write, count));
  row(name, short, long, long / short);
}
