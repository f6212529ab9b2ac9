import type { Findings } from "../findings.ts";
import { iconv } from "../libraries.ts";

const MARKS: readonly (readonly [bytes: string, encoding: string, unitBytes: number])[] = [
  ["\xFF\xFE\0\0", "utf-32le", 4],
  ["\0\0\xFE\xFF", "utf-32be", 4],
  ["\xFF\xFE", "utf-16le", 2],
  ["\xFE\xFF", "utf-16be", 2],
];

const NOT_TEXT: readonly (readonly [bytes: string, what: string])[] = [
  ["PK\x03\x04", "a zip archive within another. Unpack it first"],
  ["\xD0\xCF\x11\xE0", "a workbook or a word processor's document. Save it as CSV or plain text"],
  ["\x1F\x8B", "compressed with gzip. Unpack it first"],
  ["SIMPLE  =", "in FITS. Save its table as ECSV, which keeps the units"],
  ["PAR1", "in Parquet. Save it as CSV"],
  ["%PDF-", "a PDF. Use the program's APT file or its formatted listing"],
  ["{\\rtf", "rich text. Save it as plain text"],
];

/** UTF-16 with no mark shows in the zero half of each ASCII character. */
function unmarkedUtf16(head: string): (typeof MARKS)[number] | undefined {
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (head[i] === "\0") zeros[i % 2]++;
  if (Math.max(...zeros) <= head.length / 4) return undefined;
  return zeros[1] > zeros[0] ? MARKS[2] : MARKS[3];
}

function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Whether more of the characters beyond ASCII were decoded than were lost. */
function isMostlyWhole(text: string): boolean {
  const wide = text.replace(/\p{ASCII}+/gu, "");
  return wide.replaceAll("\uFFFD", "").length > wide.length / 2;
}

function decodeBytes(name: string, content: Uint8Array, findings: Findings): string | undefined {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  const head = bytes.toString("latin1", 0, 256);
  const binary = NOT_TEXT.find(([start]) => head.startsWith(start));
  if (binary) return findings.error(name, `This file is ${binary[1]}.`);

  const wide = MARKS.find(([mark]) => head.startsWith(mark)) ?? unmarkedUtf16(head);
  if (wide) {
    return bytes.length % wide[2] === 0
      ? iconv().decode(bytes, wide[1])
      : findings.error(name, "The file ends in the middle of a character, so it was cut off.");
  }
  // Other encodings are hardly ever valid UTF-8, and an editor leaves an old declaration in place.
  const text = strictUtf8(bytes);
  if (text !== undefined) return text;
  if (head.startsWith("\xEF\xBB\xBF")) {
    return findings.error(name, "The file is marked as UTF-8, but it is damaged or cut off.");
  }
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(head)?.[1];
  if (declared && !/^utf/i.test(declared) && iconv().encodingExists(declared)) {
    return iconv().decode(bytes, declared);
  }
  const lossy = bytes.toString("utf8");
  if (isMostlyWhole(lossy)) {
    findings.warn(
      name,
      "Some bytes are not UTF-8 like the rest, and were read as U+FFFD.",
      "ASSUMED",
    );
    return lossy;
  }
  const message =
    "The file is not UTF-8, so it was read as Latin-1 (Windows-1252). If names look wrong, save it as UTF-8.";
  findings.warn(name, message, "ASSUMED");
  return iconv().decode(bytes, "windows-1252");
}

/** A file's text, with no byte-order mark, and with `\n` at the end of each line. */
export function decode(
  name: string,
  content: Uint8Array | string,
  findings: Findings,
): string | undefined {
  const text = typeof content === "string" ? content : decodeBytes(name, content, findings);
  if (text === undefined) return undefined;
  if (text.startsWith("PK\x03\x04")) {
    return findings.error(name, "This is a zip archive or a workbook. Give its bytes, not text.");
  }
  if (text.includes("\0")) return findings.error(name, "This is not a text file.");
  // DOS programs close a file with Ctrl-Z.
  const whole = text.endsWith("\x1A") ? text.slice(0, -1) : text;
  return whole.replace(/^\uFEFF+/, "").replace(/\r\r\n|\r\n?/g, "\n");
}
