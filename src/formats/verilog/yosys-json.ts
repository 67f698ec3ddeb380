// The netlist that Yosys's `write_json` gives.

/** A number within its module, or a constant. */
export type Bit = number | "0" | "1" | "x" | "z";

/** Numbers are strings of binary digits. */
export type Settings = Readonly<Record<string, string | undefined>>;

export interface YosysNet {
  readonly bits: readonly Bit[];
  readonly hide_name: number;
  readonly offset?: number;
  readonly upto?: number;
  readonly signed?: number;
  readonly attributes: Settings;
}

export interface YosysCell {
  readonly type: string;
  readonly hide_name: number;
  readonly parameters: Settings;
  readonly attributes: Settings;
  readonly connections: Readonly<Record<string, readonly Bit[]>>;
}

export interface YosysModule {
  readonly attributes: Settings;
  readonly ports: Readonly<Record<string, { direction: "input" | "output" | "inout"; bits: readonly Bit[] }>>;
  readonly cells: Readonly<Record<string, YosysCell>>;
  readonly netnames: Readonly<Record<string, YosysNet>>;
}

export interface YosysDesign {
  readonly modules: Readonly<Record<string, YosysModule>>;
}

export const isSet = (setting: string | undefined): boolean => setting?.includes("1") ?? false;
