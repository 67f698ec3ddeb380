// From a path to specifications, in whichever language the file is.

import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { readAnzu } from "../formats/anzu.ts";
import { readSlugsIn, readStructuredSlugs } from "../formats/slugs.ts";
import { readSpectra } from "../formats/spectra/index.ts";
import { readTlsf } from "../formats/tlsf/index.ts";
import { didYouMean, InputError } from "../model/errors.ts";
import type { Source } from "../model/source.ts";
import type { Spec } from "../model/spec.ts";
import { elaborateBound, parametersOf, rootsOf, usesOf } from "../psl/elaborate/file.ts";
import type { MonitorTable } from "../psl/elaborate/hand-written.ts";
import type { Intercept, Surroundings } from "../psl/elaborate/names.ts";
import type { UnitOptions } from "../psl/elaborate/unit.ts";
import type { PslFile } from "../psl/syntax/tree.ts";
import { parsePsl } from "../psl/syntax/units.ts";
import { byExtension } from "./extensions.ts";
import type { Context } from "./job.ts";

export interface SpecRequest {
  /** The path of the specification. */
  readonly spec: string;
  /** Values that replace those of its parameters. */
  readonly parameters?: Readonly<Record<string, number | bigint>>;
  /** The verification unit to take, where a file has several. */
  readonly vunit?: string;
}

type Reader = (
  source: Source,
  request: SpecRequest,
  context: Context,
  options: Pick<UnitOptions, "surroundings" | "intercept">,
) => Spec[] | Promise<Spec[]>;

const checkParameters = ({ spec, parameters = {} }: SpecRequest, known: readonly string[]): void => {
  const unknown = Object.keys(parameters).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new InputError(`it has no parameter \`${unknown}\`${didYouMean(unknown, known)}`, spec);
};

/** The monitors that a file uses. Each is looked for beside the file, and then among those that we ship. */
const monitorsFor = async (file: PslFile, context: Context): Promise<Map<string, MonitorTable>> => {
  if (usesOf(file).length === 0) return new Map();
  const { readMonitorFile } = await import("../psl/monitor-file.ts");
  const library = join(dirname(createRequire(import.meta.url).resolve("#package/package.json")), "monitors");
  return new Map(
    usesOf(file).map(({ path, span }) => {
      const found = [dirname(span.source.path), library].map((folder) => resolve(folder, path)).find(existsSync);
      if (!found)
        throw new InputError(`there is no monitor file \`${path}\`, neither beside this file nor in the library`, span);
      return [path, readMonitorFile(context.read(found))];
    }),
  );
};

const valuesOf = ({ parameters = {} }: SpecRequest): Map<string, bigint> =>
  new Map(Object.entries(parameters).map(([name, value]) => [name, BigInt(value)]));

const readPsl: Reader = async (source, request, context, options) => {
  const parameters = valuesOf(request);
  const file = parsePsl([{ source, start: 0, end: source.text.length }], { parameters });
  checkParameters(request, parametersOf(file));
  const monitors = await monitorsFor(file, context);
  return rootsOf(file, request.vunit).flatMap((unit) =>
    elaborateBound(file, unit, { parameters, monitors, ...options }),
  );
};

/** A reader for a language without parameters. */
const plain =
  (read: (source: Source) => Spec): Reader =>
  (source, request) => {
    checkParameters(request, []);
    return [read(source)];
  };

const READERS: Record<string, Reader> = {
  ".psl": readPsl,
  ".cfg": plain(readAnzu),
  ".slugsin": plain(readSlugsIn),
  ".structuredslugs": plain(readStructuredSlugs),
  ".tlsf": (source, request, _, { surroundings }) => [
    readTlsf(source, { parameters: valuesOf(request), forChecking: surroundings !== undefined }),
  ],
  ".spectra": plain(readSpectra),
};

/** Every specification in a file. A design or a trace may supply the signals that it does not declare. */
export const loadSpecs = async (
  request: SpecRequest,
  context: Context,
  surroundings?: Surroundings,
  intercept?: Intercept,
): Promise<Spec[]> => {
  const read = byExtension(READERS, request.spec, "a specification");
  if (request.vunit !== undefined && read !== readPsl)
    throw new InputError("only PSL has verification units", request.spec);
  return read(context.read(request.spec), request, context, {
    surroundings,
    intercept,
  });
};

/** The one specification in a file. */
export const loadSpec = async (
  request: SpecRequest,
  context: Context,
  surroundings?: Surroundings,
  intercept?: Intercept,
): Promise<Spec> => {
  const [spec, second] = await loadSpecs(request, context, surroundings, intercept);
  if (second)
    throw new InputError(
      `both \`${spec.name}\` and \`${second.name}\` have assertions; choose one with --vunit`,
      second.span,
    );
  return spec;
};
