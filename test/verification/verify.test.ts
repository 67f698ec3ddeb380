import { expect, test } from "vitest";
import { Aig, not } from "../../src/model/aig.ts";
import { circuitHarness, freeHarness } from "../../src/psl/harness.ts";
import { behaviourOf } from "../../src/psl/semantics/playback.ts";
import { satisfies } from "../../src/psl/semantics/satisfies.ts";
import { traceOf } from "../../src/verification/counterexample.ts";
import { verify, verifyCircuit, verifySpec } from "../../src/verification/verify.ts";
import { randomProperty, randomTrace } from "../psl/formulas.ts";
import { randomFrom } from "../support/random.ts";
import { specOf } from "../support/sources.ts";
import { fairStatesOf, graphOf, randomSystem } from "./explicit.ts";

const verdictsOf = ({ decisions }) => Object.fromEntries(decisions.map(({ claim, verdict }) => [claim.name, verdict]));
const validity = (text) => verifySpec(specOf(`input a, b, c; ${text}`));

test("on random assumptions and assertions, verdicts agree with the reference evaluator", () => {
  const seen = { holds: 0, finite: 0, lasso: 0 };
  for (let seed = 0; seed < 120; seed++) {
    const random = randomFrom(seed);
    const rules = ["assume", "assert", "assert", "assert"].map(
      (kind, i) => `r${i}: ${kind} ${randomProperty(random, 2)};`,
    );
    const spec = specOf(`input a, b, c; ${rules.join(" ")}`);
    const [harness, assumed] = [freeHarness(spec), spec.rules[0].property];
    const samples = Array.from({ length: 25 }, () => behaviourOf(spec, randomTrace(random, 1 + random.below(5), true)));
    const allowed = samples.filter((sample) => satisfies(sample, assumed));
    for (const { claim, verdict, witness } of verify(harness, { vacuity: false }).decisions) {
      const context = `${claim.name} of ${rules.join(" ")}`;
      seen[!witness ? verdict : witness.loop === undefined ? "finite" : "lasso"]++;
      if (!witness) {
        expect(
          allowed.every((sample) => satisfies(sample, claim.rule.property)),
          context,
        ).toBe(true);
        continue;
      }
      const behaviour = behaviourOf(spec, traceOf(harness, witness, harness.design.inputs));
      const view = witness.loop === undefined ? "weak" : "neutral";
      expect([satisfies(behaviour, assumed, view), satisfies(behaviour, claim.rule.property, view)], context).toEqual([
        true,
        false,
      ]);
    }
  }
  expect(Object.keys(seen)).toEqual(["holds", "finite", "lasso"]);
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});

test("a failure that the assumptions do not let go on is none", () => {
  const doomed = "assume always (a -> next[3] (b && !b));";
  expect(validity(`${doomed} p: assert never a;`).verdict).toBe("holds");
  expect(validity("assume always (a -> next always !b); assume always eventually! b; p: assert never a;").verdict).toBe(
    "holds",
  );
  expect(validity("assume always (a -> next always !b); p: assert never a;").verdict).toBe("fails");
});

test("properties without a deterministic monitor can be assumed and asserted", () => {
  const result = validity(
    "assume eventually! always a; p: assert eventually! always (a || b); q: assert eventually! always b;",
  );
  expect(verdictsOf(result)).toEqual({ p: "holds", q: "fails" });
});

test("contradictory assumptions are named, without the bystanders", () => {
  const { verdict, contradiction, vacuous } = validity(
    "often: assume always eventually! a; idle: assume always (b -> next c); rare: assume next never a; p: assert never b;",
  );
  expect([verdict, contradiction.map(({ name }) => name), vacuous.size]).toEqual(["holds", ["often", "rare"], 1]);
});

test("an implication whose left side never happens is a vacuous pass", () => {
  const { verdict, vacuous } = validity(`
    assume never {a; a}; assume always (a -> next b);
    real: assert always (a -> next b);
    hollow: assert always ({a; a} |=> c);
    nested: assert always (a -> (prev(a) -> eventually! c));
    plain: assert never {a; a};`);
  expect([verdict, [...vacuous].map(({ name }) => name)]).toEqual(["holds", ["hollow", "nested"]]);
});

