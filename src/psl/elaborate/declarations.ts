// Named sequences, properties and endpoints, and the arguments of their instances.

import { InputError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Span } from "../../model/source.ts";
import type { Expr, Formal, ItemOf, Name } from "../syntax/tree.ts";
import { ended } from "./builtins.ts";
import * as V from "./values.ts";

const CONVERSIONS: Record<Formal["type"], (context: V.Context, arg: Expr) => V.Value> = {
  const: (context, arg) => ({ type: "constant", value: V.constantOf(context, arg) }),
  // A vector passes too, since PSL 1.1 has no other type for it.
  boolean: (context, arg) => {
    const value = V.valueOf(context, arg);
    return V.isTemporal(value) ? V.ofProperty(V.asBoolean(context, value, arg.span)) : value;
  },
  vector: V.vectorOf,
  sequence: (context, arg) => V.ofSere(V.sereOf(context, arg)),
  property: (context, arg) => V.ofProperty(V.propertyOf(context, arg)),
};

/** The value of each parameter in an instance. */
export const argumentsOf = (
  context: V.Context,
  { name, formals }: Name & { readonly formals: readonly Formal[] },
  args: readonly Expr[],
  span: Span,
): Map<string, V.Value> => {
  const wanted = `${formals.length} argument${formals.length === 1 ? "" : "s"}`;
  if (args.length !== formals.length) throw new InputError(`\`${name}\` takes ${wanted}, not ${args.length}`, span);
  return new Map(formals.map((formal, i) => [formal.name, CONVERSIONS[formal.type](context, args[i])]));
};

export const templateOf = (declared: ItemOf<"declaration">): V.Template => ({
  type: "template",
  instantiate: (caller, args, span) => {
    if (caller.depth > LIMITS.nesting) throw new InputError(`\`${declared.name}\` is defined in terms of itself`, span);
    const context = { ...caller, depth: caller.depth + 1, locals: argumentsOf(caller, declared, args, span) };
    return declared.type === "endpoint"
      ? ended(context, declared.body)
      : CONVERSIONS[declared.type](context, declared.body);
  },
});
