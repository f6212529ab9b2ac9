// Requests that are large or costly.
import { expect } from "vitest";
import { LIMITS } from "../../src/domain/limits.ts";
import { planFile } from "./harness.ts";

export const listOf = <Item>(length: number, item: (n: number) => Item) =>
  Array.from({ length }, (_, n) => item(n));

export const aliases = (count: number, field: string) =>
  listOf(count, (n) => `a${n}: ${field}`).join(" ");

export const ofVisits = (fields: string, first = 1000) =>
  `{ plan { visits(first: ${first}) { nodes { ${fields} } } } }`;

export const mutationOf = (name: string) =>
  `mutation ($input: ${name[0].toUpperCase()}${name.slice(1)}Input!) {
    result: ${name}(input: $input) { revision userErrors { code message } }
  }`;

export const commandBody = (name: string, input: object) =>
  JSON.stringify({ query: mutationOf(name), variables: { input } });

export const holds = (length: number) => ({
  commands: listOf(length, () => ({ holdVisit: { visit: "1/01" } })),
});

/** Visits with targets all over the sky. */
export const scattered = (count: number) =>
  planFile(listOf(count, (n) => ({ target: { ra: (n * 37) % 360, dec: (n % 120) - 60 } })));

/** The input of a dry run that takes many seconds. */
export const LONG_DRY_RUN = {
  name: "chain.json",
  dryRun: true,
  text: JSON.stringify({
    proposals: [
      {
        id: "2",
        visits: listOf(LIMITS.visitsInLinkSet, (n) => ({
          id: `V${n}`,
          orbits: 0.1,
          target: { ra: 270, dec: 60 },
          requirements: n > 0 ? [`AFTER V${n - 1} BY 1H TO 3D`, "SAME ORIENT AS V0"] : [],
        })),
      },
    ],
  }),
};

export const overLimit = (words: string | RegExp) => ({
  code: "LIMIT_EXCEEDED",
  message:
    typeof words === "string" ? expect.stringContaining(words) : expect.stringMatching(words),
});