test("a controller is judged on its ports, with liveness under fairness", () => {
  const aig = new Aig();
  const [req, ready] = [aig.input("req"), aig.input("ready")];
  const waiting = aig.latch("waiting", false);
  waiting.next = aig.and(aig.or(req, waiting.lit), not(ready));
  const inputs = [
    { name: "req", bits: [req] },
    { name: "ready", bits: [ready] },
  ];
  const circuit = { name: "relay", aig, inputs, outputs: [{ name: "ack", bits: [aig.and(waiting.lit, ready)] }] };
  const rules = "input req, ready; output ack; served: assert always (req && !ready -> eventually! ack);";
  expect(verifyCircuit(circuit, specOf(`${rules} fairness ready;`)).verdict).toBe("holds");
  expect(verifyCircuit(circuit, specOf(rules)).decisions[0].witness.loop).toBeGreaterThanOrEqual(0);
});

/** A random branching formula, as text and as the moves of an explicit graph in which it holds. */
const randomBranching = (random, depth, world) => {
  const { graph, moves, fairness, atoms } = world;
  const where = (holds) => new Set(moves.filter(holds));
  if (depth === 0) {
    const [name, lit] = random.pick(atoms);
    return [name, where(({ holds }) => holds(lit))];
  }
  const [[a, p], [b, q]] = [0, 1].map(() => randomBranching(random, depth - 1, world));
  const leadsTo = (set) => (move) => graph.moves[move.to].some((next) => set.has(next));
  const until = (left, right) => {
    const set = new Set(right);
    for (let size = -1; size < set.size;) {
      size = set.size;
      for (const move of left) if (leadsTo(set)(move)) set.add(move);
    }
    return set;
  };
  const globally = (set) => {
    const inside = (move) => set.has(move);
    const states = fairStatesOf(graph, fairness, inside, inside);
    return where((move) => set.has(move) && states.has(move.to));
  };
  const outside = (set) => where((move) => !set.has(move));
  return random.pick([
    () => [`(EX ${a})`, where(leadsTo(p))],
    () => [`(EG ${a})`, globally(p)],
    () => [`(EF ${a})`, until(moves, p)],
    () => [`(E[${a} U ${b}])`, until(p, q)],
    () => [`(AG ${a})`, outside(until(moves, outside(p)))],
    () => [`(AF ${a})`, outside(globally(outside(p)))],
    () => [`((AX ${a}) || !${b})`, where((move) => !leadsTo(outside(p))(move) || !q.has(move))],
  ])();
};

test("the branching operators agree with explicit search over fair paths", () => {
  const verdicts = [];
  for (let seed = 0; seed < 40; seed++) {
    const { aig, any, constraints, fairness } = randomSystem(seed);
    const graph = graphOf({ aig, constraints });
    const fair = fairStatesOf(graph, fairness);
    const moves = graph.moves.flat().filter(({ to }) => fair.has(to));
    const atoms = [
      ["p", any()],
      ["q", any()],
    ];
    const formulas = [1, 2].map((depth) => randomBranching(randomFrom(seed), depth, { graph, moves, fairness, atoms }));
    const named = [...atoms, ["legal", aig.all(constraints)], ["just", aig.all(fairness)]];
    const circuit = { name: "random", aig, inputs: [], outputs: named.map(([name, lit]) => ({ name, bits: [lit] })) };
    const asserts = formulas.map(([text]) => `assert ${text};`).join("\n");
    const spec = specOf(`output p, q, legal, just; assume always legal; fairness just;\n${asserts}`);
    const starts = moves.filter(({ from }) => graph.initial.includes(from));
    const expected = formulas.map(([, set]) => (starts.every((move) => set.has(move)) ? "holds" : "fails"));
    const { decisions } = verify(circuitHarness(circuit, spec), { vacuity: false });
    expect(
      decisions.map(({ verdict }) => verdict),
      `${seed}: ${asserts}`,
    ).toEqual(expected);
    verdicts.push(...expected);
  }
  expect(new Set(verdicts)).toEqual(new Set(["holds", "fails"]));
});
