import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { typesFor } from "../../web/tools/generate.js";

const schema = readFileSync("schema.graphql", "utf8");

describe("the page's generated types", () => {
  it("follow a field's type in the schema", async () => {
    expect(await typesFor(schema)).toContain("proven: boolean");
    expect(await typesFor(schema.replace("proven: Boolean!", "proven: Int"))).toContain(
      "proven: number | null",
    );
  });

  it("are refused when an operation asks for what the schema lacks", async () => {
    await expect(typesFor(schema.replace("proven: Boolean!", "proved: Boolean!"))).rejects.toThrow(
      'Cannot query field "proven" on type "LinkSet"',
    );
  });
});
