import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { printRequirement } from "../../src/domain/constraints/requirement.ts";
import { parseRequirements } from "../../src/formats/requirements/read.ts";
import { accepted, errorsOf, warningsOf } from "./reading.ts";

const page = (name: string) =>
  readFileSync(new URL(`../../docs/${name}`, import.meta.url), "utf8").replaceAll("\r\n", "\n");
const blocks = (name: string, language: string) =>
  Array.from(
    page(name).matchAll(new RegExp(`^\`\`\`(?:${language})\n(.*?)^\`\`\``, "gms")),
    (m) => m[1],
  );

describe("the examples in the docs", () => {
  const examples = blocks("requirements.md", "text")
    .flatMap((block) => block.trim().split("\n"))
    .map((line) => line.split(/ +→ +/));

  it.each(examples)("%s", (written, printed) => {
    expect(accepted(parseRequirements(written)).map(printRequirement).join("; ")).toBe(printed);
  });

  it.each([...blocks("formats.md", "json|csv"), ...blocks("tables.md", "csv")])(
    "file %#",
    (file) => {
      expect(warningsOf(file)).toEqual([]);
    },
  );

  it("show a real error", () => {
    const file = '{"proposals":[{"id":7,"visits":[{"id":1,"orbits":1,"requirement":"CVZ"}]}]}';
    expect(page("formats.md")).toContain(errorsOf(file)[0].replace("INVALID_FILE f", "cycle.json"));
  });
});
