// Each library is loaded when a file first needs it, so that start-up does not pay for them all.
// Readers are synchronous generators, which rules out `import()`.
import { createRequire } from "node:module";

const load = createRequire(import.meta.url);

/** For a library that is asked for at each row, where even finding it again is a cost. */
function once<Library>(get: () => Library): () => Library {
  let library: Library | undefined;
  return () => {
    library ??= get();
    return library;
  };
}

export const admZip = (): typeof import("adm-zip") => load("adm-zip");
export const csvParse = once((): typeof import("csv-parse/sync") => load("csv-parse/sync"));
export const csvStringify = (): typeof import("csv-stringify/sync") => load("csv-stringify/sync");
export const iconv = (): typeof import("iconv-lite") => load("iconv-lite");
export const jsonc = (): typeof import("jsonc-parser") => load("jsonc-parser");
export const saxes = (): typeof import("saxes") => load("saxes");
export const sheetJs = once((): typeof import("@e965/xlsx") => load("@e965/xlsx"));
export const yaml = (): typeof import("yaml") => load("yaml");
