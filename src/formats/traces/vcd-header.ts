// The declarations of a value change dump, and the names under which its variables are offered as columns.

import { didYouMean, InputError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { rangeFor, widthOf } from "../../model/signal.ts";
import { selectionIn } from "../../model/vectors.ts";
import { type Column, errorAt, type Spot } from "./recording.ts";

export interface Variable extends Column {
  readonly scope: readonly string[];
  /** The identifier in value changes. Variables that are one net may share it. */
  readonly code: string;
}

export interface Header {
  readonly variables: readonly Variable[];
  /** The codes of variables that are no bits, such as real numbers. */
  readonly otherCodes: readonly string[];
  readonly comments: readonly string[];
  /** Where the value changes start. */
  readonly end: Required<Spot>;
}

const NO_BITS = /^(?:real\w*|shortreal|string|event)$/;

/** Each command's words, from its keyword up to `$end`. */
function* commandsIn(path: string, lines: Iterable<string>): Iterable<[words: string[], spot: Required<Spot>]> {
  const words: string[] = [];
  let line = 0;
  for (const text of lines) {
    line++;
    for (const { 0: word, index: start } of text.matchAll(/\S+/g)) {
      const spot = { path, line, text, start, end: start + word.length };
      if (words.length === 0 && !/^\$(?!end$)/.test(word)) throw errorAt("expected a declaration such as `$var`", spot);
      if (word !== "$end") words.push(word);
      else yield [words.splice(0), { ...spot, start: 0 }];
    }
  }
}

const variableOf = ([, type, size, code, ...reference]: string[], scope: readonly string[], spot: Spot): Variable => {
  const width = Number(size);
  if (reference.length === 0 || !Number.isInteger(width) || width < 1)
    throw errorAt("expected `$var TYPE WIDTH CODE NAME $end`", spot);
  if (width > LIMITS.width) throw errorAt(`a vector may have at most ${LIMITS.width} bits`, spot);
  const whole = reference.join("").replace(/^\\/, "");
  const selection = whole.includes(":") ? selectionIn(whole) : undefined;
  const shape = selection && widthOf(selection) === width ? selection : { name: whole, range: rangeFor(width) };
  return { ...shape, ...(type === "integer" && { signed: true }), scope, code, spot };
};

export const readHeader = (path: string, lines: Iterable<string>): Header => {
  const [variables, otherCodes, comments]: [Variable[], string[], string[]] = [[], [], []];
  let scope: readonly string[] = [];
  for (const [words, spot] of commandsIn(path, lines)) {
    const [keyword] = words;
    if (keyword === "$enddefinitions") return { variables, otherCodes, comments, end: spot };
    if (keyword === "$scope") scope = [...scope, (words[2] ?? "").replace(/^\\/, "")];
    if (scope.length > LIMITS.nesting) throw errorAt(`nested more than ${LIMITS.nesting} levels deep`, spot);
    if (keyword === "$upscope") scope = scope.slice(0, -1);
    if (keyword === "$var" && (NO_BITS.test(words[1]) || words[2] === "0")) otherCodes.push(words[3]);
    else if (keyword === "$var") variables.push(variableOf(words, scope, spot));
    if (keyword === "$comment") comments.push(words.slice(1).join(" "));
  }
  throw new InputError("it ends before `$enddefinitions`", path);
};

const stemOf = (name: string): string => name.replace(/\[\d+\]$/, "").toLowerCase();

/** The scope that was asked for, or else the outermost of those with the most of some names. */
export const scopeFor = (
  variables: readonly Variable[],
  path: string,
  asked?: string,
  names: readonly string[] = [],
): readonly string[] => {
  const wanted = new Set(names.map(stemOf));
  const scopes = new Map<string, { scope: readonly string[]; found: Set<string> }>();
  for (const { name, scope: own } of variables)
    for (let depth = own.length; depth >= 0; depth--) {
      const [scope, relative] = [own.slice(0, depth), stemOf([...own.slice(depth), name].join("."))];
      const key = scope.join(".");
      if (!scopes.has(key) && (depth === own.length || asked !== undefined))
        scopes.set(key, { scope, found: new Set() });
      if (wanted.has(relative)) scopes.get(key)?.found.add(relative);
    }
  if (asked !== undefined) {
    const match = scopes.get(asked) ?? [...scopes].find(([key]) => key.endsWith(`.${asked}`))?.[1];
    if (!match) throw new InputError(`it has no scope \`${asked}\`${didYouMean(asked, scopes.keys())}`, path);
    return match.scope;
  }
  return (
    [...scopes.values()].toSorted((a, b) => b.found.size - a.found.size || a.scope.length - b.scope.length)[0]?.scope ??
    []
  );
};

/**
 * The variables in and below a scope, by their paths from it. One further down also goes by its own name, if that
 * leaves no doubt.
 */
export const columnsIn = (variables: readonly Variable[], scope: readonly string[]): Variable[] => {
  const inside = variables.filter((variable) => scope.every((name, i) => variable.scope[i] === name));
  const columns = new Map<string, Variable>();
  for (const variable of inside) {
    const name = [...variable.scope.slice(scope.length), variable.name].join(".");
    if (!columns.has(name)) columns.set(name, { ...variable, name });
  }
  const aliases = new Map<string, Variable | undefined>();
  for (const variable of inside.filter(({ name }) => !columns.has(name))) {
    const isClear = !aliases.has(variable.name) || aliases.get(variable.name)?.code === variable.code;
    aliases.set(variable.name, isClear ? variable : undefined);
  }
  return [...columns.values(), ...aliases.values()].filter((column) => column !== undefined);
};
