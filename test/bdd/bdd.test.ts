import { describe, expect, test } from "vitest";
import { clustered, Manager, OutOfMemory, project, schedule } from "../../src/bdd/index.ts";
import { randomFrom } from "../support/random.ts";

const VARIABLES = 8;
const ROWS = Array.from({ length: 2 ** VARIABLES }, (_, row) => row);
const bit = (row, variable) => Boolean((row >> variable) & 1);
const withBit = (row, variable, value) => (row & ~(1 << variable)) | (value << variable);
const tableOf = (f) => ROWS.map((row) => f.evaluate((variable) => bit(row, variable)));
const exists = (table, variables) =>
  variables.reduce((t, v) => ROWS.map((row) => t[withBit(row, v, 0)] || t[withBit(row, v, 1)]), table);

const managerOf = (options = {}) => {
  const manager = new Manager({ megabytes: 8, ...options });
  [2, 1, 2, 1, 1, 1].forEach((size) => manager.addGroup(size));
  return manager;
};

/** Functions with their truth tables, each made of earlier ones by a random operation. */
const grow = (manager, seed, count) => {
  const { pick, chance } = randomFrom(seed);
  const all = Array.from({ length: VARIABLES }, (_, variable) => variable);
  const pool = all.map((variable) => [manager.variable(variable), ROWS.map((row) => bit(row, variable))]);
  while (pool.length < count) {
    const [[f, a], [g, b], [h, c]] = [pick(pool), pick(pool), pick(pool)];
    const [some, x, y] = [all.filter(() => chance(0.2)), pick(all.slice(0, 4)), pick(all.slice(4))];
    const both = ROWS.map((row) => a[row] && b[row]);
    const swapped = (row) => withBit(withBit(row, x, bit(row, y)), y, bit(row, x));
    const made = pick([
      () => [f.and(g), both],
      () => [f.or(g.not()), ROWS.map((row) => a[row] || !b[row])],
      () => [f.xor(g), ROWS.map((row) => a[row] !== b[row])],
      () => [f.iff(g), ROWS.map((row) => a[row] === b[row])],
      () => [f.ite(g, h), ROWS.map((row) => (a[row] ? b[row] : c[row]))],
      () => [f.exists(manager.cube(some)), exists(a, some)],
      () => [f.not().forall(manager.cube(some)).not(), exists(a, some)],
      () => [f.andExists(g, manager.cube(some)), exists(both, some)],
      () => [project(schedule(manager, clustered(manager, [f, g]), some), manager.true), exists(both, some)],
      () => [
        f.compose(
          manager.renaming([
            [x, y],
            [y, x],
          ]),
        ),
        ROWS.map((row) => a[swapped(row)]),
      ],
      () => [
        f.compose(
          manager.substitution([
            [x, g],
            [y, h],
          ]),
        ),
        ROWS.map((row) => a[withBit(withBit(row, x, b[row]), y, c[row])]),
      ],
    ])();
    if (!made[0].isConstant || made[1].some((value) => value !== made[0].isTrue)) pool.push(made);
    if (chance(0.03)) manager.reorder();
  }
  return pool;
};

describe.each([1, 2, 3, 4])("on random functions (seed %i), with collections and siftings between", (seed) => {
  const manager = managerOf({ firstReorder: 30 });
  const pool = grow(manager, seed, 250);
  const pairs = pool.slice(1).map((entry, i) => [entry, pool[i]]);

  test("every operation gives the truth table that it should", () => {
    expect(pool.filter(([f, table]) => tableOf(f).join() !== table.join())).toEqual([]);
    expect(manager.statistics.reorderings).toBeGreaterThan(3);
  });

  test("equal functions have one node, and groups stay together", () => {
    expect(new Set(pool.map(([f]) => f.id)).size).toBe(new Set(pool.map(([, table]) => table.join())).size);
    expect([manager.levelOf(1) - manager.levelOf(0), manager.levelOf(4) - manager.levelOf(3)]).toEqual([1, 1]);
  });

  test("restrict agrees on the care set, and the solutions that are picked are solutions", () => {
    for (const [[f, a], [g, b]] of pairs) {
      expect(f.restrict(g).xor(f).meets(g)).toBe(false);
      expect(f.meets(g)).toBe(ROWS.some((row) => a[row] && b[row]));
      if (!f.meets(g)) continue;
      const point = f.attract(new Uint8Array(VARIABLES), g);
      expect(f.and(g).evaluate((variable) => point[variable] === 1)).toBe(true);
      expect(manager.term(f.pick(() => true, g)).entails(f.and(g))).toBe(true);
    }
  });
});

test("a handle dies with its scope, unless it is returned or kept in a cell", () => {
  const manager = managerOf();
  const [a, b] = [manager.variable(0), manager.variable(1)];
  const cell = manager.cell(manager.false);
  let lost;
  const { kept } = manager.scope(() => {
    [lost, cell.value] = [a.and(b), a.xor(b)];
    return { kept: [a.or(b)] };
  });
  manager.reorder();
  expect(kept[0].without(cell.value).equals(a.and(b))).toBe(true);
  expect(() => lost.not()).toThrow("after the end of its scope");
});

/** Two words that are equal: exponential while one lies above the other, linear once they are interleaved. */
const equalWords = (manager, width) => {
  const [left, right] = [0, 1].map(() => Array.from({ length: width }, () => manager.variable(manager.addGroup(1)[0])));
  const half = (from) =>
    manager.allOf(left.slice(from, from + width / 2).entries(), ([i, x]) => x.iff(right[from + i]));
  return half(0).and(half(width / 2));
};

describe("a single operation that explodes", () => {
  test("is rescued by sifting", () => expect(equalWords(new Manager({ megabytes: 16 }), 24).size).toBeLessThan(50_000));

  test("runs out of memory without it, and leaves the manager usable", () => {
    const manager = new Manager({ megabytes: 4, reorder: false });
    expect(() => manager.scope(() => equalWords(manager, 24))).toThrow(OutOfMemory);
    expect(manager.variable(0).and(manager.variable(30)).support()).toEqual([0, 30]);
  });

  test("is given up at the end of its budget of work", () => {
    const manager = new Manager({ megabytes: 64, reorder: false });
    expect(manager.attempt(100_000, () => equalWords(manager, 24))).toBeUndefined();
    expect(manager.statistics.work).toBeLessThan(400_000);
  });
});
