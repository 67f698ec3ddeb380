export { Bdd, type Literal } from "./bdd.ts";
export { type BddOptions, type BddStatistics, OutOfMemory } from "./engine.ts";
export { type Cell, Manager, type Substitution } from "./manager.ts";
export { clustered, type Product, project, schedule } from "./product.ts";
