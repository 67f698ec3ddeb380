// The library.

export { type Diagnostic, InputError } from "./model/errors.ts";
