// The engines' names, apart from their code so that the command line can offer them without loading it.

export const ENGINE_NAMES = [
  "mmcs",
  "hs-dag",
  "hst",
  "rc-tree",
  "bhs-tree",
  "boolean",
  "boolean-iterative",
  "bwss",
  "dmecv",
  "staccato",
  "berge",
  "explore",
  "sat",
  "maxsat",
] as const;

export type EngineName = (typeof ENGINE_NAMES)[number];
