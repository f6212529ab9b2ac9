import { describe, expect, it } from "vitest";
import { LIMITS } from "../../src/domain/limits.ts";
import { readSubmission } from "../../src/formats/read-file.ts";
import { errorsOf, read, SAMPLES, sample, warningsOf } from "./reading.ts";

const utf16 = (text: string) => Buffer.from(text, "utf16le");

const SAVED: Record<string, (text: string) => Uint8Array | string> = {
  "UTF-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  "text with a mark": (text) => `\uFEFF${text}`,
  "UTF-16": (text) => utf16(`\uFEFF${text}`),
  "UTF-16, big-endian": (text) => utf16(`\uFEFF${text}`).swap16(),
  "UTF-16 with no mark": utf16,
  "Latin-1": (text) => Buffer.from(text, "latin1"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
};

describe("files as people save them", () => {
  it.each(Object.keys(SAVED))("reads every format as %s", (way) => {
    for (const text of SAMPLES.map(sample)) {
      expect({ ...read(SAVED[way](text)), warnings: [] }).toEqual(read(text));
    }
  });

  it("says that it guessed a code page, unless the file declares one", () => {
    const table = Buffer.from("visit,orbits,title\n7/01,1,A \x96 B\n", "latin1");
    expect(read(table).proposals[0].title).toBe("A – B");
    expect(warningsOf(table)).toEqual([
      "ASSUMED f: The file is not UTF-8, so it was read as Latin-1 (Windows-1252). If names look wrong, save it as UTF-8.",
    ]);
    const declared = sample("program.apt").replace("UTF-8", "ISO-8859-1");
    expect(read(Buffer.from(declared, "latin1"))).toEqual(read(declared));
  });

  it("keeps UTF-8 in spite of one stray byte", () => {
    const table = Buffer.from("visit,orbits,title\n7/01,1,Éé?\n");
    table[table.length - 2] = 0xff;
    expect(read(table).proposals[0].title).toBe("Éé\uFFFD");
  });

  it.each([
    [" \n", "The file is empty."],
    [
      utf16("\uFEFFvisit").subarray(0, -1),
      "The file ends in the middle of a character, so it was cut off.",
    ],
    [Buffer.from("a long enough text\0"), "This is not a text file."],
    [
      "Dear colleague,",
      'The format is not known. Longrange reads plan files (JSON), APT files of Hubble and Webb, formatted listings, text proposals, visit status reports, TLEs, and tables whose header has "visit".',
    ],
  ])("refuses what is no input (%#)", (content, message) => {
    expect(errorsOf(content)).toEqual([`INVALID_FILE f: ${message}`]);
  });

  it.each(["plan.json", "program.apt", "status.xml"])("refuses %s wherever it is cut", (name) => {
    const text = sample(name).trimEnd();
    for (let end = 0; end < text.length; end += 7) {
      expect(errorsOf(text.slice(0, end))).toHaveLength(1);
    }
  });
});

describe("limits", () => {
  const table = (count: number, row: (i: number) => string) =>
    `visit,orbits,requirements\n${Array.from({ length: count }, (_, i) => `${row(i)}\n`).join("")}`;

  it("refuses a file that is too large or too deep", () => {
    expect(errorsOf(new Uint8Array(LIMITS.fileBytes + 1))).toEqual([
      "LIMIT_EXCEEDED f: The file is larger than 32 MB.",
    ]);
    expect(errorsOf('{"a":'.repeat(100_000))).toEqual([
      "LIMIT_EXCEEDED f: The JSON is nested more than 64 deep.",
    ]);
  });

  it("refuses too many visits or requirements", () => {
    expect(errorsOf(table(10_001, (i) => `7/${i},1,`))).toEqual([
      "LIMIT_EXCEEDED f, line 2: A proposal has at most 10000 visits, and 7 has 10001.",
    ]);
    expect(errorsOf(table(1, () => `7/01,1,${"NOTRACK;".repeat(1001)}`))).toEqual([
      "LIMIT_EXCEEDED f, line 2 (visit 7/01): A visit has at most 1000 requirements, and this one has 1001.",
    ]);
  });

  it("stops after a thousand errors, and says so", () => {
    const errors = errorsOf(table(5000, (i) => `7/${i},x,`));
    expect(errors).toHaveLength(1001);
    expect(errors[1000]).toBe("LIMIT_EXCEEDED f: Reading stopped after 1000 errors.");
  });

  it("offers a pause at least every few hundred rows", () => {
    const rows = Array.from({ length: 5000 }, (_, i) => `7/${i},2027-01-01T00:00:00Z\n`);
    const work = readSubmission({ name: "f", content: `visit,start\n${rows.join("")}` });
    expect([...work].length).toBeGreaterThan(5000 / 700);
  });
});
