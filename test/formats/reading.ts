import { readFileSync } from "node:fs";
import AdmZip from "adm-zip";
import { printRequirement } from "../../src/domain/constraints/requirement.ts";
import type { Checked } from "../../src/domain/problems.ts";
import type { Submission } from "../../src/domain/submission.ts";
import { finish } from "../../src/domain/work.ts";
import { readSubmission } from "../../src/formats/read-file.ts";
import { sheetJs } from "../../src/formats/shared/libraries.ts";
import type { ReadOptions } from "../../src/formats/shared/reading.ts";

type Content = string | Uint8Array;

export const SAMPLES = [
  ...["plan.json", "program.apt", "program.pro", "program.prop"],
  ...["visits.csv", "executions.csv", "status.xml"],
];

export const sampleBytes = (name: string) =>
  readFileSync(new URL(`samples/${name}`, import.meta.url));
export const sample = (name: string) => sampleBytes(name).toString().replaceAll("\r\n", "\n");

export const at = (iso: string) => Date.parse(iso) / 1000;
export const on = (iso: string) => at(iso) / 86_400;

export function accepted<Value>(checked: Checked<Value>): Value {
  if (checked.ok) return checked.value;
  throw new Error(checked.errors.map(({ message }) => message).join("\n"));
}

const lines = (problems: readonly { code: string; message: string }[]) =>
  problems.map(({ code, message }) => `${code} ${message}`);

export const refusals = (checked: Checked<unknown>) => (checked.ok ? [] : lines(checked.errors));

export const tryToRead = (content: Content, options?: ReadOptions) =>
  finish(readSubmission({ name: "f", content }, options));

export const read = (content: Content, options?: ReadOptions) =>
  accepted(tryToRead(content, options));
export const errorsOf = (content: Content, options?: ReadOptions) =>
  refusals(tryToRead(content, options));
export const warningsOf = (content: Content, options?: ReadOptions) =>
  lines(read(content, options).warnings);

export const withoutPlaces = (value: unknown) =>
  JSON.parse(JSON.stringify(value, (key, inner) => (key === "place" ? undefined : inner)));

/** Each visit by its id, with its requirements as text. */
export const visitsOf = ({ proposals }: Submission) =>
  Object.fromEntries(
    proposals.flatMap(({ id, visits }) =>
      visits.map(({ number, details, requirements }) => [
        `${id}/${number}`,
        { ...details, requirements: requirements.map(printRequirement) },
      ]),
    ),
  );

export function zipOf(files: Record<string, Content>) {
  const zip = new AdmZip();
  for (const [path, content] of Object.entries(files)) zip.addFile(path, Buffer.from(content));
  return zip.toBuffer();
}

/** A cell is a value, or the library's object for a cell with a type and a format. */
export function workbookOf(rows: unknown[][], date1904 = false): Buffer {
  const { utils, write } = sheetJs();
  const book = utils.book_new(utils.aoa_to_sheet(rows), "Sheet1");
  book.Workbook = { WBProps: { date1904 } };
  return write(book, { type: "buffer", bookType: "xlsx" });
}
