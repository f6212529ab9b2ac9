import { describe, expect, it } from "vitest";
import { writeTable } from "../../src/formats/tables/write.ts";

describe("writing a table", () => {
  it("keeps formulas as text in CSV, and numbers as numbers", () => {
    const rows = [
      { a: "=1+1", b: -5, c: true },
      { a: " @SUM(A1)", b: null, c: false },
      { a: "-00:30", b: 0.5, c: 'x;=y, "z"' },
    ];
    expect(writeTable(["a", "b", "c"], rows, "csv")).toBe(
      `a,b,c\n'=1+1,-5,true\n' @SUM(A1),,false\n'-00:30,0.5,"x;=y, ""z"""\n`,
    );
  });

  it("writes only the named columns in JSON, in their order", () => {
    const json = writeTable(["b", "a", "z"], [{ a: "=1", b: 2, c: 3 }], "json");
    expect(JSON.stringify(JSON.parse(json))).toBe('[{"b":2,"a":"=1","z":null}]');
  });

  it("aligns columns and escapes control characters", () => {
    const rows = [
      { name: "a\u001b[0m\n", orbits: 2, note: null },
      { name: "星", orbits: 10.5, note: "x" },
    ];
    expect(writeTable(["name", "orbits", "note"], rows, "table").split("\n")).toEqual([
      "name          orbits  note",
      "a\\u001b[0m\\n       2",
      "星              10.5  x",
      "",
    ]);
  });

  it("writes the header when there are no rows", () => {
    expect(writeTable(["a", "b"], [], "csv")).toBe("a,b\n");
  });
});
