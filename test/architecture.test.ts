// Imports run one way. Biome checks that they form no cycle.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";

const SRC = fileURLToPath(new URL("../src", import.meta.url));

/** Each layer may import those of an earlier row. */
const LAYERS = [
  ["domain"],
  ["formats", "store"],
  ["projections"],
  ["commands"],
  ["schema", "demo", "library"],
  ["server", "simulation", "index.ts"],
  ["cli"],
];

const files = readdirSync(SRC, { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => ({ path, text: readFileSync(join(SRC, path), "utf8") }));
const importsOf = (text: string) =>
  [...text.matchAll(/(?:from|import)\s*\(?"([^"]+)"/g)].map(([, name]) => name);
const layerOf = (path: string) => path.split(sep)[0];
const rowOf = (path: string) => LAYERS.findIndex((row) => row.includes(layerOf(path)));

it("has no import that runs up the layers, or across them", () => {
  const wrong = files.flatMap(({ path, text }) =>
    importsOf(text)
      .filter((name) => name.startsWith("."))
      .map((name) => relative(SRC, join(SRC, dirname(path), name)))
      .filter(
        (target) =>
          layerOf(target) !== layerOf(path) && !(rowOf(target) >= 0 && rowOf(target) < rowOf(path)),
      )
      .map((target) => `${path} imports ${target}`),
  );
  expect(files.length).toBeGreaterThan(100);
  expect(wrong).toEqual([]);
});

it("keeps clocks, unseeded randomness, I/O and GraphQL out of the domain", () => {
  const impure =
    /Date\.now|new Date\(\)|performance\.|Math\.random|process\.|from "(node:|graphql)/;
  expect(
    files
      .filter(({ path, text }) => layerOf(path) === "domain" && impure.test(text))
      .map(({ path }) => path),
  ).toEqual([]);
});
