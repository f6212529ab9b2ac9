import { describe, expect, it } from "vitest";
import { LIMITS } from "../../src/domain/limits.ts";
import { errorsOf, read, sample, tryToRead, zipOf } from "./reading.ts";

const program = sample("program.apt");
const DAMAGED = ["INVALID_FILE f: The zip archive is damaged or cut off."];

/** Overwrites the size that the archive's directory gives for its first file. */
function claiming(size: number, zip: Buffer) {
  zip.writeUInt32LE(size, zip.indexOf("PK\x01\x02") + 24);
  return zip;
}

describe("a zip archive", () => {
  it.each([
    [{ "program.apt": program }],
    [{ "a/program.apt": program, "__MACOSX/a/._program.apt": "\0", "a/.DS_Store": "\0" }],
    [{ "17001.xml": program, manifest: "version 1" }],
  ])("is read as the file that it carries (%#)", (files) => {
    expect(read(zipOf(files))).toEqual(read(program));
  });

  it.each([
    [{}, "The zip archive is empty."],
    [
      { "a.csv": "1", "b.csv": "2" },
      'The zip archive holds "a.csv" and "b.csv". Unpack it, and give the files to read.',
    ],
    [
      { "a.zip": zipOf({ a: program }) },
      "This file is a zip archive within another. Unpack it first.",
    ],
  ])("is refused if it carries no one file (%#)", (files, message) => {
    expect(errorsOf(zipOf(files))).toEqual([`INVALID_FILE f: ${message}`]);
  });

  it("is refused as text, in which its bytes are lost", () => {
    expect(errorsOf(zipOf({ a: program }).toString())).toEqual([
      "INVALID_FILE f: This is a zip archive or a workbook. Give its bytes, not text.",
    ]);
  });

  it("unpacks to no more than the limit, whatever size it claims", () => {
    const bomb = zipOf({ a: Buffer.alloc(LIMITS.fileBytes + 1, " ") });
    expect(errorsOf(bomb)).toEqual([
      "LIMIT_EXCEEDED f: The zip archive unpacks to more than 32 MB.",
    ]);
    expect(errorsOf(claiming(100, bomb))).toEqual(DAMAGED);
    expect(errorsOf(claiming(0, bomb))).toEqual(DAMAGED);
  });

  it("has a limit on its files and on their paths", () => {
    const many = Object.fromEntries(Array.from({ length: 2001 }, (_, i) => [`f${i}`, ""]));
    expect(errorsOf(zipOf(many))).toEqual([
      "LIMIT_EXCEEDED f: The zip archive has over 2000 files.",
    ]);
    expect(errorsOf(zipOf({ [`${"a/".repeat(100)}b`]: program }))).toEqual(DAMAGED);
  });

  it("is refused wherever it is cut, and never misread for a changed byte", () => {
    const zip = zipOf({ "program.apt": program });
    const whole = read(zip);
    for (let at = 4; at < zip.length; at += 3) {
      expect(errorsOf(zip.subarray(0, at))).toEqual(DAMAGED);
      const changed = Buffer.from(zip);
      changed[at] ^= 0x10;
      const result = tryToRead(changed);
      if (result.ok) expect(result.value).toEqual(whole);
    }
  });
});
