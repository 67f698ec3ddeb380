import fc from "fast-check";
import { expect, test } from "vitest";
import { hittingSets } from "../../src/hitting-sets/index.ts";
import { bounds, bruteForce, canonical, families } from "./brute-force.ts";

test.each(["mmcs", "dmecv"])("%s equals brute force, bounded and not", (engine) => {
  fc.assert(
    fc.property(families, bounds, (family, maxSize) => {
      expect(canonical(hittingSets(family, { engine, maxSize }))).toEqual(canonical(bruteForce(family, maxSize)));
    }),
  );
});
