// Each library is loaded when a file first needs it, so that start-up does not pay for them all.
// Readers are synchronous generators, which rules out `import()`.
import { createRequire } from "node:module";

const load = createRequire(import.meta.url);

export const csvParse = (): typeof import("csv-parse/sync") => load("csv-parse/sync");
export const csvStringify = (): typeof import("csv-stringify/sync") => load("csv-stringify/sync");
export const iconv = (): typeof import("iconv-lite") => load("iconv-lite");
export const jsonc = (): typeof import("jsonc-parser") => load("jsonc-parser");
export const saxes = (): typeof import("saxes") => load("saxes");
