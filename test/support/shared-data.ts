import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe } from "vitest";

const folder = fileURLToPath(new URL("../../../shared/", import.meta.url));

export const sharedPath = (name: string) => folder + name;
export const sharedText = (name: string) => readFileSync(sharedPath(name), "utf8");

/** A suite that needs the reference data beside the project, and says so where it is absent. */
export function withSharedData(title: string, suite: () => void) {
  if (existsSync(sharedPath("data"))) return describe(title, suite);
  process.stderr.write(`Skipped "${title}": there is no ../shared/data.\n`);
  return describe(title, (test) => test.skip("needs ../shared/data"));
}
