// The specifications that a design holds in its own source.

import type { Design } from "../model/design.ts";
import { InputError } from "../model/errors.ts";
import type { Spec } from "../model/spec.ts";
import { elaborate } from "../psl/elaborate/file.ts";
import { surroundingsOf } from "../psl/surroundings.ts";
import { parsePsl } from "../psl/syntax/units.ts";

/** One specification for each instance of a module with PSL in it. An assertion that cannot be checked is refused. */
export const embeddedSpecs = (design: Design): Spec[] => {
  const [unsupported] = design.unsupported;
  if (unsupported) throw new InputError(unsupported.reason, unsupported.span);
  return design.psl.flatMap(({ module, flavour, spans, instances }) => {
    const file = parsePsl(spans, { flavour });
    const units = file.units.filter(({ type }) => type !== "vmode");
    return instances.flatMap((path) => {
      const surroundings = surroundingsOf(design, path.join("."));
      return units.map((unit) => ({ ...elaborate(file, unit, { surroundings }), name: module }));
    });
  });
};
